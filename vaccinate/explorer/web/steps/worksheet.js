// The calculation behind a step: the splits that compete, the best one worked out, and the recurrence.
import { html } from "../../../drawing/viewer/dom.js";

export const VERDICT_SIGNS = { taken: "✓", ties: "=", partly: "≈", loses: "✗", better: "↑" };
const VERDICT_WORDS = { taken: "taken", ties: "ties", partly: "ties in one", loses: "loses", better: "more here" };

/** How much of a step is shown, while its cells are asked for and afterwards. */
export const DETAIL = { splits: 0, inputs: 1, all: 2 };

/** What the signs beside the splits mean, for those that occur. */
export const verdictKey = ({ rows }) =>
  Object.keys(VERDICT_SIGNS)
    .filter((verdict) => rows.length > 1 && rows.some((row) => row.verdict === verdict))
    .map((verdict) => `${VERDICT_SIGNS[verdict]} ${VERDICT_WORDS[verdict]}`)
    .join("   ");

function splitsElement(splits, detail) {
  const heading = ({ word, symbol }) => html("th", { scope: "col" }, word, html("small", {}, symbol));
  const result = ([sum, value]) => html("td", {}, sum && html("small", {}, `${sum}=`), html("b", {}, `${value}`));
  const phrase = (text, at) => [at && ", ", html("span", {}, text)]; // a line breaks between phrases
  const unknown = () => html("td", {}, "·");
  const rows = splits.rows.map(({ label, inputs, results, verdict }) => {
    const isShown = detail === DETAIL.all;
    const sign = html("i", { title: isShown && VERDICT_WORDS[verdict] }, isShown && VERDICT_SIGNS[verdict]);
    return html(
      "tr",
      { class: isShown && `vx-${verdict}` },
      html("th", { scope: "row" }, sign, ...label.split(", ").flatMap(phrase)),
      ...inputs.map(detail >= DETAIL.inputs ? (text) => html("td", {}, text) : unknown),
      ...results.map(isShown ? result : unknown),
    );
  });
  const corner = heading({ word: "Split of the budget", symbol: detail === DETAIL.all && verdictKey(splits) });
  const head = html("tr", {}, corner, ...[...splits.inputs, ...splits.results].map(heading));
  return html("table", { class: "vx-splits" }, html("thead", {}, head), html("tbody", {}, ...rows));
}

const workingElement = (lines) =>
  html(
    "dl",
    { class: "vx-working" },
    ...lines.flatMap(({ label, words, symbols }) => [
      html("dt", {}, label),
      html("dd", {}, words, " ", symbols && html("code", {}, symbols)),
    ]),
  );

/** The elements that explain a step. While its cells are asked for, the rules stand in for the working. */
export function worksheetParts({ trace, step }, detail) {
  const { splits, working, recurrence } = step;
  return [
    splits && splitsElement(splits, detail),
    splits?.omitted && html("p", { class: "vx-aside" }, splits.omitted),
    workingElement(detail === DETAIL.all ? working : trace.rules[step.cells[0][2]]),
    recurrence &&
      html(
        "div",
        { class: "vx-recurrence" },
        ...recurrence.lines.map(([formula, numbers]) =>
          html("div", {}, html("code", {}, formula), " ", detail === DETAIL.all && html("code", {}, numbers)),
        ),
        html("small", {}, recurrence.key),
      ),
  ].filter(Boolean);
}

/** Make a long worksheet a little smaller if it stands beside the picture, so that a class need not see it scroll. */
export function shrinkToFit(worksheet, stage) {
  const { right, bottom } = stage.getBoundingClientRect();
  for (const scale of [1, 0.94, 0.88, 0.82]) {
    worksheet.style.setProperty("--vx-scale", scale);
    const box = worksheet.getBoundingClientRect();
    if (box.left < right || box.bottom <= bottom) return;
  }
}
