// Timing inside the page, from an input event to the end of the frame that shows its result.
globalThis.stopwatch = {
  /** Resolves `result` with the milliseconds from the next `type` event until `isShown()` holds and is painted. */
  start(type, isShown) {
    this.result = new Promise((resolve) => {
      const poll = (event) =>
        requestAnimationFrame(() => {
          if (!isShown()) return poll(event);
          // The canvas redraws in this frame's callbacks at the latest, and a task queued here runs after the paint.
          setTimeout(() => resolve(performance.now() - event.timeStamp));
        });
      addEventListener(type, poll, { once: true, capture: true });
    });
  },

  /** The milliseconds between frames, for so many milliseconds. */
  frames(duration) {
    const times = [];
    return new Promise((resolve) => {
      const tick = (now) => {
        times.push(now);
        if (now - times[0] < duration) requestAnimationFrame(tick);
        else resolve(times.slice(1).map((time, at) => time - times[at]));
      };
      requestAnimationFrame(tick);
    });
  },
};
