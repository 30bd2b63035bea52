// The canvas. vis-network pans and zooms it, and is not given the graph: its objects take longer to build than the
// picture takes to paint. The marks have a canvas of their own, so that a round need not draw the edges again.
import { clamp, html } from "./dom.js";
import { boundsOf, framed } from "./framing.js";
import { gapBetween, isWithin, nearestGaps } from "./geometry.js";
import { palette } from "./glyphs.js";
import { paintAnswer, paintGround } from "./painter.js";
import { canvasPen } from "./pens.js";
import { LEGIBLE, planOf } from "./plan.js";
import { isRemoved } from "./states.js";

const LONE_SPACING = 80; // in the drawing's units, while there are no neighbours to measure
const READABLE_SPACING = 48; // pixels

const isSameList = (one, other) => one.length === other?.length && one.every((item, at) => item === other[at]);

/** Tells with the event `paint` that the marks were painted. */
export class Board extends EventTarget {
  #cameras = new Map(); // by arrangement, so that a tree comes back as it was left
  #arrangement;
  #fitted = true; // until the user takes the camera, it follows the canvas's size
  #panning = false;
  #size;
  #bounds = boundsOf(new Map());
  #planned; // what the plan was made from,
  #grounded; // and what the lower canvas was drawn from
  #due;

  constructor(picture) {
    super();
    this.picture = picture;
    const canvas = html("div", { class: "vx-network" });
    this.marks = html("canvas", { class: "vx-marks" });
    this.overlay = html("canvas", { class: "vx-overlay" }); // for what moves at every instant
    const label = "The tree. Space plays the spread, and the arrow keys step through it.";
    this.element = html("div", { class: "vx-board", tabindex: 0, role: "application", "aria-label": label });
    this.element.append(canvas, this.marks, this.overlay);
    this.network = new vis.Network(
      canvas,
      {},
      { autoResize: false, physics: false, interaction: { selectable: false } },
    );
    canvas.firstChild.tabIndex = -1;
    this.#setSize(600, 400); // until the element is laid out
    this.network.on("beforeDrawing", (context) => this.#paintGround(context));
    this.network.on("afterDrawing", () => this.#paintMarks());
    this.network.on("zoom", () => this.holdCamera());
    this.network.on("dragging", () => {
      this.holdCamera();
      this.#panning = true;
    });
    this.network.on("dragEnd", () => {
      this.#panning = false;
      this.redraw();
    });
    this.#shareTouches();
    document.fonts.addEventListener("loadingdone", () => this.#refit());
    new ResizeObserver(() => this.#measure() && this.#refit()).observe(this.element);
  }

  /** While the whole picture is in view, one finger scrolls the page. Two fingers always pan and zoom. */
  #shareTouches() {
    let fingers = 0;
    const count = (event) => {
      fingers = event.touches.length;
      if (fingers > 1 && event.cancelable) event.preventDefault();
    };
    for (const kind of ["touchstart", "touchmove"]) this.element.addEventListener(kind, count, { passive: false });
    const withhold = (event) => {
      if (event.pointerType === "touch" && fingers < 2 && !this.#panning && this.#isWhole) event.stopPropagation();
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

  get #groundSources() {
    const { vertices, frame, marks, selection, stale } = this.picture;
    const removed = [...vertices.values()].filter((vertex) => isRemoved(this.picture, vertex));
    return [vertices, frame.pockets, marks.subtree, selection.edge, stale, palette.line, ...removed];
  }

  #paintGround(context) {
    const { zoom } = this.plan;
    this.#grounded = this.#groundSources;
    context.save();
    context.scale(1 / zoom, 1 / zoom);
    paintGround(canvasPen(context), this.picture);
    context.restore();
  }

  /** The context of a canvas, cleared, with its origin at the drawing's and `scale` pixels to its unit. */
  #cleared(canvas, scale) {
    const [context, { left, top }, density] = [canvas.getContext("2d"), this.#area, devicePixelRatio];
    for (const [side, length] of Object.entries(this.#size)) {
      if (canvas[side] !== Math.round(length * density)) canvas[side] = Math.round(length * density);
    }
    context.resetTransform();
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.setTransform(scale * density, 0, 0, scale * density, -left * density, -top * density);
    return context;
  }

  #paintMarks() {
    const [{ left, top, width, height }, margin] = [this.#area, 40];
    const isVisible = ({ x, y }) =>
      x > left - margin && x < left + width + margin && y > top - margin && y < top + height + margin;
    paintAnswer(canvasPen(this.#cleared(this.marks, 1)), { ...this.picture, plan: this.plan }, isVisible);
    this.element.classList.toggle("vx-whole", this.#isWhole);
    this.dispatchEvent(new Event("paint"));
  }

  /** Clear the overlay, and let `paint(pen, zoom)` draw on it in the drawing's units. */
  paintOverlay(paint) {
    const { zoom } = this.plan;
    const context = this.#cleared(this.overlay, zoom);
    paint?.(canvasPen(context, 1 / zoom), zoom);
  }

  /** Draw again at the next frame, once however often it is asked. */
  redraw() {
    this.#due ??= requestAnimationFrame(() => {
      this.#due = undefined;
      if (isSameList(this.#groundSources, this.#grounded)) this.#paintMarks();
      else this.network.redraw();
    });
  }

  /** Put a drawing in the picture. */
  take({ nodes, edges }) {
    const { picture } = this;
    const vertices = nodes.map((node) => ({ ...node }));
    const find = (id) => picture.vertices.get(id);
    picture.vertices = new Map(vertices.map((vertex) => [vertex.id, vertex]));
    picture.placed = [];
    for (const vertex of vertices) if ("place" in vertex) picture.placed[vertex.place] = vertex;
    picture.edges = edges;
    picture.links = edges.map(({ from, to, cut }) => ({ from: find(from), to: find(to), cut }));
    picture.neighbours = new Map(vertices.map((vertex) => [vertex, []]));
    for (const { from, to } of picture.links) {
      picture.neighbours.get(from).push(to);
      picture.neighbours.get(to).push(from);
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

  moveVertex(vertex, { x, y }) {
    Object.assign(vertex, { x, y });
    this.#planned = this.#grounded = undefined;
    this.redraw();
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
  markAt({ x, y }, margin = 0) {
    const { zoom, marks } = this.plan;
    const point = { x: x * zoom, y: y * zoom, w: 0, h: 0, r: 0 };
    let [nearest, least] = [undefined, Infinity];
    for (const mark of marks.values()) {
      const gap = gapBetween(mark, point);
      if (gap < least && gap < margin + clamp(8 - mark.r, 2, 6)) [nearest, least] = [mark.vertex, gap];
    }
    return nearest;
  }

  vertexAt(point, margin) {
    const vertex = this.markAt(point, margin);
    return vertex?.folded ? undefined : vertex;
  }

  /** The edge at a point, unless it leads to a stub. */
  edgeAt({ x, y }, margin = 0) {
    let [nearest, least] = [undefined, (7 + margin) / this.zoom];
    for (const { from, to } of this.picture.links) {
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      const part = clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy), 0, 1);
      const gap = Math.hypot(from.x + part * dx - x, from.y + part * dy - y);
      if (gap < least && !from.folded && !to.folded) [nearest, least] = [{ from: from.id, to: to.id }, gap];
    }
    return nearest;
  }
}
