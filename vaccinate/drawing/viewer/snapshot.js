// The present picture as an <svg> to save: the whole drawing with its legend, on a sheet that grows to hold the names.
import { clamp, svg } from "./dom.js";
import { boundsOf, framed } from "./framing.js";
import { legendEntries } from "./legend.js";
import { paintAnswer, paintGround } from "./painter.js";
import { svgPen, textWidth } from "./pens.js";
import { planOf } from "./plan.js";

const PAD = 24;
const WIDTHS = { png: [1000, 1400, 2000], svg: [1000, 1400, 2000, 2800, 5600, 11200] }; // an SVG's reader can zoom
const CRAMPED = 40; // pixels between neighbours
const SHEET = 1000; // on a wider sheet, the headline and the legend grow with it

/** Wrap text into lines of at most `width`, breaking any word that is too long for a line. */
function wrapped(text, width, { size, weight }) {
  const fits = (line) => textWidth(line.trimEnd(), size, weight) <= width;
  const lines = [""];
  for (const piece of text.split(/(?<= )/).flatMap((word) => (fits(word) ? [word] : [...word]))) {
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

export function snapshot(shown, format, withHeadline) {
  const picture = { ...shown, selection: {}, highlight: undefined };
  const { width, area, plan } = sheetFor(picture, WIDTHS[format]);
  picture.plan = plan;
  const root = svg("svg");
  const paper = svgPen(root.appendChild(svg("g")));
  const penAt = (x, y, scale) =>
    svgPen(root.appendChild(svg("g", { transform: `translate(${x} ${y}) scale(${scale})` })));
  const scale = width / SHEET;
  const words = penAt(0, 0, scale);

  let y = PAD;
  const { headline, notes } = picture.frame;
  const paragraphs = [...(withHeadline ? [headline, ...notes] : []), picture.partial];
  paragraphs.forEach((text, at) => {
    const style = withHeadline && !at ? { size: 23, fill: "ink", weight: 700 } : { size: 15, fill: "muted" };
    for (const line of text ? wrapped(text, SHEET - 2 * PAD, style) : []) {
      words.text(line, PAD, y + 0.6 * style.size, { ...style, start: true });
      y += 1.4 * style.size;
    }
  });

  const pen = penAt(PAD - area.left, y * scale - area.top, 1);
  paintGround(pen, picture);
  paintAnswer(pen, picture);

  let x = PAD;
  y += area.height / scale + 20;
  for (const [text, { half, paint }] of legendEntries(picture)) {
    const length = 2.4 * half + 5 + textWidth(text, 14);
    if (x + length > SHEET - PAD) [x, y] = [PAD, y + 26];
    paint(penAt((x + 1.2 * half) * scale, y * scale, 1.2 * scale));
    words.text(text, x + 2.4 * half + 5, y, { size: 14, fill: "ink", start: true });
    x += length + 18;
  }

  const height = Math.ceil((y + PAD + 4) * scale);
  paper.shape({ d: `M0 0H${width}V${height}H0z`, fill: "paper" });
  for (const [name, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` }))
    root.setAttribute(name, value);
  return root;
}
