// Pictures for slides. The browser draws them, and Python packs them as a GIF or a zip: see slides.py.
import { button, html, number } from "../../drawing/viewer/dom.js";
import { palette } from "../../drawing/viewer/glyphs.js";
import { canvasPen } from "../../drawing/viewer/pens.js";

const MOST_PICTURES = { gif: 50, zip: 100 };
const BATCH_LENGTH = 4e6; // characters sent at a time; Streamlit drops the connection on a message of 25 MB
const DENSITIES = { gif: 1, zip: 1.5 }; // pixels to a unit of the slide
const SLIDE = { width: 1280, height: 720 };
const STRIP = { height: 44, margin: 30, bar: 5 };

/** The indices below `count`, or the `most` that may be taken, evenly spaced from the first to the last. */
function sampledIndices(count, most) {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, at) => at && Math.round((at * (count - 1)) / (length - 1)));
}

/** Put a picture on a slide, above a strip with a line of text, a note at its right and a progress bar. */
function slideOf(picture, { text, note, progress }) {
  const scale = picture.width / SLIDE.width;
  const canvas = html("canvas", { width: picture.width, height: scale * SLIDE.height });
  const context = canvas.getContext("2d");
  context.drawImage(picture, 0, 0);
  context.setTransform(scale, 0, 0, scale, 0, picture.height);
  context.fillStyle = palette.panel;
  context.fillRect(0, 0, SLIDE.width, STRIP.height);
  context.fillStyle = palette.seed;
  context.fillRect(0, STRIP.height - STRIP.bar, progress * SLIDE.width, STRIP.bar);
  const [pen, middle] = [canvasPen(context), (STRIP.height - STRIP.bar) / 2];
  pen.text(text, STRIP.margin, middle, { size: 23, fill: "ink", weight: 700, start: true });
  pen.text(note, 0.78 * SLIDE.width, middle, { size: 19, fill: "muted" });
  return canvas;
}

export class Slides {
  #drawing = false;
  #progress = html("div");

  /** `send(kind, ...details)` passes a gesture to Python, through `outbox`. */
  constructor(viewer, outbox, send) {
    Object.assign(this, { viewer, outbox, send });
    viewer.pictureMenu.lastChild.append(
      button("Save as GIF", () => this.saveRounds("gif"), "The spread as an animation, 1280×720"),
      button("Save every round (zip)", () => this.saveRounds("zip"), "One PNG for each round, 1920×1080"),
    );
  }

  /** Save the spread that the viewer is playing, round by round. `format` is "gif" or "zip". */
  saveRounds(format) {
    const { viewer } = this;
    const { reached, remaining } = viewer.player.playing;
    if (viewer.picture.stale) return viewer.notify("The picture is out of date. Save it once the answer is here.");
    if (!viewer.player.lastRound) return viewer.notify("Nothing spreads in this picture, so it has no rounds to save.");
    const [renderer, rounds] = [viewer.roundRenderer(SLIDE.width, SLIDE.height - STRIP.height), reached.length - 1];
    const render = async (round, note) => {
      const hasStopped = round > rounds; // an outbreak's extra step, in which it runs up to the vaccinated
      const when = hasStopped ? "The spread has stopped" : `Round ${number(round)} of ${number(rounds)}`;
      const text = `${when} · ${number(reached[Math.min(round, rounds)])} of ${number(remaining)} reached`;
      const picture = await renderer.render(round, DENSITIES[format]);
      return {
        canvas: slideOf(picture, { text, note, progress: round / renderer.lastRound }),
        name: hasStopped ? "stopped" : `round-${String(round).padStart(String(rounds).length, "0")}`,
      };
    };
    return this.save(format, { noun: "round", count: renderer.lastRound + 1, render });
  }

  /**
   * Draw `count` pictures, each of one `noun`, and have Python send them back as one file.
   * `render(index, note)` resolves to { canvas, name }, with the name of its file in the zip. It must paint the
   * `note`, which is empty unless there are too many pictures and some are left out.
   */
  async save(format, { noun, count, render }) {
    if (this.#drawing) return this.viewer.notify("The pictures for another file are still being drawn.");
    const [indices, batch] = [sampledIndices(count, MOST_PICTURES[format]), []];
    const note = indices.length < count ? `Some ${noun}s are skipped, to keep to ${indices.length} pictures` : "";
    this.#drawing = true;
    try {
      for (const [at, index] of indices.entries()) {
        this.#report(`Drawing picture ${at + 1} of ${indices.length}…`);
        const { canvas, name } = await render(index, note);
        batch.push([name, canvas.toDataURL().split(",")[1]]);
        canvas.width = 0; // Safari limits the memory of all canvases together, and frees it late
        const length = batch.reduce((sum, [, png]) => sum + png.length, 0);
        if (length < BATCH_LENGTH && at < indices.length - 1) continue;
        await this.outbox.drained();
        this.send("pictures", at + 1 - batch.length, batch.splice(0));
      }
      this.#report("Writing the file…");
      this.send("pack", format, noun);
    } catch (error) {
      this.endProgress();
      this.viewer.notify(`The browser could not draw the pictures: ${error.message}`);
    } finally {
      this.#drawing = false;
    }
  }

  #report(text) {
    this.#progress.textContent = text;
    this.viewer.notices.append(this.#progress);
  }

  /** Take down the progress notice, as Python has sent the file or the reason why there is none. */
  endProgress() {
    this.#progress.remove();
  }
}
