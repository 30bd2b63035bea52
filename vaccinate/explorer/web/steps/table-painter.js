// Painting a subtree's table. Lengths are in font sizes. A compact table leaves out the words beside the symbols.
import { box } from "../../../drawing/viewer/glyphs.js";
import { textWidth } from "../../../drawing/viewer/pens.js";

const CELL_SIZE = { width: 1.8, height: 1.4 };
const TABLE_PADDING = 0.3;
const LABEL_SIZE = 0.9;

/** How a cell looks in each role. The fills and outlines differ as well as the colours. */
export const CELL_STYLES = {
  written: { fill: "every", stroke: "every", width: 2, ink: "paper", weight: 700 },
  read: { fill: "pocket", stroke: "green", width: 2.2, ink: "ink", weight: 700 },
  tried: { fill: "pocket", ink: "ink" },
  path: { fill: "subtree", stroke: "purple", width: 1.4, dash: [3, 3], ink: "ink", weight: 700 },
  impossible: { ink: "muted" },
};

function clippedName(name, room) {
  const letters = [...name];
  if (textWidth(name, 1, 700) <= room) return name;
  while (letters.length > 1 && textWidth(`${letters.join("")}…`, 1, 700) > room) letters.pop();
  return `${letters.join("")}…`;
}

function labelWidth({ name, rows }, compact) {
  if (compact) return Math.max(1.5, textWidth(clippedName(name, 4), 1, 700) + 0.4);
  return Math.max(...rows.map(({ word }) => textWidth(word, LABEL_SIZE))) + 1.8;
}

/** Half the width and half the height of a table, at a font size. */
export function tableExtent(table, size, compact) {
  const width = labelWidth(table, compact) + table.columns.length * CELL_SIZE.width;
  const height = (table.rows.length + (compact ? 1 : 2)) * CELL_SIZE.height;
  return { w: size * (width / 2 + TABLE_PADDING), h: size * (height / 2 + TABLE_PADDING) };
}

export function paintCell(pen, { text, role }, x, y, size) {
  const { ink = "ink", weight = 500, ...style } = CELL_STYLES[role] ?? { fill: "panel" };
  const [w, h] = [CELL_SIZE.width, CELL_SIZE.height].map((length) => (size * (length - 0.2)) / 2);
  pen.shape({ d: box(w, h, size / 4), ...style }, x, y);
  pen.text(text, x, y, { size: 1.1 * size, fill: ink, weight });
}

/** Paint a table around the point (x, y). */
export function paintTable(pen, { table, x, y, size, compact }) {
  const { w, h } = tableExtent(table, size, compact);
  const [left, top] = [x - w + TABLE_PADDING * size, y - h + TABLE_PADDING * size];
  const labels = labelWidth(table, compact) * size;
  const lineAt = (line) => top + (line + 0.5) * CELL_SIZE.height * size;
  const header = compact ? 0 : 1;
  const small = { size: LABEL_SIZE * size, fill: "muted", start: true };
  const outline = table.isCurrent ? { stroke: "purple", width: 2.4 } : { stroke: "line", width: 1 };
  pen.shape({ d: box(w, h, size / 2), fill: "paper", ...outline }, x, y);

  const remark = compact || !table.remark ? "" : ` (${table.remark})`;
  const name = clippedName(table.name, compact ? 4 : (2 * w) / size - 0.8 - textWidth(remark, LABEL_SIZE));
  pen.text(name, left + 2, lineAt(0), { size, fill: "ink", weight: 700, start: true });
  if (remark) pen.text(remark, left + 2 + textWidth(name, size, 700), lineAt(0), { ...small, fill: "purple" });
  const rowLabels = [...(compact ? [] : [{ word: "budget", symbol: "b" }]), ...table.rows];
  rowLabels.forEach(({ word, symbol }, at) => {
    if (!compact) pen.text(word, left + 2, lineAt(at + 1), { ...small, fill: at ? "ink" : "muted" });
    pen.text(symbol, left + labels - 1.25 * size, lineAt(at + 1), small);
  });
  table.columns.forEach(({ budget, cells }, at) => {
    const middle = left + labels + (at + 0.5) * CELL_SIZE.width * size;
    const before = !at && table.moreBefore ? "‹" : "";
    const after = at === table.columns.length - 1 && table.moreAfter ? "›" : "";
    pen.text(`${before}${budget}${after}`, middle, lineAt(header), { ...small, weight: 600, start: false });
    for (const [row, cell] of cells.entries()) paintCell(pen, cell, middle, lineAt(header + 1 + row), size);
  });
}
