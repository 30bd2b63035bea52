// What the page says while the server is away. Streamlit's own dialog asks about the internet, and blocks the picture.
import { html } from "../../drawing/viewer/dom.js";

const STATE = "data-test-connection-state"; // private to Streamlit, like its dialog's title: a browser test holds both
const GRACE_MS = 1500; // a shorter break is not worth a word
const OWN_COMPUTER = ["localhost", "127.0.0.1", "[::1]"];

function stoppedNotice(isKept) {
  const work = isKept
    ? "Your work up to then is kept in this browser."
    : "This browser cannot keep your work, so do not close or reload this tab.";
  const start = OWN_COMPUTER.includes(location.hostname)
    ? ["Start it again as before, with ", html("code", {}, "vaccinate"), " or ", html("code", {}, "make run"), "."]
    : ["Check your network, or ask whoever runs it to start it again."];
  return html(
    "div",
    { class: "vx-stopped", role: "alert" },
    html("p", {}, html("strong", {}, "Vaccinate has stopped. "), work),
    html("p", {}, ...start, " This page then carries on by itself."),
  );
}

/** Once closed, it stays closed until the next break. */
function closeStreamlitsDialog() {
  for (const dialog of document.querySelectorAll("[role=dialog]"))
    if (dialog.querySelector("h2")?.textContent === "Connection error")
      dialog.querySelector("[aria-label=Close]")?.click();
}

/**
 * Show a notice while the server is away. `onReturn` must send something: Streamlit starts no session on a new server
 * until it has a message for it. If Streamlit's markup is not as expected, its own dialog takes the notice's place.
 */
export function watchConnection(viewer, status, onReturn) {
  try {
    observeConnection(viewer, status, onReturn);
  } catch (error) {
    console.warn("Vaccinate cannot watch the connection to its server.", error);
  }
}

function observeConnection(viewer, status, onReturn) {
  const app = document.querySelector(`[${STATE}]`);
  const dialogs = new MutationObserver(closeStreamlitsDialog);
  let [timer, notice] = [];

  function leave() {
    dialogs.observe(document.body, { childList: true, subtree: true });
    timer = setTimeout(() => {
      notice = stoppedNotice(status.unkept.hidden);
      viewer.banner.prepend(notice);
      viewer.element.classList.add("vx-disconnected");
    }, GRACE_MS);
  }

  function comeBack() {
    dialogs.disconnect();
    timer = clearTimeout(timer);
    notice?.remove();
    viewer.element.classList.remove("vx-disconnected");
    onReturn();
  }

  new MutationObserver(() => {
    if (app.getAttribute(STATE) === "CONNECTED") comeBack();
    else if (!timer) leave();
  }).observe(app, { attributeFilter: [STATE] });
}
