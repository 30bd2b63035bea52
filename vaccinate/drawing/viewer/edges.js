// How each edge looks in the picture's round. vis-network draws these styles on screen, and `paintEdges` in an SVG.
import { clamp } from "./dom.js";
import { segment } from "./glyphs.js";
import { LEGIBLE } from "./plan.js";
import { isRemoved, spreadEdges } from "./states.js";

const TINY = 3; // with a smaller radius there are thousands of edges, and only lines of one pixel are quick to draw
const DENSE = 2.5; // edges for each vertex

const edgeWidth = ({ radius }) => (radius < TINY ? 0.75 : clamp(radius / 8, 1.1, 2.2));
/** In a dense network, edges at their usual width would merge into one mass and hide the names. */
const thinning = ({ links, vertices }) => clamp((DENSE * vertices.size) / links.length, 0.12, 1);
const distance = (from, to) => Math.hypot(to.x - from.x, to.y - from.y);
const between = (from, to, part) => ({ x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part });

/** The distance from the middle of a mark at which an arrowhead ends. */
export const tipGap = (mark) => 0.9 * (mark.h + mark.r);

export const guardRadius = (mark) => 1.6 * mark.radius + 2;

/** The stroke of an edge that the spread crossed in round `arrival`. */
export function spreadStyle({ plan, round }, arrival) {
  if (arrival === round) return { stroke: "seed", width: 1.9 * edgeWidth(plan) };
  return { stroke: "carried", width: plan.radius < TINY ? 1 : 1.6 * edgeWidth(plan) };
}

/** The line along which the spread crosses an edge. If it is stopped, the line ends short of the shield. */
export function routeOf({ marks }, { from, to, stopped }) {
  const [start, mark] = [marks.get(from), marks.get(to)];
  const end = stopped ? between(start, mark, Math.max(0, 1 - guardRadius(mark) / (distance(start, mark) || 1))) : mark;
  return { start, end, mark, at: (part) => between(start, end, part) };
}

/**
 * For each link, { stroke, width, dash, head, headLength } in pixels. `head` is the end, "from" or "to", that has an
 * arrowhead: that of a one-way edge, or the one that the spread has just arrived at.
 */
export function edgeStyles(picture) {
  const { plan, round, selection, stale } = picture;
  const crossed = spreadEdges(picture, 1, stale ? 0 : round).filter(({ stopped }) => !stopped);
  const [crossings, usual] = [new Map(crossed.map((crossing) => [crossing.link, crossing])), edgeWidth(plan)];
  const plain = usual * thinning(picture);
  // Where some edges are one-way, an arrowhead must mean only that.
  const pointsAtArrivals = plan.radius >= LEGIBLE && !picture.links.some(({ oneWay }) => oneWay);
  return picture.links.map((link) => {
    const [{ from, to, cut, oneWay }, crossing] = [link, crossings.get(link)];
    const style = crossing ? spreadStyle(picture, crossing.arrival) : { stroke: "line", width: plain };
    if (from.id === selection.edge?.from && to.id === selection.edge.to) {
      Object.assign(style, { stroke: "blue", width: 2.6 * usual });
    }
    if (isRemoved(picture, from) || isRemoved(picture, to)) style.dash = [0.4 * usual, 2.4 * usual];
    else if (cut) style.dash = [4 * usual, (crossing ? 5 : 4) * usual];
    style.headLength = 3 * style.width + clamp((oneWay ? 0.7 : 0.45) * plan.radius, 3, 11);
    if (oneWay) style.head = "to";
    else if (crossing?.arrival === round && pointsAtArrivals) {
      const hasSpace = distance(plan.marks.get(from), plan.marks.get(to)) > 2.2 * plan.radius + style.headLength;
      if (hasSpace) style.head = crossing.to === to ? "to" : "from";
    }
    return style;
  });
}

/** The path of an arrowhead like vis-network's, which points from `start` and ends `gap` before `end`. */
export function arrowhead(start, end, gap, length) {
  const whole = distance(start, end) || 1;
  const [dx, dy] = [(end.x - start.x) / whole, (end.y - start.y) / whole];
  const corner = (back, aside) => {
    const [along, across] = [gap + back * length, aside * length];
    return `${end.x - along * dx - across * dy} ${end.y - along * dy + across * dx}`;
  };
  return `M${corner(0, 0)}L${corner(1, 0.3)}L${corner(0.9, 0)}L${corner(1, -0.3)}z`;
}

/** Paint the edges for a saved picture, as vis-network has no SVG output. */
export function paintEdges(pen, picture) {
  edgeStyles(picture).forEach(({ stroke, width, dash, head, headLength }, at) => {
    const ends = [picture.links[at].from, picture.links[at].to].map((vertex) => picture.plan.marks.get(vertex));
    const [start, end] = head === "from" ? ends.reverse() : ends;
    pen.shape({ d: segment(start, end), stroke, width, dash });
    if (head) pen.shape({ d: arrowhead(start, end, tipGap(end), headLength), fill: stroke });
  });
}
