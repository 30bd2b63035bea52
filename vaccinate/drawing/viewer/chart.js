// The seeds needed at every budget, for one or more strategies, with a marker at the present budget.
import { clamp, html, number, svg } from "./dom.js";

const MARGIN = { left: 42, right: 16, top: 26, bottom: 38 };
const LINES = [
  { colour: "blue", width: 3.5 },
  { colour: "seed", width: 2, dash: "6 4" },
  { colour: "green", width: 2, dash: "10 3 2 3" },
  { colour: "purple", width: 2, dash: "2 3" },
  { colour: "line", width: 1.5 },
];

function lineStyle(series) {
  const { colour, width, dash } = LINES[series];
  return { style: `stroke: var(--vx-${colour})`, "stroke-width": width, "stroke-dasharray": dash, fill: "none" };
}

/** Round whole numbers from 0 up to `most`. */
function ticks(most) {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 5)));
  const step = [1, 2, 5, 10].map((times) => times * power).find((size) => most / size <= 6);
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, tick) => tick * step);
}

const brief = (value, most) => (value && most >= 10000 ? `${value / 1000}k` : number(value));

export class Chart {
  constructor(onPick) {
    this.plot = svg("svg", { role: "img", "aria-label": "Seeds needed by budget" });
    this.key = html("div", { class: "vx-key" });
    this.element = html("div", { class: "vx-chart" }, this.plot, this.key);
    this.marker = svg("g", { class: "vx-marker" });
    const pick = (event) => {
      const x = event.clientX - this.plot.getBoundingClientRect().left;
      if (event.buttons === 1) onPick(clamp(Math.round((x - this.x(0)) / (this.x(1) - this.x(0))), 0, this.last));
    };
    this.plot.addEventListener("pointerdown", pick);
    this.plot.addEventListener("pointermove", pick);
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  /** `series` are { name, values }; `band` holds [low, high] by budget; `peak` is a budget, `target` a value. */
  show(data) {
    this.data = data;
    this.#draw();
  }

  #draw() {
    const { width, height } = this.plot.getBoundingClientRect();
    if (!this.data || !width) return;
    const { series, band, peak, target, bound } = this.data;
    this.last = series[0].values.length - 1;
    const most = series.flatMap(({ values }) => values).reduce((one, other) => Math.max(one, other ?? 0), 1);
    this.x = (budget) => MARGIN.left + (budget / (this.last || 1)) * (width - MARGIN.left - MARGIN.right);
    this.y = (value) => height - MARGIN.bottom - (value / (most * 1.12)) * (height - MARGIN.top - MARGIN.bottom);
    const { x, y } = this;
    const points = (values) => values.flatMap((value, budget) => (value === null ? [] : `${x(budget)},${y(value)}`));
    const text = (words, left, top, anchor, kind) =>
      svg("text", { x: left, y: top, "text-anchor": anchor, class: kind }, words);
    const rule = (value, kind) => svg("path", { d: `M${x(0)} ${y(value)}H${width - MARGIN.right}`, class: kind });
    const edge = (side) => points(band.map((range) => range?.[side] ?? null));
    const parts = [
      text(bound ? "Seeds needed, at most" : "Seeds needed", 0, 13, "start", "vx-axis"),
      text("Budget", (x(0) + width) / 2, height - 3, "middle", "vx-axis"),
      ...ticks(most).flatMap((value) => [
        rule(value, "vx-grid"),
        text(brief(value, most), x(0) - 8, y(value) + 4, "end"),
      ]),
      ...ticks(this.last || 1).map((budget) => text(brief(budget, this.last), x(budget), y(0) + 17, "middle")),
      band && svg("polygon", { points: [...edge(0), ...edge(1).reverse()].join(" "), class: "vx-band" }),
      target && target <= most && rule(target, "vx-target"),
      ...series.map(({ values }, at) => svg("polyline", { points: points(values).join(" "), ...lineStyle(at) })),
    ];
    if (typeof peak === "number") {
      const [left, top] = [x(peak), y(series[0].values[peak])];
      parts.push(svg("path", { d: `M${left} ${top - 8}l-5-8h10z`, class: "vx-peak" }));
      parts.push(
        text(`peak at ${number(peak)}`, clamp(left, bound ? 190 : 135, width - 50), top - 20, "middle", "vx-peak"),
      );
    }
    this.plot.replaceChildren(...parts.filter(Boolean), this.marker);
    const sample = (at) => svg("svg", { width: 26, height: 8 }, svg("path", { d: "M0 4H26", ...lineStyle(at) }));
    this.key.replaceChildren(
      ...(series.length > 1 ? series : []).map(({ name }, at) => html("span", {}, sample(at), name)),
    );
    this.mark(this.budget);
  }

  mark(budget) {
    this.budget = budget;
    const value = this.x && this.data.series[0].values[budget];
    this.marker.replaceChildren();
    if (typeof value !== "number") return;
    const [x, y] = [this.x(budget), this.y(value)];
    const [offset, anchor] = budget > this.last * 0.85 ? [-10, "end"] : [10, "start"];
    const falls = offset > 0 && (this.data.series[0].values[budget + 1] ?? value) < value; // the label keeps off the line
    this.marker.dataset.budget = budget;
    this.marker.append(
      svg("path", { d: `M${x} ${this.y(0)}V${y}` }),
      svg("circle", { cx: x, cy: y, r: 6.5 }),
      svg(
        "text",
        { x: x + offset, y: Math.min(falls ? y - 2 : y + 20, this.y(0) - 8), "text-anchor": anchor },
        number(value),
      ),
    );
  }
}
