// What a frame says of each vertex and edge at the picture's round.
// A `picture` is { vertices, placed, edges, links, inNeighbours, frame, round, marks, selection, highlight, dragged,
// stale, plan }: `vertices` by id, `placed` by the place that a frame knows them by, `links` the edges as
// { from, to, cut, oneWay } with vertices for ids, and `inNeighbours` the vertices that can spread to each vertex.

export const NEVER = -1;

/** The last step of a frame. An outbreak has an extra one, in which the spread runs up to the vaccinated. */
export const lastRoundOf = ({ outbreak, reached }) => Math.max(0, reached.length - (outbreak && reached[0] ? 0 : 1));

/** A frame as it is shown in a round: its ending takes over in the last. */
export const frameAt = (frame, round) =>
  frame.ending && round === lastRoundOf(frame) ? { ...frame, ...frame.ending } : frame;

export const roundOf = ({ frame }, vertex) => frame.round[vertex.place] ?? NEVER;

export const isChosen = ({ frame }, vertex) => frame.chosen[vertex.place] !== undefined;

export const isRemoved = ({ frame }, vertex) => frame.chosen[vertex.place] === "";

export const thresholdOf = ({ frame }, vertex) => frame.chosen[vertex.place] ?? vertex.tau ?? "";

/** By place, the share of the best choices that use each vertex. They are shown only in round 0. */
export const sharesOf = ({ marks, round }) => (round ? undefined : marks.shares?.values);

export function percent(share) {
  if (share > 0 && share < 0.01) return "<1%";
  return share > 0.99 && share < 1 ? ">99%" : `${Math.round(100 * share)}%`;
}

const savedSets = new WeakMap();

function isSaved({ frame: { saved } }, vertex) {
  if (saved && !savedSets.has(saved)) savedSets.set(saved, new Set(saved));
  return saved && savedSets.get(saved).has(vertex.place);
}

/** The vertex's part in the spread, which is also the name of its glyph. */
export function stateOf(picture, vertex) {
  const round = roundOf(picture, vertex);
  if (round === NEVER || round > picture.round) return isSaved(picture, vertex) ? "saved" : "unreached";
  return round === 0 ? "seed" : round === picture.round ? "fresh" : "reached";
}

/** Count the reached neighbours of a vertex that is not reached itself. It is 0 unless the threshold is above 1. */
export function reachedNeighbours(picture, vertex, round = picture.round) {
  const [own, threshold] = [roundOf(picture, vertex), Number(thresholdOf(picture, vertex))];
  if (!(threshold > 1) || (own !== NEVER && own <= round)) return 0;
  const rounds =
    picture.frame.neighbourRounds?.[vertex.place] ??
    picture.inNeighbours.get(vertex).map((other) => roundOf(picture, other));
  return Math.min(threshold, rounds.filter((then) => then !== NEVER && then <= round).length);
}

/** The most that `reachedNeighbours` comes to in any round. */
export function mostReachedNeighbours(picture, vertex) {
  const own = roundOf(picture, vertex);
  return reachedNeighbours(picture, vertex, own === NEVER ? Infinity : own - 1);
}

/**
 * The edges that the spread runs along in the rounds from `first` to `last`, each as
 * { link, from, to, arrival, stopped }.
 * In a known outbreak it also runs up to the vaccinated, and is `stopped` there.
 */
export function spreadEdges(picture, first, last) {
  const found = [];
  const consider = (link, from, to) => {
    const [start, end] = [roundOf(picture, from), roundOf(picture, to)];
    const stopped = end === NEVER && picture.frame.outbreak && isChosen(picture, to);
    const arrival = stopped ? start + 1 : end;
    if (start !== NEVER && arrival > start && arrival >= first && arrival <= last)
      found.push({ link, from, to, arrival, stopped });
  };
  for (const link of picture.links) {
    consider(link, link.from, link.to);
    if (!link.oneWay) consider(link, link.to, link.from);
  }
  return found;
}
