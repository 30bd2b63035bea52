// The strip above the canvas: a hint, or the controls for the selected vertex or edge.
import { button, html, iconButton } from "../../drawing/viewer/dom.js";

const TYPING_PAUSE_MS = 700; // after this pause, a typed whole number is sent without Enter

export class Inspector {
  #typed; // sends what is typed and not yet sent
  #timer;
  #shownEdge; // what the direction buttons were made for

  constructor(editor) {
    this.editor = editor;
    const send = (kind, ...details) => editor.send(kind, this.vertex.id, ...details);
    this.name = this.#field("rename", { "aria-label": "Name", title: "Rename", class: "vx-name" });
    const named = { "aria-label": "Threshold", title: "Threshold" };
    this.threshold = this.#field("threshold", { id: "vx-threshold", class: "vx-threshold", ...named });
    this.threshold.addEventListener("input", () => {
      if (/^\d+$/.test(this.threshold.value)) this.#timer = setTimeout(() => this.commit(), TYPING_PAUSE_MS);
    });
    // A typed digit brings the focus here, so the keys that no threshold holds keep their jobs.
    this.threshold.addEventListener("keydown", (event) => {
      if (event.key === "F2") this.name.focus();
      if (event.key !== " ") return;
      event.preventDefault();
      editor.viewer.focus();
      editor.viewer.player.toggle();
    });
    this.useRule = button(
      "Use rule",
      () => send("threshold", null),
      "Let the rule in the sidebar set this threshold again",
    );
    const conditions = { "": "Pick if best", always: "Always pick", never: "Never pick" };
    this.condition = html(
      "select",
      {
        "aria-label": "Condition",
        title: "Whether the answer picks this vertex only if that is best, always, or never",
      },
      ...Object.entries(conditions).map(([value, text]) => html("option", { value }, text)),
    );
    this.condition.addEventListener("change", () => send("condition", this.condition.value));
    const isSeed = () => this.seed.getAttribute("aria-pressed") === "true";
    this.seed = button("Seed", () => send("seed", !isSeed()), "Whether the outbreak starts here (s)");
    this.label = html("label", { for: "vx-threshold", class: "vx-optional" }, "Threshold");
    this.drawing = html(
      "span",
      { class: "vx-row" },
      button("Add child", () => editor.add(undefined, this.vertex.id)),
      button("Join", () => editor.startJoining(), "Join to the vertex that you click or find next"),
    );
    const infinite = button("∞", () => send("threshold", "∞"), "Infinite (i)");
    infinite.setAttribute("aria-label", "Infinite threshold");
    this.forVertex = html(
      "span",
      { class: "vx-row" },
      this.name,
      this.seed,
      this.label,
      iconButton("less", "Lower threshold", () => send("nudge", -1), "Lower (−)"),
      this.threshold,
      iconButton("add", "Higher threshold", () => send("nudge", 1), "Higher (+)"),
      infinite,
      this.useRule,
      this.condition,
      this.drawing,
    );
    this.hint = html("span", { class: "vx-hint" });
    this.delete = button("Delete", () => editor.deleteSelection());
    const clickDoes = (label, seeding, title) => button(label, () => editor.send("seeding", seeding), title);
    this.clickModes = html(
      "span",
      { class: "vx-modes", role: "group", "aria-label": "A click on a vertex" },
      clickDoes("Place seeds", true, "A click on a vertex makes it a seed"),
      clickDoes("Edit", false, "A click selects a vertex or an edge"),
    );
    this.directions = html("span", { class: "vx-modes", role: "group", "aria-label": "Direction" });
    const parts = [this.clickModes, this.hint, this.directions, this.forVertex, this.delete];
    this.element = html("div", { class: "vx-inspector vx-row" }, ...parts);
  }

  /** A text box that sends its value for the vertex that it was typed for, on Enter or on leaving it. */
  #field(kind, properties) {
    const input = html("input", { type: "text", autocomplete: "off", ...properties });
    input.addEventListener("input", () => {
      const [{ id }, { value }] = [this.vertex, input];
      clearTimeout(this.#timer);
      this.#typed = () => this.editor.send(kind, id, value);
    });
    input.addEventListener("focus", () => input.select());
    input.addEventListener("blur", () => this.commit());
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.#typed = undefined;
      if (["Enter", "Escape"].includes(event.key) && !event.isComposing) this.editor.viewer.focus();
    });
    return input;
  }

  commit() {
    const typed = this.#typed;
    this.#typed = undefined;
    clearTimeout(this.#timer);
    typed?.();
    this.editor.refresh();
  }

  /** A button for each way that an edge can lead. They keep their order when it is turned. */
  #showDirections(edge) {
    const { picture, state } = this.editor;
    const name = (id) => picture.vertices.get(id).name || id;
    const [one, other] = [edge.from, edge.to].sort();
    const option = (label, from, to, oneWay) => {
      const made = button(label, () => this.editor.send("direct", from, to, oneWay));
      made.setAttribute("aria-pressed", oneWay ? Boolean(edge.arrows) && edge.from === from : !edge.arrows);
      return made;
    };
    const key = JSON.stringify([edge.from, edge.to, edge.arrows, name(one), name(other), state.fit]);
    if (key === this.#shownEdge) return;
    this.#shownEdge = key;
    this.directions.replaceChildren(
      option(`${name(one)} → ${name(other)}`, one, other, true),
      option(`${name(other)} → ${name(one)}`, other, one, true),
      option("Both ways", one, other, false),
    );
  }

  /** Show the controls for `vertex` or `edge`, or else the `hint`. `settled` means that Python has applied every gesture. */
  show({ vertex, edge, hint, deletable, settled }) {
    const another = vertex?.id !== this.vertex?.id;
    this.vertex = vertex;
    this.forVertex.hidden = !vertex;
    this.editor.viewer.tools.classList.toggle("vx-inspecting", Boolean(vertex));
    this.hint.hidden = Boolean(vertex || edge);
    this.directions.hidden = !edge;
    if (edge) this.#showDirections(edge);
    const { seeding } = this.editor.state;
    this.clickModes.hidden = typeof seeding !== "boolean" || deletable;
    for (const [at, mode] of [...this.clickModes.children].entries())
      mode.setAttribute("aria-pressed", seeding === !at);
    this.hint.textContent = hint;
    this.delete.hidden = !deletable;
    this.drawing.hidden = !this.editor.canDraw;
    this.seed.hidden = !this.editor.state.givenSeeds;
    this.label.hidden = !this.seed.hidden; // the row has room for one of them
    this.seed.setAttribute("aria-pressed", this.editor.state.seeds.includes(vertex?.id));
    if (!vertex || !(settled || another)) return;
    if (document.activeElement !== this.name) this.name.value = vertex.name;
    if (document.activeElement !== this.threshold) this.threshold.value = vertex.tau;
    this.useRule.disabled = !vertex.own;
    this.condition.value = vertex.condition ?? "";
  }
}
