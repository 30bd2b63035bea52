// Building elements. Text only ever enters as text nodes, so no name can become markup.

function filled(element, properties, children) {
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.filter(Boolean));
  return element;
}

export const html = (tag, properties = {}, ...children) => filled(document.createElement(tag), properties, children);

export const svg = (tag, properties = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), properties, children);

const ICONS = {
  add: "M12 5v14M5 12h14",
  less: "M5 12h14",
  undo: "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  redo: "m15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
  full: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  download: "M12 4v11m-5-4 5 5 5-5M5 20h14",
  first: "M6 5v14M18 6l-8 6 8 6z",
  back: "m15 6-6 6 6 6",
  play: "M8 5v14l11-7z",
  pause: "M8 5v14M16 5v14",
  next: "m9 6 6 6-6 6",
  last: "M18 5v14M6 6l8 6-8 6z",
};

export const icon = (name) =>
  svg("svg", { class: "vx-icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));

export const button = (label, onclick, title) => html("button", { type: "button", title, onclick }, label);

export const iconButton = (name, label, onclick, title = label) =>
  html("button", { type: "button", "aria-label": label, title, onclick }, icon(name));

/* eslint-disable compat/compat -- the button is left out where the API is missing, as on an iPhone */
/** A button that shows `target()` on the whole screen, with the class `vx-full`. False if the browser cannot. */
export function fullScreenButton(target) {
  const isFull = () => document.fullscreenElement === target();
  document.addEventListener("fullscreenchange", () => target().classList.toggle("vx-full", isFull()));
  const toggle = () => (isFull() ? document.exitFullscreen() : target().requestFullscreen());
  return Boolean(document.fullscreenEnabled) && iconButton("full", "Full screen", toggle);
}
/* eslint-enable compat/compat */

/** A button that opens a list of [label, action] entries. */
export function menu(label, entries, heading) {
  const toggle = html("button", { type: "button", "aria-expanded": "false", class: "vx-menu-toggle" }, label);
  const items = html("div", { class: "vx-menu-items", hidden: true }, heading);
  const element = html("div", { class: "vx-menu" }, toggle, items);
  const open = (wanted) => {
    items.hidden = !wanted;
    toggle.setAttribute("aria-expanded", wanted);
  };
  for (const [text, action] of entries) items.append(button(text, action));
  toggle.addEventListener("click", () => open(items.hidden));
  items.addEventListener("click", (event) => event.target.closest("button") && open(false));
  element.addEventListener("keydown", (event) => event.key === "Escape" && open(false));
  document.addEventListener("pointerdown", (event) => element.contains(event.target) || open(false), true);
  return element;
}

export function checkbox(label, checked, onchange) {
  const input = html("input", { type: "checkbox", checked, onchange: () => onchange(input.checked) });
  return html("label", { class: "vx-check" }, input, label);
}

/** Copy text, and return whether that worked. Plain http has no `navigator.clipboard`, and an iframe may lack it. */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    };
    // Safari copies only while something is selected.
    const [focused, field] = [document.activeElement, html("textarea", { class: "vx-unseen", oncopy: fill }, " ")];
    (focused?.closest("[role=dialog]") ?? document.body).append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    focused?.focus({ preventScroll: true });
    return copied;
  }
}

/** Give an element the class `vx-max-N` while it is at most N pixels wide. Safari 15 has no container queries. */
export function watchWidth(element, limits) {
  new ResizeObserver(([{ contentRect }]) => {
    if (!contentRect.width) return; // hidden for now
    for (const limit of limits) element.classList.toggle(`vx-max-${limit}`, contentRect.width <= limit);
  }).observe(element);
}

export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export const number = (value) => value.toLocaleString("en-US");
