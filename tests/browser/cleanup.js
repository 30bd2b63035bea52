// Lets a test stop the explorer's code without leaving the page: it notes the listeners, timers and elements to remove.
(() => {
  const cleanups = [];

  /** Note how to undo each call of `owner[name]` that the explorer's own code makes. */
  function track(owner, name, undo) {
    const original = owner[name];
    owner[name] = function (...details) {
      const result = original.apply(this, details);
      if (new Error().stack.includes("vaccinate_loader")) cleanups.push(() => undo(details, result, this));
      return result;
    };
  }

  for (const target of [window, document])
    track(target, "addEventListener", (details) => target.removeEventListener(...details));
  for (const name of ["setTimeout", "setInterval"]) track(window, name, (_, timer) => clearTimeout(timer));
  track(window, "requestAnimationFrame", (_, request) => cancelAnimationFrame(request));
  for (const { prototype } of [MutationObserver, ResizeObserver])
    track(prototype, "observe", (_details, _result, observer) => observer.disconnect());
  track(HTMLHeadElement.prototype, "append", ([element]) => element.remove());
  track(HTMLBodyElement.prototype, "append", ([element]) => element.remove());

  globalThis.stopExplorer = async () => {
    globalThis.vaccinateMounts = { push() {} };
    for (const cleanup of cleanups.splice(0)) cleanup();
    if (document.fullscreenElement) await document.exitFullscreen();
  };
})();
