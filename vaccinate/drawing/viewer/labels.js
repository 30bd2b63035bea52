// Finding each name and badge a spot beside its mark, where it covers nothing and keeps off the edges if it can.
import { clamp } from "./dom.js";
import { gapBetween, isWithin, SpatialGrid } from "./geometry.js";
import { textWidth } from "./pens.js";

export const LINE = 1.12; // a line's height, in font sizes
const LONGEST_LINE = 32; // in font sizes
const CLEAR = 8; // a name nearer than this to another mark might be read as that one's
// A name may break at a space, after a separator, or before a capital inside a word.
const BEFORE_BREAK = /\S{3}(?= \S{2})|\w{2}[-_/.](?=\p{L}{2})|\p{Ll}{3}(?=\p{Lu}\p{Ll})/gu;
const SLANT = Math.SQRT1_2;

const mirrored = ([x, y, across, down, cost]) => [
  [x, y, across, down, cost],
  [-x, y, -across, down, cost + 0.05],
];
// The direction from the mark, how far the label is shifted in halves of its own size, and the cost of the spot.
const SPOTS = [
  [0, 1, 0, 1, 0],
  [0, -1, 0, -1, 0.5],
  ...[
    [1, 0, 1, 0, 0.3],
    [SLANT, SLANT, 1, 1, 0.8],
    [SLANT, -SLANT, 1, -1, 0.9],
    [0, 1, 0.65, 1, 1],
    [0, -1, 0.65, -1, 1.2],
    [1, 0, 1, 0.8, 1],
    [1, 0, 1, -0.8, 1.1],
  ].flatMap(mirrored),
];
const FAR_STEP = 9; // pixels between the spots on a ring around the mark

function farSpots(distance) {
  const count = Math.ceil((2 * Math.PI * (distance + 15)) / FAR_STEP);
  return Array.from({ length: count }, (_, turn) => {
    const [x, y] = [Math.sin((2 * Math.PI * turn) / count), Math.cos((2 * Math.PI * turn) / count)];
    return [x, y, clamp(3 * x, -1, 1), clamp(1.5 * y, -1, 1), 0];
  });
}

/** Break a name into two lines of about equal length. Return undefined if it has no place to break. */
function splitInTwo(name) {
  const breaks = [...name.matchAll(BEFORE_BREAK)].map((match) => match.index + match[0].length);
  const offCentre = (index) => Math.abs(index - name.length / 2);
  const [index] = breaks.sort((one, other) => offCentre(one) - offCentre(other));
  return index && [name.slice(0, index), name.slice(index).trimStart()];
}

/** The ways to write a name whole, each a list of lines. */
export const wholeForms = (name) =>
  [[name], name.length > 8 && splitInTwo(name)]
    .filter(Boolean)
    .filter((lines) => lines.every((line) => textWidth(line, 1) <= LONGEST_LINE));

/** The name cut to a length. A number at its end stays, as that is often all that tells names apart. */
export function shortForms(name, length) {
  const [letters, ending] = [[...name], name.match(/\d{1,3}$/)?.[0] ?? ""];
  const start = letters.slice(0, length - 1 - ending.length).join("");
  return letters.length > length ? [[`${start.trimEnd()}…${ending}`]] : [];
}

/** Places labels without overlap. A label is a box with its `request`, its `lines` of text and its `spot`. */
export class Labeller {
  labels = new Set();
  #choices = new Map(); // by label, the list of positions that it was chosen from

  /** `marks` is the SpatialGrid of the marks, and `lines` the edges. */
  constructor(marks, lines) {
    Object.assign(this, { marks, lines, taken: new SpatialGrid(marks.area) });
  }

  /**
   * List where a label could go, best first, ignoring other labels. `request` has a `mark`, `size` and `weight`, and
   * may have `padding`, a `distance` from the mark, a `previousSpot`, and the flags `above` and `needsClearance`.
   */
  choices(request, forms) {
    const { mark, size, weight, padding = 0, distance = 0, previousSpot, above, needsClearance } = request;
    const [found, spots] = [[], distance ? farSpots(distance) : SPOTS];
    for (const lines of forms) {
      const w = Math.max(...lines.map((line) => textWidth(line, size, weight))) / 2 + (padding || 1.5); // names side by side must not run together
      const h = (lines.length * LINE * size + padding) / 2;
      const formCost = lines.length > 1 ? 1 : Math.max(0, w / size - 4) / 2;
      const reach = mark.r + distance + 1.1 + 0.07 * mark.radius;
      spots.forEach(([dx, dy, across, down, spotCost], spot) => {
        const x = mark.x + Math.sign(Math.round(2 * dx)) * mark.w + dx * reach + across * w;
        const y = mark.y + (above ? -1 : 1) * (Math.sign(Math.round(2 * dy)) * mark.h + dy * reach + down * h);
        const box = { x, y, w, h, r: 1 };
        if (!isWithin(this.marks.area, box) || this.marks.collision(box)) return;
        const tooClose = this.marks.collision(box, CLEAR, mark);
        if (tooClose && needsClearance && this.marks.collision(box, CLEAR / 2, mark)) return;
        const crossed = this.lines.lengthIn({ x, y, w: w - 1, h: h - 2 });
        const cost =
          spotCost +
          formCost +
          (tooClose ? 2.6 - gapBetween(box, tooClose) / 4 : 0) +
          (crossed && 1.6 + crossed / 20) -
          (spot === previousSpot ? 1 : 0);
        found.push(Object.assign(box, { request, lines, spot, cost, crossed }));
      });
    }
    return found.sort((one, other) => one.cost - other.cost);
  }

  /** Place a label at its best free choice, moving a chain of up to `displacements` others aside if necessary. */
  place(choices, displacements = 0, pinned = []) {
    const free = choices.find((label) => this.#isFree(label));
    if (free) return this.#add(free, choices);
    for (const label of displacements ? choices.slice(0, 8) : []) {
      const other = this.taken.collision(label, 1);
      if (!other || pinned.includes(other) || this.taken.collision(label, 1, other)) continue;
      this.#remove(other);
      this.#add(label, choices);
      if (this.place(this.#choices.get(other), displacements - 1, [...pinned, label])) return true;
      this.#remove(label);
      this.#add(other, this.#choices.get(other));
    }
    return false;
  }

  #isFree(label) {
    const { mark, distance } = label.request;
    if (this.taken.collision(label, 1)) return false;
    // The line that leads to a distant label must not strike out another.
    const end = distance && nearestPoint(label, mark);
    for (let along = 0; along < (distance ?? 0); along += 5) {
      const part = along / (distance + mark.r);
      const point = { x: end.x + (mark.x - end.x) * part, y: end.y + (mark.y - end.y) * part, w: 0, h: 0, r: 1 };
      if (this.taken.collision(point)) return false;
    }
    return true;
  }

  #add(label, choices) {
    this.#choices.set(label, choices);
    this.taken.add(label);
    this.labels.add(label);
    if (label.request.distance) this.lines.add(label.request.mark, nearestPoint(label, label.request.mark));
    return true;
  }

  #remove(label) {
    this.taken.remove(label);
    this.labels.delete(label);
  }
}

/** The point of a label that is nearest to a mark. */
export const nearestPoint = ({ x, y, w, h }, mark) => ({
  x: clamp(mark.x, x - w, x + w),
  y: clamp(mark.y, y - h, y + h),
});
