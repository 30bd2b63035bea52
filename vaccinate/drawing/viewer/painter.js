// Painting one moment of the spread. A `picture` is { vertices, edges, placed, frame, round, marks, selection }:
// `vertices` by id, `placed` by the place that a frame knows them by. `zoom` is pixels to a unit of the drawing.
import { box, circle, GLYPHS, RADIUS } from "./looks.js";

const NEVER = -1;
const TEXT_ZOOM = 0.36; // below this, words would be too small to read
const FEW_CHOSEN = 12; // so many keep their names at any zoom
const SELECTED = { d: circle(31), fill: "blueWash", stroke: "blue", width: 2.5 };
const ARROWHEAD = 8;
const SHADE = 50;

export const segment = (from, to) => `M${from.x} ${from.y}L${to.x} ${to.y}`;

const roundOf = ({ frame }, vertex) => frame.round[vertex.place] ?? NEVER;

export const isRemoved = ({ frame }, vertex) => frame.chosen[vertex.place] === "";

export const edgeWidth = (zoom) => 2 * Math.max(1, 2 ** Math.ceil(Math.log2(0.3 / zoom)));

export const endsOf = ({ vertices }, edge) => [vertices.get(edge.from), vertices.get(edge.to)];

/** The vertex's state in words, which is also the name of its glyph. */
export function stateOf(picture, vertex) {
  const round = roundOf(picture, vertex);
  if (isRemoved(picture, vertex)) return "gone";
  if (round === NEVER || round > picture.round) return "unreached";
  return round === 0 ? "seed" : round === picture.round ? "fresh" : "reached";
}

/** The edges that carry the spread in the rounds from `first` to `last`, each as [from, to]. */
export function carriers(picture, first, last) {
  const found = [];
  for (const edge of picture.edges) {
    const ends = endsOf(picture, edge);
    const [one, other] = ends.map((vertex) => roundOf(picture, vertex));
    const arrival = Math.max(one, other);
    if (one === NEVER || other === NEVER || one === other || arrival < first || arrival > last) continue;
    found.push(one < other ? ends : ends.reverse());
  }
  return found;
}

/** Everything beneath the edges: the shaded groups and the selection. */
export function paintGround(pen, picture, zoom) {
  const { frame, marks, selection } = picture;
  if (marks.subtree?.length) shade(pen, picture, [marks.subtree], "subtree", "purple");
  if (frame.pockets) shade(pen, picture, frame.pockets, "pocket", "green");
  const selected = picture.vertices.get(selection.vertex);
  if (selected) pen.shape(SELECTED, selected.x, selected.y, Math.max(1, 0.45 / zoom));
  if (selection.edge) {
    pen.shape({ d: segment(...endsOf(picture, selection.edge)), stroke: "blue", width: 4 * edgeWidth(zoom) });
  }
}

/** The edges along which the spread came, with arrows on those of the present round. */
export function paintWays(pen, picture, zoom) {
  const { round } = picture;
  const line = (pairs, stroke, times) => {
    if (pairs.length)
      pen.shape({ d: pairs.map((pair) => segment(...pair)).join(""), stroke, width: edgeWidth(zoom) * times });
  };
  const latest = carriers(picture, round, round);
  line(carriers(picture, 1, round - 1), "carried", 1.6);
  line(latest, "seed", 2);
  if (zoom >= TEXT_ZOOM) for (const [from, to] of latest) pen.shape({ d: arrowhead(from, to), fill: "seed" });
}

function arrowhead(from, to) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [((to.x - from.x) / length) * ARROWHEAD, ((to.y - from.y) / length) * ARROWHEAD];
  const along = 0.5 + (0.12 * (to.y - from.y)) / length; // a little low, clear of the upper vertex's name
  const [x, y] = [from.x + (to.x - from.x) * along, from.y + (to.y - from.y) * along];
  return `M${x + dx} ${y + dy}L${x - dx - dy} ${y - dy + dx}L${x - dx + dy} ${y - dy - dx}z`;
}

function shade(pen, picture, groups, fill, outline) {
  const paths = groups.map(() => "");
  const groupOf = new Map();
  groups.forEach((places, group) => {
    for (const vertex of places.map((place) => picture.placed[place]).filter(Boolean)) {
      groupOf.set(vertex.id, group);
      const margin = vertex.place in picture.frame.chosen ? 6 : 0.01; // their squares would hide the shade
      paths[group] += `M${vertex.x - margin} ${vertex.y - margin}h${2 * margin}v${2 * margin}h${-2 * margin}z`;
    }
  });
  for (const edge of picture.edges) {
    const group = groupOf.get(edge.from);
    if (group !== undefined && group === groupOf.get(edge.to)) paths[group] += segment(...endsOf(picture, edge));
  }
  for (const d of paths) {
    pen.shape({ d, stroke: outline, width: SHADE + 3 });
    pen.shape({ d, stroke: fill, width: SHADE });
  }
}

