// Plays the dynamic program. It takes the place of the viewer's headline and picture, and puts its worksheet in the
// side panel. The whole trace is in the browser, so no step waits for Python.
import {
  button,
  checkbox,
  clamp,
  fullScreenButton,
  html,
  icon,
  iconButton,
  number,
} from "../../../drawing/viewer/dom.js";
import { legendItem } from "../../../drawing/viewer/legend.js";
import { Tooltip } from "../../../drawing/viewer/tooltip.js";
import { isTyping } from "../../../drawing/viewer/viewer.js";
import { Moment } from "./moment.js";
import { Quiz } from "./quiz.js";
import { StepBoard } from "./step-board.js";
import { stepLegend } from "./step-legend.js";
import { stepRenderer } from "./step-slide.js";
import { DETAIL, shrinkToFit, worksheetParts } from "./worksheet.js";

const STEP_MS = 2400;
const STEP_KEYS = { PageDown: 1, PageUp: -1, ArrowRight: 1, ArrowLeft: -1 };

const identity = ({ phase, cells }) => `${phase} ${cells}`;

export class StepPlayer {
  trace;
  #index = 0;
  #last; // the drawing and the step that were last shown, to come back to
  #answers = new Map(); // by step, the cells that were given right; empty where they were shown on request
  #asksAlways = false;
  #quiz;
  #timer;
  #dark;

