// Drawing the curve: SVG elements that carry all their own styling, so that a saved file looks like the screen.
import { clamp, number, svg } from "./dom.js";

const MARGIN = { left: 46, right: 16, top: 44, bottom: 38 };
const DOTS_UP_TO = 30; // with so few budgets, each gets a dot
const LONE_BAND = 7; // the width of a band that covers one budget
const LINES = [
  { colour: "blue", width: 3 },
  { colour: "seed", width: 2, dash: "6 4" },
  { colour: "green", width: 2, dash: "10 3 2 3" },
  { colour: "purple", width: 2, dash: "2 3" },
  { colour: "line", width: 1.5 },
];

const GHOST = { colour: "muted", width: 8, cap: "round", opacity: 0.3 }; // wide, to show even beneath an equal curve

const colours = (fill, stroke) =>
  `fill: ${fill ? `var(--vx-${fill})` : "none"}; stroke: ${stroke ? `var(--vx-${stroke})` : "none"}`;

const stroked = (d, { colour, width = 1, dash, cap, opacity }) =>
  svg("path", {
    d,
    style: colours(null, colour),
    "stroke-width": width,
    "stroke-dasharray": dash,
    "stroke-linecap": cap,
    "stroke-linejoin": "round",
    opacity,
  });

/** A shaded area. The `outline` gives one that has no width something to show. */
const shaded = (d, colour, outline = 0) =>
  svg("path", { d, style: colours(colour, colour), "stroke-width": outline, opacity: 0.25, class: "vx-band" });

export function caption(words, x, y, anchor, { size = 13, weight, colour = "muted", halo } = {}) {
  const outline = { "paint-order": "stroke", "stroke-width": 4, "stroke-linejoin": "round" };
  const style = { "font-size": size, "font-weight": weight, ...outline };
  return svg("text", { x, y, "text-anchor": anchor, style: colours(colour, halo && "paper"), ...style }, words);
}

/** Axis ticks at round whole numbers from `least` to `most`. */
function ticks(least, most) {
  const power = 10 ** Math.max(0, Math.floor(Math.log10((most - least) / 5)));
  const step = [1, 2, 5, 10].map((times) => times * power).find((size) => (most - least) / size <= 6);
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, tick) => (first + tick) * step);
}

/** Return a formatter for these ticks, which writes them in thousands if they are all round. */
const tickWriter = (values) => (value) =>
  value && values.at(-1) >= 10000 && values.every((each) => each % 1000 === 0) ? `${value / 1000}k` : number(value);

/** The unbroken runs of values among the budgets up to `end`, each a list of [budget, value]. */
function runs(values, end) {
  const found = [];
  values.slice(0, end + 1).forEach((value, budget) => {
    if (value === null) return;
    if (!budget || values[budget - 1] === null) found.push([]);
    found.at(-1).push([budget, value]);
  });
  return found;
}

/** The chart's legend entries, as [name, element in a box of 26 by 12]. */
export function keyOf({ series, pinned }) {
  const lines = series.length > 1 ? series.map(({ name }, at) => [name, stroked("M0 6H26", LINES[at])]) : [];
  const banded = series.findIndex(({ bounds }) => bounds);
  return [
    ...lines,
    pinned && [pinned.name, stroked("M4 6H22", GHOST)],
    banded >= 0 && ["known only between bounds", shaded("M0 0H26V12H0z", LINES[banded].colour)],
  ].filter(Boolean);
}

/** The chart for the budgets from 0 to `end`. `data` is a `Chart` of messages.py, perhaps with a `pinned` series. */
export class Plot {
  constructor(data, width, height, end) {
    Object.assign(this, { data, width, height, end });
    const values = [...[...data.series, data.pinned].flatMap((each) => [each?.values, each?.bounds]), data.band]
      .flatMap((list) => list?.slice(0, end + 1).flat() ?? [])
      .filter((value) => value !== null);
    this.most = values.reduce((one, other) => Math.max(one, other), 1);
    const least = values.reduce((one, other) => Math.min(one, other), this.most);
    // A rise from 1,200 to 1,220 would look flat on an axis from 0.
    this.least = least > 30 && least > 0.6 * this.most ? least - Math.ceil((this.most - least + 1) / 5) : 0;
    this.left = MARGIN.left + (this.most >= 10000 ? 12 : 0);
  }

  x(budget) {
    return this.left + (budget / (this.end || 1)) * (this.width - this.left - MARGIN.right);
  }

  y(value) {
    const part = (value - this.least) / (this.most - this.least);
    return this.height - MARGIN.bottom - part * (this.height - MARGIN.top - MARGIN.bottom);
  }

  budgetAt(x) {
    return clamp(Math.round((x - this.x(0)) / (this.x(1) - this.x(0))), 0, this.end);
  }

