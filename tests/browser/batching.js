// Streamlit renders the whole page again for every few of a run's dozens of messages. Here they arrive in bursts, as
// they do over a slow network, which saves a fifth of a test's time. The pages of `profile` get them one by one.
(() => {
  const QUIET_MS = 15;
  const { addEventListener } = WebSocket.prototype;
  WebSocket.prototype.addEventListener = function (type, listener) {
    if (type !== "message") return addEventListener.call(this, type, listener);
    const held = [];
    let timer;
    const deliver = () => {
      for (const event of held.splice(0)) listener(event);
      globalThis.quietSince = performance.now(); // see WATCH_SOCKET in scripts/browser.py
    };
    addEventListener.call(this, type, (event) => {
      held.push(event);
      clearTimeout(timer);
      timer = setTimeout(deliver, QUIET_MS);
    });
    this.onmessage = () => {
      globalThis.quietSince = Infinity;
    };
  };
})();
