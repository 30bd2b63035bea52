// Painting one moment of the spread, in the pixels of `picture.plan`. states.js says what a `picture` is.
import { clamp } from "./dom.js";
import { box, circle, GLYPHS, RAISED, segment, shareGlyphs } from "./glyphs.js";
import { LINE, nearestPoint } from "./labels.js";
import { LEGIBLE } from "./plan.js";
import {
  isChosen,
  isRemoved,
  percent,
  reachedNeighbours,
  sharesOf,
  spreadEdges,
  stateOf,
  thresholdOf,
} from "./states.js";

const STALE = 0.25; // the opacity of an answer that is out of date
const TINY = 3; // with a smaller radius there are thousands of edges, and only lines of one pixel are quick to draw
const BADGE_COLOURS = { lift: "blue", condition: "purple", root: "purple", share: "purple", count: "seed" };

const edgeWidth = ({ radius }) => (radius < TINY ? 0.75 : clamp(radius / 8, 1.1, 2.2));

/** Those of a removed vertex are dotted, and those cut from a spanning forest are dashed. */
function paintEdges(pen, picture) {
  const [{ zoom }, width] = [picture.plan, edgeWidth(picture.plan)];
  const [plain, dashed, dotted] = [[], [], []];
  for (const { from, to, cut } of picture.links) {
    const kind = isRemoved(picture, from) || isRemoved(picture, to) ? dotted : cut ? dashed : plain;
    kind.push([from, to].map(({ x, y }) => ({ x: x * zoom, y: y * zoom })));
  }
  pen.lines(plain, { stroke: "line", width });
  pen.lines(dashed, { stroke: "line", width, dash: [4 * width, 4 * width] });
  pen.lines(dotted, { stroke: "line", width, dash: [0.4 * width, 2.4 * width] });
}

function shade(pen, picture, groups, fill, outline) {
  const { marks, radius } = picture.plan;
  const paths = groups.map(() => "");
  const groupOf = new Map();
  groups.forEach((places, group) => {
    for (const mark of places.map((place) => marks.get(picture.placed[place])).filter(Boolean)) {
      groupOf.set(mark.vertex, group);
      const margin = Math.max(0.01, mark.w + mark.r - 1.2 * radius); // a shield would hide the shade
      paths[group] += `M${mark.x - margin} ${mark.y - margin}h${2 * margin}v${2 * margin}h${-2 * margin}z`;
    }
  });
  for (const { from, to } of picture.links) {
    const group = groupOf.get(from);
    if (group !== undefined && group === groupOf.get(to)) paths[group] += segment(marks.get(from), marks.get(to));
  }
  const width = 2.6 * radius + 3;
  for (const d of paths) {
    pen.shape({ d, stroke: outline, width: width + clamp(radius / 5, 1, 3) });
    pen.shape({ d, stroke: fill, width });
  }
}

/** The edges, and beneath them the shaded groups and the selected edge. */
export function paintGround(pen, picture) {
  const { frame, marks, selection, plan, vertices } = picture;
  pen.fade(picture.stale ? STALE : 1);
  if (marks.subtree?.length) shade(pen, picture, [marks.subtree], "subtree", "purple");
  if (frame.pockets) shade(pen, picture, frame.pockets, "pocket", "green");
  pen.fade(1);
  const ends = [selection.edge?.from, selection.edge?.to].map((id) => plan.marks.get(vertices.get(id)));
  if (ends.every(Boolean)) pen.shape({ d: segment(...ends), stroke: "blue", width: 4 * edgeWidth(plan) });
  paintEdges(pen, picture);
}

const between = (from, to, part) => ({ x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part });

const guardRadius = (mark) => 1.6 * mark.radius + 2;

/** The line along which the spread crosses an edge. If it is stopped, the line ends short of the shield. */
export function routeOf({ marks }, { from, to, cut, stopped }) {
  const [start, mark] = [marks.get(from), marks.get(to)];
  const length = Math.hypot(mark.x - start.x, mark.y - start.y) || 1;
  const end = stopped ? between(start, mark, Math.max(0, 1 - guardRadius(mark) / length)) : mark;
  return { start, end, mark, length, cut, stopped, at: (part) => between(start, end, part) };
}

/** A piece of a circle, clockwise between two angles. */
function arc({ x, y }, r, from, to) {
  const point = (angle) => `${x + r * Math.cos(angle)} ${y + r * Math.sin(angle)}`;
  return `M${point(from)}A${r} ${r} 0 ${to - from > Math.PI ? 1 : 0} 1 ${point(to)}`;
}

