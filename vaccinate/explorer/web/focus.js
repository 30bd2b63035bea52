// A rerun may hide, move or rebuild one of Streamlit's controls, and the browser then drops the keyboard's focus.

const nameOf = (control) => control.getAttribute("aria-label") ?? control.textContent;

/** The control itself if it is still in the page, or else the one of the same kind and name that has replaced it. */
function successorOf(control) {
  if (control.isConnected) return control;
  const isAlike = (other) => other.getAttribute("role") === control.getAttribute("role");
  return [...document.querySelectorAll(control.tagName)].find(
    (other) => isAlike(other) && nameOf(other) === nameOf(control),
  );
}

/** Give the focus back to the control that the keyboard last reached, whenever a change to the page has taken it. */
export function keepFocus() {
  let control;
  const forget = () => {
    control = undefined;
  };
  document.addEventListener("pointerdown", forget, true);
  document.addEventListener("focusin", ({ target }) => {
    const isStreamlits = target.matches("button, input, [role=tab]") && !target.closest(".vx");
    control = isStreamlits && target.matches(":focus-visible") ? target : undefined;
  });
  new MutationObserver(() => {
    if (!control || document.activeElement !== document.body || !document.hasFocus()) return;
    const successor = successorOf(control);
    if (successor) successor.focus({ preventScroll: true });
    else forget();
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["style"] });
}
