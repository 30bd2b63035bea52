// The graph in vis-network, which holds the vertices and edges, draws them, finds what is under the pointer, drags
// vertices, pans and zooms.
//
// This is the only file that touches vis-network's internals (`body`, `canvas`, `interactionHandler`), so check it when
// pyvis ships another version. Its public way to restyle is a DataSet update, which takes 180 ms for 700 of 5,000
// vertices: too slow for every step of a zoom and every round of the spread.
import { palette } from "./glyphs.js";

const OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  edges: { smooth: false, chosen: false, color: { inherit: false } },
  interaction: { selectable: false, selectConnectedEdges: false },
};
const NODE_FIELDS = ["label", "group", "x", "y"];
const EDGE_REACH = 7; // pixels from an edge within which a click hits it

/** vis-network keeps its nodes in plain objects, where an id such as "constructor" would be lost. */
const visId = (id) => (id in {} || id.startsWith("~") ? `~${id}` : id);
const ownId = (id) => id?.replace(/^~/, "");

function rgba(hex) {
  const [red, green, blue] = hex.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16));
  return `rgba(${red},${green},${blue},1)`; // any other notation is parsed again for each edge drawn
}

/** Return the first result of `find` at a point or on growing rings around it, up to `margin` pixels away. */
function probe({ x, y }, margin, find) {
  let found = find({ x, y });
  for (let ring = 2; !found && ring < 2 * margin; ring *= 2) {
    for (let turn = 0; !found && turn < 8; turn++) {
      const [radius, angle] = [Math.min(ring, margin), (turn * Math.PI) / 4];
      found = find({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) });
    }
  }
  return found;
}

function ignore() {}

export class VisGraph {
  nodes = new vis.DataSet();
  edges = new vis.DataSet();
  #items = new Map(); // the nodes as they were last sent, by id
  #links = new Map(); // by edge id, in the order of the picture's links

  /** `drawVertex(id, context)` paints the shape of a vertex, whenever vis-network draws it. */
  constructor(container, drawVertex) {
    const ctxRenderer = ({ id, ctx }) => ({ drawNode: () => drawVertex(ownId(id), ctx) });
    const options = { ...OPTIONS, nodes: { shape: "custom", ctxRenderer, chosen: false } };
    this.network = new vis.Network(container, { nodes: this.nodes, edges: this.edges }, options);
    // vis-network never ends a drag that a second finger or the browser interrupts, and resumes it at the next touch.
    this.network.canvas.hammer.on("pancancel", (event) => this.network.body.eventListeners.onDragEnd(event));
  }

  /** Hold these vertices and links, changing only what differs from those held now. */
  setData(vertices, links) {
    const [oldItems, oldLinks] = [this.#items, this.#links];
    const item = ({ id, label, group, x, y }) => [visId(id), { id: visId(id), label, group, x, y }];
    this.#items = new Map(vertices.map(item));
    this.#links = new Map(links.map((link) => [JSON.stringify([link.from.id, link.to.id, link.oneWay]), link]));
    const gone = (old, now) => [...old.keys()].filter((id) => !now.has(id));
    const isChanged = (node) => NODE_FIELDS.some((field) => node[field] !== oldItems.get(node.id)?.[field]);
    const edge = (id) => {
      const { from, to, oneWay } = this.#links.get(id);
      return { id, from: visId(from.id), to: visId(to.id), ...(oneWay && { arrows: "to" }) };
    };
    this.network.emit("_blockRedraw"); // or each of the four changes would draw a half-changed graph
    this.edges.remove(gone(oldLinks, this.#links));
    this.nodes.remove(gone(oldItems, this.#items));
    this.nodes.update([...this.#items.values()].filter(isChanged));
    this.edges.add(gone(this.#links, oldLinks).map(edge));
    this.network.emit("_allowRedraw");
  }

  /** Give each node the position and size of its mark in a plan. `tipGap(mark)` is where arrowheads end. */
  placeMarks({ marks, zoom }, tipGap) {
    for (const mark of marks.values()) {
      const node = this.network.body.nodes[visId(mark.vertex.id)];
      const [x, y, w, h] = [mark.x, mark.y, mark.w + mark.r, mark.h + mark.r].map((length) => length / zoom);
      Object.assign(node, { x, y });
      // The hit test adds a unit to each side of the box, and takes one from its top and bottom.
      const [width, height] = [2 * w - 2, 2 * h + 2];
      Object.assign(node.shape, {
        width,
        height,
        left: x - width / 2,
        top: y - height / 2,
        boundingBox: { left: x - w, right: x + w, top: y - h, bottom: y + h },
        distanceToBorder: () => tipGap(mark) / zoom,
        resize: ignore,
        updateBoundingBox: ignore,
      });
    }
  }

  /** Draw the vertices in this order. Where they overlap, the last is also the one that is hit. */
  setOrder(vertices) {
    this.network.body.nodeIndices = vertices.map(({ id }) => visId(id));
  }

  /** Style the edges, given a style from `edgeStyles` for each link. */
  styleEdges(styles, zoom) {
    const colours = {};
    [...this.#links.keys()].forEach((id, at) => {
      const [{ options }, { stroke, width, dash, head, headLength }] = [this.network.body.edges[id], styles[at]];
      colours[stroke] ??= rgba(palette[stroke]);
      options.color.color = colours[stroke];
      options.width = width / zoom;
      options.dashes = dash?.map((length) => length / zoom) ?? false;
      for (const end of ["from", "to"]) options.arrows[end].enabled = end === head;
      // An arrowhead is 15 times its scale plus 3 times the edge's width long.
      if (head) options.arrows[head].scaleFactor = (headLength - 3 * width) / 15 / zoom;
    });
  }

  /** Say, as a press begins, whether dragging moves the vertex under it or the view. */
  startPress(dragsVertex) {
    this.network.interactionHandler.options.dragNodes = dragsVertex;
    this.network.interactionHandler.touchTime = 0; // or a press soon after a release would drag from the earlier point
  }

  /** The id of the vertex that a drag event moves, if it moves one. */
  draggedBy({ nodes }) {
    return ownId(nodes[0]);
  }

  positionOf(id) {
    return this.network.getPosition(visId(id));
  }

  /** The id of the vertex at a point of the drawing, or within `margin` pixels of it. */
  idAt(point, margin = 0) {
    return ownId(probe(this.network.canvasToDOM(point), margin, (spot) => this.network.getNodeAt(spot)));
  }

  /** The link at a point of the drawing, with `margin` more pixels allowed. */
  linkAt(point, margin = 0) {
    const reach = EDGE_REACH + margin;
    const id = probe(this.network.canvasToDOM(point), reach, (spot) => this.network.getEdgeAt(spot));
    if (!id) return undefined;
    // vis-network's own tolerance is in the drawing's units, which is too much when zoomed in.
    const { from, to, edgeType } = this.network.body.edges[id];
    const distance = edgeType.getDistanceToEdge(from.x, from.y, to.x, to.y, point.x, point.y);
    return distance * this.network.getScale() <= reach ? this.#links.get(id) : undefined;
  }
}
