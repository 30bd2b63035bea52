// The viewer: headline, budget, picture, legend and player. It needs neither Streamlit nor Python.
import { Board } from "./board.js";
import { BudgetControl } from "./budget.js";
import { button, checkbox, fullScreenButton, html, menu, watchWidth } from "./dom.js";
import { setTheme } from "./glyphs.js";
import { legendEntries, legendItem } from "./legend.js";
import { textWidth } from "./pens.js";
import { Player } from "./player.js";
import { imageSavers } from "./saving.js";
import { roundRenderer, snapshot } from "./snapshot.js";
import { sharesOf } from "./states.js";
import { Tooltip } from "./tooltip.js";

const NOTICE_MS = 7000;
const STAGE_WIDTHS = [420, 480, 580, 600, 640, 650]; // those at which the styles change
const NO_FRAME = { headline: "", notes: [], mode: "immunize", chosen: {}, round: [], reached: [0], remaining: 0 };

/** Whether a key belongs to the control that has the focus. */
export function isTyping({ target }) {
  return target.isContentEditable || target.matches("textarea, select, canvas, input:not([type=range])");
}

const isEqual = (one, other) => one === other || JSON.stringify(one) === JSON.stringify(other);

/**
 * Events: `budget` when the user moves it; `unfold` and `seek`, with the id of a clicked stub and of a wanted vertex
 * that the picture lacks; `frame`, `drawing` and `stale` when these change.
 */
export class Viewer extends EventTarget {
  picture = { frame: NO_FRAME, round: 0, marks: {}, selection: {}, stale: false };
  frame = NO_FRAME; // the answer; `picture.frame` is what the player makes of it
  #frames = {};
  #marks = {};
  #legendSources = []; // the values that the legend was last built from
  #withHeadline = true;
  #drawing;
  #shown; // the drawing in the picture, which may be the frame's own