  #through(points) {
    return `M${points.map(([budget, value]) => `${this.x(budget).toFixed(1)} ${this.y(value).toFixed(1)}`).join("L")}`;
  }

  #rule(value, style) {
    return stroked(`M${this.x(0)} ${this.y(value)}H${this.width - MARGIN.right}`, style);
  }

  #axes() {
    const [values, budgets] = [ticks(this.least, this.most), ticks(0, this.end || 1)];
    const strong = { size: 14, weight: 600, colour: "ink" };
    return [
      caption(this.data.label, 0, 14, "start", strong),
      caption("Budget", (this.x(0) + this.width) / 2, this.height - 4, "middle", strong),
      ...values.map((value) => this.#rule(value, { colour: "border" })),
      ...values.map((value) => caption(tickWriter(values)(value), this.x(0) - 9, this.y(value) + 4, "end")),
      ...budgets.map((budget) =>
        caption(tickWriter(budgets)(budget), this.x(budget), this.y(this.least) + 18, "middle"),
      ),
    ];
  }

  /** Shade between the [low, high] of each budget. */
  #band(ranges, colour) {
    const outline = (run) => [
      ...run.map(([budget, [low]]) => [budget, low]),
      ...run.map(([budget, [, high]]) => [budget, high]).reverse(),
    ];
    return runs(ranges ?? [], this.end).map((run) =>
      shaded(this.#through(outline(run)), colour, run.length > 1 ? 0 : LONE_BAND),
    );
  }

  /** The line through the exact values. One that has no neighbour is a dot, and with `allDots` every one is. */
  #line(values, style, allDots) {
    const all = runs(values, this.end);
    const dotted = all.filter((run) => allDots || run.length === 1).flat();
    const dots = dotted.map((point) => `${this.#through([point])}h0`).join("");
    return [
      stroked(all.map((run) => this.#through(run)).join(""), style),
      stroked(dots, { ...style, width: style.width + 3.5, dash: undefined, cap: "round" }),
    ];
  }

  #peak() {
    const { peak, series } = this.data;
    if (!(peak <= this.end) || typeof series[0].values[peak] !== "number") return [];
    const [x, y] = [this.x(peak), this.y(series[0].values[peak])];
    const [shift, anchor] = x > this.width / 2 ? [-9, "end"] : [9, "start"];
    return [
      svg("path", { d: `M${x} ${y - 9}l-5-8h10z`, style: colours("ink") }),
      caption(`peak at ${number(peak)}`, x + shift, y - 9, anchor, { colour: "ink", weight: 600, halo: true }),
    ];
  }

  parts() {
    const { series, target, band, pinned } = this.data;
    const allDots = this.end <= DOTS_UP_TO || series[0].bounds;
    const hasTarget = target && target >= this.least && target <= this.most;
    return [
      ...this.#axes(),
      ...this.#band(band, "line"),
      ...(pinned ? [...this.#band(pinned.bounds, GHOST.colour), ...this.#line(pinned.values, GHOST)] : []),
      ...series.flatMap(({ bounds }, at) => this.#band(bounds, LINES[at].colour)),
      ...(hasTarget ? [this.#rule(target, { colour: "green", width: 2, dash: "4 4" })] : []),
      ...series.flatMap(({ values }, at) => this.#line(values, LINES[at], !at && allDots)),
      ...this.#peak(),
    ];
  }

  /** The marker of the current budget: a line, and its value or its bounds if they are known. */
  marker(budget) {
    if (!(budget <= this.end)) return [];
    const { values, bounds } = this.data.series[0];
    const range = bounds?.[budget] ?? [];
    const value = values[budget] ?? range[0];
    const [x, y, floor] = [this.x(budget), this.y(value ?? this.most), this.y(this.least)];
    const line = stroked(`M${x} ${floor}V${y}`, { colour: "muted", dash: "3 3" });
    if (value === undefined) return [line];
    const proved = typeof values[budget] === "number";
    const side = budget > this.end * 0.8 ? -1 : 1;
    const falls = (values[budget + side] ?? value) < value && budget !== this.data.peak; // the label keeps off the line
    const words = proved ? number(value) : range.map(number).join(" to ");
    const style = { size: proved ? 17 : 14, weight: 700, colour: "ink", halo: true };
    return [
      line,
      proved
        ? svg("circle", { cx: x, cy: y, r: 6.5, style: colours("seed", "paper"), "stroke-width": 2 })
        : stroked(`M${x - 5} ${y}h10m-5 0V${this.y(range[1])}m-5 0h10`, { colour: "seed", width: 2.5 }),
      caption(words, x + 10 * side, Math.min(falls ? y - 4 : y + 20, floor - 8), side > 0 ? "start" : "end", style),
    ];
  }
}
