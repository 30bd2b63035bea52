// What the explorer adds to the viewer: modes, drawing tools, selection and the keys that edit.
import { button, html, icon, iconButton, menu } from "../../drawing/viewer/dom.js";
import { segment } from "../../drawing/viewer/glyphs.js";
import { paintMark } from "../../drawing/viewer/painter.js";
import { isTyping } from "../../drawing/viewer/viewer.js";
import { Inspector } from "./inspector.js";
import { Pointer } from "./pointer.js";

const TIDY_STYLES = {
  spread: "Fill the canvas",
  layered: "Layered, top down",
  sideways: "Layered, left to right",
  radial: "Radial",
  network: "As a network",
};
const FLASH = { keyframes: { opacity: [1, 0.15, 1, 0.15, 1, 1, 0] }, milliseconds: 2400 };
const STEP = 84; // between a vertex and one added beside it

/** Name a new vertex A, B … Z, AA, AB …, since a number would be mistaken for a threshold. */
const letters = (count) =>
  (count < 26 ? "" : letters(Math.floor(count / 26) - 1)) + String.fromCharCode(65 + (count % 26));

export class Editor {
  #joining; // the vertex that waits for a second one
  #named = 0; // how many names were handed out; none is reused, so that Undo cannot clash with it
  state = { tool: "look", settled: true, seeds: [], questions: [], modes: [] };

