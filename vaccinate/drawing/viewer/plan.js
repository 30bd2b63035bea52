// The size and place of every mark, name and badge, decided by the space on screen. A plan holds for all rounds of a
// frame, so nothing jumps while the spread plays. It is in pixels: the drawing's units times `zoom`.
import { clamp, number } from "./dom.js";
import { grown, isWithin, LineRaster, SpatialGrid } from "./geometry.js";
import { Labeller, shortForms, wholeForms } from "./labels.js";
import { textWidth } from "./pens.js";
import { isChosen, mostReachedNeighbours, percent, roundOf, thresholdOf } from "./states.js";

export const LEGIBLE = 7.5; // the least radius that holds a threshold
const SMALLEST_NAME = 11;
export const UNCROWDED = 130; // up to so many vertices in view, it is worth trying hard to name them all
const ALL_NAMED = 60; // up to so many vertices, a name that has no space beside its mark goes at the end of a line
const ALL_SHARES = 35; // beyond so many vertices, a percentage at each would bury the shading
const ALL_COUNTS = 30; // beyond so many vertices, only rims and tooltips give the counts that badges give as "1 of 2"
const FEW = 12; // so many chosen vertices, or badges, come before all else
const MOST_SEPARATED = 400; // more chosen vertices than this in view are too small to tell apart anyway
const PIXELS_A_NAME = 600; // bounds the names tried in a crowd
const DOT = 3.5; // in a crowd, a vertex with space of its own still gets this radius
const NEAR = [12, 24, 40]; // the lengths of the lines that lead to names
const FAR = [12, 20, 30, 40, 52, 66, 82, 100, 125, 155, 190, 230];
const STUB_SIZE = 12;

/** The radius of a plain vertex, where neighbours are this many pixels apart. */
export function radiusFor({ vertices }, spacing) {
  // In a crowd, marks that filled their space would hide the branches and leave none for names.
  const crowdLimit = vertices.size > UNCROWDED ? 0.19 * spacing + 0.4 * Math.max(0, spacing - 26) : Infinity;
  return clamp(Math.min(0.42 * spacing, 5.5 + 0.15 * spacing, crowdLimit), 1.5, 20);
}

/** Make a vertex's mark: a box that holds its largest glyph, with the `radius` at which its glyphs are drawn. */
function markOf(picture, vertex, zoom, usual, leastChosen) {
  const [x, y] = [vertex.x * zoom, vertex.y * zoom];
  if (vertex.folded) {
    const [text, r] = [`+${number(vertex.folded)}`, clamp(0.75 * usual, 8.5, 11)];
    return { vertex, x, y, w: textWidth(text, STUB_SIZE, 600) / 2 + 5 - r, h: 0, r, radius: r, text, size: STUB_SIZE };
  }
  const gap = picture.gaps.get(vertex) * zoom;
  const own = usual < DOT ? clamp(0.19 * gap, usual, DOT) : clamp(0.42 * gap, Math.min(usual, LEGIBLE), usual);
  if (!isChosen(picture, vertex)) return { vertex, x, y, w: 0, h: 0, r: 1.25 * own, radius: own };
  const radius = Math.max(Math.min(own, 0.35 * gap), leastChosen);
  return { vertex, x, y, w: 0.5 * radius, h: 0.5 * radius, r: 0.9 * radius, radius };
}

/** Move a mark to the nearest free spot, if it is not on one. Its edges follow it. */
function moveToFreeSpot(mark, grid) {
  const { x, y, r } = mark;
  for (let ring = 0; ring < 12; ring++) {
    for (let turn = 0; turn < Math.max(1, 6 * ring); turn++) {
      const angle = (turn * Math.PI) / (3 * ring || 1);
      const moved = { ...mark, x: x + 0.6 * r * ring * Math.sin(angle), y: y + 0.6 * r * ring * Math.cos(angle) };
      if (grid.collision(moved) || (ring && !isWithin(grid.area, moved))) continue;
      if (ring) Object.assign(mark, moved);
      return;
    }
  }
}

