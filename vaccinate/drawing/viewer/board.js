// The vis-network canvas: it holds the graph, pans and zooms, and is updated in place.
import { clamp, html } from "./dom.js";
import { palette, RADIUS } from "./looks.js";
import { boundsOf, edgeWidth, endsOf, isRemoved, paintGround, paintLabels, paintVertex, paintWays } from "./painter.js";
import { canvasPen } from "./pens.js";

const LARGEST_FIT = 1.35;
const VERTEX_SIZE = { width: 3 * RADIUS, height: 3 * RADIUS };

/** Bring a vis DataSet to hold `items`, touching only those that differ. */
function reconcile(dataSet, items, fields) {
  const wanted = new Set(items.map((item) => item.id));
  dataSet.remove(dataSet.getIds().filter((id) => !wanted.has(id)));
  const differs = (item, held) => !held || fields.some((field) => held[field] !== item[field]);
  const changed = items.filter((item) => differs(item, dataSet.get(item.id)));
  if (changed.length) dataSet.update(changed);
}

export class Board {
  #cameras = new Map(); // by arrangement, so that a tree comes back as it was left
  #arrangement;
  #fitted = true; // until the user takes the camera, it follows the canvas's size
  #nodes = new vis.DataSet();
  #edges = new vis.DataSet();
  #faint = "[]";
  #waysDue = false;

