// What the browser keeps: a copy of the document { document: packed as in a link, budget, file }, the lessons'
// progress, and the copies that could not be read.
// A tab reloads from its own sessionStorage, so tabs never overwrite each other; a new tab starts from the last change.

const COPY = "vaccinate";
const LESSONS = "vaccinate.lessons";
const ASIDE = "vaccinate.aside";

/** What `use` returns, or `otherwise` where storage is switched off or full. */
function attempt(use, otherwise) {
  try {
    return use();
  } catch {
    return otherwise;
  }
}

const stored = (key) =>
  attempt(() => [sessionStorage, localStorage].map((storage) => storage.getItem(key)), []).filter(Boolean);

export class Keeper {
  // Also held here, to outlive a server restart where storage is full or switched off.
  kept = { copies: [...new Set(stored(COPY))], lessons: stored(LESSONS)[0] ?? null };
  aside = attempt(() => [...JSON.parse(localStorage.getItem(ASIDE))], []); // each { text, reason }
  #asideIsSafe = true;
  #written;

  /** Save a copy from being overwritten. */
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

  /** Whether the document is safely stored. `packed` is null for one too large to try. */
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
