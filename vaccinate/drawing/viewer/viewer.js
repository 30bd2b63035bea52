// The viewer: headline, budget, picture, legend and player. It needs neither Streamlit nor Python.
import { Board } from "./board.js";
import { BudgetControl } from "./budget.js";
import { button, html, iconButton, menu, svg } from "./dom.js";
import { legendEntries, setTheme } from "./looks.js";
import { paintSign } from "./painter.js";
import { svgPen } from "./pens.js";
import { Player } from "./player.js";
import { savePng, saveSvg } from "./snapshot.js";

const NOTICE_MS = 7000;
const NO_FRAME = {
  headline: "",
  notes: [],
  mode: "immunize",
  chosen: {},
  round: [],
  heard: [],
  reached: [0],
  remaining: 0,
};

/** Whether a key belongs to the control that has the focus. */
export function isTyping({ target }) {
  return target.isContentEditable || target.matches("textarea, select, canvas, input:not([type=range])");
}

/** Tells of the user's moves with the event `budget`. */
export class Viewer extends EventTarget {
  picture = { vertices: new Map(), placed: [], edges: [], frame: NO_FRAME, round: 0, marks: {}, selection: {} };
  #frames = {};
  #frame = NO_FRAME;

  constructor() {
    super();
    const { picture } = this;
    this.board = new Board(picture);
    this.player = new Player(picture, this.board, () => this.#showRound());
    this.budget = new BudgetControl((budget, adjusted) => {
      const { min, max } = this.budget.slider;
      if (adjusted) this.notify(`The budget must be a whole number from ${min} to ${max}, so it is now ${budget}.`);
      this.#showFrame();
      this.dispatchEvent(new CustomEvent("budget", { detail: budget }));
    });
    this.headline = html("div", { class: "vx-headline", role: "status" });
    this.notes = html("div", { class: "vx-notes" });
    this.controls = html("div", { class: "vx-controls vx-row" }, this.budget.element);
    this.size = html("span", { class: "vx-size" });
    const name = () => this.title.replace(/\.\w{1,8}$/, "");
    this.tools = html(
      "div",
      { class: "vx-tools vx-row" },
      this.size,
      button("Fit", () => this.board.fit(), "Show the whole tree"),
      menu("Picture", [
        ["Save as SVG", () => saveSvg(picture, name())],
        ["Save as PNG", () => savePng(picture, name())],
      ]),
      iconButton("full", "Full screen", () =>
        document.fullscreenElement ? document.exitFullscreen() : this.element.requestFullscreen(),
      ),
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
    // After a click with the mouse, Space should play the spread and not press that button again.
    this.element.addEventListener("click", (event) => {
      if (event.detail && document.activeElement?.closest(".vx button")) this.focus();
    });
    document.addEventListener("keydown", (event) => this.#onKey(event));
    document.fonts.addEventListener("loadingdone", () => this.board.redraw());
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
    this.board.restyle();
    this.#showLegend();
    this.board.redraw();
  }

  /** Any of `graph`, `frames`, `budget` (with `budgets`, its range) and `marks` may be left out, to stay as it is. */
  show({ graph, frames, budget, budgets, budgetFixed, marks }) {
    const { picture } = this;
    if (marks && JSON.stringify(marks) !== JSON.stringify(picture.marks)) {
      picture.marks = marks;
      this.board.redraw();
    }
    if (graph) {
      picture.vertices = new Map(graph.nodes.map((node) => [node.id, { ...node }]));
      picture.placed = [];
      for (const vertex of picture.vertices.values()) if ("place" in vertex) picture.placed[vertex.place] = vertex;
      picture.edges = graph.edges;
      this.title = graph.title;
      this.size.replaceChildren(...graph.size.split(/(?<=, )/).flatMap((part) => [html("span", {}, part.trim()), " "]));
      this.partial.textContent = picture.partial = graph.partial;
      this.board.showGraph(graph.fit);
    }
    if (budgets) this.budget.show(budget, budgets, budgetFixed);
    this.#frames = frames ?? this.#frames;
    // While a newer budget's frame is on its way, the newest that has come is better than none.
    this.#showFrame(frames && Object.values(frames)[0]);
    if (graph) this.#showRound();
  }

  #showFrame(fallback) {
    const frame = this.#frames[this.budget.value] ?? fallback ?? this.#frame;
    if (frame === this.#frame) return;
    this.#frame = this.picture.frame = frame;
    this.board.showRemovals();
    this.player.goTo(0);
  }

  #showRound() {
    const { picture } = this;
    const ending = picture.round === this.player.lastRound && this.#frame.ending;
    picture.frame = { ...this.#frame, ...ending };
    const { headline, notes } = picture.frame;
    if (this.headline.textContent !== headline) this.headline.textContent = headline;
    // The last note explains the mode or the game; those before it are news.
    this.notes.replaceChildren(...notes.map((note, at) => html(at < notes.length - 1 ? "mark" : "span", {}, note)));
    this.#showLegend();
    this.board.redraw();
  }

  #showLegend() {
    const entries = legendEntries(this.picture);
    const key = [this.dark, ...entries.map(([label]) => label)].join();
    if (key === this.legendKey) return;
    this.legendKey = key;
    const items = entries.map((entry) => {
      const sign = svg("svg", { viewBox: entry[2] ? "-9 -13 18 26" : "-25 -25 50 50", "aria-hidden": "true" });
      paintSign(svgPen(sign), entry, 0, 0, 1);
      return html("span", { role: "listitem" }, sign, entry[0]);
    });
    this.legend.replaceChildren(...items);
  }

  notify(text) {
    const notice = html("div", {}, text);
    this.notices.replaceChildren(
      ...[...this.notices.children].filter((old) => old.textContent !== text).slice(-1),
      notice,
    );
    setTimeout(() => notice.remove(), NOTICE_MS);
  }
}
