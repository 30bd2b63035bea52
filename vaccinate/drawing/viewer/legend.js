// The legend: a sign and a few words for each thing that the frame can show.
import { html, svg } from "./dom.js";
import { arrowhead } from "./edges.js";
import { box, GLYPHS, RAISED, shareGlyphs } from "./glyphs.js";
import { paintGauge, paintStub, paintThreshold } from "./painter.js";
import { svgPen } from "./pens.js";
import { isChosen, mostReachedNeighbours, roundOf, sharesOf, spreadEdges } from "./states.js";

const SIGN = { x: 0, y: 0, radius: 6.5 };

/** A sign is { half, paint }: half its width, and how a pen paints it around the origin. */
const stacked = (...glyphs) => ({
  half: 9,
  paint: (pen) => glyphs.map((glyph) => pen.glyph(glyph, 0, 0, SIGN.radius)),
});
const drawn = (half, ...styles) => ({ half, paint: (pen) => styles.map((style) => pen.shape(style)) });
const patch = (fill, stroke) => drawn(11, { d: box(10, 7, 7), fill, stroke, width: 1.2 });

const threshold = (own) => ({
  half: 5,
  paint: (pen) => paintThreshold(pen, "2", { ...SIGN, radius: 10 }, "ink", own),
});
const GAUGE = {
  half: 9,
  paint(pen) {
    pen.glyph(GLYPHS.unreached, 0, 0, SIGN.radius);
    paintGauge(pen, { ...SIGN, radius: 7.5 }, 0.5);
  },
};
const RAMP = {
  half: 20,
  paint: (pen) => [0.1, 0.4, 0.9].map((share, at) => pen.glyph(shareGlyphs(share)[0], 13 * (at - 1), 0, SIGN.radius)),
};
const STUB = { half: 15, paint: (pen) => paintStub(pen, { text: "+9", size: 11, x: 0, y: 0, w: 6, r: 8.5 }) };
const STOPPED = drawn(
  10,
  { d: "M-9 0H5", stroke: "carried", width: 2.6 },
  { d: "M8-6Q2 0 8 6", stroke: "blue", width: 2.6 },
);
const CUT = drawn(12, { d: "M-11 0H11", stroke: "line", width: 1.6, dash: [5, 3.5] });
const ONE_WAY = drawn(
  12,
  { d: "M-11 0H4", stroke: "line", width: 1.6 },
  { d: arrowhead({ x: -11, y: 0 }, { x: 12, y: 0 }, 0, 12), fill: "line" },
);

function chosenEntry({ mode, outbreak, round }) {
  if (mode === "remove") return ["removed", stacked(GLYPHS.gone, GLYPHS.cross)];
  if (mode === "raise") return ["raised", stacked(RAISED.unreached)];
  if (outbreak || !round.length) return ["vaccinated", stacked(GLYPHS.vaccinated)];
  return ["vaccinated (costs the attacker a seed)", stacked(GLYPHS.vaccinated, GLYPHS.alsoSeed)];
}

/** List the legend's entries as [text, sign]. They are the same in every round of a frame. */
export function legendEntries(picture) {
  const { frame, marks } = picture;
  const vertices = [...picture.vertices.values()];
  const any = (test) => vertices.some((vertex) => !vertex.folded && test(vertex));
  const spreads = frame.reached.length > 1;
  const hasChosen = any((vertex) => isChosen(picture, vertex));
  const hasSeeds = any((vertex) => roundOf(picture, vertex) === 0);
  const waits = (vertex) => roundOf(picture, vertex) !== 0;
  const states = sharesOf(picture)
    ? [
        hasChosen && ["this choice", stacked(...shareGlyphs(0, frame.mode))],
        ["in every best choice", stacked(...shareGlyphs(1))],
        ["in few to most", RAMP],
        ["in none", stacked(...shareGlyphs(0))],
        hasSeeds && ["seed", { half: 5, paint: (pen) => pen.glyph(GLYPHS.alsoSeed, -8, -8, 10) }],
      ]
    : [
        hasChosen && chosenEntry(frame),
        hasSeeds && ["seed", stacked(GLYPHS.seed)],
        spreads && ["just reached", stacked(GLYPHS.fresh)],
        spreads && ["reached", stacked(GLYPHS.reached)],
        frame.outbreak && spreadEdges(picture, 1, Infinity).some(({ stopped }) => stopped) && ["stopped", STOPPED],
        frame.saved?.length && ["saved", stacked(GLYPHS.saved)],
        frame.round.length && any(waits) && ["not reached", stacked(GLYPHS.unreached)],
      ];
  return [
    ...states,
    vertices.length && ["threshold: neighbours needed", threshold(false)],
    any((vertex) => vertex.own) && ["set by hand or file", threshold(true)],
    !sharesOf(picture) &&
      any((vertex) => mostReachedNeighbours(picture, vertex)) && ["needed neighbours reached", GAUGE],
    (frame.pockets ?? frame.ending?.pockets)?.length && ["pocket", patch("pocket", "green")],
    marks.subtree?.length && ["subtree", patch("subtree", "purple")],
    vertices.some((vertex) => vertex.folded) && ["more vertices", STUB],
    picture.links.some(({ cut }) => cut) && ["not in the forest", CUT],
    picture.links.some(({ oneWay }) => oneWay) && ["spreads one way", ONE_WAY],
  ].filter(Boolean);
}

export function legendItem([words, { half, paint }]) {
  const viewBox = `${-half} -9 ${2 * half} 18`;
  const sign = svg("svg", { width: 2 * half, height: 18, viewBox, "aria-hidden": "true" });
  paint(svgPen(sign));
  return html("span", { role: "listitem" }, sign, words);
}
