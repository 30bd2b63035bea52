// What the browser keeps: a copy of the document { document: packed as in a link, budget, file }, the lessons'
// progress, and the copies that could not be read.
// A tab reloads from its own sessionStorage, so tabs never overwrite each other; a new tab starts from the last change.

const COPY = "vaccinate";
const LESSONS = "vaccinate.lessons";
const ASIDE = "vaccinate.aside";

/** Return `use()`, or `otherwise` if storage is switched off or full. */
export function attempt(use, otherwise) {
  try {
    return use();
  } catch {
    return otherwise;
  }
}

const stored = (key) =>
  attempt(() => [sessionStorage, localStorage].map((storage) => storage.getItem(key)), []).filter(Boolean);

export class BrowserStorage {
  // Also held here, to outlive a server restart where storage is full or switched off.
  kept = { copies: [...new Set(stored(COPY))], lessons: stored(LESSONS)[0] ?? null };
  aside = attempt(() => [...JSON.parse(localStorage.getItem(ASIDE))], []); // each { text, reason }
  #asideIsSafe = true;
  #written;

  /** Move an unreadable copy to a key of its own, so that it is not overwritten. */
  setAside(number, reason) {
    const text = this.kept.copies[number];
    if (!this.aside.some((old) => old.text === text)) this.#storeAside([...this.aside, { text, reason }]);
  }

  discard(copy) {
    this.#storeAside(this.aside.filter((old) => old !== copy));
  }

  #storeAside(aside) {
    this.aside = aside;
    this.#asideIsSafe = attempt(() => !localStorage.setItem(ASIDE, JSON.stringify(aside)), false);
  }

  /** Store the document and the lessons. Return whether that worked; `packed` is null if the document is too large. */
  keep(packed, { ownBudget: budget, file, lessons }) {
    if (JSON.stringify(lessons) !== this.kept.lessons) {
      this.kept.lessons = JSON.stringify(lessons);
      attempt(() => {
        sessionStorage.setItem(LESSONS, this.kept.lessons);
        localStorage.setItem(LESSONS, JSON.stringify({ ...lessons, current: null }));
      });
    }
    if (!packed) return false;
    const text = JSON.stringify({ document: packed, budget, file });
    this.kept.copies = [text];
    if (text !== this.#written && this.#asideIsSafe) {
      attempt(() => {
        for (const storage of [sessionStorage, localStorage]) storage.setItem(COPY, text);
        this.#written = text;
      });
    }
    return text === this.#written;
  }
}