  /** `transmit(kind, ...arguments)` reports a gesture. */
  constructor(viewer, transmit) {
    Object.assign(this, { viewer, transmit, picture: viewer.picture });
    this.inspector = new Inspector(this);
    this.pointer = new Pointer(this);
    const group = (label) => html("div", { class: "vx-modes", role: "group", "aria-label": label });
    this.groups = { question: group("Question"), mode: group("Mode") };
    this.addButton = html(
      "button",
      { type: "button", onclick: () => this.add() },
      icon("add"),
      html("span", { class: "vx-optional" }, "Add vertex"),
    );
    this.addButton.title = "Add vertex";
    this.undoButton = iconButton("undo", "Undo", () => this.send("undo"), "Undo (Ctrl+Z)");
    this.redoButton = iconButton("redo", "Redo", () => this.send("redo"), "Redo (Ctrl+Shift+Z)");
    const tidy = (style) => () => this.send("tidy", style, this.picture.selection.vertex ?? null);
    this.tidyMenu = menu(
      "Tidy",
      Object.entries(TIDY_STYLES).map(([style, label]) => [label, tidy(style)]),
      html("small", {}, "Select a vertex first to make it the root."),
    );
    const finder = html("input", { type: "search", placeholder: "Find a vertex", "aria-label": "Find a vertex" });
    finder.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !finder.value.trim()) return;
      this.send("find", finder.value);
      finder.value = "";
    });
    this.blank = html(
      "div",
      { class: "vx-blank", hidden: true },
      html("strong", {}, "Double-click anywhere to add a vertex."),
      "Then drag its ⊕ handle to empty space to grow a child, or to another vertex to join them.",
    );
    viewer.controls.prepend(this.groups.question, this.groups.mode);
    viewer.tools.prepend(this.addButton, this.undoButton, this.redoButton);
    viewer.size.after(finder, this.tidyMenu);
    viewer.tools.after(this.inspector.element);
    viewer.board.element.append(this.blank);
    document.addEventListener("keydown", (event) => this.#onKey(event));
  }

  get tool() {
    return this.state.tool;
  }

  /** Whether a click selects. It does in a lesson too, where the Why tab explains the selected vertex. */
  get #selects() {
    return ["edit", "look"].includes(this.tool);
  }

  get canDraw() {
    return ["edit", "seed"].includes(this.tool) && !this.state.partial;
  }

  send(kind, ...details) {
    if (["add", "move"].includes(kind)) this.viewer.board.holdCamera();
    this.transmit(kind, ...details);
  }

  /** Add a vertex at a point, or else at a free spot near its parent or the middle of the view. */
  add(point, parent) {
    const { board } = this.viewer;
    const spot = point ?? this.#freeSpot(this.picture.vertices.get(parent) ?? board.network.getViewPosition());
    const taken = new Set([...this.picture.vertices.values()].flatMap(({ id, name }) => [id, name]));
    while (taken.has(letters(this.#named))) this.#named++;
    const id = letters(this.#named++);
    this.send("add", id, Math.round(spot.x), Math.round(spot.y), parent ?? null);
    if (!point) board.reveal(spot);
    if (!point && !parent) this.select({ vertex: id });
  }

  #freeSpot({ x, y }) {
    const vertices = [...this.picture.vertices.values()];
    const isFree = (spot) => vertices.every((vertex) => Math.hypot(vertex.x - spot.x, vertex.y - spot.y) > 0.75 * STEP);
    for (let ring = 0; ; ring++) {
      for (let turn = 0; turn <= 7 * ring; turn++) {
        const angle = ((turn % 2 ? 1 : -1) * Math.ceil(turn / 2) * Math.PI) / (4 * ring || 1); // downwards first
        const spot = { x: x + ring * STEP * Math.sin(angle), y: y + ring * STEP * Math.cos(angle) };
        if (isFree(spot)) return spot;
      }
    }
  }

  /** Handle a click or a search hit on a vertex, an edge or empty space, according to the tool. */
  choose(selection) {
    const [joining, { vertex }] = [this.#joining, selection];
    this.#joining = undefined;
    if (this.tool === "pick" && vertex) this.send("pick", vertex);
    if (this.tool === "seed" && vertex) this.send("toggle seed", vertex);
    if (joining && vertex) this.send("join", joining, vertex);
    this.select(this.#selects ? selection : {});
  }

  select(selection) {
    this.picture.selection = selection;
    if ((selection.vertex ?? null) !== this.state.selected) {
      this.state.selected = selection.vertex ?? null;
      this.send("select", this.state.selected);
    }
    this.refresh();
    this.viewer.board.redraw();
  }

  startJoining() {
    this.#joining = this.picture.selection.vertex;
    this.refresh();
  }

  deleteSelection() {
    const { vertex, edge } = this.picture.selection;
    if (vertex) this.send("delete", vertex);
    else if (edge) this.send("unjoin", edge.from, edge.to);
    this.select({});
  }

  #onKey(event) {
    const key = event.key?.toLowerCase();
    const { vertex } = this.picture.selection;
    const inField = isTyping(event);
    if (event.ctrlKey || event.metaKey) {
      // Text boxes keep their own undo; lists and the threshold box, whose value counts at once, have none to keep.
      const ownUndo = inField && !event.target.matches("select, canvas, [role=combobox], #vx-threshold");
      if (ownUndo || !["z", "y"].includes(key)) return;
      if (event.target.id === "vx-threshold") this.viewer.focus();
      const { canUndo, canRedo, settled } = this.state;
      const redo = key === "y" || event.shiftKey;
      if ((redo ? canRedo : canUndo) || !settled) this.send(redo ? "redo" : "undo");
    } else if (inField || event.altKey || this.tool !== "edit" || !event.target.closest(".vx, body:not(:focus-within)"))
      return;
    else if (key === "escape") this.choose({});
    else if (key === "delete" || key === "backspace") this.deleteSelection();
    else if (!vertex) return;
    else if (/^\d$/.test(key))
      return this.inspector.threshold.focus(); // and the digit lands in it
    else if (key === "s" && this.state.givenSeeds) this.inspector.seed.click();
    else if (key === "f2") this.inspector.name.focus();
    else if (key === "i" || key === "∞") this.send("threshold", vertex, "∞");
    else if (["+", "=", "-"].includes(key)) this.send("nudge", vertex, key === "-" ? -1 : 1);
    else return;
    event.preventDefault();
  }

  /** Adopt Python's state: the tool, the mode and what can be undone. */
  show(state) {
    if (state.fit !== this.state.fit) {
      // Another tree, or the same one laid out anew: notices about the old picture are cleared.
      this.#named = 0;
      this.viewer.notices.replaceChildren();
      for (const flash of this.viewer.board.overlay.getAnimations()) flash.finish();
    }
    if (this.picture.selection.vertex && !state.selected) this.picture.selection = {};
    this.state = state;
    this.refresh();
  }

  /** The drawn edge between two vertices, whichever way it now leads. */
  #edgeBetween(...ends) {
    return this.picture.edges.find(({ from, to }) => ends.includes(from) && ends.includes(to));
  }

  refresh() {
    const { state, picture } = this;
    const name = (id) => picture.vertices.get(id).name || id;
    const { vertex, edge } = picture.selection;
    const exists = vertex ? picture.vertices.has(vertex) : edge && this.#edgeBetween(edge.from, edge.to);
    if (!exists || !this.#selects) picture.selection = {};
    if (!picture.vertices.has(this.#joining)) this.#joining = undefined;
    const selected = this.tool === "edit" && !this.#joining && picture.vertices.get(picture.selection.vertex);
    const hints = [
      this.#joining && `Click or find the vertex to join ${name(this.#joining)} to. Esc cancels.`,
      this.tool === "pick" && "Click a vertex to choose it, or find it by name.",
      this.tool === "seed" && "Click vertices to make them seeds. A second click takes one back.",
      this.tool === "look" &&
        `${matchMedia("(pointer: coarse)").matches ? "Pinch" : "Scroll"} to zoom, and drag to pan.`,
      state.partial && "Click a stub to open it, or a vertex to edit it. Any vertex can be found by name.",
      picture.selection.edge && `The edge ${name(edge.from)} – ${name(edge.to)}`,
      state.givenSeeds && "Click a vertex to edit it, or an edge to turn it into an arrow.",
      "Click a vertex to edit it, or drag its ⊕ to draw an edge. Double-click to add a vertex.",
    ];
    const deletable = Boolean(selected || (picture.selection.edge && this.canDraw));
    this.inspector.show({
      vertex: selected || undefined,
      edge: state.givenSeeds && this.canDraw && picture.selection.edge && this.#edgeBetween(edge.from, edge.to),
      hint: hints.find(Boolean),
      deletable,
      settled: state.settled,
    });
    this.#showOptions("question", state.questions);
    this.#showOptions("mode", state.modes);
    this.addButton.disabled = this.tidyMenu.firstChild.disabled = !this.canDraw;
    this.undoButton.disabled = !state.canUndo;
    this.redoButton.disabled = !state.canRedo;
    this.blank.hidden = picture.vertices.size > 0 || !this.canDraw;
    this.pointer.placeHandle();
  }

  /** Fill the button group for "question" or "mode". Buttons are reused, so that the clicked one keeps the focus. */
  #showOptions(kind, options) {
    const group = this.groups[kind];
    while (group.children.length > options.length) group.lastChild.remove();
    options.forEach(({ key, label, help, enabled = true }, at) => {
      const option = group.children[at] ?? group.appendChild(button("", () => this.send(kind, option.value)));
      const pressed = key === this.state[kind];
      if (option.textContent !== label) option.textContent = label;
      Object.assign(option, { value: key, title: help, disabled: !enabled || (this.state.questionFixed && !pressed) });
      option.setAttribute("aria-pressed", pressed);
    });
  }

  flash(cycle) {
    const { board } = this.viewer;
    const ring = cycle.flatMap((id) => this.picture.vertices.get(id) ?? []);
    board.paintOverlay((pen, plan) => {
      const marks = ring.map((vertex) => plan.marks.get(vertex));
      pen.shape({ d: marks.map((mark, at) => segment(mark, marks.at(at - 1))).join(""), stroke: "purple", width: 7 });
      for (const mark of marks) paintMark(pen, this.picture, mark);
    });
    board.overlay.animate(FLASH.keyframes, FLASH.milliseconds).onfinish = () => board.paintOverlay();
  }
}