function arrowhead({ start, end, length, at }, size) {
  const [dx, dy] = [((end.x - start.x) / length) * size, ((end.y - start.y) / length) * size];
  const { x, y } = at(0.5);
  return `M${x + dx} ${y + dy}L${x - dx - dy} ${y - dy + dx}L${x - dx + dy} ${y - dy - dx}z`;
}

/** The edges along which the spread came, with arrows on those of the present round and a guard where it stopped. */
function paintSpread(pen, picture) {
  const { round, plan } = picture;
  const routes = (first, last) => spreadEdges(picture, first, last).map((edge) => routeOf(plan, edge));
  const [earlier, latest, width] = [routes(1, round - 1), routes(round, round), edgeWidth(plan)];
  const paint = (list, path, style) => list.length && pen.shape({ d: list.map(path).join(""), ...style });
  const line = ({ start, end }) => segment(start, end);
  for (const [list, style] of [
    [earlier, { stroke: "carried", width: plan.radius < TINY ? 1 : 1.6 * width }],
    [latest, { stroke: "seed", width: 1.9 * width }],
  ]) {
    const solid = list.filter(({ cut }) => !cut);
    paint(solid, line, style);
    for (const route of list.filter(({ cut }) => cut)) {
      pen.shape({ d: line(route), stroke: "paper", width: 1.5 * width }); // its dashes may start from the other end
      pen.shape({ d: line(route), ...style, dash: [4 * width, 5 * width] });
    }
  }
  const long = latest.filter(({ length, stopped }) => !stopped && length > 3.4 * plan.radius && plan.radius >= LEGIBLE);
  paint(long, (route) => arrowhead(route, 0.42 * plan.radius), { fill: "seed" });
  const guard = ({ start, mark }) => {
    const angle = Math.atan2(start.y - mark.y, start.x - mark.x);
    return arc(mark, guardRadius(mark), angle - 0.42, angle + 0.42);
  };
  const stopped = [...earlier, ...latest].filter((route) => route.stopped);
  paint(stopped, guard, { stroke: "blue", width: Math.max(2.2, 1.9 * width) });
}

/** The glyphs that make up a vertex's mark, from the bottom. */
function glyphsOf(picture, vertex) {
  const [state, chosen] = [stateOf(picture, vertex), isChosen(picture, vertex)];
  const share = sharesOf(picture)?.[vertex.place];
  const pip = state === "seed" ? [chosen ? GLYPHS.alsoSeed : GLYPHS.shadedSeed] : [];
  if (share !== undefined) return [...shareGlyphs(share, chosen && picture.frame.mode), ...pip];
  if (isRemoved(picture, vertex)) return [GLYPHS.gone, GLYPHS.cross];
  if (chosen) return [picture.frame.mode === "raise" ? RAISED[state] : GLYPHS.vaccinated, ...pip];
  return [GLYPHS[state]];
}

export function paintThreshold(pen, text, { x, y, radius }, ink, own) {
  const size = radius * (text.length > 2 ? 2.7 / text.length : text.length > 1 || radius > 12 ? 1.2 : 1.35);
  pen.text(text, x, y, { size: text === "∞" ? 1.45 * radius : size, fill: ink, weight: 700 });
  if (own) pen.shape({ d: "M-5 10.5h10", stroke: ink, width: 1.8 }, x, y, radius / 16);
}

/** Paint this `part` of a vertex's rim, to show how many of the neighbours that it needs are reached. */
export function paintGauge(pen, mark, part) {
  const d = arc(mark, (15 / 16) * mark.radius, -Math.PI / 2, Math.PI * (2 * Math.min(part, 0.999) - 0.5));
  pen.shape({ d, stroke: "seed", width: 0.22 * mark.radius });
}

function paintPill(pen, text, { x, y, w, h }, size, style) {
  pen.shape({ d: box(w, h, Math.min(w, h)), fill: style.fill, stroke: style.stroke, width: 1.2 }, x, y);
  pen.text(text, x, y, { size, fill: style.ink, weight: 600 });
}

export const paintStub = (pen, { text, size, x, y, w, r }) =>
  paintPill(pen, text, { x, y, w: w + r - 0.6, h: r - 0.6 }, size, { fill: "border", stroke: "muted", ink: "ink" });

export function paintBadge(pen, text, label, size, kind) {
  const stroke = BADGE_COLOURS[kind];
  paintPill(pen, text, label, size, { fill: "paper", stroke, ink: kind === "count" ? "ink" : stroke });
}

