// Status lines: the progress of a computation, and warnings that the browser could not store or read the document.
import { button, html } from "../../drawing/viewer/dom.js";

export class Status {
  /** `send(kind)` reports a gesture. */
  constructor(viewer, storage, send) {
    this.storage = storage;
    this.label = html("span", { role: "status" });
    this.bar = html("progress", { "aria-label": "Progress" });
    this.cancel = button("Cancel", () => send("stop"));
    this.retry = button("Solve again", () => send("retry"));
    this.work = html("div", { class: "vx-work vx-row", hidden: true }, this.label, this.bar, this.cancel, this.retry);
    this.unkept = html("span", { class: "vx-unkept", hidden: true }, "Save your tree: the browser cannot keep it.");
    this.aside = html("div", { class: "vx-aside" });
    const foot = html("div", { class: "vx-foot" }, this.work);
    viewer.legend.replaceWith(foot);
    foot.prepend(viewer.legend);
    viewer.banner.append(this.unkept, this.aside);
    addEventListener("beforeunload", (event) => this.unkept.hidden || event.preventDefault());
  }

  showWork(work) {
    this.work.hidden = !work;
    if (!work) return;
    this.label.textContent = work.label;
    this.bar.hidden = this.cancel.hidden = !work.running;
    this.retry.hidden = work.running;
    if (work.share === null) this.bar.removeAttribute("value");
    else this.bar.value = work.share;
  }

  showAside() {
    const line = (copy) => {
      const text = `The browser's copy of earlier work could not be opened, and is set aside. ${copy.reason}`;
      const link = { href: URL.createObjectURL(new Blob([copy.text])), download: "set-aside.vaccinate.json" };
      const discard = button("Discard it", () => {
        this.storage.discard(copy);
        this.showAside();
      });
      return html("div", { class: "vx-row", role: "alert" }, text, html("a", link, "Download it"), discard);
    };
    this.aside.replaceChildren(...this.storage.aside.map(line));
  }
}
