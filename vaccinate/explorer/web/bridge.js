// Joins the viewer and the editor to Python. They are made once and outlive every rerun, remount and server restart.
// The fields that cross are declared in explorer/messages.py.

import { AnswerList } from "../../drawing/viewer/answer-list.js";
import { Chart } from "../../drawing/viewer/chart.js";
import { button, copyText, html } from "../../drawing/viewer/dom.js";
import { download } from "../../drawing/viewer/saving.js";
import { Viewer } from "../../drawing/viewer/viewer.js";
import { watchConnection } from "./connection.js";
import { Editor } from "./editor.js";
import { keepFocus } from "./focus.js";
import { GRAPH_EDITS, withPendingEdits } from "./optimistic.js";
import { Outbox, RESEND_MS } from "./outbox.js";
import { revealPanels } from "./panel.js";
import { RecentWork } from "./recent.js";
import { Slides } from "./slides.js";
import { Status } from "./status.js";
import { StepPlayer } from "./steps/step-player.js";
import { BrowserStorage } from "./storage.js";
import { WhatIf } from "./what-if.js";

const PAUSE_MS = 350; // the time without a gesture after which Python is polled for progress
const BUSY_PAUSE_MS = 100;

function copyBox(text) {
  const box = html("input", { type: "text", readonly: true, value: text, "aria-label": "Link" });
  const copy = button("Copy", async () => {
    await copyText(text);
    copy.textContent = "Copied";
  });
  box.addEventListener("focus", () => box.select());
  return html("div", { class: "vx-copy vx-row" }, box, copy);
}

function decoded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Blob([bytes], { type: "application/octet-stream" });
}

