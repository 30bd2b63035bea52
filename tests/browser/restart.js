// Starts the explorer afresh in a tab that has it open, for less than half of what loading Streamlit again would cost.
// The server's half is restartable_app.py.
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

  function go(path) {
    history.replaceState(null, "", path);
    dispatchEvent(new PopStateEvent("popstate"));
  }

  globalThis.closeExplorer = async () => {
    if (location.search === "?blank") return;
    globalThis.vaccinateMounts = { push() {} };
    for (const cleanup of cleanups.splice(0)) cleanup();
    if (document.fullscreenElement) await document.exitFullscreen();
    go("/?blank");
    // Streamlit forgets its widgets' values only when a run without them has ended.
    const ended = () =>
      document.querySelector("[data-test-script-state=notRunning] #blank") && !document.querySelector(".vx");
    for (const start = performance.now(); !ended(); await new Promise(requestAnimationFrame))
      if (performance.now() > start + 60_000) throw new Error("The explorer did not close.");
  };

  globalThis.openExplorer = (fragment) => {
    globalThis.vaccinateMounts = undefined;
    go(`/${fragment}`);
  };
})();
