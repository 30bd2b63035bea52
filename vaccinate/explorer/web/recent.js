// The last few pieces of work, kept in the browser for all its tabs, and the menu that opens them again.
// An entry is { document: packed as in a link, budget, title, size, time }.
import { button, html, menu } from "../../drawing/viewer/dom.js";
import { attempt } from "./storage.js";

const RECENT = "vaccinate.recent";
const MOST_ENTRIES = 5;
const MOST_CHARACTERS = 2_000_000; // a browser holds about 5 million, and the present document needs its share

const storedEntries = () =>
  attempt(() => JSON.parse(localStorage.getItem(RECENT)).filter(({ document }) => typeof document === "string"), []);

/** Store as many of the first entries as fit. */
function storeEntries(entries) {
  for (let count = Math.min(entries.length, MOST_ENTRIES); count >= 0; count--) {
    const text = JSON.stringify(entries.slice(0, count));
    if (text.length <= MOST_CHARACTERS && attempt(() => !localStorage.setItem(RECENT, text), false)) return;
  }
}

function whenText(time) {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString("en-GB", isToday ? { timeStyle: "short" } : { day: "numeric", month: "short" });
}

export class RecentWork {
  #versions = new Map(); // by lineage, the packed document that this tab last listed
  #present; // { summary, packed, budget } of this tab's document

  /** `onOpen(packed, budget)` is called with the entry that the user chooses. */
  constructor(onOpen) {
    this.onOpen = onOpen;
    this.list = html("div");
    this.menu = menu("Recent", [], this.list);
    this.menu.firstChild.classList.add("vx-quiet");
    this.menu.firstChild.title = "Your last five pieces of work in this browser";
    this.element = html("div", { class: "vx-recent" }, this.menu);
    addEventListener("storage", ({ key }) => key === RECENT && this.#showList());
    this.#showList();
  }

  /** Take note of this tab's document. `summary` is a `Summary` of messages.py; `packed` is null if it is too large. */
  keep(summary, packed, budget) {
    const before = this.#present;
    this.#present = { summary, packed, budget };
    const isAnother = summary.lineage !== before?.summary.lineage;
    if (!isAnother && packed === before.packed) return;
    // Its budget may have moved since it was listed, or another tab may have gone on from the same entry.
    if (isAnother && before) this.#list(before);
    this.#list(this.#present);
    this.#showList();
  }

  /** Put a document first in the list, in place of its earlier version. */
  #list({ summary: { lineage, title, size, isWork }, packed, budget }) {
    if (!packed) return;
    const replaced = [packed, this.#versions.get(lineage)];
    const others = storedEntries().filter(({ document }) => !replaced.includes(document));
    this.#versions.set(lineage, packed);
    storeEntries(isWork ? [{ document: packed, budget, title, size, time: Date.now() }, ...others] : others);
  }

  #showList() {
    const entries = storedEntries().filter(({ document }) => document !== this.#present?.packed);
    const item = ({ document, budget, title, size, time }) => {
      const details = html("small", {}, `${size} · ${whenText(time)}`);
      return button(html("span", {}, html("strong", {}, title), details), () => this.onOpen(document, budget), title);
    };
    this.list.replaceChildren(...entries.map(item));
    this.menu.hidden = !entries.length;
  }
}