/** List the badges in two groups: those to place before the names, and those to place after them. */
function badgesOf(picture, marks, showsCounts) {
  const { frame } = picture;
  const [roots, lacks] = [new Set(picture.marks.roots), frame.lacks ?? frame.ending?.lacks];
  const [constant, changing] = [[], []];
  for (const mark of marks) {
    const { vertex } = mark;
    const { place, tau, condition } = vertex;
    const badge = (list, kind, text) => text && list.push({ mark, kind, text, needsClearance: list === changing });
    badge(constant, "lift", frame.mode === "raise" && isChosen(picture, vertex) && `${tau} → ${frame.chosen[place]}`);
    badge(constant, "condition", condition);
    badge(constant, "root", roots.has(place) && "root");
    if (mark.radius < LEGIBLE) continue;
    const [share, reached] = [picture.marks.shares?.values[place], mostReachedNeighbours(picture, vertex)];
    const texts = [
      lacks?.[place],
      showsCounts && reached && `${reached} of ${thresholdOf(picture, vertex)}`,
      marks.length <= ALL_SHARES && share % 1 && percent(share),
    ];
    const [longest] = texts.filter(Boolean).sort((one, other) => other.length - one.length);
    badge(lacks?.[place] ? constant : changing, "count", longest);
  }
  return constant.length > FEW ? [[], [...constant, ...changing]] : [constant, changing];
}

/** Name as many marks as fit at one font size: the selected, the chosen and the seeds first, and whole if possible. */
function nameMarks(picture, labeller, marks, size, previous) {
  const { area } = labeller.marks;
  const crowded = marks.length > UNCROWDED;
  const rankOf = (vertex) => {
    if (vertex.id === picture.highlight || vertex.id === picture.selection.vertex) return crowded ? 0 : 1;
    return isChosen(picture, vertex) ? 1 : roundOf(picture, vertex) === 0 ? 2 : 3;
  };
  const byGap = (one, other) => picture.gaps.get(other.mark.vertex) - picture.gaps.get(one.mark.vertex) || 0;
  const requests = marks
    .filter(({ vertex }) => !vertex.folded && (vertex.name || rankOf(vertex) <= 1))
    .map((mark) => {
      const { vertex } = mark;
      const [rank, previousSpot] = [rankOf(vertex), previous?.names.get(vertex.id)?.spot];
      const weight = isChosen(picture, vertex) ? 700 : 500;
      return {
        mark,
        text: vertex.name || vertex.id,
        size,
        weight,
        rank,
        previousSpot,
        needsClearance: crowded && rank > 1,
      };
    })
    .sort((one, other) => one.rank - other.rank || (crowded ? 1 : -1) * byGap(one, other))
    .slice(0, Math.max(UNCROWDED, (area.width * area.height) / PIXELS_A_NAME));

  const displacements = crowded ? 0 : 2;
  const whole = (request, distance) => labeller.choices({ ...request, distance }, wholeForms(request.text));
  const short = (request, length, distance) =>
    labeller.choices({ ...request, distance }, shortForms(request.text, length));
  const anyOf = (values, choices) => values.some((value) => labeller.place(choices(value), displacements));
  const beside = (request) => labeller.place(whole(request), displacements);
  const withLeader = (request) => anyOf(NEAR, (distance) => whole(request, distance));
  const shortened = (request) => anyOf(crowded ? [16] : [24, 16], (length) => short(request, length));
  const farAway = (request) => anyOf(FAR, (distance) => whole(request, distance));
  const clipped = (request) => !crowded && labeller.place(short(request, 11), displacements);
  const clippedFarAway = (request) => anyOf(FAR, (distance) => short(request, 11, distance));
  // A name of up to 16 letters is cut only if it fits nowhere, so that a wider font does not decide what can be read.
  const fallbacks = [withLeader, shortened, farAway, clipped, clippedFarAway];

  const priority = marks.length > ALL_NAMED ? requests.filter(({ rank }) => rank <= 1).slice(0, FEW) : [];
  for (const request of priority) [beside, ...fallbacks].some((way) => way(request));
  const missing = requests.slice(priority.length).filter((request) => !beside(request));
  const nameTheRest = () => {
    const ways = marks.length > ALL_NAMED ? [shortened, clipped] : fallbacks;
    ways.reduce((left, way) => left.filter((request) => !way(request)), missing);
  };
  return { missing: missing.filter(({ text }) => wholeForms(text).length).length, nameTheRest };
}

