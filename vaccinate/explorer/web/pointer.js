// Mouse or finger on the canvas: select, pick, and draw with the handle. vis-network drags vertices, pans and zooms.
import { html, icon } from "../../drawing/viewer/dom.js";
import { circle, segment } from "../../drawing/viewer/glyphs.js";
import { clickTolerance, hitMargin } from "../../drawing/viewer/tooltip.js";

const HANDLE_REACH = 20; // pixels around a vertex within which its handle shows
const DOUBLE_TAP = { milliseconds: 400, pixels: 30 };

const isTouch = (event) => event?.pointerType === "touch";
const travel = (from, to) => Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY);

export class Pointer {
  #hovered; // the id of the vertex that has the handle
  #press;
  #lastTap;
  #byFinger = false;

  constructor(editor) {
    this.editor = editor;
    this.board = editor.viewer.board;
    const title = "Drag to another vertex to join them, or to empty space to grow a child";
    this.handle = html("div", { class: "vx-handle", title, hidden: true }, icon("add"));
    const { element } = this.board;
    element.append(this.handle);
    element.addEventListener("pointerdown", (event) => this.#down(event), true);
    element.addEventListener("pointerleave", () => this.#hover());
    // Not every browser makes a double click of a double tap, so `#up` does.
    element.addEventListener("dblclick", (event) => this.#byFinger || this.#doubleClick(event));
    addEventListener("pointermove", (event) => this.#move(event), true);
    addEventListener("pointerup", (event) => this.#up(event));
    addEventListener("pointercancel", () => this.#release());
    // A finger drags only the selected vertex, so that a swipe from any other still scrolls.
    this.board.canDrag = ({ id }, event) =>
      editor.canDraw && (!isTouch(event) || id === editor.picture.selection.vertex);
    this.board.addEventListener("move", ({ detail: { id, x, y } }) => editor.send("move", id, x, y));
    this.board.addEventListener("paint", () => this.placeHandle());
  }

  /** The vertex being dragged, as a gesture, so that news from Python does not snatch it back. */
  get gestureUnderWay() {
    const vertex = this.#vertex(this.board.picture.dragged);
    return vertex ? [[0, "move", vertex.id, vertex.x, vertex.y]] : [];
  }

  #vertex(id) {
    return this.board.picture.vertices.get(id);
  }

  #down(event) {
    if (!event.isPrimary) return this.#release(); // two fingers pan and zoom
    const drawing = this.handle.contains(event.target);
    if (event.button || !(drawing || event.target.matches("canvas"))) return;
    this.editor.viewer.focus();
    this.#byFinger = isTouch(event);
    this.#press = { event, source: drawing ? this.#handled()?.id : undefined }; // `source` is where a new edge starts
  }

  #move(event) {
    const press = this.#press;
    if (!press) {
      if (this.board.element.contains(event.target) && !this.handle.contains(event.target)) this.#hover(event);
      return;
    }
    press.dragged ||= travel(press.event, event) > clickTolerance(event);
    const source = this.#vertex(press.source);
    if (!press.dragged || !source) return;
    const point = this.board.pointOf(event);
    const target = this.board.vertexAt(point, 6 + hitMargin(event));
    this.board.paintOverlay((pen, { marks, radius, zoom }) => {
      const [end, style] = [
        marks.get(target) ?? { x: point.x * zoom, y: point.y * zoom },
        { stroke: "blue", width: 2.5 },
      ];
      pen.shape({ d: segment(marks.get(source), end), dash: [6, 6], ...style });
      pen.shape({ d: circle(radius + (target ? 10 : 0)), ...style }, end.x, end.y);
    });
  }

  #release() {
    if (this.#press?.source) this.board.paintOverlay();
    this.#press = undefined;
  }

  #up(event) {
    if (!this.#press) return;
    const { source, dragged } = this.#press;
    const [editor, point] = [this.editor, this.board.pointOf(event)];
    const inside = this.board.element.contains(document.elementFromPoint(event.clientX, event.clientY));
    this.#release();
    if (source && inside) {
      const target = dragged && this.board.markAt(point, 6 + hitMargin(event));
      if (!target) editor.add(dragged ? point : undefined, source);
      else if (target.id !== source && !target.folded) editor.send("join", source, target.id);
    } else if (!dragged) this.#click(event, point);
    this.#hover(inside ? event : undefined);
  }

  #click(event, point) {
    const under = this.board.markAt(point, hitMargin(event));
    if (under?.folded) return; // the viewer unfolds it
    this.editor.choose(under ? { vertex: under.id } : { edge: this.board.edgeAt(point, hitMargin(event)) });
    const last = this.#lastTap;
    const isSecond =
      last && event.timeStamp - last.timeStamp < DOUBLE_TAP.milliseconds && travel(last, event) < DOUBLE_TAP.pixels;
    this.#lastTap = isTouch(event) && !isSecond && event;
    if (isSecond && !under) this.#doubleClick(event);
  }

  #doubleClick(event) {
    const point = this.board.pointOf(event);
    const under = this.board.markAt(point);
    if (this.editor.tool !== "edit" || !event.target.matches("canvas") || under?.folded) return;
    if (under) this.editor.inspector.name.focus();
    else if (this.editor.canDraw) this.editor.add(point);
    this.#hover(event);
  }

  /** A finger does not hover: its handle is on the selected vertex. */
  #hover(event) {
    const near = event && !isTouch(event) && this.board.vertexAt(this.board.pointOf(event), HANDLE_REACH);
    this.#hovered = near ? near.id : undefined;
    this.placeHandle();
  }

  #handled() {
    return this.#vertex(this.#hovered ?? this.board.picture.selection.vertex);
  }

  placeHandle() {
    const vertex = this.editor.canDraw && this.#handled();
    this.handle.hidden = !vertex;
    if (!vertex) return;
    const { x, y, reach } = this.board.spotOf(vertex);
    const distance = reach + (this.#byFinger ? 20 : 9);
    this.handle.style.translate = `${x + 0.87 * distance}px ${y - 0.5 * distance}px`;
    this.handle.style.scale = this.#byFinger ? 1.7 : 1;
  }
}
