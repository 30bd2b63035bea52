// Joins the viewer and the editor to Python. They are made once and outlive every rerun, remount and server restart.
import { Chart } from "../../drawing/viewer/chart.js";
import { html } from "../../drawing/viewer/dom.js";
import { Viewer } from "../../drawing/viewer/viewer.js";
import { Editor } from "./editor.js";
import { foreseen, SHAPING } from "./foresight.js";
import { Keeper } from "./keeper.js";
import { Outbox } from "./outbox.js";

const UNKEPT = "Save your tree: the browser cannot keep it.";

class Bridge {
  viewer = new Viewer();
  keeper = new Keeper();
  outbox = new Outbox((gestures) => this.#transmit(gestures));
  editor = new Editor(this.viewer, (...gesture) => this.#send(...gesture));
  chart = new Chart((budget) => this.viewer.budget.choose(budget));
  warning = html("span", { hidden: true }, UNKEPT);
  parts = {};
  stamps = {};
  #sends = 0;

  constructor() {
    const { viewer } = this;
    viewer.element.viewer = viewer;
    viewer.banner.append(this.warning);
    viewer.addEventListener("budget", ({ detail: budget }) => {
      this.chart.mark(budget);
      this.#send("budget", budget);
    });
    // The side panel starts under the header, however many lines that takes.
    new ResizeObserver(([{ target }]) =>
      document.documentElement.style.setProperty("--vx-header", `${target.offsetHeight}px`),
    ).observe(viewer.headline.parentElement);
    addEventListener("hashchange", () => this.#openLink());
    addEventListener("beforeunload", (event) => this.warning.hidden || event.preventDefault());
  }

  mount({ data, parentElement, setStateValue }) {
    const { element } = data.chart ? this.chart : this.viewer;
    if (element.parentElement !== parentElement) parentElement.append(element);
    if (data.chart) return this.chart.show(data.chart);
    this.setStateValue = setStateValue;
    const [red, green, blue] = getComputedStyle(parentElement)
      .color.match(/[\d.]+/g)
      .map(Number);
    this.viewer.setDark(red + green + blue > 384); // light text
    if (data.token !== this.token) this.#greet(data.token);
    if (data.view) this.#receive(data);
  }

  /** A new session, after a reload or a restart: hand it the browser's copy. */
  #greet(token) {
    Object.assign(this, { token, greeted: false, stamps: {}, lastNotice: 0 });
    this.#openLink();
    this.outbox.flush();
  }

  #openLink() {
    const [, packed] = location.hash.match(/^#doc=(.*)/) ?? [];
    if (packed === undefined) return;
    history.replaceState(history.state, "", location.pathname + location.search); // a reload must not open it again
    this.#send("link", packed);
  }

  #transmit(gestures) {
    const copy = this.greeted ? null : this.keeper.copy;
    // The count makes each message differ from the last, or Streamlit would not pass it on.
    this.setStateValue("outbox", { token: this.token, copy, stamps: this.stamps, gestures, count: ++this.#sends });
  }

  #send(kind, ...details) {
    this.outbox.add(kind, ...details);
    this.finding ||= kind === "find";
    this.viewer.element.setAttribute("aria-busy", true);
    this.editor.state.settled = false;
    if (SHAPING.includes(kind)) {
      this.viewer.show({ graph: this.#foreseenGraph() });
      this.editor.refresh();
    }
  }

  #foreseenGraph() {
    this.foreseeing = this.outbox.has(...SHAPING);
    return foreseen(this.parts.graph, [...this.outbox.pending, ...this.editor.pointer.gestureUnderWay]);
  }

  #receive({ view, acknowledged }) {
    const { viewer, outbox, editor } = this;
    const fresh = Object.fromEntries(
      Object.entries(view.parts).filter(([name]) => view.stamps[name] !== this.stamps[name]),
    );
    Object.assign(this.parts, fresh);
    Object.assign(this, { greeted: true, stamps: view.stamps });
    outbox.acknowledge(acknowledged);
    const settled = !outbox.pending.length;
    viewer.show({
      ...view,
      graph: (fresh.graph || this.foreseeing) && this.#foreseenGraph(),
      frames: fresh.frames,
      budget: outbox.has("budget") ? viewer.budget.value : view.budget,
    });
    this.chart.mark(viewer.budget.value);
    const selected = outbox.has("select") ? editor.state.selected : view.selected;
    editor.show({ ...view, settled, selected, partial: this.parts.graph.partial, fit: this.parts.graph.fit });
    this.warning.hidden = this.keeper.keep(this.parts.copy, view.ownBudget);
    viewer.element.setAttribute("aria-busy", !settled);
    for (const { number, text, cycle } of view.notices.filter((notice) => notice.number > this.lastNotice)) {
      this.lastNotice = number;
      viewer.notify(text);
      if (cycle.length) editor.flash(cycle);
    }
    if (this.finding && !outbox.has("find")) this.#showFound(viewer.picture.vertices.get(view.found));
  }

  #showFound(vertex) {
    this.finding = false;
    if (!vertex) return;
    if (!this.parts.graph.partial) this.viewer.board.reveal(vertex); // a neighbourhood is fitted whole
    if (this.editor.tool === "edit") this.viewer.focus();
    this.editor.choose({ vertex: vertex.id });
  }
}

export default function ({ data }) {
  const waiting = globalThis.vaccinateMounts ?? [];
  if (!Array.isArray(waiting)) return; // already running
  document.head.append(html("style", {}, data.styles));
  const bridge = new Bridge();
  globalThis.vaccinateMounts = { push: (component) => bridge.mount(component) };
  for (const component of waiting) bridge.mount(component);
}