/** `legible` says whether the mark is large enough on screen to be written on. */
function paintMark(pen, picture, mark, legible) {
  const { vertex, x, y, radius } = mark;
  if (vertex.folded) return paintStub(pen, mark);
  const glyphs = glyphsOf(picture, vertex);
  if (picture.stale) pen.glyph(GLYPHS.unreached, x, y, radius);
  pen.fade(picture.stale ? STALE : 1);
  for (const glyph of glyphs) pen.glyph(glyph, x, y, legible ? radius : Math.max(radius, glyph.least ?? 0));
  const chosen = isChosen(picture, vertex);
  const reached = legible && !chosen && !sharesOf(picture) && reachedNeighbours(picture, vertex);
  if (reached && stateOf(picture, vertex) !== "saved") paintGauge(pen, mark, reached / vertex.tau);
  pen.fade(1);
  const ink = picture.stale ? "ink" : glyphs.findLast((glyph) => glyph.ink)?.ink;
  const text = picture.stale ? vertex.tau : thresholdOf(picture, vertex) || vertex.tau;
  if (legible && text && ink) paintThreshold(pen, text, mark, ink, vertex.own && !chosen);
}

/** One vertex again, on the overlay, whose pen works in the drawing's units. */
export function paintVertex(pen, picture, vertex, zoom) {
  const { x, y, radius } = picture.plan.marks.get(vertex);
  if (!vertex.folded)
    paintMark(pen, picture, { vertex, x: x / zoom, y: y / zoom, radius: radius / zoom }, radius >= LEGIBLE);
}

function paintBadges(pen, picture) {
  for (const badge of picture.plan.badges) {
    const { mark, kind, text, size } = badge.request;
    const { vertex } = mark;
    const [share, reached] = [sharesOf(picture)?.[vertex.place], reachedNeighbours(picture, vertex)];
    const count = picture.frame.lacks?.[vertex.place] ?? (reached && `${reached} of ${thresholdOf(picture, vertex)}`);
    if (kind !== "count") paintBadge(pen, text, badge, size, kind);
    else if (share % 1) paintBadge(pen, percent(share), badge, size, "share");
    else if (count && share === undefined) paintBadge(pen, count, badge, size, kind);
  }
}

function paintNames(pen, picture) {
  for (const { x, y, lines, request } of picture.plan.names.values()) {
    const { mark, size, weight, needsClearance: inCrowd } = request;
    const fill = isChosen(picture, mark.vertex) && !picture.stale ? "blue" : inCrowd ? "muted" : "ink";
    lines.forEach((line, at) => {
      pen.text(line, x, y + (at - (lines.length - 1) / 2) * LINE * size, { size, weight, fill, halo: true });
    });
  }
}

/** The lines to the names and the marks that had to stand aside. */
function paintLeaders(pen, picture) {
  const { names, marks } = picture.plan;
  for (const label of names.values()) {
    const { mark, distance } = label.request;
    const stroke = isChosen(picture, mark.vertex) ? "blue" : "muted";
    if (distance) pen.shape({ d: segment(mark, nearestPoint(label, mark)), stroke, width: 1.3, dash: [1, 2.6] });
  }
  for (const mark of marks.values()) {
    if (mark.home)
      pen.shape({ d: segment(mark, mark.home), stroke: mark.text ? "line" : "blue", width: edgeWidth(picture.plan) });
  }
}

/** Everything above the edges. `isVisible(mark)` spares the work for those out of view. */
export function paintAnswer(pen, picture, isVisible = () => true) {
  const { plan, vertices } = picture;
  const marks = [...plan.marks.values()].filter(isVisible);
  const wanted = [picture.selection.vertex, picture.highlight].flatMap((id) => plan.marks.get(vertices.get(id)) ?? []);
  const ring = (mark, style) =>
    pen.shape({ d: circle(Math.max(10, 1.4 * mark.w + mark.r + 1)), ...style }, mark.x, mark.y);
  for (const mark of wanted) ring(mark, { fill: "blueWash" });
  pen.fade(picture.stale ? STALE : 1);
  paintSpread(pen, picture);
  pen.fade(1);
  paintLeaders(pen, picture);
  // Where marks are crowded, the ones that matter lie on top.
  const layers = [[], [], [], []];
  for (const mark of marks) {
    const state = stateOf(picture, mark.vertex);
    const starts = state === "seed" && picture.frame.outbreak; // or it would seem to start at the shield beside it
    layers[starts ? 3 : isChosen(picture, mark.vertex) ? 2 : Number(["seed", "fresh"].includes(state))].push(mark);
  }
  for (const mark of layers.flat()) paintMark(pen, picture, mark, mark.radius >= LEGIBLE);
  for (const mark of wanted) ring(mark, { stroke: "blue", width: 2.2 });
  paintNames(pen, picture);
  pen.fade(picture.stale ? STALE : 1);
  paintBadges(pen, picture);
  pen.fade(1);
}
