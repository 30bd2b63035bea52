// Collision tests on the canvas, in pixels. A box is { x, y, w, h, r }: the rectangle that reaches `w` and `h` from its
// middle, grown by `r`. So it can be a disc, a pill or a rounded rectangle.
import { clamp } from "./dom.js";

const CELL = 32;
const RESOLUTION = 3; // the side of a LineRaster's cell

export function gapBetween(one, other) {
  const dx = Math.max(0, Math.abs(one.x - other.x) - one.w - other.w);
  const dy = Math.max(0, Math.abs(one.y - other.y) - one.h - other.h);
  return Math.sqrt(dx * dx + dy * dy) - one.r - other.r;
}

export const isWithin = ({ left, top, width, height }, { x, y, w, h, r }) =>
  x - w - r >= left && x + w + r <= left + width && y - h - r >= top && y + h + r <= top + height;

export const grown = ({ left, top, width, height }, by) => ({
  left: left - by,
  top: top - by,
  width: Math.max(0, width + 2 * by),
  height: Math.max(0, height + 2 * by),
});

/** The boxes in an area, sorted into cells so that those near a spot are quickly found. */
export class SpatialGrid {
  #cells = [];

  constructor(area) {
    this.area = area;
    [this.columns, this.rows] = [area.width, area.height].map((length) => Math.floor(length / CELL) + 1);
  }

  /** Whether `test` holds of any cell that the box, grown by `margin`, touches. */
  #someCell({ x, y, w, h, r }, margin, test) {
    const column = (at) => clamp(Math.floor((at - this.area.left) / CELL), 0, this.columns - 1);
    const row = (at) => clamp(Math.floor((at - this.area.top) / CELL), 0, this.rows - 1);
    const reach = r + margin;
    for (let down = row(y - h - reach), bottom = row(y + h + reach); down <= bottom; down++) {
      for (let across = column(x - w - reach), right = column(x + w + reach); across <= right; across++) {
        if (test(down * this.columns + across)) return true;
      }
    }
    return false;
  }

  add(box) {
    this.#someCell(box, 0, (cell) => {
      this.#cells[cell] ??= [];
      this.#cells[cell].push(box);
    });
  }

  remove(box) {
    this.#someCell(box, 0, (cell) => {
      this.#cells[cell] = this.#cells[cell].filter((other) => other !== box);
    });
  }

  /** Find a box that comes within `margin` of this one, other than `except`. */
  collision(box, margin = 0, except = undefined) {
    let found;
    this.#someCell(box, margin, (cell) => {
      found = this.#cells[cell]?.find((other) => other !== except && gapBetween(box, other) < margin);
      return found;
    });
    return found;
  }
}

/** A coarse bitmap of the lines in an area, for keeping labels off the edges. */
export class LineRaster {
  constructor(area) {
    this.area = area;
    [this.columns, this.rows] = [area.width, area.height].map((length) => Math.floor(length / RESOLUTION) + 1);
    this.pixels = new Uint8Array(this.columns * this.rows);
  }

  add(from, to) {
    const [x, y] = [(from.x - this.area.left) / RESOLUTION, (from.y - this.area.top) / RESOLUTION];
    const [dx, dy] = [(to.x - from.x) / RESOLUTION || 1e-9, (to.y - from.y) / RESOLUTION || 1e-9];
    // Only the part within the area is walked: zoomed in, an edge can be very long.
    const [left, right, top, bottom] = [-x / dx, (this.columns - 1 - x) / dx, -y / dy, (this.rows - 1 - y) / dy];
    const enters = Math.max(0, Math.min(left, right), Math.min(top, bottom));
    const leaves = Math.min(1, Math.max(left, right), Math.max(top, bottom));
    const step = 1 / Math.max(Math.abs(dx), Math.abs(dy));
    for (let part = enters; part <= leaves; part += step) {
      this.pixels[Math.floor(y + dy * part) * this.columns + Math.floor(x + dx * part)] = 1;
    }
  }

  /** About how many pixels of line run through a box that lies within the area. */
  lengthIn({ x, y, w, h }) {
    const [left, right] = [x - w, x + w].map((at) => Math.floor((at - this.area.left) / RESOLUTION));
    const [top, bottom] = [y - h, y + h].map((at) => Math.floor((at - this.area.top) / RESOLUTION));
    let count = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) count += this.pixels[row * this.columns + column];
    }
    return count * RESOLUTION;
  }
}

/** Map each point to its distance from the nearest other. */
export function nearestGaps(points) {
  // Swept along a slant, since layouts line their vertices up in rows and columns.
  const swept = points.map((point) => ({ point, along: 0.8 * point.x + 0.6 * point.y }));
  swept.sort((one, other) => one.along - other.along);
  return new Map(
    swept.map(({ point, along }, at) => {
      let gap = Infinity;
      for (const step of [-1, 1]) {
        for (let next = at + step; swept[next] && Math.abs(swept[next].along - along) < gap; next += step) {
          const { x, y } = swept[next].point;
          gap = Math.min(gap, Math.sqrt((x - point.x) ** 2 + (y - point.y) ** 2));
        }
      }
      return [point, gap];
    }),
  );
}
