// Where the tables stand. A small tree is stretched until every vertex has its table beside it, for good. In a larger
// one only the tables of the present step are shown, where they cover the least.
import { clamp } from "../../../drawing/viewer/dom.js";
import { boundsOf } from "../../../drawing/viewer/framing.js";
import { gapBetween, nearestGaps } from "../../../drawing/viewer/geometry.js";
import { tableExtent } from "./table-painter.js";

export const TABLE_FONT = 14; // in the units of a stretched drawing
const MOST_WITH_ALL_TABLES = 12; // vertices
const MOST_TABLES_IN_A_STEP = 9;
const IN_USE_COST = 100; // of covering a vertex whose table the step uses
const REFERENCE_CANVAS = { width: 660, height: 450 };
const VERTEX_ROOM = 26; // the radius kept free around a vertex of a stretched drawing
const STRETCHED_WIDTHS = [220, 300, 380, 440, 500, 560, 640, 760];
const STRETCHED_HEIGHTS = [130, 200, 260, 320, 400, 500];

// The direction from the vertex, how far the table is shifted in halves of its own size, and the cost of the spot.
const TABLE_SPOTS = [
  [0, 1, 0, 1, 0],
  [0, -1, 0, -1, 0.5],
  ...[-1, 1].flatMap((side) => [
    [side, 0, side, 0, 0.2],
    [side, 0, side, -0.7, 0.3],
    [side, 0, side, 0.7, 0.4],
    [0, 1, 0.3 * side, 1, 0.25],
    [0, 1, 0.6 * side, 1, 0.5],
    [0, -1, 0.6 * side, -1, 0.7],
    [0.7 * side, -0.7, side, -1, 0.8],
    [0.7 * side, 0.7, side, 1, 0.8],
  ]),
];

const disc = ({ x, y }, r, cost) => ({ x, y, w: 0, h: 0, r, cost });

/** Points along an edge, each of which costs this much to cover. */
function edgeObstacles(from, to, cost) {
  const count = Math.min(40, Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 14));
  const between = (part) => ({ x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) });
  return Array.from({ length: count }, (_, at) => disc(between((at + 0.5) / count), 3, cost));
}

/** The cheapest spot for a table near a vertex, at one of the `distances`, and within `area` if that is given. */
function cheapestSpot(anchor, extent, obstacles, distances, area) {
  let best = { cost: Infinity };
  for (const distance of distances) {
    for (const [dx, dy, across, down, spotCost] of TABLE_SPOTS) {
      const reach = anchor.r + 2 + distance;
      const [x, y] = [anchor.x + dx * reach + across * extent.w, anchor.y + dy * reach + down * extent.h];
      const spot = { x, y, ...extent, r: 1, cost: spotCost + distance / 20 };
      if (spot.cost >= best.cost) continue;
      if (area) {
        spot.x = clamp(x, area.left + extent.w + 4, area.left + area.width - extent.w - 4);
        spot.y = clamp(y, area.top + extent.h + 4, area.top + area.height - extent.h - 4);
      }
      for (const obstacle of obstacles) if (gapBetween(spot, obstacle) < 0) spot.cost += obstacle.cost;
      if (spot.cost < best.cost) best = spot;
    }
  }
  return best;
}

const occupied = (spot) => ({ ...spot, r: 4, cost: Infinity });

/** Give every vertex of a drawing its table, and rate the result: higher for larger text and less in the way. */
function withAllTables(moment, nodes) {
  const { children } = moment.trace;
  const anchors = nodes.map((node) => disc(node, VERTEX_ROOM, Infinity));
  const edges = children.flatMap((below, at) => below.flatMap((child) => edgeObstacles(nodes[at], nodes[child], 2)));
  const [obstacles, spots] = [[...anchors, ...edges], []];
  for (const vertex of [...nodes.keys()].sort((one, other) => children[one].length - children[other].length)) {
    const extent = tableExtent(moment.table(vertex), TABLE_FONT, false);
    spots[vertex] = cheapestSpot(anchors[vertex], extent, obstacles, [0, 30]);
    if (spots[vertex].cost === Infinity) return undefined;
    obstacles.push(occupied(spots[vertex]));
  }
  const corners = [...anchors, ...spots].flatMap(({ x, y, w, h, r }) =>
    [-1, 1].map((side) => ({ x: x + side * (w + r + 6), y: y + side * (h + r + 6) })),
  );
  const bounds = boundsOf(new Map(corners.entries()));
  const zoom = Math.min(REFERENCE_CANVAS.width / bounds.width, REFERENCE_CANVAS.height / bounds.height);
  const cost = spots.reduce((sum, spot) => sum + spot.cost, 0);
  const gap = Math.min(150, ...nearestGaps(nodes).values());
  return gap < 70 ? undefined : { nodes, spots, bounds, zoom, score: Math.min(zoom, 1.2) - cost / 25 + gap / 1500 };
}

