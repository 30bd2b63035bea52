// The exported page: the viewer and the curve, on answers that are all in the file.
import { Chart } from "./chart.js";
import { html } from "./dom.js";
import { Viewer } from "./viewer.js";

const view = JSON.parse(document.getElementById("view").textContent);
const viewer = new Viewer();
const chart = new Chart((budget) => viewer.budget.choose(budget));
const about = [...view.about, "After Stefan Ehard and Dieter Rautenbach, “Vaccinate your trees!”, arXiv:1801.08705."];
const paragraphs = about.filter(Boolean).map((text) => html("p", {}, text));
viewer.element.append(html("aside", {}, html("h1", {}, view.graph.title), chart.element, ...paragraphs));
document.body.append(viewer.element);

const darkness = matchMedia("(prefers-color-scheme: dark)");
darkness.addEventListener("change", () => viewer.setDark(darkness.matches));
viewer.setDark(darkness.matches);
viewer.addEventListener("budget", (event) => chart.mark(event.detail));
viewer.show(view);
chart.show(view.chart);
chart.mark(view.budget);
viewer.element.viewer = viewer;
