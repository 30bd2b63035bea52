// The saved page: the viewer, the list and the curve, on answers that are all in the file.

import { AnswerList } from "./answer-list.js";
import { Chart } from "./chart.js";
import { checkbox, html } from "./dom.js";
import { ExerciseControls } from "./exercise.js";
import { inflate } from "./inflate.js";
import { Viewer } from "./viewer.js";

const CREDIT = "After Stefan Ehard and Dieter Rautenbach, “Vaccinate your trees!”, arXiv:1801.08705.";

const held = JSON.parse(document.getElementById("view").textContent); // `Page` in messages.py
for (const key of ["frames", "chart", "about", "exercise"]) held[key] &&= JSON.parse(inflate(held[key]));
const viewer = new Viewer({ onlyStops: true });
const chart = new Chart((budget) => viewer.budget.choose(viewer.budget.nearestStop(budget)));
const pocketless = Object.fromEntries(
  Object.entries(held.frames).map(([budget, frame]) => [budget, { ...frame, pockets: undefined }]),
);

function showPockets(wanted) {
  const { round } = viewer.picture;
  viewer.show({ frames: wanted ? held.frames : pocketless });
  viewer.player.goTo(round);
}

const pockets = checkbox("Pockets", false, showPockets);
pockets.title = "Shade the groups that each need a seed of their own";
const [heading, list, about] = [html("h1", {}, held.drawing.title), new AnswerList(viewer).element, html("div")];
viewer.element.append(html("aside", {}, heading, list, about));

/** Show the answer with its curve, pockets and caption, or else take all these out of the page for the exercise. */
function showAnswer(shown) {
  const texts = [...(shown ? held : held.exercise).about, CREDIT].filter(Boolean);
  about.replaceChildren(...(shown ? [chart.element] : []), ...texts.map((text) => html("p", {}, text)));
  pockets.remove();
  if (!shown) return;
  if (Object.values(held.frames).some((frame) => frame.pockets?.length)) viewer.size.after(pockets);
  const frames = pockets.querySelector("input").checked ? held.frames : pocketless;
  viewer.show({ drawing: held.drawing, frames, budget: held.budget, stops: Object.keys(held.frames).map(Number) });
  chart.mark(held.budget);
  chart.show(held.chart);
}

document.body.append(viewer.element);

const darkness = matchMedia("(prefers-color-scheme: dark)");
darkness.addEventListener("change", () => viewer.setDark(darkness.matches));
viewer.setDark(darkness.matches);
viewer.addEventListener("budget", (event) => chart.mark(event.detail));
for (const kind of ["unfold", "seek"]) {
  viewer.addEventListener(kind, () =>
    viewer.notify("This page holds only the part shown. The explorer opens the rest."),
  );
}
if (held.exercise) list.after(new ExerciseControls(viewer, held, showAnswer).element);
else showAnswer(true);
viewer.element.viewer = viewer;
