// Downloads: any file, a table as CSV, and a drawing as SVG or PNG.
import { html } from "./dom.js";

const PNG_DENSITY = 2;
const FORMULA = /^'*(?:[=@]|[+-](?!\d+(?:\.\d+)?$))/;

export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Escape a cell so that no spreadsheet runs it as a formula, and quote it if it matches `special`. */
function cell(text, special) {
  const safe = text !== text.trim() ? `'${text}'` : FORMULA.test(text) ? `'${text}` : text;
  return special.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Join rows with tabs and newlines, as a spreadsheet expects on the clipboard. */
export const tabbed = (rows) => rows.map((row) => row.map((text) => cell(text, /^"|[\t\r\n]/)).join("\t")).join("\n");

export function saveCsv(rows, name) {
  const lines = rows.map((row) => `${row.map((text) => cell(text, /[,;"\t\r\n#|]|^[%/]/)).join(",")}\r\n`);
  download(new Blob(["\ufeff", lines.join("")], { type: "text/csv" }), `${name}.csv`); // Excel needs the BOM
}

const svgFile = (root) => new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });

/** Draw an <svg> on a new canvas, with `density` pixels to its unit. */
export async function rasterize(root, density = 1) {
  const image = html("img", { src: URL.createObjectURL(svgFile(root)) });
  await image.decode();
  const canvas = html("canvas", { width: image.width * density, height: image.height * density });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas;
}

async function pngFile(root) {
  const canvas = await rasterize(root, PNG_DENSITY);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** Menu entries that save the <svg> that `draw(format)` gives under `name()`. */
export const imageSavers = (draw, name) => [
  ["Save as SVG", () => download(svgFile(draw("svg")), `${name()}.svg`)],
  ["Save as PNG", async () => download(await pngFile(draw("png")), `${name()}.png`)],
];
