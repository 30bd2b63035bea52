// What the last change of budget or edit did: a line under the headline, and rings on the vertices that joined and
// left the choice. It compares frames that the browser holds, so it keeps up with a drag of the budget.
import { html, number, svg } from "../../drawing/viewer/dom.js";
import { circle, RADIUS } from "../../drawing/viewer/glyphs.js";
import { canvasPen, svgPen } from "../../drawing/viewer/pens.js";
import { LEGIBLE } from "../../drawing/viewer/plan.js";

// A ring is a glyph, which a pen copies from an image where there are hundreds of small ones.
const ringOf = (stroke, dash) => ({ d: circle(RADIUS), stroke, width: 2.4, dash });
const CHANGE_STYLES = {
  joined: { words: "newly chosen", ring: ringOf("green"), sign: "M-3.5 0h7M0-3.5v7" },
  left: { words: "no longer chosen", ring: ringOf("purple", [4.5, 5.5]), sign: "M-3.5 0h7" },
};
const SIGN_RADIUS = 7;

function paintChangeSign(pen, { ring, sign }, x, y) {
  pen.shape({ d: circle(SIGN_RADIUS), fill: ring.stroke, stroke: "paper", width: 1.2 }, x, y);
  pen.shape({ d: sign, stroke: "paper", width: 1.8 }, x, y);
}

const ringRadius = ({ w, r }) => Math.max(5, 1.1 * w + r + 1);

const paintChangeRing = (pen, style, mark) => pen.glyph(style.ring, mark.x, mark.y, ringRadius(mark));

function paintSignOnRing(pen, style, mark) {
  const offset = 0.78 * ringRadius(mark);
  if (mark.radius >= LEGIBLE) paintChangeSign(pen, style, mark.x - offset, mark.y - offset);
}

function changeKey(kind) {
  const sign = svg("svg", { width: 16, height: 16, viewBox: "-8 -8 16 16", "aria-hidden": "true" });
  paintChangeSign(svgPen(sign), CHANGE_STYLES[kind], 0, 0);
  return html("span", {}, sign, ` ${CHANGE_STYLES[kind].words}`);
}

/** The ids of a frame's chosen vertices. A folded picture does not draw them all. */
function chosenIds({ chosen, listing }, { nodes }) {
  return new Set(listing?.chosen.map(([id]) => id) ?? nodes.filter(({ place }) => place in chosen).map(({ id }) => id));
}

function changeText(before, after) {
  const edit = before.revision === after.revision ? "" : " after your edit";
  const budget = before.budget === after.budget ? "" : ` (the budget was ${number(before.budget)})`;
  const [from, to] = [before.frame.optimum.amount, after.frame.optimum.amount];
  return `${from === to ? "Still" : `${from} →`} ${to} ${after.frame.optimum.unit}${edit}${budget}`;
}

const isSameQuestion = (one, other) => one.revision === other.revision && one.budget === other.budget;

export class WhatIf {
  #context;
  #frames;
  #drawing;
  // Two answers to compare, each { revision, budget, frame, chosen }.
  #before;
  #after;
  #isSameGesture = false; // no button or key has gone down since the last change, so a drag counts as one change
  #round; // at which the change is shown; playing the spread dismisses it
  #fittedText; // the header's, when it was last measured, which forces a layout
  changes = { joined: [], left: [] }; // the ids that are marked

