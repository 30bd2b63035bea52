// The mouse on the canvas: select, pick, move, and draw with the handle. vis-network is left to pan and zoom.
import { html, icon } from "../../drawing/viewer/dom.js";
import { circle, RADIUS } from "../../drawing/viewer/looks.js";
import { segment } from "../../drawing/viewer/painter.js";

const SLOP = 4; // pixels that a click may wander
const HANDLE_REACH = 20; // pixels around a vertex within which its handle shows

export class Pointer {
  #hovered; // the id of the vertex that has the handle
  #press;

  constructor(editor) {
    this.editor = editor;
    this.board = editor.viewer.board;
    const title = "Drag to another vertex to join them, or to empty space to grow a child";
    this.handle = html("div", { class: "vx-handle", title, hidden: true }, icon("add"));
    const { element, network } = this.board;
    element.append(this.handle);
    element.addEventListener("pointerdown", (event) => this.#down(event), true);
    element.addEventListener("pointerleave", () => this.#hover());
    element.addEventListener("dblclick", (event) => this.#doubleClick(event));
    addEventListener("pointermove", (event) => this.#move(event));
    addEventListener("pointerup", (event) => this.#up(event));
    addEventListener("pointercancel", () => this.#release());
    network.on("afterDrawing", () => this.placeHandle());
  }

  /** The vertex being dragged, as a gesture, so that news from Python does not snatch it back. */
  get gestureUnderWay() {
    const { vertex, point, drawing } = this.#press ?? {};
    return vertex && point && !drawing ? [[0, "move", vertex.id, point.x, point.y]] : [];
  }

  #vertex(id) {
    return this.board.picture.vertices.get(id);
  }

  #down(event) {
    if (event.button || !event.isPrimary) return;
    this.editor.viewer.focus();
    const drawing = this.handle.contains(event.target);
    const start = this.board.pointOf(event);
    const vertex = drawing ? this.#handled() : this.board.vertexAt(start);
    this.#press = { event, start, drawing, vertex: vertex && { ...vertex } };
    if (vertex && this.editor.canDraw) event.stopPropagation(); // or vis-network would pan
  }

  #move(event) {
    const press = this.#press;
    if (!press) {
      if (this.board.element.contains(event.target) && !this.handle.contains(event.target)) this.#hover(event);
      return;
    }
    press.dragged ||= Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > SLOP;
    const vertex = this.#vertex(press.vertex?.id);
    if (!press.dragged || !vertex || !this.editor.canDraw) return;
    const point = this.board.pointOf(event);
    if (press.drawing) {
      const target = this.board.vertexAt(point, 6);
      this.board.paintOverlay((pen, zoom) => {
        const [end, look] = [target ?? point, { stroke: "blue", width: 2.5 / zoom }];
        pen.shape({ d: segment(vertex, end), dash: [6 / zoom, 6 / zoom], ...look });
        pen.shape({ d: circle(target ? RADIUS + 10 : RADIUS), ...look }, end.x, end.y);
      });
    } else {
      press.point = { x: press.vertex.x + point.x - press.start.x, y: press.vertex.y + point.y - press.start.y };
      this.board.moveVertex(vertex, press.point);
    }
  }

  #release() {
    if (this.#press?.drawing) this.board.paintOverlay();
    this.#press = undefined;
  }

  #up(event) {
    if (!this.#press) return;
    const { vertex, drawing, dragged, point: moved } = this.#press;
    const [editor, point] = [this.editor, this.board.pointOf(event)];
    const inside = this.board.element.contains(document.elementFromPoint(event.clientX, event.clientY));
    this.#release();
    if (drawing && inside) {
      const target = dragged && this.board.vertexAt(point, 6);
      if (!target) editor.add(dragged ? point : undefined, vertex.id);
      else if (target.id !== vertex.id) editor.send("join", vertex.id, target.id);
    } else if (moved) editor.send("move", vertex.id, Math.round(moved.x), Math.round(moved.y));
    else if (!dragged) editor.choose(vertex ? { vertex: vertex.id } : { edge: this.board.edgeAt(point) });
    this.#hover(inside ? event : undefined);
  }

  #doubleClick(event) {
    const point = this.board.pointOf(event);
    if (this.editor.tool !== "edit" || this.handle.contains(event.target)) return;
    if (this.board.vertexAt(point)) this.editor.inspector.name.focus();
    else if (this.editor.canDraw) this.editor.add(point);
    this.#hover(event);
  }

  #hover(event) {
    const point = event && this.board.pointOf(event);
    const under = point && this.board.vertexAt(point);
    this.#hovered = point && this.board.vertexAt(point, HANDLE_REACH)?.id;
    this.board.element.style.cursor = under ? "pointer" : "";
    this.board.element.title = under?.name ?? "";
    this.placeHandle();
  }

  #handled() {
    return this.#vertex(this.#hovered ?? this.board.picture.selection.vertex);
  }

  placeHandle() {
    const vertex = this.editor.canDraw && this.#handled();
    this.handle.hidden = !vertex;
    if (!vertex) return;
    const { x, y } = this.board.network.canvasToDOM(vertex);
    const distance = RADIUS * this.board.zoom + 12;
    this.handle.style.translate = `${x + 0.87 * distance}px ${y - 0.5 * distance}px`;
  }
}
