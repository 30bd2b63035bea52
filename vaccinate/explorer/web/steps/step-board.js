// The tree with its tables, at one step of the dynamic program.
import { Board } from "../../../drawing/viewer/board.js";
import { framed } from "../../../drawing/viewer/framing.js";
import { segment } from "../../../drawing/viewer/glyphs.js";
import { nearestPoint } from "../../../drawing/viewer/labels.js";
import { canvasPen } from "../../../drawing/viewer/pens.js";
import { allTables, roomyLayout, TABLE_FONT, tablesInUse } from "./table-layout.js";
import { paintTable } from "./table-painter.js";

const SMALLEST_TABLE_FONT = 9.5; // pixels; below it, only the tables in use are shown
const LARGEST_ROOMY_ZOOM = 2;

/** Place a step's tables in a planned picture, and drop from the plan the labels that the tables repeat. */
export function placeTables(moment, picture, layout, area) {
  const { plan } = picture;
  const showsAll = layout && TABLE_FONT * plan.zoom >= SMALLEST_TABLE_FONT;
  const tables = showsAll ? allTables(moment, layout, plan.zoom) : tablesInUse(moment, picture, area);
  for (const { vertex } of tables) plan.names.delete(picture.placed[vertex].id);
  if (showsAll) plan.badges = [];
  return tables;
}

/** Paint the tables, each with a line to its vertex. */
export function paintTables(pen, { plan, placed }, tables) {
  for (const each of tables) {
    const mark = plan.marks.get(placed[each.vertex]);
    const end = nearestPoint(each, mark);
    const part = Math.min(1, mark.radius / Math.hypot(end.x - mark.x, end.y - mark.y));
    const start = { x: mark.x + part * (end.x - mark.x), y: mark.y + part * (end.y - mark.y) };
    pen.shape({ d: segment(start, end), stroke: each.table.isCurrent ? "purple" : "muted", width: 2, dash: [1, 4] });
  }
  for (const each of tables) {
    pen.fade(each.table.isStarted ? 1 : 0.55);
    paintTable(pen, each);
  }
  pen.fade(1);
}

/** The zoom and the area, in the pixels of a plan, that fit the picture and its tables in a canvas. */
export function framedWithTables(picture, layout, width, height) {
  const { bounds } = layout ?? {};
  const zoom = bounds && Math.min(LARGEST_ROOMY_ZOOM, width / bounds.width, height / bounds.height);
  if (!bounds || TABLE_FONT * zoom < SMALLEST_TABLE_FONT) {
    const [above, below] = [0.04 * height, 0.13 * height]; // the leaves are most often at the bottom
    const { zoom, area } = framed(picture, width, height - above - below);
    return { zoom, area: { ...area, top: area.top - above, height } };
  }
  const [x, y] = [bounds.left + bounds.width / 2, bounds.top + bounds.height / 2];
  return { zoom, area: { left: x * zoom - width / 2, top: y * zoom - height / 2, width, height } };
}

export class StepBoard extends Board {
  tables = []; // as they were last painted

  constructor() {
    super({ frame: { chosen: {}, round: [], reached: [0] }, round: 0, marks: {}, selection: {} });
    this.element.setAttribute("aria-label", "The tree and its tables. PageDown and PageUp step through the algorithm.");
    this.network.on("beforeDrawing", () => {
      const { x, y } = this.network.canvasToDOM({ x: 0, y: 0 });
      const area = { left: -x, top: -y, width: this.element.clientWidth, height: this.element.clientHeight };
      this.tables = this.moment ? placeTables(this.moment, this.picture, this.layout, area) : [];
    });
    this.network.on("afterDrawing", (context) => {
      context.save();
      context.scale(1 / this.zoom, 1 / this.zoom);
      paintTables(canvasPen(context), this.picture, this.tables);
      context.restore();
    });
  }

  show(moment) {
    const isNewTrace = moment.trace !== this.moment?.trace;
    this.moment = moment;
    if (isNewTrace) {
      const { drawing } = moment.trace;
      this.layout = roomyLayout(moment);
      this.take({ ...drawing, nodes: this.layout?.nodes ?? drawing.nodes });
    }
    Object.assign(this.picture, moment.pictureFields(this.picture.placed));
    if (isNewTrace) this.fit();
    this.redraw();
  }

  fit() {
    super.fit();
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!this.moment || !width || !height) return;
    const { zoom, area } = framedWithTables(this.picture, this.layout, width, height);
    const position = { x: (area.left + width / 2) / zoom, y: (area.top + height / 2) / zoom };
    this.network.moveTo({ position, scale: zoom });
  }
}
