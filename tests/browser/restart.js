// Starts the explorer afresh in a tab that has it open, for less than half of what loading Streamlit again would cost.
// It needs cleanup.js, and the server's half is restartable_app.py.
(() => {
  function go(path) {
    history.replaceState(null, "", path);
    dispatchEvent(new PopStateEvent("popstate"));
  }

  globalThis.closeExplorer = async () => {
    if (location.search !== "?blank") {
      await globalThis.stopExplorer();
      go("/?blank");
    }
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
