// The answer as a list: the chosen vertices and the seeds by name, to click, copy or download.
import { copyText, html, icon, number, watchWidth } from "./dom.js";
import { saveCsv, tabbed } from "./saving.js";

const LISTED = 120; // so many names are shown; Copy and Download have all
const VERBS = { immunize: "Vaccinate", remove: "Remove", raise: "Raise" };

/** The chosen vertices and the seeds, as rows [id, name]. In Raise, a chosen row adds its old and new threshold. */
function listsOf({ chosen, round, mode, listing }, { placed, vertices }) {
  const row = (id, name, before, after) => (mode === "raise" ? [id, name, before ?? "", after] : [id, name]);
  if (listing) {
    const before = (id, at) => listing.before?.[at] ?? vertices.get(id)?.tau;
    const rows = listing.chosen.map(([id, name, after], at) => row(id, name, before(id, at), after));
    return { chosen: rows, seeds: listing.seeds };
  }
  const having = (test) => placed.filter((vertex) => test(vertex.place));
  return {
    chosen: having((place) => place in chosen).map(({ id, name, tau, place }) => row(id, name, tau, chosen[place])),
    seeds: having((place) => round[place] === 0).map(({ id, name }) => [id, name]),
  };
}

export class AnswerList {
  #open = "chosen";
  #lists;

  constructor(viewer) {
    this.viewer = viewer;
    const tab = (list, colour) => {
      const style = `--vx-tone: var(--vx-${colour}); --vx-tint: var(--vx-${colour}-tint)`;
      return html("button", { type: "button", class: "vx-list", style, onclick: () => this.#showList(list) });
    };
    const action = (label, onclick, title) => {
      const properties = { type: "button", class: "vx-quiet", "aria-label": label, title, onclick };
      return html("button", properties, icon(label.toLowerCase()), html("span", {}, label));
    };
    this.tabs = { chosen: tab("chosen", "blue"), seeds: tab("seeds", "seed") };
    this.copy = action("Copy", () => this.#copy(), "Copy this whole list, a name on each line");
    this.download = action("Download", () => this.#download(), "Save this whole list as CSV");
    this.names = html("div", { class: "vx-names" });
    const heading = html("div", { class: "vx-row" }, this.tabs.chosen, this.tabs.seeds, this.copy, this.download);
    const group = { class: "vx-answer", role: "group", "aria-label": "The answer by name" };
    this.element = html("div", group, heading, this.names);
    watchWidth(this.element, [350]);
    for (const kind of ["frame", "drawing"]) viewer.addEventListener(kind, () => this.#update());
    viewer.addEventListener("stale", ({ detail }) => this.element.classList.toggle("vx-stale", detail));
    this.#update();
  }

  get #rows() {
    return this.#lists[this.#open];
  }

  #update() {
    const { frame, picture } = this.viewer;
    this.#lists = listsOf(frame, picture);
    this.tabs.chosen.textContent = `${VERBS[frame.mode]} (${number(this.#lists.chosen.length)})`;
    this.tabs.seeds.textContent = `Seeds (${number(this.#lists.seeds.length)})`;
    this.#showList(this.#open);
  }

  #showList(open) {
    this.#open = open;
    const [rows, { viewer }] = [this.#rows, this];
    for (const [list, tab] of Object.entries(this.tabs)) tab.setAttribute("aria-pressed", list === open);
    this.copy.disabled = this.download.disabled = !rows.length;
    const chips = rows.slice(0, LISTED).map(([id, name, before, after]) => {
      const lift = after && html("small", {}, ` (${before} → ${after})`);
      return html("button", { type: "button", title: name || id, onclick: () => viewer.seek(id) }, name || id, lift);
    });
    const none = viewer.frame.round.length ? "None." : "No answer yet.";
    const rest = rows.length > LISTED ? `and ${number(rows.length - LISTED)} more, in Copy and Download` : "";
    this.names.style.cssText = this.tabs[open].style.cssText;
    this.names.replaceChildren(...chips, rows.length ? rest : none);
  }

  async #copy() {
    const count = this.#rows.length;
    const copied = await copyText(tabbed(this.#rows.map(([id, name, ...lift]) => [name || id, ...lift])));
    if (!copied) return this.viewer.notify("The browser refused to copy. Download has the same list.");
    this.viewer.notify(`Copied ${number(count)} ${count === 1 ? "name" : "names"}.`);
  }

  #download() {
    const { frame, fileName } = this.viewer;
    const header = ["id", "name", "threshold", "raised_to"].slice(0, this.#rows[0].length);
    const list = this.#open === "seeds" ? "seeds" : VERBS[frame.mode].toLowerCase();
    saveCsv([header, ...this.#rows], `${fileName}-${list}`);
  }
}