  constructor(picture) {
    this.picture = picture;
    const canvas = html("div", { class: "vx-network" });
    // What moves quickly has a canvas of its own, so that the tree under it need not be drawn again.
    this.overlay = html("canvas", { class: "vx-overlay" });
    const label = "The tree. Space plays the spread, and the arrow keys step through it.";
    this.element = html("div", { class: "vx-board", tabindex: 0, role: "application", "aria-label": label });
    this.element.append(canvas, this.overlay);
    this.network = new vis.Network(
      canvas,
      { nodes: this.#nodes, edges: this.#edges },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        interaction: { dragNodes: false, selectable: false, keyboard: false },
        nodes: { ctxRenderer: (node) => this.#renderer(node) },
        edges: { smooth: false, chosen: false, color: { inherit: false } },
      },
    );
    canvas.firstChild.tabIndex = -1;
    this.network.on("beforeDrawing", (context) => {
      this.pen = canvasPen(context);
      paintGround(this.pen, picture, this.zoom);
      this.#waysDue = true;
    });
    this.network.on("afterDrawing", () => paintLabels(this.pen, picture, this.zoom, this.#visibility()));
    this.network.on("dragging", () => this.holdCamera());
    this.network.on("zoom", () => {
      this.holdCamera();
      this.restyle();
    });
    new ResizeObserver(() => this.#resize()).observe(this.element);
  }

  get zoom() {
    return this.network.getScale();
  }

  #renderer({ id }) {
    // vis-network has no event between its edges and its first vertex.
    if (this.#waysDue) paintWays(this.pen, this.picture, this.zoom);
    this.#waysDue = false;
    const vertex = this.picture.vertices.get(id);
    return {
      drawNode: () => vertex && paintVertex(this.pen, this.picture, vertex, this.zoom),
      nodeDimensions: VERTEX_SIZE,
    };
  }

  #visibility() {
    const from = this.network.DOMtoCanvas({ x: -80, y: -80 });
    const to = this.network.DOMtoCanvas({ x: this.element.clientWidth + 80, y: this.element.clientHeight + 80 });
    return ({ x, y }) => x > from.x && x < to.x && y > from.y && y < to.y;
  }

  /** Take over the picture's vertices and edges. The camera moves only for another arrangement. */
  showGraph(arrangement) {
    const nodes = [...this.picture.vertices.values()].map(({ id, x, y, shape }) => ({ id, x, y, shape }));
    const known = new Set(nodes.map((node) => node.id));
    this.#edges.remove(this.#edges.getIds({ filter: (edge) => !known.has(edge.from) || !known.has(edge.to) }));
    reconcile(this.#nodes, nodes, ["x", "y"]);
    this.#faint = null;
    this.showRemovals();
    if (arrangement === this.#arrangement) return;
    this.#cameras.set(
      this.#arrangement,
      !this.#fitted && { position: this.network.getViewPosition(), scale: this.zoom },
    );
    this.#arrangement = arrangement;
    if (this.#cameras.get(arrangement)) this.#moveTo(this.#cameras.get(arrangement));
    else this.fit();
  }

  /** Dash the edges of removed vertices. */
  showRemovals() {
    const { picture } = this;
    const faint = JSON.stringify(picture.frame.mode === "remove" ? Object.keys(picture.frame.chosen) : []);
    if (faint === this.#faint) return;
    this.#faint = faint;
    const edges = picture.edges.map((edge) => {
      const gone = endsOf(picture, edge).some((vertex) => isRemoved(picture, vertex));
      const look = { gone, dashes: gone && [2, 8], color: { opacity: gone ? 0.7 : 1, inherit: false } };
      return { id: JSON.stringify([edge.from, edge.to]), ...edge, ...look };
    });
    reconcile(this.#edges, edges, ["gone"]);
  }

  moveVertex(vertex, { x, y }) {
    Object.assign(vertex, { x, y });
    this.network.moveNode(vertex.id, x, y);
  }

  /** Follow the theme, and keep edges visible from afar. */
  restyle() {
    const edges = { width: edgeWidth(this.zoom), color: { color: palette.line, inherit: false } };
    if (JSON.stringify(edges) === this.edgeStyle) return;
    this.edgeStyle = JSON.stringify(edges);
    this.network.setOptions({ edges });
  }

  /** Draw again at the next frame, once however often it is asked. */
  redraw() {
    this.network.body.emitter.emit("_requestRedraw");
  }

  holdCamera() {
    this.#fitted = false;
  }

  fit() {
    const { left, top, width, height } = boundsOf(this.picture.vertices);
    const room = [(this.element.clientWidth - 16) / width, (this.element.clientHeight - 12) / height];
    const scale = width ? clamp(Math.min(...room), 1e-4, LARGEST_FIT) : 1;
    this.#moveTo({ position: { x: left + width / 2, y: top + height / 2 }, scale });
    this.#fitted = true;
  }

  /** Bring a vertex into view, near enough to read. */
  reveal(vertex) {
    const { x, y } = this.network.canvasToDOM(vertex);
    const inView = x > 30 && y > 30 && x < this.element.clientWidth - 30 && y < this.element.clientHeight - 30;
    if (!inView || this.zoom < 0.4) this.#moveTo({ position: vertex, scale: Math.max(this.zoom, 0.8) });
  }

  #moveTo(camera) {
    this.holdCamera();
    this.network.moveTo(camera);
    this.restyle();
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height) return;
    const camera = { position: this.network.getViewPosition(), scale: this.zoom };
    this.network.setSize(`${width}px`, `${height}px`);
    Object.assign(this.overlay, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    if (this.#fitted) this.fit();
    else this.#moveTo(camera);
    this.network.redraw();
  }

  /** Clear the overlay, and let `paint` draw on it in the drawing's units. */
  paintOverlay(paint) {
    const context = this.overlay.getContext("2d");
    const [origin, scale] = [this.network.canvasToDOM({ x: 0, y: 0 }), this.zoom * devicePixelRatio];
    context.resetTransform();
    context.clearRect(0, 0, this.overlay.width, this.overlay.height);
    context.setTransform(scale, 0, 0, scale, origin.x * devicePixelRatio, origin.y * devicePixelRatio);
    paint?.(canvasPen(context), this.zoom);
  }

  pointOf(event) {
    const { left, top } = this.element.getBoundingClientRect();
    return this.network.DOMtoCanvas({ x: event.clientX - left, y: event.clientY - top });
  }

  /** The nearest vertex within reach of a point, where `margin` pixels widen the reach. */
  vertexAt(point, margin = 0) {
    let [nearest, reach] = [undefined, Math.max(RADIUS + 6, 7 / this.zoom) + margin / this.zoom];
    for (const vertex of this.picture.vertices.values()) {
      const distance = Math.hypot(vertex.x - point.x, vertex.y - point.y);
      if (distance < reach) [nearest, reach] = [vertex, distance];
    }
    return nearest;
  }

  edgeAt(point) {
    const edge = this.network.getEdgeAt(this.network.canvasToDOM(point));
    return edge && this.#edges.get(edge, { fields: ["from", "to"] });
  }
}
