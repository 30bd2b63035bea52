// Pointing at the picture: a vertex's full name, threshold and role on hover or tap, and the click on a stub.
import { clamp, html, number } from "./dom.js";
import { isChosen, NEVER, percent, reachedNeighbours, roundOf, stateOf, thresholdOf } from "./states.js";

export const clickTolerance = ({ pointerType }) => (pointerType === "touch" ? 10 : 5); // pixels that a click may wander
export const hitMargin = ({ pointerType }) => (pointerType === "touch" ? 10 : 0); // pixels by which it may miss

const DONE = { immunize: "vaccinated", remove: "removed", raise: "raised" };

function roleOf(picture, vertex) {
  const [state, round] = [stateOf(picture, vertex), roundOf(picture, vertex)];
  const done = isChosen(picture, vertex) && DONE[picture.frame.mode];
  const waiting = round === NEVER ? !done && picture.frame.round.length && "not reached" : "not reached yet";
  const spread = { seed: "a seed", saved: !done && "saved", unreached: waiting }[state] ?? `reached in round ${round}`;
  return [done, spread]
    .filter(Boolean)
    .join(", and ")
    .replace(/^./, (letter) => letter.toUpperCase());
}

function linesOf(picture, vertex) {
  if (vertex.folded) return [`${number(vertex.folded)} more vertices`, "Click to unfold"];
  const [after, reached] = [thresholdOf(picture, vertex), reachedNeighbours(picture, vertex)];
  const share = picture.marks.shares?.values[vertex.place];
  const uses =
    { 0: "In no best choice", 1: "In every best choice" }[share] ?? `In ${percent(share)} of the best choices`;
  return [
    vertex.name || vertex.id,
    vertex.tau && `Threshold ${vertex.tau}${after && after !== vertex.tau ? ` → ${after}` : ""}`,
    roleOf(picture, vertex),
    reached && `${reached} of the ${after} neighbours it needs ${reached > 1 ? "are" : "is"} reached`,
    share !== undefined && uses,
    vertex.condition && `To be chosen: ${vertex.condition}`,
  ].filter(Boolean);
}

export class Tooltip {
  #id; // of the vertex described
  #press;

  constructor(board, onStub) {
    this.board = board;
    this.element = html("div", { class: "vx-tip", role: "tooltip", hidden: true });
    const { element } = board;
    element.append(this.element);
    const under = (event) => event.target.matches("canvas") && board.markAt(board.pointOf(event), hitMargin(event));
    const listen = (kind, listener) => element.addEventListener(kind, listener, true);
    listen("pointermove", (event) => event.pointerType !== "touch" && this.#point(!event.buttons && under(event)));
    listen("pointerleave", (event) => event.pointerType !== "touch" && this.#point());
    listen("pointerdown", (event) => {
      this.#press = event.isPrimary && !event.button && event;
      this.#point();
    });
    listen("pointerup", (event) => {
      const press = this.#press;
      if (!press || Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > clickTolerance(event))
        return;
      const vertex = under(event);
      if (vertex?.folded) onStub(vertex.id);
      else if (event.pointerType === "touch") this.#point(vertex);
    });
    board.addEventListener("paint", () => this.#show());
  }

  hide() {
    this.#id = undefined;
    this.#show();
  }

  #point(vertex) {
    this.board.element.style.cursor = vertex ? "pointer" : "";
    if (vertex?.id === this.#id) return;
    this.#id = vertex?.id;
    this.#show();
  }

  #show() {
    const { element, board } = this;
    const vertex = board.picture.vertices.get(this.#id);
    element.hidden = !vertex;
    if (!vertex) return;
    element.replaceChildren(...linesOf(board.picture, vertex).map((line) => html("div", {}, line)));
    const [{ x, y, reach }, { offsetWidth: width, offsetHeight: height }] = [board.spotOf(vertex), element];
    const left = clamp(x - width / 2, 4, board.element.clientWidth - width - 4);
    const fitsBelow = y + reach + height + 10 < board.element.clientHeight;
    element.style.translate = `${left}px ${fitsBelow ? y + reach + 6 : Math.max(0, y - reach - height - 14)}px`;
  }
}
