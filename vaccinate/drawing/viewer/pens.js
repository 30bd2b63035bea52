// A canvas and an SVG implementation of one drawing interface, so that the screen and saved pictures share code.
import { html, svg } from "./dom.js";
import { palette, RADIUS } from "./glyphs.js";

export const FONT = '"Source Sans", system-ui, "Segoe UI", Helvetica, Arial, sans-serif';
const BASELINE = 0.34; // below the middle of a line, in font sizes
const parsedPaths = new WeakMap();

const THINNEST = 1; // pixels, of any stroke
const SPRITE = 7; // pixels; a smaller glyph is copied from an image of it, as there may be thousands

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();
let sprites = {};

document.fonts.addEventListener("loadingdone", () => widths.clear());

export function textWidth(text, size, weight = 500) {
  const key = `${weight} ${text}`;
  if (!widths.has(key)) {
    ruler.font = `${weight} 64px ${FONT}`;
    widths.set(key, ruler.measureText(text).width / 64);
  }
  return widths.get(key) * size;
}

/** A cached image of a glyph, whose `radius` is in device pixels. */
function spriteOf(style, radius, density) {
  if (sprites.paper !== palette.paper || sprites.density !== density) {
    sprites = { paper: palette.paper, density, byStyle: new Map() };
  }
  if (!sprites.byStyle.has(style)) sprites.byStyle.set(style, []);
  const [images, step] = [sprites.byStyle.get(style), Math.round(4 * radius)];
  if (!images[step]) {
    const half = Math.ceil(0.38 * step + 0.5);
    images[step] = html("canvas", { width: 2 * half, height: 2 * half });
    const context = images[step].getContext("2d");
    context.translate(half, half);
    canvasPen(context, density).shape(style, 0, 0, step / 4 / RADIUS);
  }
  return images[step];
}

/** A pen that draws on a canvas. `pixel` is the length of a screen pixel in the context's units. */
export function canvasPen(context, pixel = 1) {
  context.textRendering = "geometricPrecision"; // so that a text's width is in proportion to its size
  context.imageSmoothingEnabled = false;
  const density = devicePixelRatio;
  context.lineCap = context.lineJoin = "round";
  return {
    shape(style, x = 0, y = 0, scale = 1) {
      if (!parsedPaths.has(style)) parsedPaths.set(style, new Path2D(style.d));
      context.save();
      context.transform(scale, 0, 0, scale, x, y);
      if (style.fill) {
        context.fillStyle = palette[style.fill];
        context.fill(parsedPaths.get(style));
      }
      if (style.stroke) {
        context.strokeStyle = palette[style.stroke];
        context.lineWidth = Math.max(style.width, (THINNEST * pixel) / scale);
        if (style.dash) context.setLineDash(style.dash);
        context.stroke(parsedPaths.get(style));
      }
      context.restore();
    },
    glyph(style, x, y, radius) {
      if (radius >= SPRITE * pixel) return this.shape(style, x, y, radius / RADIUS);
      const image = spriteOf(style, (radius / pixel) * density, density);
      const side = (image.width * pixel) / density;
      context.drawImage(image, x - side / 2, y - side / 2, side, side);
    },
    text(text, x, y, { size, fill, weight = 500, halo, start }) {
      context.font = `${weight} ${size}px ${FONT}`;
      context.textAlign = start ? "left" : "center";
      if (halo) {
        Object.assign(context, { strokeStyle: palette.paper, lineWidth: size / 4 });
        context.strokeText(text, x, y + size * BASELINE);
      }
      context.fillStyle = palette[fill];
      context.fillText(text, x, y + size * BASELINE);
    },
    fade(opacity) {
      context.globalAlpha = opacity;
    },
  };
}

export function svgPen(parent) {
  const rounded = { "stroke-linecap": "round", "stroke-linejoin": "round" };
  let opacity;
  return {
    shape({ d, fill, stroke, width, dash }, x = 0, y = 0, scale = 1) {
      const pattern = { "stroke-width": Math.max(width, THINNEST / scale), "stroke-dasharray": dash };
      const line = stroke && { stroke: palette[stroke], ...pattern, ...rounded };
      const transform = `translate(${x} ${y}) scale(${scale})`;
      parent.append(svg("path", { d, transform, fill: palette[fill] ?? "none", opacity, ...line }));
    },
    glyph(style, x, y, radius) {
      this.shape(style, x, y, radius / RADIUS);
    },
    text(text, x, y, { size, fill, weight = 500, halo, start }) {
      const font = { "font-family": FONT, "font-size": size, "font-weight": weight, fill: palette[fill] };
      const outline = halo && { stroke: palette.paper, "stroke-width": size / 4, "paint-order": "stroke", ...rounded };
      const position = { x, y: y + size * BASELINE, "text-anchor": start ? "start" : "middle" };
      const legal = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "); // XML cannot hold these
      // A saved picture is shown without the page's font, so each text is held to the room that was planned for it.
      const textLength = textWidth(legal, size, weight);
      const room = { textLength, lengthAdjust: "spacingAndGlyphs", style: "white-space: pre" };
      parent.append(svg("text", { ...position, ...room, ...font, ...outline, opacity }, legal));
    },
    fade(wanted) {
      opacity = wanted < 1 && wanted;
    },
  };
}
