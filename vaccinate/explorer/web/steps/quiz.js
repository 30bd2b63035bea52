// Asks for the cells of a step before they are shown.
import { html } from "../../../drawing/viewer/dom.js";
import { DETAIL } from "./worksheet.js";

const QUIZ_HINTS = {
  [DETAIL.inputs]: "For each split, add 1 to the seeds below if there are too few helpers. Keep the largest.",
  [DETAIL.all]: "Here is the working. Copy the values of the split marked ✓.",
};

export const cellValue = ({ tables }, [vertex, budget, row]) =>
  tables[vertex].columns[budget - tables[vertex].first][row];

/** A form for one step's cells. Each wrong answer raises `detail`, so that more of the working is shown. */
export class Quiz {
  detail = DETAIL.splits;

  constructor(trace, step, { onRight, onWrong }) {
    this.step = step;
    const fields = step.cells.map(() => html("input", { type: "number", min: 0, required: true }));
    const words = step.cells.map(([, , row]) => trace.rows[row].word);
    const verdict = html("p", { role: "alert", hidden: true });
    const check = (event) => {
      event.preventDefault();
      const wrong = fields.filter((field, at) => field.valueAsNumber !== cellValue(trace, step.cells[at]));
      if (!wrong.length) return onRight(fields.map((field) => field.valueAsNumber));
      this.detail = step.splits.inputs.length ? Math.min(DETAIL.all, this.detail + 1) : DETAIL.all;
      const slips = wrong.map((field) => `${words[fields.indexOf(field)]} is not ${field.value}`);
      verdict.textContent = `Not yet: ${slips.join(", and ")}. ${QUIZ_HINTS[this.detail]}`;
      verdict.hidden = false;
      onWrong();
      wrong[0].select();
    };
    const labels = fields.map((field, at) => html("label", {}, words[at], field));
    const submit = html("button", { class: "vx-primary" }, "Check");
    const row = html("div", { class: "vx-row" }, ...labels, submit);
    this.element = html("form", { class: "vx-quiz", onsubmit: check }, row, verdict);
    this.focus = () => fields[0].focus({ preventScroll: true });
    this.remind = () => {
      if (verdict.hidden) verdict.textContent = "Type the cells and press Check to go on.";
      verdict.hidden = false;
    };
  }
}