  /** With `onlyStops`, a typed budget is also moved to one of the slider's stops. */
  constructor({ onlyStops = false } = {}) {
    super();
    const { picture } = this;
    this.board = new Board(picture);
    this.tooltip = new Tooltip(this.board, (id) => this.#emit("unfold", id));
    this.player = new Player(picture, this.board, () => this.#showRound());
    this.budget = new BudgetControl(onlyStops, (budget, remark) => {
      if (remark) this.notify(remark);
      this.#update();
      this.#emit("budget", budget);
    });
    this.headline = html("div", { class: "vx-headline", role: "status" });
    this.notes = html("div", { class: "vx-notes" });
    this.controls = html("div", { class: "vx-controls vx-row" }, this.budget.element);
    this.size = html("span", { class: "vx-size" });
    const headlineOption = checkbox("With the headline", this.#withHeadline, (checked) => {
      this.#withHeadline = checked;
    });
    const draw = (format) => snapshot(picture, format, this.#withHeadline);
    const savers = imageSavers(draw, () => this.fileName);
    this.pictureMenu = menu("Picture", savers, headlineOption);
    this.tools = html(
      "div",
      { class: "vx-tools vx-row" },
      this.size,
      button("Fit", () => this.board.fit(), "Show the whole tree"),
      this.pictureMenu,
      fullScreenButton(() => this.element),
    );
    this.notices = html("div", { class: "vx-notices", role: "alert" });
    this.board.element.append(this.notices);
    this.legend = html("div", { class: "vx-legend", role: "list", "aria-label": "Legend" });
    this.partial = html("span");
    this.banner = html("div", { class: "vx-banner" }, this.partial);
    const parts = [this.tools, this.banner, this.board.element, this.legend, this.player.element];
    this.stage = html("div", { class: "vx-stage" }, ...parts);
    const header = html("div", { class: "vx-header" }, this.headline, this.notes);
    this.element = html("div", { class: "vx" }, header, this.controls, this.stage);
    watchWidth(this.stage, STAGE_WIDTHS);
    // After a click with the mouse, Space should play the spread and not press that button again.
    this.element.addEventListener("click", (event) => {
      if (event.detail && document.activeElement?.closest(".vx button")) this.focus();
    });
    this.board.element.addEventListener("pointerdown", () => this.#highlight(undefined), true);
    this.player.load(NO_FRAME);
    document.addEventListener("keydown", (event) => this.#onKey(event));
    document.fonts.addEventListener("loadingdone", () => this.#showRound());
  }

  focus() {
    this.board.element.focus({ preventScroll: true });
  }

  #onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || isTyping(event)) return;
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.key === " " && !event.target.closest("button, summary, a")) this.player.toggle();
    else if (step && !event.target.closest("input, [role=tablist], [role=radiogroup]")) this.player.step(step);
    else return;
    event.preventDefault();
  }

  setDark(dark) {
    if (dark === this.dark) return;
    this.dark = dark;
    setTheme(dark);
    this.#showLegend();
    this.board.redraw();
  }

  /** Update the given parts and keep the others. `stops` are the budgets at which the slider stops. */
  show({ drawing, frames, budget, stops, budgetFixed, marks }) {
    this.budget.show(budget, stops, budgetFixed);
    this.#drawing = drawing ?? this.#drawing;
    this.#frames = frames ?? this.#frames;
    if (marks && !isEqual(marks, this.#marks)) this.#marks = marks;
    this.#update();
  }

  /** Fade the headline and the answer, while a newer one is on its way. */
  setStale(stale) {
    if (stale === this.picture.stale) return;
    this.picture.stale = stale;
    this.element.classList.toggle("vx-stale", stale);
    this.board.redraw();
    this.#emit("stale", stale);
  }

  /** Bring a vertex into view and highlight it, or ask for it if the picture does not hold it. */
  seek(id) {
    const vertex = this.picture.vertices.get(id);
    this.#highlight(id);
    if (vertex) this.board.reveal(vertex);
    else this.#emit("seek", id);
  }

  #highlight(id) {
    this.picture.highlight = id;
    this.board.redraw();
  }

  /** Draw the rounds of the frame being played off screen, at a fixed size: see `roundRenderer` in snapshot.js. */
  roundRenderer(width, height) {
    return roundRenderer(this.picture, this.player.playing, { width, height, withHeadline: this.#withHeadline });
  }

  /** The start of a saved file's name. */
  get fileName() {
    return this.#shown?.title.replace(/\.\w{1,8}$/, "") || "tree";
  }

  #emit(kind, detail) {
    this.dispatchEvent(new CustomEvent(kind, { detail }));
  }

  #update() {
    const { picture, budget } = this;
    const frame = this.#frames[budget.value] ?? this.frame;
    const drawing = frame.drawing ?? this.#drawing;
    const isNewFrame = frame.headline !== this.frame.headline || !isEqual(frame, this.frame);
    const isNewDrawing = drawing !== this.#shown;
    const marks = this.#marks.shares?.budget === budget.value ? this.#marks : { ...this.#marks, shares: undefined };
    const isNewShading = marks.shares && !picture.marks.shares;
    this.frame = frame;
    if (!isEqual(marks, picture.marks)) picture.marks = marks;
    if (isNewDrawing) this.#takeDrawing(drawing);
    if (isNewFrame) this.player.load(frame);
    else if (isNewShading) this.player.goTo(0);
    else this.#showRound();
    if (isNewDrawing) this.board.arrange(drawing.fit);
    if (isNewDrawing) this.#emit("drawing");
    if (isNewFrame) this.#emit("frame", frame);
  }

  #takeDrawing(drawing) {
    const { picture } = this;
    this.#shown = drawing;
    this.board.take(drawing);
    const parts = drawing.size.replaceAll(", ", ",\n").split("\n"); // a line may break only after a comma
    this.size.replaceChildren(...parts.flatMap((part) => [html("span", {}, part), " "]));
    this.partial.textContent = picture.partial = drawing.partial;
  }

  #showRound() {
    const { picture } = this;
    const { headline, notes } = picture.frame;
    if (this.headline.textContent !== headline) this.headline.textContent = headline;
    this.headline.style.setProperty("--vx-ems", textWidth(headline, 1, 700) || 1);
    // The last note explains the mode or the game; those before it are news.
    this.notes.replaceChildren(...notes.map((note, at) => html(at < notes.length - 1 ? "mark" : "span", {}, note)));
    this.#showLegend();
    this.board.redraw();
  }

  #showLegend() {
    const { frame, vertices, marks } = this.picture;
    const sources = [this.dark, frame.round, vertices, marks, sharesOf(this.picture)];
    if (sources.every((source, at) => source === this.#legendSources[at])) return;
    this.#legendSources = sources;
    this.legend.replaceChildren(...legendEntries(this.picture).map(legendItem));
  }

  /** Show a passing notice over the picture. An `action`, which is { label, run }, adds a button to it. */
  notify(text, action) {
    const act = () => {
      notice.remove();
      action.run();
    };
    const notice = html("div", {}, text, action && button(action.label, act));
    this.notices.replaceChildren(
      ...[...this.notices.children].filter((old) => old.textContent !== notice.textContent).slice(-1),
      notice,
    );
    setTimeout(() => notice.remove(), action ? 2 * NOTICE_MS : NOTICE_MS);
  }
}
