// Gestures on their way to Python. Each is numbered and resent until it is acknowledged: see inbox.py.

export const RESEND_MS = 2500;
const LATEST_ONLY = new Set(["budget", "select"]); // of several in a row, only the last matters

export class Outbox {
  pending = []; // each [number, kind, ...arguments]
  #count = 0;
  #sent = 0; // the last number sent
  #timer;
  #waiting = []; // to be called once nothing is pending

  constructor(transmit) {
    this.transmit = transmit;
  }

  add(kind, ...details) {
    const [lastNumber, lastKind] = this.pending.at(-1) ?? [];
    if (LATEST_ONLY.has(kind) && kind === lastKind && lastNumber > this.#sent) this.pending.pop();
    this.pending.push([++this.#count, kind, ...details]);
    // One message at a time: each new one would interrupt the server, and a drag would show nothing until it ends.
    if (this.pending[0][0] > this.#sent) this.flush();
  }

  acknowledge(number) {
    this.pending = this.pending.filter(([own]) => own > number);
    if (!this.pending.length) clearTimeout(this.#timer);
    else if (this.pending[0][0] > this.#sent) this.flush();
    if (!this.pending.length) for (const resolve of this.#waiting.splice(0)) resolve();
  }

  /** Resolve once Python has acknowledged every gesture. */
  async drained() {
    if (this.pending.length) await new Promise((resolve) => this.#waiting.push(resolve));
  }

  flush() {
    clearTimeout(this.#timer);
    this.#sent = this.#count;
    this.transmit(this.pending);
    if (this.pending.length) this.#timer = setTimeout(() => this.flush(), RESEND_MS);
  }

  has(...kinds) {
    return this.pending.some(([, kind]) => kinds.includes(kind));
  }
}
