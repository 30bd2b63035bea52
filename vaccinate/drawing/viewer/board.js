// The canvas and its camera. vis-network draws the vertices and edges; the board gives it their shapes and styles for
// the current round, and paints the pockets beneath them and the names above.
import { clamp, html } from "./dom.js";
import { edgeStyles, tipGap } from "./edges.js";
import { boundsOf, framed } from "./framing.js";
import { isWithin, nearestGaps } from "./geometry.js";
import { palette } from "./glyphs.js";
import { drawingOrder, paintAboveMarks, paintBelowEdges, paintMark, paintStops } from "./painter.js";
import { canvasPen } from "./pens.js";
import { LEGIBLE, planOf } from "./plan.js";
import { VisGraph } from "./vis-graph.js";

const LONE_SPACING = 80; // in the drawing's units, while there are no neighbours to measure
const READABLE_SPACING = 48; // pixels

const isSameList = (one, other) => one.length === other?.length && one.every((item, at) => item === other[at]);

/** Events: `paint` after each redraw, and `move` with the vertex that the user has dragged. */
export class Board extends EventTarget {
  #cameras = new Map(); // by arrangement, so that a tree comes back as it was left
  #arrangement;
  #fitted = true; // until the user takes the camera, it follows the canvas's size
  #panning = false;
  #size;
  #bounds = boundsOf(new Map());
  #planned; // the values that the plan was made from
  #styled = []; // the values that vis-network's styles were made from
  #drawn; // those that it last drew
  #pen; // of the redraw under way
  #stopsPainted = false;
  #holdsVertex = false;
  #dragStart; // where the dragged vertex was
  #due;

  /** Whether a press may drag a vertex. The explorer replaces it. */
  canDrag = (_vertex, _event) => false;

