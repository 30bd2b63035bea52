// Mouse or finger on the canvas: select, pick, move, and draw with the handle. vis-network is left to pan and zoom.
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
    // A finger that holds a vertex must not scroll the page.
    element.addEventListener("touchmove", (event) => this.#holds && event.preventDefault(), { passive: false });
    addEventListener("pointermove", (event) => this.#move(event), true);
    addEventListener("pointerup", (event) => this.#up(event));
    addEventListener("pointercancel", () => this.#abandon());
    this.board.addEventListener("paint", () => this.placeHandle());
  }

  /** The vertex being dragged, as a gesture, so that news from Python does not snatch it back. */
  get gestureUnderWay() {
    const { vertex, point, drawing } = this.#press ?? {};
    return vertex && point && !drawing ? [[0, "move", vertex.id, point.x, point.y]] : [];
  }

  #vertex(id) {
    return this.board.picture.vertices.get(id);
  }

  /** A finger holds only the selected vertex, so that a swipe from any other still scrolls. */
  get #holds() {
    const { vertex, drawing } = this.#press ?? {};
    const isInHand = !this.#byFinger || drawing || vertex?.id === this.board.picture.selection.vertex;
    return vertex && isInHand && this.editor.canDraw;
  }

  #down(event) {
    if (!event.isPrimary) return this.#abandon(); // two fingers pan and zoom
    const drawing = this.handle.contains(event.target);
    if (event.button || !(drawing || event.target.matches("canvas"))) return;
    this.editor.viewer.focus();
    this.#byFinger = isTouch(event);
    const start = this.board.pointOf(event);
    const vertex = drawing ? this.#handled() : this.board.vertexAt(start);
    this.#press = { event, start, drawing, vertex: vertex && { ...vertex } };
    if (this.#holds) event.stopPropagation(); // or vis-network would pan
  }

  #move(event) {
    const press = this.#press;
    if (!press) {
      if (this.board.element.contains(event.target) && !this.handle.contains(event.target)) this.#hover(event);
      return;
    }
    press.dragged ||= travel(press.event, event) > clickTolerance(event);
    const vertex = this.#vertex(press.vertex?.id);
    if (!press.dragged || !vertex || !this.#holds) return;
    const point = this.board.pointOf(event);
    if (press.drawing) {
      const target = this.board.vertexAt(point, 6 + hitMargin(event));
      this.board.paintOverlay((pen, zoom) => {
        const [end, style] = [target ?? point, { stroke: "blue", width: 2.5 / zoom }];
        pen.shape({ d: segment(vertex, end), dash: [6 / zoom, 6 / zoom], ...style });
        pen.shape({ d: circle((this.board.plan.radius + (target ? 10 : 0)) / zoom), ...style }, end.x, end.y);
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

  /** The browser took the gesture over, so a dragged vertex goes back. */
  #abandon() {
    const { vertex, point } = this.#press ?? {};
    if (point && this.#vertex(vertex.id)) this.board.moveVertex(this.#vertex(vertex.id), vertex);
    this.#release();
  }

  #up(event) {
    if (!this.#press) return;
    const { vertex, drawing, dragged, point: moved } = this.#press;
    const [editor, point] = [this.editor, this.board.pointOf(event)];
    const inside = this.board.element.contains(document.elementFromPoint(event.clientX, event.clientY));
    this.#release();
    if (drawing && inside) {
      const target = dragged && this.board.markAt(point, 6 + hitMargin(event));
      if (!target) editor.add(dragged ? point : undefined, vertex.id);
      else if (target.id !== vertex.id && !target.folded) editor.send("join", vertex.id, target.id);
    } else if (moved) editor.send("move", vertex.id, Math.round(moved.x), Math.round(moved.y));
    else if (!dragged) this.#click(event, point);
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