  constructor(viewer) {
    this.viewer = viewer;
    this.line = html("div", { class: "vx-change", role: "status" });
    viewer.notes.after(this.line);
    viewer.addEventListener("budget", () => this.#update());
    viewer.board.network.on("beforeDrawing", () => this.#dismissOncePlayed());
    // The rings go below the names, and their signs above the edges.
    viewer.board.network.on("beforeDrawing", (context) => this.#paint(context, paintChangeRing));
    viewer.board.network.on("afterDrawing", (context) => this.#paint(context, paintSignOnRing));
    const startGesture = ({ repeat }) => {
      if (!repeat) this.#isSameGesture = false;
    };
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, startGesture, true);
    addEventListener("resize", () => this.#fitLine());
  }

  /**
   * Take the frames and the drawing that the viewer has just been given. `context` is a `Version` of messages.py, which
   * says what they answer, or null while nothing may be compared.
   */
  show(context, frames, drawing) {
    if (context?.subject !== this.#context?.subject) this.#before = this.#after = undefined;
    [this.#context, this.#frames, this.#drawing] = [context, frames, drawing];
    this.#update();
  }

  #update() {
    const [context, budget] = [this.#context, this.viewer.budget.value];
    const frame = context && this.#frames[budget];
    // Until the frame for this budget comes, the viewer goes on showing the last one.
    if (context && !frame && context.revision === this.#after?.revision) return;
    if (!frame?.optimum) return this.#showChange();
    const now = { revision: context.revision, budget, frame, chosen: chosenIds(frame, frame.drawing ?? this.#drawing) };
    if (this.#after && !isSameQuestion(this.#after, now)) {
      if (!(this.#isSameGesture && this.#before)) this.#before = this.#after;
      this.#isSameGesture = true;
    }
    this.#after = now;
    this.#round = this.viewer.picture.round;
    this.#showChange(this.#before && !isSameQuestion(this.#before, now) ? this.#before : undefined);
  }

  /** Show how the present answer differs from an earlier one. Without one, show nothing. */
  #showChange(before) {
    if (!before && !this.line.firstChild) return;
    const after = this.#after;
    const onlyIn = (one, other) => (before ? [...one.chosen].filter((id) => !other.chosen.has(id)) : []);
    const changes = { joined: onlyIn(after, before), left: onlyIn(before, after) };
    if (JSON.stringify(changes) !== JSON.stringify(this.changes)) this.viewer.board.invalidate();
    this.changes = changes;
    const isDrawn = (id) => this.viewer.picture.vertices.has(id);
    const keys = Object.keys(this.changes).filter((kind) => this.changes[kind].some(isDrawn));
    const parts = before ? [html("strong", {}, changeText(before, after)), ...keys.map(changeKey)] : [];
    // A screen reader would read the line again each time that it is replaced.
    if (parts.map((part) => part.textContent).join("") !== this.line.textContent) this.line.replaceChildren(...parts);
    if (this.#fittedText !== this.line.parentElement.textContent) this.#fitLine();
  }

  /** Where the header has no row to spare, the line takes the place of the note on the mode, so that nothing moves. */
  #fitLine() {
    const header = this.line.parentElement;
    this.#fittedText = header.textContent;
    header.classList.remove("vx-crowded");
    header.style.minHeight = "";
    if (!this.line.firstChild) return;
    const [withLine, line] = [header, this.line].map((part) => part.getBoundingClientRect().height);
    const without = Math.max(Number.parseFloat(getComputedStyle(header).minHeight), withLine - line);
    if (withLine <= without + 0.5) return;
    header.style.minHeight = `${without}px`;
    header.classList.add("vx-crowded");
  }

  #dismissOncePlayed() {
    const { picture, player, frame } = this.viewer;
    const hasPlayed = picture.round !== this.#round || player.playing.headline !== frame.headline;
    if (this.line.firstChild && hasPlayed) {
      this.#before = undefined;
      this.#showChange();
    }
  }

  #paint(context, paintPart) {
    const { picture } = this.viewer;
    const [pen, { marks, zoom }] = [canvasPen(context), picture.plan];
    context.save();
    context.scale(1 / zoom, 1 / zoom);
    for (const [kind, ids] of Object.entries(this.changes)) {
      const drawn = ids.flatMap((id) => marks.get(picture.vertices.get(id)) ?? []);
      for (const mark of drawn) paintPart(pen, CHANGE_STYLES[kind], mark);
    }
    context.restore();
  }
}
