// What vis-network cannot draw by itself: the shapes of the marks, the shaded groups, the names and the badges.
// All is in the pixels of `picture.plan`. states.js says what a `picture` is.
import { clamp } from "./dom.js";
import { guardRadius, routeOf, spreadStyle } from "./edges.js";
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
const BADGE_COLOURS = { lift: "blue", condition: "purple", root: "purple", share: "purple", count: "seed" };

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

/** Paint a ring around the selected vertex and the highlighted one. */
function paintRings(pen, { selection, highlight, plan, vertices }, style) {
  for (const mark of [selection.vertex, highlight].flatMap((id) => plan.marks.get(vertices.get(id)) ?? [])) {
    pen.shape({ d: circle(Math.max(10, 1.4 * mark.w + mark.r + 1)), ...style }, mark.x, mark.y);
  }
}

/** Paint the shaded groups, and the lines to the names that had to stand aside. */
export function paintBelowEdges(pen, picture) {
  const { frame, marks, plan } = picture;
  pen.fade(picture.stale ? STALE : 1);
  if (marks.subtree?.length) shade(pen, picture, [marks.subtree], "subtree", "purple");
  if (frame.pockets) shade(pen, picture, frame.pockets, "pocket", "green");
  pen.fade(1);
  paintRings(pen, picture, { fill: "blueWash" });
  for (const label of plan.names.values()) {
    const { mark, distance } = label.request;
    const stroke = isChosen(picture, mark.vertex) ? "blue" : "muted";
    if (distance) pen.shape({ d: segment(mark, nearestPoint(label, mark)), stroke, width: 1.3, dash: [1, 2.6] });
  }
}

/** A piece of a circle, clockwise between two angles. */
function arc({ x, y }, r, from, to) {
  const point = (angle) => `${x + r * Math.cos(angle)} ${y + r * Math.sin(angle)}`;
  return `M${point(from)}A${r} ${r} 0 ${to - from > Math.PI ? 1 : 0} 1 ${point(to)}`;
}

/** Paint where an outbreak has run up to a vaccinated vertex: the line that it took, and a guard at its end. */
export function paintStops(pen, picture) {
  if (!picture.frame.outbreak || picture.stale) return;
  for (const crossing of spreadEdges(picture, 1, picture.round).filter(({ stopped }) => stopped)) {
    const [{ start, end, mark }, style] = [routeOf(picture.plan, crossing), spreadStyle(picture, crossing.arrival)];
    const angle = Math.atan2(start.y - mark.y, start.x - mark.x);
    pen.shape({ d: segment(start, end), ...style });
    const guard = arc(mark, guardRadius(mark), angle - 0.42, angle + 0.42);
    pen.shape({ d: guard, stroke: "blue", width: Math.max(2.2, style.width) });
  }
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

function paintBadge(pen, text, label, size, kind) {
  const stroke = BADGE_COLOURS[kind];
  paintPill(pen, text, label, size, { fill: "paper", stroke, ink: kind === "count" ? "ink" : stroke });
}

/** Paint a vertex with its threshold, or a stub. */
export function paintMark(pen, picture, mark) {
  const { vertex, x, y, radius } = mark;
  const legible = radius >= LEGIBLE;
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

function paintBadges(pen, picture) {
  for (const badge of picture.plan.badges) {
    const { mark, kind, text, size } = badge.request;
    const { vertex } = mark;
    const [share, reached] = [sharesOf(picture)?.[vertex.place], reachedNeighbours(picture, vertex)];
    const progress = picture.plan.showsCounts && reached && `${reached} of ${thresholdOf(picture, vertex)}`;
    const count = picture.frame.lacks?.[vertex.place] ?? progress;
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

/** List the vertices from the bottom up, so that in a crowd the ones that matter lie on top. */
export function drawingOrder(picture) {
  const layers = [[], [], [], []];
  for (const vertex of picture.vertices.values()) {
    const state = stateOf(picture, vertex);
    const starts = state === "seed" && picture.frame.outbreak; // or it would seem to start at the shield beside it
    layers[starts ? 3 : isChosen(picture, vertex) ? 2 : Number(state === "seed" || state === "fresh")].push(vertex);
  }
  return layers.flat();
}

/** Paint the names, the badges and the ring of the selection. */
export function paintAboveMarks(pen, picture) {
  paintRings(pen, picture, { stroke: "blue", width: 2.2 });
  paintNames(pen, picture);
  pen.fade(picture.stale ? STALE : 1);
  paintBadges(pen, picture);
  pen.fade(1);
}
