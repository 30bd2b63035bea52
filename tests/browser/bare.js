// Does for the explorer's components what Streamlit's front end does: mounts them, and sends their state to Python.
// The other half is bare.py.
(() => {
  const PLACES = { viewer: ".st-key-main", recent: "aside" }; // the others go into the panel
  const modules = new Map(); // by the component's name
  const mounted = new Map(); // by key
  let [queue, unanswered] = [Promise.resolve(), 0];
  globalThis.quietSince = 0; // as in WATCH_SOCKET of scripts/browser.py

  function exchange(report) {
    unanswered++;
    globalThis.quietSince = Infinity;
    queue = queue.then(async () => {
      await mount(JSON.parse(await globalThis.askPython(JSON.stringify(report ?? null), [...modules.keys()])));
      if (!--unanswered) globalThis.quietSince = performance.now();
    });
    return queue;
  }

  const setStateValue = (_name, report) => void exchange(report);

  async function mount(components) {
    for (const [key, { parentElement }] of mounted) {
      if (components.some(([other]) => other === key)) continue;
      parentElement.remove();
      mounted.delete(key);
    }
    for (const [key, name, code, json] of components) {
      const old = mounted.get(key);
      if (old?.json === json) continue;
      const parentElement = old?.parentElement ?? container(key);
      mounted.set(key, { parentElement, json });
      if (!modules.has(name)) {
        const file = new Blob([code, `\n//# sourceURL=${name}`], { type: "text/javascript" }); // cleanup.js reads the name
        modules.set(name, await import(URL.createObjectURL(file)));
      }
      modules.get(name).default({ data: JSON.parse(json), parentElement, setStateValue });
    }
  }

  function container(key) {
    const element = Object.assign(document.createElement("div"), { className: `st-key-${key}` });
    return document.querySelector(PLACES[key] ?? ".st-key-panel").appendChild(element);
  }

  globalThis.showLastRun = () => exchange();

  globalThis.closeExplorer = async () => {
    while (unanswered) await queue;
    await globalThis.stopExplorer();
    await mount([]);
  };

  globalThis.openExplorer = (fragment) => {
    globalThis.vaccinateMounts = undefined;
    history.replaceState(null, "", location.pathname + fragment);
    exchange();
  };
})();
