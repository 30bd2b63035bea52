// The colours, and a glyph for each state of a vertex. The hues are from Okabe and Ito's colour-blind palette.

const LIGHT = {
  paper: "#ffffff",
  panel: "#f3f5f8",
  border: "#d5dae2",
  ink: "#1c2430",
  muted: "#566173",
  line: "#8691a3",
  blue: "#0072b2",
  blueWash: "#dcedf8",
  seed: "#c94f00",
  fresh: "#ffc933",
  reached: "#fbdcae",
  carried: "#e69f00",
  pocket: "#d2f0e4",
  green: "#00875f",
  subtree: "#ece4f5",
  purple: "#a8508a",
  share0: "#f6ecf3",
  share1: "#ebd0e2",
  share2: "#ddaecd",
  share3: "#cd8bb6",
  every: "#76285c",
  warning: "#ffc93347",
  white: "#ffffff",
  black: "#1c2430",
};

const DARK = {
  ...LIGHT,
  paper: "#11161d",
  panel: "#1b222c",
  border: "#343e4c",
  ink: "#e9edf3",
  muted: "#a2adbd",
  line: "#7c889b",
  blue: "#56b4e9",
  blueWash: "#173347",
  seed: "#d95b07",
  reached: "#d9b37a",
  pocket: "#143d32",
  green: "#2fc79b",
  subtree: "#30273f",
  purple: "#dc93bd",
  share0: "#2c2130",
  share1: "#472d45",
  share2: "#653a5b",
  share3: "#854873",
  every: "#f3c3df",
};

export const palette = { ...LIGHT };

/** Set the colours for the canvas and, as --vx-* variables, for the styles. */
export function setTheme(dark) {
  Object.assign(palette, dark ? DARK : LIGHT);
  const { style } = document.documentElement;
  for (const [name, colour] of Object.entries(palette)) style.setProperty(`--vx-${name}`, colour);
  for (const name of ["blue", "seed", "green"]) style.setProperty(`--vx-${name}-tint`, `${palette[name]}26`); // 15% opaque
  style.setProperty("--vx-scheme", dark ? "dark" : "light");
}

export const RADIUS = 16; // the radius of a plain vertex, in the units of the glyphs

export const segment = (from, to) => `M${from.x} ${from.y}L${to.x} ${to.y}`;
export const circle = (r) => `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;

export const box = (w, h, r) =>
  `M${r - w} ${-h}H${w - r}q${r} 0 ${r} ${r}V${h - r}q0 ${r} ${-r} ${r}H${r - w}q${-r} 0 ${-r} ${-r}V${r - h}q0 ${-r} ${r} ${-r}z`;

function star(points, outer, inner) {
  const corners = Array.from({ length: 2 * points }, (_, corner) => {
    const [angle, r] = [(corner * Math.PI) / points, corner % 2 ? inner : outer];
    return `${(r * Math.sin(angle)).toFixed(1)} ${(-r * Math.cos(angle)).toFixed(1)}`;
  });
  return `M${corners.join("L")}z`;
}

const SHIELD = "M0-22C6-18 12-16.5 19-16.5V-1C19 11 11 18 0 22.5C-11 18-19 11-19-1V-16.5C-12-16.5-6-18 0-22z";

// `ink` is the colour of the threshold written on it; `least` its smallest radius on screen, so that it shows from afar.
export const GLYPHS = {
  unreached: { d: circle(15), fill: "paper", stroke: "line", width: 2.2, ink: "ink" },
  reached: { d: circle(15), fill: "reached", stroke: "carried", width: 2.2, ink: "black" },
  fresh: { d: star(10, 20, 15), fill: "fresh", stroke: "seed", width: 1.6, ink: "black", least: 3 },
  seed: { d: star(2, 19, 19), fill: "seed", stroke: "seed", width: 2.5, ink: "white", least: 2 },
  saved: { d: box(14, 14, 4), fill: "pocket", stroke: "green", width: 2.4, ink: "ink", least: 2 },
  vaccinated: { d: SHIELD, fill: "blue", stroke: "paper", width: 1.5, ink: "paper" },
  gone: { d: box(17, 17, 6), fill: "blueWash", stroke: "blue", width: 2, dash: [5, 4] },
  cross: { d: "M-8-8 8 8M8-8-8 8", stroke: "blue", width: 4.5 },
  alsoSeed: { d: "M13 4.5l8.5 8.5-8.5 8.5-8.5-8.5z", fill: "seed", stroke: "paper", width: 2 },
  shadedSeed: { d: "M11 4l7 7-7 7-7-7z", fill: "seed", stroke: "paper", width: 1.6 },
  inNone: { d: circle(12.5), fill: "paper", stroke: "line", width: 1.5, dash: [2.5, 4], ink: "muted" },
  inEvery: { d: circle(14), fill: "every", ink: "paper" },
  aroundEvery: { d: circle(18.5), fill: "paper", stroke: "every", width: 2.6 },
};

const outlined = (d, stroke, width) => (fill, ink) => ({ d, fill, stroke, width, ink });
const shield = outlined(SHIELD, "blue", 4);

/** A raised vertex can still be reached, so its shield takes the colour of its state. */
export const RAISED = {
  unreached: shield("blueWash", "ink"),
  saved: shield("blueWash", "ink"),
  seed: shield("blueWash", "ink"),
  fresh: shield("fresh", "black"),
  reached: shield("reached", "black"),
};

const TINTS = ["share0", "share1", "share2", "share3"];
const removal = outlined(GLYPHS.gone.d, "blue", 4);
const chosenStyles = (outline) => ({
  shaded: TINTS.map((fill) => outline(fill, "ink")),
  inEvery: [outline("every", "paper"), { d: circle(12.5), stroke: "paper", width: 1.6, ink: "paper" }],
});
const [PROTECTED, REMOVED] = [shield, removal].map(chosenStyles);
const SHADED = TINTS.map((fill) => outlined(circle(15), "purple", 2)(fill, "ink"));

/** The glyphs for a vertex that is in this share of the best choices. Pass `mode` if it is in the choice shown. */
export function shareGlyphs(share, mode) {
  const chosen = mode && (mode === "remove" ? REMOVED : PROTECTED);
  if (share === 1) return chosen ? chosen.inEvery : [GLYPHS.aroundEvery, GLYPHS.inEvery];
  if (!share && !chosen) return [GLYPHS.inNone];
  return [(chosen ? chosen.shaded : SHADED)[Math.floor(share * TINTS.length)]];
}
