// The present picture as an SVG or PNG file: the whole tree, with its headline and legend.
import { clamp, svg } from "./dom.js";
import { legendEntries } from "./looks.js";
import {
  boundsOf,
  edgeWidth,
  endsOf,
  isRemoved,
  paintGround,
  paintLabels,
  paintSign,
  paintVertex,
  paintWays,
  segment,
} from "./painter.js";
import { svgPen } from "./pens.js";

const PAD = 24;

/** With `everyName`, names are kept however small they come out, for a reader who can zoom. */
function drawing(picture, everyName) {
  const bounds = boundsOf(picture.vertices);
  const width = clamp(bounds.width + 2 * PAD, 1060, 2000);
  const scale = Math.min(1.3, (width - 2 * PAD) / bounds.width, 2000 / bounds.height);
  const lines = [picture.frame.headline, ...picture.frame.notes, picture.partial].filter(Boolean);
  const top = PAD + 24 + 22 * lines.length;
  const height = Math.ceil(top + bounds.height * scale + 64);
  const root = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  const page = svgPen(root);
  page.shape({ d: `M0 0H${width}V${height}H0z`, fill: "paper" });
  lines.forEach((line, at) => {
    const style = at ? { size: 15, fill: "muted" } : { size: 22, fill: "ink", weight: 700 };
    page.text(line, PAD, PAD + (at ? 16 + 22 * at : 8), { ...style, start: true });
  });

  const offset = `${(width - bounds.width * scale) / 2 - bounds.left * scale} ${top - bounds.top * scale}`;
  const pen = svgPen(root.appendChild(svg("g", { transform: `translate(${offset}) scale(${scale})` })));
  const zoom = everyName ? 1 : scale;
  paintGround(pen, picture, zoom);
  for (const ends of picture.edges.map((edge) => endsOf(picture, edge))) {
    const dash = ends.some((vertex) => isRemoved(picture, vertex)) && [2, 8];
    pen.shape({ d: segment(...ends), stroke: "line", width: edgeWidth(zoom), dash });
  }
  paintWays(pen, picture, zoom);
  for (const vertex of picture.vertices.values()) paintVertex(pen, picture, vertex, zoom);
  paintLabels(pen, picture, zoom);

  let x = PAD;
  for (const entry of legendEntries(picture)) {
    paintSign(page, entry, x + 12, height - 30, 0.55);
    page.text(entry[0], x + 29, height - 30, { size: 15, fill: "ink", start: true });
    x += 58 + 7 * entry[0].length;
  }
  return root;
}

export const snapshot = (picture) => drawing({ ...picture, selection: {} }, false);
