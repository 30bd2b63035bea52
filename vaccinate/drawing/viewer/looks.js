// How each state looks. Shape tells them apart as well as colour, which is from Okabe and Ito's colour-blind palette.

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
};

export const palette = { ...LIGHT };

/** Set the colours for the canvas and, as --vx-* variables, for the styles. */
export function setTheme(dark) {
  Object.assign(palette, dark ? DARK : LIGHT);
  for (const [name, colour] of Object.entries(palette)) {
    document.documentElement.style.setProperty(`--vx-${name}`, colour);
  }
  document.documentElement.style.setProperty("--vx-scheme", dark ? "dark" : "light");
}

export const RADIUS = 16;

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

// `ink` is the colour of the threshold written on it; `pixels` the least radius on screen, so that it shows from afar.
export const GLYPHS = {
  unreached: { d: circle(RADIUS), fill: "paper", stroke: "line", width: 2.2, ink: "ink", pixels: 2 },
  reached: { d: circle(RADIUS), fill: "reached", stroke: "carried", width: 2.2, ink: "black", pixels: 2.4 },
  fresh: { d: star(10, 22, 16), fill: "fresh", stroke: "seed", width: 1.6, ink: "black", pixels: 3.5 },
  seed: { d: star(2, 22, 22), fill: "seed", stroke: "paper", width: 1.6, ink: "white", pixels: 3 },
  chosen: { d: box(22, 22, 7), fill: "blue", pixels: 6 },
  gone: { d: box(19, 19, 7), fill: "blueWash", stroke: "blue", width: 2, dash: [5, 4], pixels: 6 },
  cross: { d: "M-9-9 9 9M9-9-9 9", stroke: "blue", width: 4.5 },
};

/** The legend's entries, each a label and the glyphs to stack. */
export function legendEntries({ frame, vertices }) {
  const { unreached, reached, fresh, seed, chosen, gone, cross } = GLYPHS;
  const byMode = {
    immunize: ["vaccinated (also a seed)", [chosen, seed]],
    remove: ["removed", [gone, cross]],
    raise: ["raised", [chosen, unreached]],
  };
  const pocket = { d: box(24, 17, 15), fill: "pocket", stroke: "green", width: 2 };
  const hasOwn = [...vertices.values()].some((vertex) => vertex.own);
  return [
    byMode[frame.mode],
    ["seed", [seed]],
    ["just reached", [fresh]],
    ["reached", [reached]],
    ["not reached", [unreached]],
    frame.pockets && ["pocket", [pocket]],
    ["threshold", [], { text: "2" }],
    hasOwn && ["its own", [], { text: "2", own: true }],
  ].filter(Boolean);
}
