// A saved page as an exercise: the reader spends the budget, checks the choice, and tries again.
// Until the answer is revealed, nothing shown depends on it: not even whether a try is as good.
import { button, html, number } from "./dom.js";
import { Scorer } from "./scoring.js";
import { NEVER } from "./states.js";
import { clickTolerance, hitMargin } from "./tooltip.js";

const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

/** Call `onTap` with the vertex that a click or a tap hits. A drag, a scroll or a pinch is neither. */
function watchTaps(board, onTap) {
  let press;
  const remember = (event) => {
    press = event.isPrimary && !event.button && event.target.matches("canvas") && event;
  };
  const release = (event) => {
    const moved = press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
    const vertex = press && moved <= clickTolerance(event) && board.vertexAt(board.pointOf(event), hitMargin(event));
    press = undefined;
    if (vertex) onTap(vertex);
  };
  board.element.addEventListener("pointerdown", remember, true);
  board.element.addEventListener("pointerup", release, true);
}

export class ExerciseControls {
  #units; // of the budget, by place
  #checked = false; // the picture shows the score of these units
  #tries = new Map(); // the value of each checked choice, by its units as text
  #revealed = false;

  /** `page` is a `Page` of messages.py that has an exercise. `onReveal(revealed)` is to show or hide its answer. */
  constructor(viewer, page, onReveal) {
    Object.assign(this, { viewer, page, onReveal, task: page.exercise });
    this.scorer = new Scorer(page.drawing, page.exercise);
    this.#units = [...this.task.least];
    this.spent = html("span", { class: "vx-spent" });
    this.checkButton = html("button", { type: "button", class: "vx-primary", onclick: () => this.#check() }, "Check");
    this.resetButton = button("Start over", () => this.#choose([...this.task.least]));
    this.bar = html("div", { class: "vx-exercise-bar vx-row" }, this.spent, this.resetButton, this.checkButton);
    viewer.controls.append(this.bar);

    const nodes = [...page.drawing.nodes].sort((one, other) =>
      one.label.localeCompare(other.label, "en", { numeric: true }),
    );
    const names = html("select", { "aria-label": "Vertex" }, ...nodes.map(({ label }) => html("option", {}, label)));
    const pickButton = button("Pick or take back", () => this.#pick(nodes[names.selectedIndex]));
    this.byName = html("div", { class: "vx-row" }, names, pickButton);
    this.tries = html("ol", { class: "vx-tries", "aria-label": "Your tries" });
    this.verdict = html("div", { class: "vx-verdict" });
    this.revealButton = button("", () => this.#reveal(!this.#revealed));
    this.element = html("div", { class: "vx-exercise" }, this.byName, this.tries, this.verdict, this.revealButton);
    watchTaps(viewer.board, (vertex) => this.#revealed || this.#pick(vertex));
    this.#reveal(false);
  }

  get #left() {
    return this.page.budget - sumOf(this.#units);
  }

  /** Spend one more unit on a vertex. If it cannot have one, take back those that it has. */
  #pick(vertex) {
    const { place } = vertex;
    const [least, most, units] = [this.task.least[place], this.task.most[place], [...this.#units]];
    if (units[place] < most && this.#left) units[place]++;
    else if (units[place] > least) units[place] = least;
    else return this.viewer.notify(this.#whyNot(vertex));
    this.#choose(units);
  }

  #whyNot({ label, place, condition }) {
    const { seeds, least, most } = this.task;
    if (seeds?.includes(place)) return `${label} is a seed: the outbreak is already there.`;
    if (least[place] < most[place]) return "The budget is spent. Pick one of your choices again to take it back.";
    const isRuled = condition === "never" || least[place];
    return isRuled ? `${label} is marked “${condition}”.` : `${label} has a threshold that cannot rise further.`;
  }

  #choose(units, checked = false) {
    [this.#units, this.#checked] = [units, checked];
    this.viewer.notices.replaceChildren();
    this.viewer.tooltip.hide(); // after a tap it would stay, and cover the neighbours
    this.#show();
  }

  #check() {
    if (this.#left && !this.task.ceiling)
      return this.viewer.notify(`Spend the whole budget first: ${number(this.#left)} of it is left.`);
    const { player } = this.viewer;
    this.#tries.set(this.#units.join(), this.scorer.score(this.#units).value);
    this.#choose(this.#units, true);
    player.goTo(0);
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) player.toggle();
  }

  #reveal(revealed) {
    this.#revealed = revealed;
    this.revealButton.textContent = revealed ? "Back to my choice" : "Reveal the answer";
    this.bar.hidden = this.byName.hidden = revealed;
    this.viewer.budget.element.hidden = this.verdict.hidden = !revealed;
    this.verdict.textContent = revealed ? this.#comparison() : "";
    this.onReveal(revealed);
    this.#show();
    if (!revealed) scrollTo(0, 0); // on a phone, the way back is below the picture
  }

  /** The answer, and how the best try stands to it. */
  #comparison() {
    const { answer, optimum, minimizes, results } = this.task;
    if (!this.#tries.size) return answer;
    const best = Math[minimizes ? "min" : "max"](...this.#tries.values());
    return `${answer} ${best === optimum ? "So does yours. Well done!" : `Your best try ${results[best]}.`}`;
  }

  #show() {
    const { viewer, task } = this;
    const { drawing, budget } = this.page;
    viewer.player.element.classList.toggle("vx-unplayable", !this.#revealed && !this.#checked);
    this.tries.replaceChildren(...[...this.#tries].map((entry) => this.#tryItem(...entry)));
    if (this.#revealed) return;
    this.spent.textContent = `Budget: ${number(budget - this.#left)} of ${number(budget)} spent`;
    this.resetButton.disabled = sumOf(this.#units) === sumOf(task.least);
    viewer.show({ drawing, budget, stops: [budget], frames: { [budget]: this.#frame() } });
  }

  /** A button that brings back an earlier try. */
  #tryItem(key, value) {
    const units = key.split(",").map(Number);
    const chosen = this.page.drawing.nodes.filter(({ place }) => units[place]);
    const names = chosen.map(({ label, place }) => (this.task.mode === "raise" ? `${label} +${units[place]}` : label));
    const recall = () => {
      this.#choose(units, true);
      this.#reveal(false);
    };
    const parts = [html("span", {}, names.join(", ") || "No one"), html("b", {}, this.task.results[value])];
    return html("li", {}, html("button", { type: "button", title: "Show this try again", onclick: recall }, ...parts));
  }

  /** The reader's choice as a `Frame` of messages.py. It has a spread only once it is checked. */
  #frame() {
    const { mode, seeds, least, prompt, notes, headlines, checkedNotes, unopposed } = this.task;
    const after = this.scorer.thresholdsAfter(this.#units);
    const textOf = (threshold) => (threshold === Infinity ? "∞" : String(threshold ?? ""));
    const chosen = Object.fromEntries(
      after.flatMap((each, place) => (this.#units[place] ? [[place, textOf(each)]] : [])),
    );
    const common = { mode, outbreak: Boolean(seeds), remaining: after.filter((each) => each !== null).length };
    if (!this.#checked) {
      const round = seeds ? least.map(() => NEVER) : [];
      for (const seed of seeds ?? []) round[seed] = 0;
      return { ...common, headline: prompt, notes, chosen, round, reached: [0] };
    }
    const { value, round, reached } = this.scorer.score(this.#units);
    const frame = { ...common, headline: headlines[value], notes: checkedNotes, chosen, round, reached };
    if (!seeds) return frame;
    const before = this.scorer.score(least.map(() => 0));
    const saved = [...round.keys()].filter((place) => round[place] === NEVER && before.round[place] !== NEVER);
    return { ...frame, saved, without: { ...frame, ...before, headline: unopposed, notes: [], chosen: {} } };
  }
}