/**
 * The plan for the part of the picture in `area`. Labels keep their spots from a `previous` plan where they can.
 * `names` are labels by id; `missing` counts the vertices in view that have no whole name right beside them.
 */
export function planOf(picture, zoom, area, previous) {
  const radius = radiusFor(picture, picture.spacing * zoom);
  const chosenCount = Object.keys(picture.frame.chosen).length;
  const leastChosen = 8 * Math.min(1, (FEW / chosenCount) ** 0.35);
  const marks = new Map();
  for (const vertex of picture.vertices.values()) marks.set(vertex, markOf(picture, vertex, zoom, radius, leastChosen));
  const within = (margin) => {
    const part = grown(area, margin);
    return [...marks.values()].filter(({ x, y }) => isWithin(part, { x, y, w: 0, h: 0, r: 0 }));
  };
  const [inView, nameable] = [within(30), within(-12)]; // a mark cut by the border has no claim to a name

  const [grid, lines] = [new SpatialGrid(grown(area, -3)), new LineRaster(area)];
  const chosen = inView.filter(({ vertex }) => isChosen(picture, vertex));
  const plain = inView.filter(({ vertex }) => !vertex.folded && !isChosen(picture, vertex));
  const mayMove = ({ vertex }) => vertex.folded || (isChosen(picture, vertex) && chosen.length <= MOST_SEPARATED);
  for (const mark of [...chosen, ...plain, ...inView.filter(({ vertex }) => vertex.folded)]) {
    if (mayMove(mark) && mark.vertex.id !== picture.dragged) moveToFreeSpot(mark, grid);
    grid.add(mark);
  }
  for (const { from, to } of picture.links) lines.add(marks.get(from), marks.get(to));

  const showsCounts = nameable.length <= ALL_COUNTS;
  const [first, later] = badgesOf(picture, nameable, showsCounts);
  const placeBadges = (labeller, badges, displacements) => {
    const style = { size: clamp(Math.round(0.8 * radius), SMALLEST_NAME, 14), weight: 600, padding: 4, above: true };
    for (const badge of badges) labeller.place(labeller.choices({ ...badge, ...style }, [[badge.text]]), displacements);
  };
  const preferred = clamp(Math.round(inView.length > ALL_NAMED ? 0.8 * radius + 3 : radius + 0.5), 12, 18);
  // The size settled on for this zoom stays, so that a move of the budget changes it only to keep a name.
  const settled = previous?.zoom === zoom && previous.vertices === picture.vertices && previous.settled;
  for (let size = settled || preferred; ; size--) {
    const labeller = new Labeller(grid, lines);
    placeBadges(labeller, first, 0);
    const { missing, nameTheRest } = nameMarks(picture, labeller, nameable, size, previous);
    const struck = !settled && [...labeller.labels].filter((label) => label.crossed).length > inView.length / 25;
    const least = missing ? SMALLEST_NAME : struck ? Math.max(13, preferred - 2) : size;
    if (inView.length <= UNCROWDED && size > least) continue;
    nameTheRest();
    placeBadges(labeller, later, inView.length > ALL_NAMED ? 0 : 1);
    const labels = [...labeller.labels];
    const names = new Map(
      labels.filter(({ request }) => !request.kind).map((label) => [label.request.mark.vertex.id, label]),
    );
    const [{ vertices }, badges] = [picture, labels.filter(({ request }) => request.kind)];
    return { vertices, zoom, radius, size, settled: settled || size, marks, names, missing, badges, showsCounts };
  }
}