class Bridge {
  viewer = new Viewer();
  storage = new BrowserStorage();
  outbox = new Outbox((gestures) => this.#transmit(gestures));
  editor = new Editor(this.viewer, (...gesture) => this.#send(...gesture));
  status = new Status(this.viewer, this.storage, (kind) => this.#send(kind));
  chart = new Chart(
    (budget) => this.viewer.budget.choose(budget),
    (wanted) => this.#send("all modes", wanted),
  );
  whatIf = new WhatIf(this.viewer);
  recent = new RecentWork((packed, budget) => this.#send("reopen", packed, budget));
  answerList = new AnswerList(this.viewer);
  slides = new Slides(this.viewer, this.outbox, (...gesture) => this.#send(...gesture));
  steps = new StepPlayer(this.viewer, this.slides, (...gesture) => this.#send(...gesture));
  parts = {};
  stamps = {};
  #sends = 0;
  #pause;

  constructor() {
    const { viewer } = this;
    Object.assign(viewer.element, { viewer, whatIf: this.whatIf });
    viewer.addEventListener("budget", ({ detail: budget }) => {
      this.chart.mark(budget);
      this.#send("budget", budget);
    });
    for (const kind of ["unfold", "seek"]) viewer.addEventListener(kind, ({ detail }) => this.#send(kind, detail));
    // The side panel starts level with the picture, however many lines the header takes.
    const observer = new ResizeObserver(() => {
      const top = viewer.stage.getBoundingClientRect().top - viewer.element.getBoundingClientRect().top;
      document.documentElement.style.setProperty("--vx-above", `${top}px`);
    });
    for (const element of [viewer.headline.parentElement, viewer.controls]) observer.observe(element);
    revealPanels(viewer.stage);
    keepFocus();
    watchConnection(viewer, this.status, () => this.outbox.flush());
    // A poll that follows a click closely would interrupt the run that is to answer the click.
    for (const type of ["pointerdown", "pointerup", "keydown"]) {
      addEventListener(type, () => this.#pause && this.#pollAfter(2 * PAUSE_MS), true);
    }
    addEventListener("hashchange", () => this.#openLink());
  }

  mount({ data: { kind, content }, parentElement, setStateValue }) {
    if (kind === "copy") {
      if (parentElement.querySelector("input")?.value !== content) parentElement.replaceChildren(copyBox(content));
      return;
    }
    const { viewer, chart, answerList, steps: worksheet, recent } = this;
    const { element } = { viewer, chart, "answer-list": answerList, worksheet, recent }[kind];
    if (element.parentElement !== parentElement) parentElement.append(element);
    if (kind === "chart") this.chart.show(content);
    if (kind !== "viewer") return;
    this.setStateValue = setStateValue;
    const [red, green, blue] = getComputedStyle(parentElement)
      .color.match(/[\d.]+/g)
      .map(Number);
    this.viewer.setDark(red + green + blue > 384); // light text
    this.steps.followTheme();
    const isFirstVisit = !this.token && !this.storage.kept.copies.length && !location.hash;
    if (content.token !== this.token) this.#greet(content.token);
    if (content.greeted) this.#receive(content);
    else if (content.state && isFirstVisit) this.#preview(content.state);
  }

  /** Show Python's first state at once. With nothing stored in the browser, the handshake will not change it. */
  #preview({ parts: { drawing, ahead, present }, ...state }) {
    this.viewer.element.setAttribute("aria-busy", true);
    this.viewer.show({ drawing, frames: { ...ahead, ...present }, budget: state.budget, stops: state.stops });
    this.editor.show({ ...state, tool: "look" });
  }

  /** Start the handshake with a new session, after a reload or a restart, by sending what the browser has stored. */
  #greet(token) {
    Object.assign(this, { token, greeted: false, stamps: {}, lastNotice: 0, lastDownload: 0 });
    this.#openLink();
    this.outbox.flush();
  }

  #openLink() {
    const [, packed] = location.hash.match(/^#doc=(.*)/) ?? [];
    if (packed === undefined) return;
    history.replaceState(history.state, "", location.pathname + location.search); // a reload must not open it again
    this.#send("link", packed);
  }

  #transmit(gestures, rested = false) {
    const { token, stamps } = this;
    const kept = this.greeted ? null : this.storage.kept;
    this.setStateValue("outbox", { token, kept, stamps, gestures, rested, count: ++this.#sends });
  }

  /** Poll Python after a delay and until it answers, as it cannot push messages. With no delay, stop polling. */
  #pollAfter(milliseconds) {
    clearTimeout(this.#pause);
    const poll = () => {
      this.#transmit([], true);
      this.#pollAfter(RESEND_MS);
    };
    this.#pause = milliseconds && setTimeout(poll, milliseconds);
  }

  #send(kind, ...details) {
    this.#pollAfter();
    this.outbox.add(kind, ...details);
    if (["find", "seek"].includes(kind)) this.finding = kind;
    this.viewer.element.setAttribute("aria-busy", true);
    this.editor.state.settled = false;
    if (GRAPH_EDITS.includes(kind)) {
      this.viewer.show({ drawing: this.#optimisticDrawing() });
      this.editor.refresh();
    }
  }

  #optimisticDrawing() {
    this.isOptimistic = this.outbox.has(...GRAPH_EDITS);
    return withPendingEdits(this.parts.drawing, [...this.outbox.pending, ...this.editor.pointer.gestureUnderWay]);
  }

  #receive({ state, acknowledged, unreadable, restored }) {
    const { viewer, outbox, editor, status } = this;
    if (!this.greeted) {
      for (const [number, reason] of unreadable) this.storage.setAside(number, reason);
      status.showAside();
      // A link or the command line's file may already have taken its place.
      const copy = restored && JSON.parse(this.storage.kept.copies[restored.number]);
      if (copy) this.recent.keep(restored.summary, copy.document, copy.budget);
    }
    const fresh = Object.fromEntries(
      Object.entries(state.parts).filter(([name]) => state.stamps[name] !== this.stamps[name]),
    );
    Object.assign(this.parts, fresh);
    Object.assign(this, { greeted: true, stamps: state.stamps });
    outbox.acknowledge(acknowledged);
    const settled = !outbox.pending.length;
    const frames = { ...this.parts.ahead, ...this.parts.present };
    viewer.show({
      drawing: fresh.drawing || this.isOptimistic ? this.#optimisticDrawing() : undefined,
      frames: (fresh.ahead || fresh.present) && frames,
      marks: fresh.marks,
      budget: outbox.has("budget") ? viewer.budget.value : state.budget,
      stops: state.stops,
      budgetFixed: state.budgetFixed,
    });
    viewer.setStale(state.stale);
    if ("playback" in fresh) this.steps.load(fresh.playback);
    this.whatIf.show(state.version, frames, this.parts.drawing);
    this.chart.mark(viewer.budget.value);
    const selected = outbox.has("select") ? editor.state.selected : state.selected;
    editor.show({ ...state, settled, selected, partial: this.parts.drawing.partial, fit: this.parts.drawing.fit });
    status.showWork(state.work);
    status.unkept.hidden = this.storage.keep(this.parts.copy, state);
    this.recent.keep(state.summary, this.parts.copy, state.ownBudget);
    viewer.element.setAttribute("aria-busy", !settled || state.busy);
    viewer.element.toggleAttribute("data-working", state.poll);
    for (const { number, text, cycle } of state.notices.filter((notice) => notice.number > this.lastNotice)) {
      this.lastNotice = number;
      this.slides.endProgress();
      // Not a plain undo: by the time of the click, the last step may be another.
      const takeBack = { label: "Undo", run: () => this.#send("unjoin", cycle[0], cycle.at(-1)) };
      viewer.notify(text, cycle.length ? takeBack : undefined);
      if (cycle.length) editor.flash(cycle);
    }
    if (this.finding && !outbox.has(this.finding)) this.#showFound(viewer.picture.vertices.get(state.found));
    this.#pollAfter(settled && state.poll && (state.busy ? BUSY_PAUSE_MS : PAUSE_MS));
    for (const { number, name, base64 } of state.downloads.filter((file) => file.number > this.lastDownload)) {
      this.lastDownload = number;
      this.slides.endProgress();
      download(decoded(base64), name);
      this.#send("received", number);
    }
  }

  #showFound(vertex) {
    this.finding = undefined;
    if (!vertex) return;
    this.viewer.board.reveal(vertex);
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
