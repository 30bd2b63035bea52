// The budget: a slider that reports while it is dragged, and a box for an exact number.
import { clamp, html, number } from "./dom.js";

export class BudgetControl {
  stops = [0];
  #fixed = false;

  /** `onChange(budget, remark)` has a remark when the budget is not the one asked for. */
  constructor(onlyStops, onChange) {
    Object.assign(this, { onlyStops, onChange });
    this.slider = html("input", { type: "range", id: "vx-budget" });
    this.box = html("input", { type: "number", "aria-label": "Exact amount", title: "Type an exact budget" });
    this.element = html("div", { class: "vx-budget vx-row" }, html("label", { for: "vx-budget" }, "Budget"));
    this.element.append(this.slider, this.box);
    this.slider.addEventListener("input", () => this.choose(this.stops[this.slider.valueAsNumber - this.stops[0]]));
    this.box.addEventListener("change", () => this.choose(this.box.value === "" ? this.value : this.box.valueAsNumber));
  }

  nearestStop(budget) {
    return this.stops.reduce((best, stop) => (Math.abs(stop - budget) < Math.abs(best - budget) ? stop : best));
  }

  choose(wanted) {
    if (this.#fixed) return;
    const [least, most] = [this.stops[0], this.stops.at(-1)];
    const whole = clamp(Math.round(wanted), least, most);
    const budget = this.onlyStops ? this.#stopFor(whole) : whole;
    const reason =
      (budget !== whole && `This page does not hold budget ${number(whole)}`) ||
      (budget !== wanted && `The budget must be a whole number from ${least} to ${most}`);
    this.box.value = budget;
    this.show(budget);
    this.onChange(budget, reason && `${reason}, so it is now ${budget}.`);
  }

  /** The stop to use for a typed budget. A step of one, from the box's arrows, moves to the adjacent stop. */
  #stopFor(budget) {
    if (budget === this.value + 1) return this.stops.find((stop) => stop >= budget);
    if (budget === this.value - 1) return this.stops.findLast((stop) => stop <= budget);
    return this.nearestStop(budget);
  }

  show(budget = this.value ?? 0, stops = this.stops, fixed = this.#fixed) {
    [this.stops, this.#fixed] = [stops.length ? stops : [budget], fixed];
    const [min, count] = [this.stops[0], this.stops.length];
    const disabled = fixed || count === 1;
    // The slider counts stops from the first, so that where it stops at every budget its value is the budget.
    Object.assign(this.slider, { min, max: min + count - 1, disabled });
    Object.assign(this.box, { min, max: this.stops.at(-1), disabled });
    this.slider.value = min + this.stops.indexOf(this.nearestStop(budget));
    this.slider.setAttribute("aria-valuetext", number(budget));
    if (budget !== this.value) this.value = this.box.value = budget; // else it might be half typed
  }
}
