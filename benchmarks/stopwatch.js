// Timing inside the page, from an input event to the end of the frame that shows its result.
globalThis.stopwatch = {
  /** Sets `result` to the milliseconds from the next `type` event until `isShown()` holds and is painted. */
  start(type, isShown) {
    this.result = undefined;
    const stop = (event) => {
      this.result = performance.now() - event.timeStamp;
    };
    // The canvas redraws in the frame that sees the change, and a task queued from there runs after the paint.
    const poll = (event) => requestAnimationFrame(() => (isShown() ? setTimeout(stop, 0, event) : poll(event)));
    addEventListener(type, poll, { once: true, capture: true });
  },

  /** The milliseconds between frames, while `isGoing()` holds. */
  frames(isGoing) {
    const times = [];
    return new Promise((resolve) => {
      const tick = (now) => {
        times.push(now);
        if (isGoing()) requestAnimationFrame(tick);
        else resolve(times.slice(1).map((time, at) => time - times[at]));
      };
      requestAnimationFrame(tick);
    });
  },
};