  /** `send(kind, ...details)` passes a gesture to Python, and `slides` saves pictures. */
  constructor(viewer, slides, send) {
    Object.assign(this, { viewer, send });
    this.title = html("div", { class: "vx-step-title" });
    this.sentence = html("div", { class: "vx-step-sentence" });
    this.caption = html("div", { class: "vx-step-caption", role: "status" }, this.title, this.sentence);
    this.worksheet = html("div", { class: "vx-worksheet" });
    this.element = html("div", { class: "vx-worksheet-holder" }, this.worksheet); // mounted in the side panel
    this.aside = html("aside"); // holds the worksheet in full screen, where there is no side panel
    this.legend = html("div", { class: "vx-legend", role: "list", "aria-label": "Legend" });
    this.toggleButton = html("button", { type: "button", class: "vx-primary vx-play", onclick: () => this.toggle() });
    this.slider = html("input", { type: "range", min: 1, "aria-label": "Step" });
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber - 1));
    this.readout = html("span", { class: "vx-readout" });
    const speeds = [0.5, 1, 2, 4, 8].map((speed) =>
      html("option", { value: speed, selected: speed === 1 }, `${speed}×`),
    );
    this.speed = html("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    this.askBox = checkbox("Ask before showing", false, (checked) => {
      this.#asksAlways = checked;
      this.#answers.clear();
      this.goTo(this.#index);
      this.#focusBoard();
    });
    const save = () => slides.save("zip", { noun: "step", ...stepRenderer(this.board) });
    this.saveButton = button("Save every step (zip)", save, "One PNG for each step, 1920×1080");
    this.tools = html(
      "div",
      { class: "vx-tools vx-row" },
      this.askBox,
      this.saveButton,
      button("Fit", () => this.board.fit(), "Show the whole tree"),
      fullScreenButton(() => viewer.element),
    );
    this.controls = html(
      "div",
      { class: "vx-player vx-row" },
      iconButton("first", "First step", () => this.goTo(0)),
      iconButton("back", "Previous step", () => this.step(-1), "Previous step (PageUp)"),
      this.toggleButton,
      iconButton("next", "Next step", () => this.step(1), "Next step (PageDown)"),
      iconButton("last", "Last step", () => this.goTo(Infinity)),
      html("div", { class: "vx-progress" }, this.readout, this.slider),
      this.speed,
    );
    // Before the viewer's own listener, which would play the spread.
    document.addEventListener("keydown", (event) => this.trace && this.#onKey(event), true);
    document.addEventListener("fullscreenchange", () => this.#placeWorksheet());
  }

  /** Play a trace, from the step last shown if it has that one. With none, give the viewer its picture back. */
  load(trace) {
    const [{ viewer }, wasOpen] = [this, Boolean(this.trace)];
    this.#pause();
    this.trace = trace;
    viewer.element.classList.toggle("vx-stepping", Boolean(trace));
    this.#placeWorksheet();
    if (!trace) {
      if (wasOpen) this.#close();
      return;
    }
    if (!wasOpen) this.#open();
    this.#answers.clear();
    this.isLesson = trace.steps.some(({ asked }) => asked);
    this.askBox.hidden = this.saveButton.hidden = this.isLesson;
    const comesBack = this.#last?.fit === trace.drawing.fit && !this.isLesson;
    this.goTo(comesBack ? trace.steps.findIndex((step) => identity(step) === this.#last.step) : 0);
  }

  /** Paint again if the viewer's colours have changed. */
  followTheme() {
    if (this.trace && this.#dark !== this.viewer.dark) this.#show(this.#index);
    this.#dark = this.viewer.dark;
  }

  #open() {
    const { viewer } = this;
    if (!this.board) {
      this.board = new StepBoard();
      this.tooltip = new Tooltip(this.board);
      this.stage = html("div", { class: "vx-steps" }, this.tools, this.board.element, this.legend, this.controls);
      this.stage.board = this.board; // for the tests, which cannot read a canvas
    }
    viewer.player.goTo(0);
    viewer.headline.after(this.caption);
    viewer.stage.append(this.stage);
    this.board.element.append(viewer.notices);
    this.#focusBoard();
  }

  #close() {
    const { viewer } = this;
    viewer.board.element.append(viewer.notices);
    this.caption.remove();
    this.stage.remove();
  }

  #placeWorksheet() {
    const isBeside = this.trace && this.viewer.element.classList.contains("vx-full");
    (isBeside ? this.viewer.element.appendChild(this.aside) : this.element).append(this.worksheet);
    if (!isBeside) this.aside.remove();
  }

  #focusBoard() {
    this.board.element.focus({ preventScroll: true });
  }

  #onKey(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || target.closest("[role=dialog], [role=combobox]")) return;
    // A remote's keys work wherever the focus is. The others are left to a control that uses them.
    const isRemote = key.startsWith("Page");
    const isFree = !isTyping(event) && !target.closest("input, [role=tablist], [role=radiogroup]");
    if (key in STEP_KEYS && (isRemote || isFree)) this.step(STEP_KEYS[key]);
    else if (key === " " && !isTyping(event) && !target.closest("button, summary, a")) this.toggle();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #isAsked(index) {
    const { asked, question } = this.trace.steps[index];
    return Boolean(this.isLesson ? asked : this.#asksAlways && question) && !this.#answers.has(index);
  }

  /** Go one step on or back. Outside a lesson, going on from a question first shows its answer. */
  step(by) {
    const reveals = by > 0 && this.#quiz && !this.isLesson;
    if (reveals) this.#answers.set(this.#index, []);
    else if (by > 0) this.#quiz?.remind();
    this.goTo(this.#index + (reveals ? 0 : by));
  }

  goTo(index) {
    this.#pause();
    this.#show(index);
  }

  toggle() {
    if (this.#timer) return this.#pause();
    const isLast = () => this.#index === this.trace.steps.length - 1;
    const advance = () => {
      this.#show(isLast() ? 0 : this.#index + 1);
      if (isLast() || this.#quiz) return this.#pause();
      this.#timer = setTimeout(advance, STEP_MS / this.speed.value);
    };
    this.#label("Pause");
    advance();
  }

  #pause() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#label("Play");
  }

  #label(action) {
    if (this.toggleButton.textContent === action) return;
    this.toggleButton.replaceChildren(icon(action.toLowerCase()), action);
    this.toggleButton.title = `${action} (Space)`;
  }

  #show(wanted) {
    const { steps, drawing } = this.trace;
    const unanswered = this.isLesson ? steps.findIndex((_, index) => this.#isAsked(index)) : -1;
    this.#index = clamp(wanted, 0, unanswered < 0 ? steps.length - 1 : unanswered);
    const moment = new Moment(this.trace, this.#index, this.#isAsked(this.#index));
    this.#last = { fit: drawing.fit, step: identity(moment.step) };
    this.slider.max = steps.length;
    this.slider.value = this.#index + 1;
    this.readout.textContent = `Step ${number(this.#index + 1)} of ${number(steps.length)}`;
    this.title.textContent = moment.step.title;
    this.sentence.textContent = moment.sentence;
    if (this.#answers.get(this.#index)?.length) this.sentence.prepend(html("b", {}, "Right. "));
    this.board.show(moment);
    this.legend.replaceChildren(...stepLegend(moment, this.board.picture).map(legendItem));
    this.#showWorksheet(moment);
  }

  #showWorksheet(moment) {
    const [hadFocus, isSameQuiz] = [this.worksheet.contains(document.activeElement), this.#quiz?.step === moment.step];
    const working = html("div");
    const explain = () => {
      working.replaceChildren(...worksheetParts(moment, this.#quiz?.detail ?? DETAIL.all));
      shrinkToFit(this.worksheet, this.viewer.stage);
    };
    if (moment.withheld && isSameQuiz) return this.#quiz.focus();
    const reactions = { onRight: (values) => this.#accept(values), onWrong: explain };
    this.#quiz = moment.withheld ? new Quiz(this.trace, moment.step, reactions) : undefined;
    this.worksheet.replaceChildren(this.#quiz?.element ?? "", working);
    explain();
    if (this.#quiz && document.activeElement !== this.slider) this.#quiz.focus();
    else if (hadFocus) this.#focusBoard();
  }

  #accept(values) {
    this.#answers.set(this.#index, values);
    this.goTo(this.#index);
    const isComplete = this.isLesson && !this.trace.steps.some((_, index) => this.#isAsked(index));
    if (isComplete) this.send("cells", [...this.#answers.values()].flat());
  }
}
