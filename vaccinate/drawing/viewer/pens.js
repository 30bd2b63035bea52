// Two pens with the same strokes, so that the screen and the saved picture come from the same painting code.
import { svg } from "./dom.js";
import { palette, RADIUS, segment } from "./looks.js";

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

/** `radius` is in the screen's own dots. */
function spriteOf(look, radius, density) {
  if (sprites.paper !== palette.paper || sprites.density !== density) {
    sprites = { paper: palette.paper, density, byLook: new Map() };
  }
  if (!sprites.byLook.has(look)) sprites.byLook.set(look, []);
  const [images, step] = [sprites.byLook.get(look), Math.round(4 * radius)];
  if (!images[step]) {
    const half = Math.ceil(0.38 * step + 0.5);
    const context = new OffscreenCanvas(2 * half, 2 * half).getContext("2d");
    context.translate(half, half);
    canvasPen(context, density).shape(look, 0, 0, step / 4 / RADIUS);
    images[step] = context.canvas.transferToImageBitmap();
  }
  return images[step];
}

/** `pixel` is a pixel's length in the context's units. */
export function canvasPen(context, pixel = 1) {
  context.textRendering = "geometricPrecision"; // so that a text's width is in proportion to its size
  context.imageSmoothingEnabled = false;
  const density = devicePixelRatio;
  context.lineCap = context.lineJoin = "round";
  return {
    shape(look, x = 0, y = 0, scale = 1) {
      if (!parsedPaths.has(look)) parsedPaths.set(look, new Path2D(look.d));
      context.save();
      context.transform(scale, 0, 0, scale, x, y);
      if (look.fill) {
        context.fillStyle = palette[look.fill];
        context.fill(parsedPaths.get(look));
      }
      if (look.stroke) {
        context.strokeStyle = palette[look.stroke];
        context.lineWidth = Math.max(look.width, (THINNEST * pixel) / scale);
        if (look.dash) context.setLineDash(look.dash);
        context.stroke(parsedPaths.get(look));
      }
      context.restore();
    },
    lines(list, { stroke, width, dash = [] }) {
      context.save();
      Object.assign(context, { strokeStyle: palette[stroke], lineWidth: width });
      context.setLineDash(dash);
      // One by one: a single path of thousands is slower to draw.
      for (const [from, to] of list) {
        context.beginPath();
        context.moveTo(from.x, from.y);
        context.lineTo(to.x, to.y);
        context.stroke();
      }
      context.restore();
    },
    glyph(look, x, y, radius) {
      if (radius >= SPRITE * pixel) return this.shape(look, x, y, radius / RADIUS);
      const image = spriteOf(look, (radius / pixel) * density, density);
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
      const thickness = Math.max(width, THINNEST / scale);
      const line = stroke && {
        stroke: palette[stroke],
        "stroke-width": thickness,
        "stroke-dasharray": dash,
        ...rounded,
      };
      const transform = `translate(${x} ${y}) scale(${scale})`;
      parent.append(svg("path", { d, transform, fill: palette[fill] ?? "none", opacity, ...line }));
    },
    lines(list, look) {
      if (list.length) this.shape({ d: list.map((ends) => segment(...ends)).join(""), ...look });
    },
    glyph(look, x, y, radius) {
      this.shape(look, x, y, radius / RADIUS);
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