  constructor(picture) {
    super();
    this.picture = picture;
    const container = html("div", { class: "vx-network" });
    this.overlay = html("canvas", { class: "vx-overlay" }); // for what moves between rounds, without a whole redraw
    const label = "The tree. Space plays the spread, and the arrow keys step through it.";
    this.element = html("div", { class: "vx-board", tabindex: 0, role: "application", "aria-label": label });
    this.element.append(container, this.overlay);
    this.graph = new VisGraph(container, (id, context) => this.#drawVertex(id, context));
    this.network = this.graph.network;
    container.firstChild.tabIndex = -1;
    this.take({ nodes: [], edges: [] });
    this.#setSize(600, 400); // until the element is laid out
    this.network.on("beforeDrawing", (context) => this.#beforeDrawing(context));
    this.network.on("afterDrawing", (context) => this.#afterDrawing(context));
    this.network.on("zoom", () => this.holdCamera());
    this.network.on("dragStart", (event) => this.#startDrag(this.graph.draggedBy(event)));
    this.network.on("dragEnd", ({ event }) => this.#endDrag(event.type === "pancancel"));
    this.element.addEventListener("pointerdown", (event) => event.isPrimary && this.#startPress(event), true);
    this.#shareTouches();
    document.fonts.addEventListener("loadingdone", () => this.#refit());
    new ResizeObserver(() => this.#measure() && this.#refit()).observe(this.element);
  }

  #startPress(event) {
    this.#restyle();
    const vertex = this.picture.vertices.get(this.graph.idAt(this.pointOf(event)));
    this.#holdsVertex = Boolean(vertex && !vertex.folded && this.canDrag(vertex, event));
    this.graph.startPress(this.#holdsVertex);
  }

  /** vis-network starts to drag the vertex with this id, or else the view. */
  #startDrag(id) {
    const vertex = this.picture.vertices.get(id);
    this.picture.dragged = vertex?.id;
    this.#dragStart = vertex && { x: vertex.x, y: vertex.y };
    this.#panning = !vertex;
    this.holdCamera();
  }

  #endDrag(cancelled) {
    const vertex = this.#followDrag();
    this.picture.dragged = undefined;
    this.#panning = false;
    if (vertex && cancelled) Object.assign(vertex, this.#dragStart);
    else if (vertex) this.dispatchEvent(new CustomEvent("move", { detail: vertex }));
    this.network.unselectAll(); // vis-network selects what it drags
    this.redraw();
  }

  /** Copy the dragged vertex's position from vis-network into the picture, and return that vertex. */
  #followDrag() {
    const vertex = this.picture.vertices.get(this.picture.dragged);
    if (!vertex) return undefined;
    this.#planned = undefined;
    return Object.assign(vertex, this.graph.positionOf(vertex.id));
  }

  /** While the whole picture is in view, one finger scrolls the page. Two fingers always pan and zoom. */
  #shareTouches() {
    let fingers = 0;
    const count = (event) => {
      fingers = event.touches.length;
      const drags = this.#holdsVertex && event.type === "touchmove";
      if ((fingers > 1 || drags) && event.cancelable) event.preventDefault();
    };
    for (const kind of ["touchstart", "touchmove"]) this.element.addEventListener(kind, count, { passive: false });
    const withhold = (event) => {
      const scrolls = fingers < 2 && !this.#panning && !this.#holdsVertex && this.#isWhole;
      if (event.pointerType === "touch" && scrolls) event.stopPropagation();
    };
    this.element.addEventListener("pointermove", withhold, true);
    // A scroll cancels the touch at (0, 0). vis-network would start a drag there, and the next tap would finish it.
    let down = {};
    const remember = ({ clientX, clientY }) => {
      down = { clientX: { value: clientX }, clientY: { value: clientY } };
    };
    this.element.addEventListener("pointerdown", remember, true);
    this.element.addEventListener("pointercancel", (event) => Object.defineProperties(event, down), true);
  }

  get zoom() {
    return this.network.getScale();
  }

  /** What is in view, in the pixels of a plan. */
  get #area() {
    const { x, y } = this.network.canvasToDOM({ x: 0, y: 0 });
    return { left: -x, top: -y, ...this.#size };
  }

  get #isWhole() {
    const { left, top, width, height } = this.#bounds;
    const [x, y, w, h] = [left + width / 2, top + height / 2, width / 2, height / 2].map((at) => at * this.zoom);
    return isWithin(this.#area, { x, y, w, h, r: 0 });
  }

  /** The plan, made anew if need be. Names keep their spots until a pan is over. */
  get plan() {
    const { picture, zoom } = this;
    const { vertices, frame, marks, selection, highlight, plan } = picture;
    const area = this.#area;
    const view = this.#panning && this.#planned ? this.#planned.slice(-4) : Object.values(area);
    const sources = [vertices, frame.round, frame.chosen, marks, selection.vertex, highlight, zoom, ...view];
    if (!isSameList(sources, this.#planned)) picture.plan = planOf(picture, zoom, area, plan);
    this.#planned = sources;
    return picture.plan;
  }

  /** Draw again for a listener to vis-network whose own marks have changed, though the picture may not have. */
  invalidate() {
    this.#drawn = undefined;
    this.redraw();
  }

  /** Bring the sizes and styles in vis-network up to date. */
  #restyle() {
    const { graph, picture, plan } = this;
    const sources = [plan, picture.frame, picture.round, picture.selection.edge, picture.stale, palette.line];
    if (isSameList(sources, this.#styled)) return;
    if (plan !== this.#styled[0]) graph.placeMarks(plan, tipGap);
    graph.setOrder(drawingOrder(picture));
    graph.styleEdges(edgeStyles(picture), plan.zoom);
    this.#styled = sources;
  }

  /** Run `paint` on vis-network's context, scaled from the drawing's units to the pixels of the plan. */
  #inPixels(context, paint) {
    context.save();
    context.scale(1 / this.picture.plan.zoom, 1 / this.picture.plan.zoom);
    paint(this.#pen, this.picture);
    context.restore();
  }

  #beforeDrawing(context) {
    this.#followDrag();
    this.#restyle();
    this.#drawn = this.#styled;
    this.#pen = canvasPen(context);
    this.#stopsPainted = false;
    this.#inPixels(context, paintBelowEdges);
  }

  /** vis-network saves and restores the context around this call. */
  #drawVertex(id, context) {
    const { plan, vertices } = this.picture;
    context.scale(1 / plan.zoom, 1 / plan.zoom);
    if (!this.#stopsPainted) paintStops(this.#pen, this.picture); // there is no event between the edges and the vertices
    this.#stopsPainted = true;
    paintMark(this.#pen, this.picture, plan.marks.get(vertices.get(id)));
  }

  #afterDrawing(context) {
    this.#inPixels(context, paintAboveMarks);
    this.element.classList.toggle("vx-whole", this.#isWhole);
    this.dispatchEvent(new Event("paint"));
  }

  /** Clear the overlay, and let `paint(pen, plan)` draw on it in the pixels of the plan. */
  paintOverlay(paint) {
    const [{ overlay }, { left, top }, density] = [this, this.#area, devicePixelRatio];
    for (const [side, length] of Object.entries(this.#size)) {
      if (overlay[side] !== Math.round(length * density)) overlay[side] = Math.round(length * density);
    }
    const context = overlay.getContext("2d");
    context.resetTransform();
    context.clearRect(0, 0, overlay.width, overlay.height);
    context.setTransform(density, 0, 0, density, -left * density, -top * density);
    paint?.(canvasPen(context), this.plan);
  }

  /** Draw again at the next frame if the picture has changed, once however often it is asked. */
  redraw() {
    this.#due ??= requestAnimationFrame(() => {
      this.#due = undefined;
      this.#restyle();
      if (this.#styled !== this.#drawn) this.network.redraw();
    });
  }

  /** Put a drawing, which is the nodes and edges of a pyvis Network, in the picture and in vis-network. */
  take({ nodes, edges }) {
    const { picture } = this;
    const vertices = nodes.map((node) => ({ ...node }));
    const find = (id) => picture.vertices.get(id);
    picture.vertices = new Map(vertices.map((vertex) => [vertex.id, vertex]));
    picture.placed = [];
    for (const vertex of vertices) if ("place" in vertex) picture.placed[vertex.place] = vertex;
    picture.edges = edges;
    picture.links = edges.map(({ from, to, cut, arrows }) => ({
      from: find(from),
      to: find(to),
      cut,
      oneWay: !!arrows,
    }));
    this.graph.setData(vertices, picture.links);
    picture.inNeighbours = new Map(vertices.map((vertex) => [vertex, []]));
    for (const { from, to, oneWay } of picture.links) {
      picture.inNeighbours.get(to).push(from);
      if (!oneWay) picture.inNeighbours.get(from).push(to);
    }
    picture.gaps = nearestGaps(vertices);
    const gaps = [...picture.gaps.values()]
      .filter((gap) => gap > 0 && gap < Infinity)
      .sort((one, other) => one - other);
    picture.spacing = gaps[Math.floor(gaps.length / 4)] ?? LONE_SPACING;
    this.#bounds = boundsOf(picture.vertices);
  }

  /** The camera moves only for another arrangement. */
  arrange(arrangement) {
    if (arrangement === this.#arrangement) return;
    this.#cameras.set(this.#arrangement, !this.#fitted && this.#camera);
    this.#arrangement = arrangement;
    this.#measure(); // the new legend may have changed the size, and fitting twice takes long
    if (this.#cameras.get(arrangement)) this.#moveTo(this.#cameras.get(arrangement));
    else this.fit();
  }

  holdCamera() {
    this.#fitted = false;
  }

  get #camera() {
    return { position: this.network.getViewPosition(), scale: this.zoom };
  }

  fit() {
    const { width, height } = this.#area;
    const { zoom, area } = framed(this.picture, width, height);
    this.#planned = this.picture.plan = undefined;
    this.#panning = false;
    this.#moveTo({ position: { x: (area.left + width / 2) / zoom, y: (area.top + height / 2) / zoom }, scale: zoom });
    this.#fitted = true;
  }

  /** Bring a vertex, or any point, into view, near enough to read. */
  reveal({ x, y }) {
    const { zoom, radius } = this.plan;
    if (radius >= LEGIBLE && isWithin(this.#area, { x: x * zoom, y: y * zoom, w: 0, h: 0, r: 1.25 * radius })) return;
    const scale = radius >= LEGIBLE ? zoom : READABLE_SPACING / this.picture.spacing;
    this.#moveTo({ position: { x, y }, scale });
  }

  #moveTo(camera) {
    this.holdCamera();
    this.network.moveTo(camera);
  }

  #setSize(width, height) {
    this.#size = { width, height };
    this.network.setSize(`${width}px`, `${height}px`);
  }

  /** Follow the element's size with the camera still, and say whether it has changed. */
  #measure() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height || (width === this.#size.width && height === this.#size.height)) return false;
    const camera = this.#camera;
    this.#setSize(width, height);
    this.network.moveTo(camera);
    return true;
  }

  #refit() {
    if (this.#fitted) this.fit();
    this.network.redraw();
  }

  pointOf(event) {
    const { left, top } = this.element.getBoundingClientRect();
    return this.network.DOMtoCanvas({ x: event.clientX - left, y: event.clientY - top });
  }

  /** Where a vertex's mark is in the element, and how far it reaches up and down. */
  spotOf(vertex) {
    const [{ x, y, h, r }, { left, top }] = [this.plan.marks.get(vertex), this.#area];
    return { x: x - left, y: y - top, reach: h + r };
  }

  /** The vertex or stub whose mark is at a point, or within `margin` pixels of it. */
  markAt(point, margin = 0) {
    this.#restyle();
    const tolerance = clamp(8 - 1.25 * this.picture.plan.radius, 2, 6); // more for small marks
    return this.picture.vertices.get(this.graph.idAt(point, margin + tolerance));
  }

  vertexAt(point, margin) {
    const vertex = this.markAt(point, margin);
    return vertex?.folded ? undefined : vertex;
  }

  /** The edge at a point, unless it leads to a stub. */
  edgeAt(point, margin) {
    this.#restyle();
    const { from, to } = this.graph.linkAt(point, margin) ?? {};
    return from && !from.folded && !to.folded ? { from: from.id, to: to.id } : undefined;
  }
}
