// The picture off screen, as an <svg> with its headline and legend: to save, or to make the frames of an animation.
import { clamp, svg } from "./dom.js";
import { paintEdges } from "./edges.js";
import { boundsOf, framed } from "./framing.js";
import { legendEntries } from "./legend.js";
import { drawingOrder, paintAboveMarks, paintBelowEdges, paintMark, paintStops } from "./painter.js";
import { svgPen, textWidth } from "./pens.js";
import { planOf } from "./plan.js";
import { rasterize } from "./saving.js";
import { frameAt, lastRoundOf } from "./states.js";

const PAD = 24;
const WIDTHS = { png: [1000, 1400, 2000], svg: [1000, 1400, 2000, 2800, 5600, 11200] }; // an SVG's reader can zoom
const CRAMPED = 40; // pixels between neighbours
const SHEET = 1000; // on a wider sheet, the headline and the legend grow with it

/** Wrap text into lines of at most `width`, breaking any word that is too long for a line. */
export function wrapped(text, width, { size, weight }) {
  const fits = (line) => textWidth(line.trimEnd(), size, weight) <= width;
  const lines = [""];
  for (const piece of text.match(/[^ ]* |[^ ]+/g).flatMap((word) => (fits(word) ? [word] : [...word]))) {
    if (!fits(lines.at(-1) + piece)) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

/** Plan the picture at the smallest of `widths` at which every name is whole, or else at the largest. */
function sheetFor(picture, widths) {
  const bounds = boundsOf(picture.vertices);
  for (const width of widths) {
    const tall = Math.round(width * clamp((bounds.height + 1) / (bounds.width + 1), 0.25, 1.2));
    const { zoom, area } = framed(picture, width - 2 * PAD, tall);
    if (picture.spacing * zoom < CRAMPED && width !== widths.at(-1)) continue;
    // A small drawing does not fill the height.
    const spare = Math.max(0, tall - bounds.height * zoom - 130);
    Object.assign(area, { top: area.top + spare / 2, height: tall - spare });
    const plan = planOf(picture, zoom, area);
    if ((!plan.missing && plan.size >= 13) || width === widths.at(-1)) return { width, area, plan };
  }
}

/** Lay out the headline, the notes and what a folded picture leaves out, in the units of a SHEET-wide page. */
function headerOf({ frame, partial }, withHeadline) {
  const [lines, paragraphs] = [[], [...(withHeadline ? [frame.headline, ...frame.notes] : []), partial]];
  let height = PAD;
  paragraphs.forEach((paragraph, at) => {
    const style = withHeadline && !at ? { size: 23, fill: "ink", weight: 700 } : { size: 15, fill: "muted" };
    for (const text of paragraph ? wrapped(paragraph, SHEET - 2 * PAD, style) : []) {
      lines.push({ text, y: height + 0.6 * style.size, style });
      height += 1.4 * style.size;
    }
  });
  return { lines, height };
}

/** Lay out the legend in rows, in the units of a SHEET-wide page. */
function footerOf(picture) {
  let [x, y] = [PAD, 20];
  const entries = legendEntries(picture).map(([text, sign]) => {
    const length = 2.4 * sign.half + 5 + textWidth(text, 14);
    if (x + length > SHEET - PAD) [x, y] = [PAD, y + 26];
    const entry = { text, sign, x, y };
    x += length + 18;
    return entry;
  });
  return { entries, height: y + PAD + 4 };
}

/** Paint all of a planned picture, including what vis-network draws on screen. */
export function paintPicture(pen, picture) {
  for (const paint of [paintBelowEdges, paintEdges, paintStops]) paint(pen, picture);
  for (const vertex of drawingOrder(picture)) paintMark(pen, picture, picture.plan.marks.get(vertex));
  paintAboveMarks(pen, picture);
}

/** Build the <svg>: the header at the top, the footer at the bottom, and just above it the `area` of the plan. */
function compose(picture, { width, height, area, header, footer }) {
  const root = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  const penAt = (x, y, scale) =>
    svgPen(root.appendChild(svg("g", { transform: `translate(${x} ${y}) scale(${scale})` })));
  const scale = width / SHEET;
  const footerTop = height - footer.height * scale;
  penAt(0, 0, 1).shape({ d: `M0 0H${width}V${height}H0z`, fill: "paper" });

  const above = penAt(0, 0, scale);
  for (const { text, y, style } of header.lines) above.text(text, PAD, y, { ...style, start: true });

  paintPicture(penAt(PAD - area.left, footerTop - area.height - area.top, 1), picture);

  const below = penAt(0, footerTop, scale);
  for (const { text, sign, x, y } of footer.entries) {
    sign.paint(penAt((x + 1.2 * sign.half) * scale, footerTop + y * scale, 1.2 * scale));
    below.text(text, x + 2.4 * sign.half + 5, y, { size: 14, fill: "ink", start: true });
  }
  return root;
}

const unselected = (picture) => ({ ...picture, selection: {}, highlight: undefined });

/** The picture as it is shown, on a sheet that grows to hold the names. `format` is "svg" or "png". */
export function snapshot(shown, format, withHeadline) {
  const picture = unselected(shown);
  const { width, area, plan } = sheetFor(picture, WIDTHS[format]);
  const [header, footer] = [headerOf(picture, withHeadline), footerOf(picture)];
  const height = Math.ceil(area.height + ((header.height + footer.height) * width) / SHEET);
  return compose({ ...picture, plan }, { width, height, area, header, footer });
}

/**
 * Prepare to draw the rounds of `frame` at a fixed size, with nothing moving from one to the next.
 * Return { lastRound, render }, where `render(round, density)` resolves to a canvas with `density` pixels to a unit.
 */
export function roundRenderer(shown, frame, { width, height, withHeadline }) {
  const [base, lastRound] = [{ ...unselected(shown), marks: {}, stale: false }, lastRoundOf(frame)];
  const pictureAt = (round) => ({ ...base, round, frame: frameAt(frame, round) });
  const [first, last] = [pictureAt(0), pictureAt(lastRound)];
  const footer = footerOf(first);
  const textHeight = footer.height + Math.max(...[first, last].map((each) => headerOf(each, withHeadline).height));
  const { zoom, area } = framed(first, width - 2 * PAD, Math.max(1, height - (textHeight * width) / SHEET));
  const plan = planOf(first, zoom, area);
  const render = (round, density) => {
    const picture = { ...pictureAt(round), plan };
    return rasterize(
      compose(picture, { width, height, area, header: headerOf(picture, withHeadline), footer }),
      density,
    );
  };
  return { lastRound, render };
}