/** A stretched drawing in which every table has a spot of its own, as { nodes, spots, bounds }, if there is one. */
export function roomyLayout(moment) {
  const { nodes } = moment.trace.drawing;
  if (nodes.length > MOST_WITH_ALL_TABLES) return undefined;
  const { left, top, width, height } = boundsOf(new Map(nodes.entries()));
  // A drawing that is nearly a line stays one.
  const [across, down] = [Math.max(width, height / 3, 1), Math.max(height, width / 4, 1)];
  const stretched = (wide, tall) =>
    nodes.map((node) => ({ ...node, x: ((node.x - left) * wide) / across, y: ((node.y - top) * tall) / down }));
  const layouts = STRETCHED_WIDTHS.flatMap((wide) =>
    STRETCHED_HEIGHTS.map((tall) => withAllTables(moment, stretched(wide, tall))),
  );
  return layouts.filter((layout) => layout?.zoom > 0.7).sort((one, other) => other.score - one.score)[0];
}

/** Every table of a roomy layout, in the pixels of a plan. */
export const allTables = (moment, { spots }, zoom) =>
  spots.map((spot, vertex) => {
    const [x, y, w, h] = [spot.x, spot.y, spot.w, spot.h].map((length) => length * zoom);
    return { vertex, table: moment.table(vertex), x, y, w, h, size: TABLE_FONT * zoom };
  });

/** The tables that the present step uses, as many as fit in `area`, in the pixels of the picture's plan. */
export function tablesInUse(moment, { plan, placed, links, marks }, area) {
  const [vertices, lit] = [moment.verticesInUse.slice(0, MOST_TABLES_IN_A_STEP), new Set(marks.subtree)];
  const costOf = ({ place }) => (vertices.includes(place) ? IN_USE_COST : lit.has(place) ? 4 : 2.5);
  const names = [...plan.names.values()].filter(({ request }) => !vertices.includes(request.mark.vertex.place));
  const obstacles = [
    ...[...plan.marks.values()].map((mark) => ({ ...mark, cost: costOf(mark.vertex) })),
    ...[...names, ...plan.badges].map((label) => ({ ...label, cost: 1 })),
    ...links.flatMap(({ from, to }) =>
      edgeObstacles(plan.marks.get(from), plan.marks.get(to), Math.min(1, costOf(from) / 10, costOf(to) / 10)),
    ),
  ];
  const size = clamp(Math.min(area.width / 46, area.height / 30), 12, 24);
  // In the order of the vertices, so that the tables stay where they are while one vertex is worked on.
  const order = (vertex) => (vertex === moment.step.vertex ? -1 : vertex);
  return [...vertices]
    .sort((one, other) => order(one) - order(other))
    .flatMap((vertex) => {
      const [table, mark] = [moment.table(vertex), plan.marks.get(placed[vertex])];
      const compact = !table.isCurrent && vertices.length > 3;
      const [anchor, extent] = [disc(mark, mark.w + mark.r + 4), tableExtent(table, size, compact)];
      const spot = cheapestSpot(
        anchor,
        extent,
        obstacles,
        table.isCurrent ? [0, 18, 40] : [0, 18, 40, 70, 110, 160],
        area,
      );
      if (spot.cost >= IN_USE_COST && !table.isCurrent) return [];
      obstacles.push(occupied(spot));
      return { vertex, table, ...spot, size, compact };
    });
}
