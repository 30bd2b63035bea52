// The controls that play the spread: play, pause, step, scrub and speed.
import { button, html, icon, iconButton, number } from "./dom.js";
import { routeOf } from "./edges.js";
import { circle } from "./glyphs.js";
import { frameAt, lastRoundOf, spreadEdges } from "./states.js";

const ROUND_MS = 1100;
const TRAVEL = 0.5; // the part of a round in which sparks run along the edges
const SPARK = { d: circle(15), fill: "fresh", stroke: "seed", width: 4 };

export class Player {
  #animation;
  #frame;
  #playing;

  /** `onRound` is called whenever `picture.round` has changed. */
  constructor(picture, board, onRound) {
    Object.assign(this, { picture, board, onRound });
    this.toggleButton = html("button", { type: "button", class: "vx-primary vx-play", onclick: () => this.toggle() });
    this.scrubber = html("input", { type: "range", min: 0, "aria-label": "Round" });
    this.scrubber.addEventListener("input", () => this.goTo(this.scrubber.valueAsNumber));
    this.readout = html("span", { class: "vx-readout" });
    const speeds = [0.5, 1, 2, 4, 8].map((speed) =>
      html("option", { value: speed, selected: speed === 1 }, `${speed}×`),
    );
    this.speed = html("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    this.without = button("Without vaccination", () => this.#compare(), "Play the same outbreak with no vaccination");
    this.element = html(
      "div",
      { class: "vx-player vx-row" },
      iconButton("first", "First round", () => this.goTo(0)),
      iconButton("back", "Previous round", () => this.step(-1), "Previous round (←)"),
      this.toggleButton,
      iconButton("next", "Next round", () => this.step(1), "Next round (→)"),
      iconButton("last", "Last round", () => this.goTo(this.lastRound)),
      html("div", { class: "vx-progress" }, this.readout, this.scrubber),
      this.without,
      this.speed,
    );
  }

  /** The frame being played: the answer, or its outbreak with no vaccination. */
  get playing() {
    return this.#playing;
  }

  get lastRound() {
    return lastRoundOf(this.#playing);
  }

  /** Show a new frame. An outbreak opens at its last round, unless that would give away the result of a game. */
  load(frame) {
    // Bounds that tighten change only the words, which must not interrupt the spread that is being watched.
    const wordless = (each) => JSON.stringify([each?.mode, each?.outbreak, each?.chosen, each?.round]);
    const continues =
      frame.round.length && !frame.ending && !this.#playing?.ending && wordless(frame) === wordless(this.#playing);
    this.#frame = frame;
    this.without.hidden = !frame.outbreak;
    this.element.classList.toggle("vx-of-outbreak", Boolean(frame.outbreak));
    this.without.disabled = !frame.without;
    this.#setPlaying(frame);
    if (continues) this.#show(this.picture.round);
    else this.goTo(frame.outbreak && !frame.ending ? this.lastRound : 0);
  }

  #setPlaying(frame) {
    this.#playing = frame;
    this.without.setAttribute("aria-pressed", frame !== this.#frame);
  }

  #compare() {
    this.#setPlaying(this.#playing === this.#frame ? this.#frame.without : this.#frame);
    this.goTo(0);
    this.toggle();
  }

  step(rounds) {
    this.goTo(this.picture.round + rounds);
  }

  goTo(round) {
    this.#pause();
    this.#show(Math.max(0, Math.min(this.lastRound, round)));
  }

  toggle() {
    if (this.#animation) this.#pause();
    else if (this.lastRound) this.#play();
  }

  #play() {
    if (this.picture.round === this.lastRound) this.#show(0);
    let [progress, before, sparks] = [0, performance.now(), this.#nextEdges()];
    const tick = (now) => {
      this.#animation = requestAnimationFrame(tick);
      progress += (Math.max(0, now - before) * this.speed.value) / ROUND_MS;
      before = now;
      if (progress >= TRAVEL) {
        this.#show(this.picture.round + 1);
        [progress, sparks] = [TRAVEL - 1, this.#nextEdges()];
      }
      if (this.picture.round === this.lastRound) this.#pause();
      else this.#paintSparks(progress < 0 ? [] : sparks, progress / TRAVEL);
    };
    this.#animation = requestAnimationFrame(tick);
    this.#label("Pause");
  }

  #nextEdges() {
    return spreadEdges(this.picture, this.picture.round + 1, this.picture.round + 1);
  }

  #paintSparks(sparks, part) {
    this.board.paintOverlay((pen, plan) => {
      const radius = Math.max(2, 0.42 * plan.radius);
      for (const spark of sparks.filter(({ from }) => plan.marks.has(from))) {
        const { x, y } = routeOf(plan, spark).at(part);
        pen.glyph(SPARK, x, y, radius);
      }
    });
  }

  #pause() {
    if (this.#animation) this.board.paintOverlay();
    cancelAnimationFrame(this.#animation);
    this.#animation = undefined;
    this.#label("Play");
  }

  #label(action) {
    if (this.toggleButton.textContent === action) return;
    this.toggleButton.replaceChildren(icon(action.toLowerCase()), action);
    this.toggleButton.title = `${action} (Space)`;
  }

  #show(round) {
    const frame = frameAt(this.#playing, round);
    const { reached, remaining } = frame;
    Object.assign(this.picture, { round, frame });
    this.toggleButton.disabled = !this.lastRound;
    this.scrubber.max = this.lastRound;
    this.scrubber.value = round;
    const rounds = reached.length - 1;
    const now = Math.min(round, rounds);
    const count = `${number(reached[now] ?? 0)}/${number(remaining)} reached`;
    this.readout.textContent = frame.round.length ? `Round ${number(now)} of ${number(rounds)} · ${count}` : "";
    this.onRound();
  }
}
