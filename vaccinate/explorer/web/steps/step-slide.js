// A step of the dynamic program as a slide: the sentence, the tree with its tables, the worksheet and the legend.
import { number, svg } from "../../../drawing/viewer/dom.js";
import { box } from "../../../drawing/viewer/glyphs.js";
import { svgPen, textWidth } from "../../../drawing/viewer/pens.js";
import { planOf } from "../../../drawing/viewer/plan.js";
import { rasterize } from "../../../drawing/viewer/saving.js";
import { paintPicture, wrapped } from "../../../drawing/viewer/snapshot.js";
import { Moment } from "./moment.js";
import { framedWithTables, paintTables, placeTables } from "./step-board.js";
import { stepLegend } from "./step-legend.js";
import { VERDICT_SIGNS, verdictKey } from "./worksheet.js";

const STEP_SLIDE = { width: 1280, height: 720, margin: 24, density: 1.5 };
const TREE_AREA = { left: 16, top: 112, width: 760, height: 556 };
const SHEET_AREA = { left: 796, top: 116, width: 460, height: 556 };
const SPLIT_COLUMN = 70; // the width of a column of numbers

/** Write wrapped text downwards from `y`, and return where it ends. */
function writeParagraph(pen, text, x, y, width, style) {
  const lines = text ? wrapped(text, width, style) : [];
  for (const [at, line] of lines.entries()) {
    pen.text(line, x, y + (at + 0.5) * 1.28 * style.size, { fill: "ink", start: true, ...style });
  }
  return y + lines.length * 1.28 * style.size;
}

/** Paint the table of splits at the origin, and return its height. */
function paintSplits(pen, splits) {
  const headings = [...splits.inputs, ...splits.results];
  const labels = SHEET_AREA.width - (splits.inputs.length ? headings.length : 2) * SPLIT_COLUMN;
  const middle = (at) => labels + ((at + 0.5) * (SHEET_AREA.width - labels)) / headings.length;
  const small = { size: 13.5, fill: "muted" };
  pen.text("Split of the budget", 0, 9, { ...small, weight: 700, start: true });
  pen.text(verdictKey(splits), 0, 27, { ...small, start: true });
  headings.forEach(({ word, symbol }, at) => {
    pen.text(word, middle(at), 9, { ...small, weight: 700 });
    pen.text(symbol, middle(at), 27, small);
  });
  return splits.rows.reduce((top, { label, inputs, results, verdict }) => {
    const style = { size: 15, fill: verdict === "loses" ? "muted" : "ink", weight: verdict === "taken" ? 700 : 500 };
    const half = (wrapped(label, labels - 24, style).length * 1.28 * style.size + 6) / 2;
    const [w, y] = [SHEET_AREA.width / 2, top + half];
    if (verdict === "taken") pen.shape({ d: box(w, half, 5), fill: "pocket" }, w, y);
    pen.text(VERDICT_SIGNS[verdict], 11, y, style);
    writeParagraph(pen, label, 24, top + 3, labels - 24, style);
    const texts = [...inputs, ...results.map(([sum, value]) => (sum ? `${sum}=${value}` : `${value}`))];
    for (const [at, text] of texts.entries()) pen.text(text, middle(at), y, style);
    return top + 2 * half;
  }, 40);
}

/** Paint a step's worksheet at the origin, and return its height. */
function paintWorksheet(pen, { splits, working, recurrence }) {
  const { width } = SHEET_AREA;
  const [plain, small, formula] = [
    { size: 16 },
    { size: 13.5, fill: "muted" },
    { size: 16, fill: "every", weight: 600 },
  ];
  let y = splits ? writeParagraph(pen, splits.omitted, 0, paintSplits(pen, splits) + 4, width, small) + 10 : 0;
  for (const { label, words, symbols } of working) {
    writeParagraph(pen, label, 0, y, 96, { ...plain, weight: 700 });
    y = writeParagraph(pen, words, 100, y, width - 100, plain);
    y = writeParagraph(pen, symbols, 100, y, width - 100, formula) + 7;
  }
  if (!recurrence) return y;
  for (const line of recurrence.lines) y = writeParagraph(pen, line.join(" "), 0, y + 2, width, formula);
  return writeParagraph(pen, recurrence.key, 0, y + 2, width, small);
}

/** Prepare to draw every step of the trace on a board. Return { count, render }, as `Slides.save` takes them. */
export function stepRenderer({ moment: { trace }, picture: shown, layout }) {
  const { width, height, margin, density } = STEP_SLIDE;
  const [base, count] = [{ ...shown }, trace.steps.length];
  const { zoom, area } = framedWithTables(base, layout, TREE_AREA.width, TREE_AREA.height);
  let plan;
  const render = async (index, note) => {
    const moment = new Moment(trace, index);
    const picture = { ...base, ...moment.pictureFields(base.placed) };
    picture.plan = plan = planOf(picture, zoom, area, plan);
    const tables = placeTables(moment, picture, layout, area);
    const root = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
    const groupAt = (x, y) => root.appendChild(svg("g", { transform: `translate(${x} ${y})` }));

    const pen = svgPen(groupAt(0, 0));
    pen.shape({ d: `M0 0H${width}V${height}H0z`, fill: "paper" });
    const title = [`Step ${number(index + 1)} of ${number(count)}`, moment.step.title, note].filter(Boolean);
    pen.text(title.join(" · "), margin, 27, { size: 17, fill: "purple", weight: 700, start: true });
    writeParagraph(pen, moment.sentence, margin, 42, width - 2 * margin, { size: 24, weight: 700 });

    const treePen = svgPen(groupAt(TREE_AREA.left - area.left, TREE_AREA.top - area.top));
    paintPicture(treePen, picture);
    paintTables(treePen, picture, tables);

    const sheet = groupAt(0, 0);
    const scale = Math.min(1, SHEET_AREA.height / paintWorksheet(svgPen(sheet), moment.step));
    sheet.setAttribute("transform", `translate(${SHEET_AREA.left} ${SHEET_AREA.top}) scale(${scale})`);

    let x = margin;
    for (const [words, { half, paint }] of stepLegend(moment, picture)) {
      paint(svgPen(groupAt(x + half, height - 26)));
      pen.text(words, x + 2 * half + 4, height - 26, { size: 14, fill: "ink", start: true });
      x += 2 * half + 18 + textWidth(words, 14);
    }
    const name = `step-${String(index + 1).padStart(String(count).length, "0")}`;
    return { canvas: await rasterize(root, density), name };
  };
  return { count, render };
}
