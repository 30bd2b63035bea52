// The camera that shows a whole picture in a canvas, with the margins that its names need.
import { textWidth } from "./pens.js";
import { LEGIBLE, planOf, radiusFor, UNCROWDED } from "./plan.js";

const USUAL_ZOOM = 1.35; // a small drawing is enlarged to at most this zoom, or to WIDEST_SPACING if that is more
const WIDEST_SPACING = 100; // pixels between neighbouring vertices

export function boundsOf(vertices) {
  let [left, top, right, bottom] = vertices.size ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0];
  for (const { x, y } of vertices.values()) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return { left, top, width: right - left, height: bottom - top };
}

/** Choose the zoom that fits the picture in a canvas. Return it with the visible area, in the pixels of a plan. */
export function framed(picture, width, height) {
  const bounds = boundsOf(picture.vertices);
  const largest = Math.max(USUAL_ZOOM, WIDEST_SPACING / picture.spacing);
  const within = (left, right, top, bottom) => {
    const room = [Math.max(1, width - left - right) / bounds.width, Math.max(1, height - top - bottom) / bounds.height];
    const zoom = Math.min(largest, ...room);
    const x = (bounds.left + bounds.width / 2) * zoom + (right - left) / 2;
    const y = (bounds.top + bounds.height / 2) * zoom + (bottom - top) / 2;
    return { zoom, area: { left: x - width / 2, top: y - height / 2, width, height } };
  };
  const vertices = [...picture.vertices.values()];
  const rim = 1.4 * Math.max(LEGIBLE, radiusFor(picture, picture.spacing * within(20, 20, 20, 20).zoom)) + 4;
  const side = vertices.some((vertex) => vertex.folded) ? Math.max(rim, 32) : rim;
  // In a crowd, the margin is where the names of the chosen can always go.
  if (vertices.length > UNCROWDED || !vertices.length) return within(2 * side, 2 * side, rim + 10, rim + 10);

  const widths = vertices.map(({ name }) => textWidth(name, 13)).sort((one, other) => one - other);
  const name = Math.min(widths[Math.floor(0.9 * widths.length)], width / 5);
  const [half, whole, line] = [Math.max(side, name / 2 + 6), side + name, vertices.length > 60 ? 17 : 22];
  const leftMargins = [half, side, whole, whole, side];
  const rightMargins = [half, whole, side, whole, side];
  let [best, first] = [];
  for (const [at, left] of leftMargins.entries()) {
    const option = within(left, rightMargins[at], rim + line / 3, rim + line);
    const { missing, size, radius } = planOf(picture, option.zoom, option.area);
    first ??= option;
    option.score = option.zoom / first.zoom - (4 * missing) / vertices.length + size / 16 + (radius >= LEGIBLE ? 9 : 0);
    if (!best || option.score > best.score) best = option;
    if (!missing && size >= 14) break;
  }
  return best;
}
