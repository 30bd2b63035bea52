// The budget: a slider that reports while it is dragged, and a box for an exact number.
import { clamp, html } from "./dom.js";

export class BudgetControl {
  constructor(onChange) {
    this.slider = html("input", { type: "range", id: "vx-budget" });
    this.box = html("input", { type: "number", "aria-label": "Exact amount", title: "Type an exact budget" });
    this.element = html("div", { class: "vx-budget vx-row" }, html("label", { for: "vx-budget" }, "Budget"));
    this.element.append(this.slider, this.box);
    this.onChange = onChange;
    this.slider.addEventListener("input", () => this.choose(this.slider.valueAsNumber));
    this.box.addEventListener("change", () => this.choose(this.box.value === "" ? this.value : this.box.valueAsNumber));
  }

  choose(budget) {
    const allowed = clamp(Math.round(budget), Number(this.slider.min), Number(this.slider.max));
    this.value = this.slider.value = this.box.value = allowed;
    this.onChange(allowed, allowed !== budget);
  }

  show(budget, [min, max], fixed) {
    for (const input of [this.slider, this.box]) Object.assign(input, { min, max, disabled: fixed || min === max });
    this.slider.value = budget;
    if (budget !== this.value) this.value = this.box.value = budget; // else it might be half typed
  }
}
