// The drawing as it will be once the pending gestures are applied, so that drawing never waits for Python.
// An edit that Python refuses disappears when it is acknowledged.

export const GRAPH_EDITS = ["add", "move", "join", "unjoin", "delete"];

export function withPendingEdits(drawing, pending) {
  const nodes = new Map(drawing.nodes.map((node) => [node.id, node]));
  let { edges } = drawing;
  const unjoin = (...ends) => {
    edges = edges.filter((edge) => !(ends.includes(edge.from) && ends.includes(edge.to)));
  };
  const join = (from, to) => {
    unjoin(from, to);
    edges.push({ from, to });
  };
  const effects = {
    add(id, x, y, parent) {
      nodes.set(id, { id, x, y, name: id, label: id, group: "vertex", tau: "" });
      if (parent) join(parent, id);
    },
    move: (id, x, y) => nodes.has(id) && nodes.set(id, { ...nodes.get(id), x, y }),
    delete: (id) => nodes.delete(id),
    join,
    unjoin,
  };
  for (const [, kind, ...details] of pending) effects[kind]?.(...details);
  edges = edges.filter(({ from, to }) => nodes.has(from) && nodes.has(to));
  return { ...drawing, nodes: [...nodes.values()], edges };
}