export function paintVertex(pen, picture, vertex, zoom) {
  const { x, y, place } = vertex;
  const [glyph, after] = [GLYPHS[stateOf(picture, vertex)], picture.frame.chosen[place]];
  const scale = Math.max(1, (after === undefined ? glyph : GLYPHS.chosen).pixels / (RADIUS * zoom));
  if (after) pen.shape(GLYPHS.chosen, x, y, scale);
  pen.shape(glyph, x, y, scale);
  if (after === "") pen.shape(GLYPHS.cross, x, y, scale);
  else if (zoom >= TEXT_ZOOM) paintThreshold(pen, after ?? vertex.tau ?? "", x, y, glyph.ink, vertex.own && !after);
}

export function paintThreshold(pen, text, x, y, ink, own) {
  pen.text(text, x, y, { size: text.length > 2 ? 42 / text.length : 20, fill: ink, weight: 700 });
  if (own) pen.shape({ d: "M-5 10h10", stroke: ink, width: 1.8 }, x, y);
}

/** Names and badges, above all vertices. From afar, the chosen vertices are painted again to stay on top. */
export function paintLabels(pen, picture, zoom, isVisible = () => true) {
  const { frame, placed, selection } = picture;
  const chosen = Object.keys(frame.chosen).flatMap((place) => placed[place] ?? []);
  const selected = picture.vertices.get(selection.vertex);
  if (zoom >= TEXT_ZOOM) {
    const roots = new Set(picture.marks.roots);
    for (const vertex of picture.vertices.values()) {
      if (isVisible(vertex)) paintLabel(pen, picture, vertex, zoom, roots.has(vertex.place));
    }
  } else {
    for (const vertex of chosen) paintVertex(pen, picture, vertex, zoom);
    const style = { size: 13 / zoom, fill: "ink", weight: 600, halo: true };
    for (const vertex of [...(chosen.length <= FEW_CHOSEN ? chosen : []), ...(selected ? [selected] : [])]) {
      pen.text(vertex.name, vertex.x, vertex.y + 18 / zoom, style);
    }
    for (const root of (picture.marks.roots ?? []).slice(0, FEW_CHOSEN).flatMap((place) => placed[place] ?? [])) {
      pen.text("root", root.x, root.y - 14 / zoom, { ...style, fill: "purple" });
    }
  }
}

function paintLabel(pen, picture, vertex, zoom, isRoot) {
  const { frame, round } = picture;
  const { x, y, place, name: label } = vertex;
  const [state, after] = [stateOf(picture, vertex), frame.chosen[place]];
  const size = Math.max(17, Math.min(14 / zoom, label.length <= 3 ? 25 : 19)); // short names have room to grow
  const style = after === undefined ? { fill: "ink", weight: 500 } : { fill: "blue", weight: 700 };
  pen.text(label, x, y + 23 + size / 2, { size, halo: true, ...style });

  const threshold = after ?? vertex.tau;
  const heard = state === "unreached" ? (frame.heard?.[place] ?? []).filter((then) => then <= round).length : 0;
  const count = heard > 0 && threshold !== "1" && `${Math.min(heard, Number(threshold) || heard)} of ${threshold}`;
  const badges = [
    [frame.lacks?.[place] ?? count, "seed"],
    [frame.mode === "raise" && after && `${vertex.tau} → ${after}`, "blue"],
    [vertex.condition, "purple"],
    [isRoot && "root", "purple"],
    [vertex.folded && `+${vertex.folded}`, "muted"],
  ].filter(([text]) => text);
  badges.forEach(([text, colour], level) => {
    const height = y - (after === undefined ? 27 : 32) - 21 * level;
    pen.shape({ d: box(3.6 * text.length + 6, 9.5, 8), fill: "paper", stroke: colour, width: 1.4 }, x, height);
    pen.text(text, x, height, { size: 15, fill: colour === "seed" ? "ink" : colour, weight: 600 });
  });
}

/** A legend entry's sign, centred on (x, y), at the size of a vertex times `scale`. */
export function paintSign(pen, [, glyphs, threshold], x, y, scale) {
  for (const glyph of glyphs) pen.shape(glyph, x, y, scale);
  if (threshold) paintThreshold(pen, threshold.text, x, y, "ink", threshold.own);
}

/** The rectangle that holds all vertices with their names and badges. */
export function boundsOf(vertices) {
  let [left, top, right, bottom] = vertices.size ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0];
  for (const { x, y, name: label } of vertices.values()) {
    const reach = Math.max(32, 4.8 * label.length);
    [left, right] = [Math.min(left, x - reach), Math.max(right, x + reach)];
    [top, bottom] = [Math.min(top, y - 46), Math.max(bottom, y + 46)];
  }
  return { left, top, width: right - left, height: bottom - top };
}
