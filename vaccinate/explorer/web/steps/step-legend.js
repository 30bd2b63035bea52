// The legend of a step: the roles of the cells, and then the viewer's own entries for the tree.
import { legendEntries } from "../../../drawing/viewer/legend.js";
import { paintCell } from "./table-painter.js";

const ROLES_BY_PHASE = {
  up: { written: "cell written", read: "read by the split taken", tried: "read by any split" },
  answer: { read: "cell read" },
  down: { written: "current cell", read: "where it came from", path: "path so far" },
  end: { path: "path down the tables" },
};

/** List the entries as [text, sign], like `legendEntries`. */
export function stepLegend({ trace, step }, picture) {
  const hasImpossible = step.cells && trace.tables.some(({ columns }) => columns.flat().includes(null));
  const roles = { ...ROLES_BY_PHASE[step.phase], ...(hasImpossible && { impossible: "cannot happen (−∞)" }) };
  const sign = (role) => ({
    half: 11,
    paint: (pen) => paintCell(pen, { text: role === "impossible" ? "–" : "", role }, 0, 0, 12),
  });
  return [...Object.entries(roles).map(([role, words]) => [words, sign(role)]), ...legendEntries(picture)];
}
