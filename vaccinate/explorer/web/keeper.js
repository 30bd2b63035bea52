// The browser's copy of the document: { document: packed as in a link, budget }.
// A tab reloads from its own sessionStorage, so tabs never overwrite each other; a new tab starts from the last change.

const STORAGE_KEY = "vaccinate";

export class Keeper {
  copy = null; // also held here, to outlive a server restart where storage is full or switched off

  constructor() {
    try {
      this.copy = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? localStorage.getItem(STORAGE_KEY));
    } catch {
      // Without storage there is nothing to restore; `keep` tells the user.
    }
  }

  /** Whether the document is safely stored. `packed` is null for one too large to try. */
  keep(packed, budget) {
    if (!packed) return false;
    if (this.stored && packed === this.copy.document && budget === this.copy.budget) return true;
    this.copy = { document: packed, budget };
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(STORAGE_KEY, JSON.stringify(this.copy));
      this.stored = true;
    } catch {
      this.stored = false;
    }
    return this.stored;
  }
}
