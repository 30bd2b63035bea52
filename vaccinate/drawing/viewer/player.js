// The spread's transport: play, pause, step, scrub and speed.
import { html, icon, iconButton, number } from "./dom.js";
import { circle } from "./looks.js";
import { carriers } from "./painter.js";

const ROUND_MS = 1100;
const TRAVEL = 0.5; // the part of a round in which sparks run along the edges
const SPARK = { d: circle(7), fill: "fresh", stroke: "seed", width: 2 };

export class Player {
  #animation;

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
    this.element = html(
      "div",
      { class: "vx-player vx-row" },
      iconButton("first", "First round", () => this.goTo(0)),
      iconButton("back", "Previous round", () => this.step(-1), "Previous round (←)"),
      this.toggleButton,
      iconButton("next", "Next round", () => this.step(1), "Next round (→)"),
      iconButton("last", "Last round", () => this.goTo(this.lastRound)),
      this.scrubber,
      this.readout,
      this.speed,
    );
  }

  get lastRound() {
    return this.picture.frame.reached.length - 1;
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
    let [progress, before, sparks] = [0, performance.now(), this.#nextCarriers()];
    const tick = (now) => {
      this.#animation = requestAnimationFrame(tick);
      progress += (Math.max(0, now - before) * this.speed.value) / ROUND_MS;
      before = now;
      if (progress >= TRAVEL) {
        this.#show(this.picture.round + 1);
        [progress, sparks] = [TRAVEL - 1, this.#nextCarriers()];
      }
      if (this.picture.round === this.lastRound) this.#pause();
      else this.#paintSparks(progress < 0 ? [] : sparks, progress / TRAVEL);
    };
    this.#animation = requestAnimationFrame(tick);
    this.#label("Pause");
  }

  #nextCarriers() {
    return carriers(this.picture, this.picture.round + 1, this.picture.round + 1);
  }

  #paintSparks(sparks, part) {
    this.board.paintOverlay((pen, zoom) => {
      for (const [from, to] of sparks) {
        pen.shape(SPARK, from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part, Math.max(1, 0.3 / zoom));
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
    const { reached, remaining } = this.picture.frame;
    this.picture.round = round;
    this.toggleButton.disabled = !this.lastRound;
    this.scrubber.max = this.lastRound;
    this.scrubber.value = round;
    this.readout.textContent = `Round ${number(round)} of ${number(this.lastRound)} · ${number(reached[round])}/${number(remaining)} reached`;
    this.onRound();
  }
}
