// Scoring a reader's own choice without Python. These are twins of core/spread.py and core/worst_case/monopoly.py,
// and tests/browser/test_exercise.py compares them. Vertices are given by their places.
// In a list of thresholds, Infinity marks an immune vertex and null a removed one.
import { NEVER } from "./states.js";

/** For each vertex of a drawing, the vertices that it can spread to. */
function successorsOf({ nodes, edges }) {
  const [places, successors] = [new Map(nodes.map(({ id, place }) => [id, place])), nodes.map(() => [])];
  for (const { from, to, arrows } of edges) {
    successors[places.get(from)].push(places.get(to));
    if (!arrows) successors[places.get(to)].push(places.get(from));
  }
  return successors;
}

/** The round in which each vertex is reached, and how many are reached by the end of each round. */
function spreadFrom(successors, seeds, thresholds) {
  const [round, needed, reached] = [thresholds.map(() => NEVER), [...thresholds], [seeds.length]];
  for (const seed of seeds) round[seed] = 0;
  const isDue = (vertex) => round[vertex] === NEVER && thresholds[vertex] !== null && needed[vertex] <= 0;
  let [latest, candidates] = [seeds, [...thresholds.keys()]]; // a threshold of 0 needs no reached neighbour
  while (true) {
    const touched = latest.flatMap((vertex) => successors[vertex]);
    for (const vertex of touched) needed[vertex]--;
    latest = [...new Set([...candidates, ...touched])].filter(isDue);
    if (!latest.length) return { round, reached };
    for (const vertex of latest) round[vertex] = reached.length;
    reached.push(reached.at(-1) + latest.length);
    candidates = [];
  }
}

/** The fewest seeds that reach everyone in a forest. From the leaves up, a vertex is seeded only if it must be. */
function minimumMonopoly(neighbours, thresholds) {
  const [parents, order] = [new Map(), []];
  for (const root of neighbours.keys()) {
    if (parents.has(root)) continue;
    parents.set(root, undefined);
    for (let at = order.push(root) - 1; at < order.length; at++) {
      for (const child of neighbours[order[at]].filter((other) => !parents.has(other))) {
        parents.set(child, order[at]);
        order.push(child);
      }
    }
  }
  const [needed, seeds] = [[...thresholds], []];
  for (const vertex of order.reverse().filter((each) => thresholds[each] !== null)) {
    const parent = parents.get(vertex);
    const hasParent = parent !== undefined && thresholds[parent] !== null;
    if (hasParent && needed[vertex] === 1) continue; // it is reached after its parent, and so cannot help it
    if (hasParent) needed[parent]--;
    if (needed[vertex] > 0) seeds.push(vertex);
  }
  return seeds;
}

export class Scorer {
  /** `exercise` is an `Exercise` of messages.py, for this drawing. */
  constructor(drawing, { mode, seeds, thresholds }) {
    Object.assign(this, { mode, seeds, successors: successorsOf(drawing) });
    this.thresholds = thresholds.map((threshold) => threshold ?? Infinity);
  }

  /** The thresholds once each vertex has had its `units` of the budget. */
  thresholdsAfter(units) {
    return this.thresholds.map((threshold, vertex) => {
      if (this.mode === "raise" || !units[vertex]) return threshold + units[vertex];
      return this.mode === "immunize" ? Infinity : null;
    });
  }

  /** The spread after spending `units`, with its value: how many given seeds reach, or else how many seeds it takes. */
  score(units) {
    const thresholds = this.thresholdsAfter(units);
    const seeds = this.seeds ?? minimumMonopoly(this.successors, thresholds);
    const { round, reached } = spreadFrom(this.successors, seeds, thresholds);
    return { value: this.seeds ? reached.at(-1) : seeds.length, round, reached };
  }
}
