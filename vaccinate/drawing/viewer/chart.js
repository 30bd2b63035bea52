// The answer at every budget, for one or more strategies, with a marker at the present budget.
import { checkbox, html, menu, svg } from "./dom.js";
import { palette } from "./glyphs.js";
import { FONT } from "./pens.js";
import { caption, keyOf, Plot } from "./plot.js";
import { imageSavers } from "./saving.js";

const ALL_UP_TO = 60; // with at most this many budgets, all are plotted
const SAVED = { width: 720, height: 440, margin: 20, line: 20 };

/** The last budget to plot, a round number somewhat above `budget`. */
function windowFor(budget) {
  const wanted = Math.max(20, 1.3 * budget);
  const power = 10 ** Math.floor(Math.log10(wanted));
  return power * [1, 2, 5, 10].find((times) => times * power >= wanted);
}

export class Chart {
  budget = 0;
  #plot;
  #all = false;
  #held = false; // the window stays while the pointer is down
  #given = {}; // the last data that had a subject, which is the answer's own curve
  #pinned; // a series that stays as a ghost

  /** `onPick(budget)` is called on a click or a drag, and `onAllModes(wanted)` when that box is ticked or cleared. */
  constructor(onPick, onAllModes) {
    this.plot = svg("svg", { role: "img" });
    this.marker = svg("g", { class: "vx-marker" });
    this.key = html("div", { class: "vx-key" });
    this.range = html("button", { type: "button", class: "vx-quiet", hidden: true });
    this.range.addEventListener("click", () => {
      this.#all = !this.#all;
      this.#draw();
    });
    const savers = imageSavers(this.#image.bind(this), () => "curve");
    const saving = menu("Save", savers);
    saving.firstChild.classList.add("vx-quiet");
    saving.firstChild.setAttribute("aria-label", "Save the curve");
    this.allModes = checkbox("All modes", false, onAllModes);
    this.pin = checkbox("Pin this curve", false, (wanted) => {
      this.#pinned = wanted ? { ...this.data.series[0], name: `Pinned (${this.data.mode})` } : undefined;
      this.show(this.#given);
    });
    const about = html("small", {}, "A pinned curve stays in grey while you edit.");
    this.whatIf = menu("What if", [], html("div", {}, this.allModes, this.pin, about));
    this.whatIf.firstChild.classList.add("vx-quiet");
    this.whatIf.hidden = true;
    const tools = html("div", { class: "vx-row" }, this.range, this.whatIf, saving);
    this.element = html("div", { class: "vx-chart" }, this.plot, tools, this.key);

    const pick = (event) => {
      const budget = this.#plot?.budgetAt(event.clientX - this.plot.getBoundingClientRect().left);
      if (this.#held && budget !== undefined && budget !== this.budget) onPick(budget);
    };
    this.plot.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      this.#held = true;
      this.plot.setPointerCapture(event.pointerId);
      if (event.pointerType !== "touch") pick(event); // a finger may be about to scroll
    });
    const isSideways = ({ movementX, movementY }) => Math.abs(movementX) >= Math.abs(movementY);
    this.plot.addEventListener("pointermove", (event) => isSideways(event) && pick(event));
    this.plot.addEventListener("pointerup", pick);
    this.plot.addEventListener("lostpointercapture", () => {
      this.#held = false;
      this.mark(this.budget);
    });
    new ResizeObserver(() => this.#draw()).observe(this.plot);
  }

  /** Plot `data`, which is a `Chart` of messages.py. */
  show(data) {
    if (data.subject) this.#showOptions(data);
    this.whatIf.hidden = !data.subject;
    this.data = { ...data, pinned: data.subject && this.#pinned };
    this.last = Math.max(0, ...data.series.map(({ values }) => values.length - 1));
    this.plot.setAttribute("aria-label", `${data.label} by budget`);
    this.#draw();
  }

  #showOptions(data) {
    if (data.subject !== this.#given.subject) this.#pinned = undefined;
    this.pin.firstChild.checked = Boolean(this.#pinned);
    // Only on a change, or a reply that was already under way would take back a tick.
    if (data.allModes !== this.#given.allModes) this.allModes.firstChild.checked = data.allModes;
    this.#given = data;
  }

  mark(budget) {
    this.budget = this.marker.dataset.budget = budget;
    if (!this.#plot) return;
    if (this.#end === this.#plot.end) this.marker.replaceChildren(...this.#plot.marker(budget));
    else this.#draw();
  }

  get #end() {
    if (this.#held && this.#plot) return this.#plot.end;
    return this.#all || this.last <= ALL_UP_TO ? this.last : Math.min(this.last, windowFor(this.budget));
  }

  #draw() {
    const { width, height } = this.plot.getBoundingClientRect();
    if (!this.data?.series.length || !width) return;
    this.#plot = new Plot(this.data, width, height, this.#end);
    this.plot.replaceChildren(...this.#plot.parts(), this.marker);
    this.marker.replaceChildren(...this.#plot.marker(this.budget));
    this.range.hidden = !this.#all && this.#end === this.last;
    this.range.textContent = this.#all ? "Near this budget" : "All budgets";
    const entry = ([name, sign]) => html("span", {}, svg("svg", { width: 26, height: 12 }, sign), name);
    this.key.replaceChildren(...keyOf(this.data).map(entry));
  }

  #image() {
    const { margin, line } = SAVED;
    const [plot, key] = [new Plot(this.data, SAVED.width, SAVED.height, this.#end), keyOf(this.data)];
    const [width, height] = [SAVED.width + 2 * margin, SAVED.height + 2 * margin + line * key.length];
    const moved = (x, y, ...parts) => svg("g", { transform: `translate(${x} ${y})` }, ...parts);
    const root = svg(
      "svg",
      { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT },
      svg("rect", { width, height, fill: palette.paper }),
      moved(margin, margin, ...plot.parts(), ...plot.marker(this.budget)),
      ...key.map(([name, sign], at) =>
        moved(margin + plot.x(0), margin + SAVED.height + line * at + 6, sign, caption(name, 34, 10, "start")),
      ),
    );
    const resolve = (part) => part.getAttribute("style").replace(/var\(--vx-(\w+)\)/g, (_, name) => palette[name]);
    for (const part of root.querySelectorAll("[style]")) part.setAttribute("style", resolve(part));
    return root;
  }
}
