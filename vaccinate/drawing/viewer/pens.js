// Two pens with the same two strokes, so that the screen and the saved picture come from the same painting code.
import { svg } from "./dom.js";
import { palette } from "./looks.js";

export const FONT = '"Source Sans", system-ui, "Segoe UI", Helvetica, Arial, sans-serif';
const parsedPaths = new WeakMap();

const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text, size, weight = 400) {
  ruler.font = `${weight} 64px ${FONT}`;
  return (ruler.measureText(text).width * size) / 64;
}

export function canvasPen(context) {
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
        context.lineWidth = look.width;
        context.lineCap = context.lineJoin = "round";
        if (look.dash) context.setLineDash(look.dash);
        context.stroke(parsedPaths.get(look));
      }
      context.restore();
    },
    text(text, x, y, { size, fill, weight = 400, halo, start }) {
      context.font = `${weight} ${size}px ${FONT}`;
      context.textAlign = start ? "left" : "center";
      context.textBaseline = "alphabetic";
      if (halo) {
        Object.assign(context, { strokeStyle: palette.paper, lineWidth: size / 4, lineJoin: "round" });
        context.strokeText(text, x, y + size / 3);
      }
      context.fillStyle = palette[fill];
      context.fillText(text, x, y + size / 3);
    },
  };
}

export function svgPen(parent) {
  const rounded = { "stroke-linecap": "round", "stroke-linejoin": "round" };
  return {
    shape({ d, fill, stroke, width, dash }, x = 0, y = 0, scale = 1) {
      const line = stroke && { stroke: palette[stroke], "stroke-width": width, "stroke-dasharray": dash, ...rounded };
      const transform = `translate(${x} ${y}) scale(${scale})`;
      parent.append(svg("path", { d, transform, fill: palette[fill] ?? "none", ...line }));
    },
    text(text, x, y, { size, fill, weight, halo, start }) {
      const font = { "font-family": FONT, "font-size": size, "font-weight": weight, fill: palette[fill] };
      const outline = halo && { stroke: palette.paper, "stroke-width": size / 4, "paint-order": "stroke", ...rounded };
      const position = { x, y: y + size / 3, "text-anchor": start ? "start" : "middle" };
      const legal = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "); // XML cannot hold these
      parent.append(svg("text", { ...position, ...font, ...outline }, legal));
    },
  };
}
