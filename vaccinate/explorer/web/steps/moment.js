// What the tables and the picture show at one step of a trace, whose fields are in answers/steps/messages.py.

const MOST_COLUMNS = 6; // of a table; a longer one shows those around the column in use

const sameCell = (one) => (other) => one.every((part, at) => part === other[at]);

/** One step of a trace. While it is `withheld`, its cells are asked for and nothing gives them away. */
export class Moment {
  constructor(trace, index, withheld = false) {
    Object.assign(this, { trace, index, withheld, step: trace.steps[index] });
    this.past = trace.steps.slice(0, index + 1);
    this.written = new Set(this.past.flatMap(({ cells = [] }) => cells.map(String)));
    // The cells that the walk down has come through.
    this.path = this.past.flatMap(({ phase, cells, read }) => ({ down: cells, answer: read })[phase] ?? []);
  }

  get sentence() {
    return this.withheld ? this.step.question : this.step.sentence;
  }

  /** The fields of the viewer's picture that differ from step to step. */
  pictureFields(placed) {
    const { trace, step } = this;
    const subtree = step.vertex === undefined ? [] : [step.vertex];
    for (const vertex of subtree) subtree.push(...trace.children[vertex]);
    const handedOut = this.past
      .filter(({ chosen }) => chosen)
      .map(({ vertex }) => [vertex, trace.answer.chosen[vertex]]);
    const soFar = { ...trace.answer, chosen: Object.fromEntries(handedOut), round: [], reached: [0] };
    return {
      frame: step.phase === "end" ? { ...trace.answer, reached: trace.answer.reached.slice(0, 1) } : soFar,
      marks: { roots: trace.roots, subtree },
      highlight: subtree.length > 1 ? placed[step.vertex].id : undefined,
    };
  }

  /** The vertices whose tables the step uses: its own first, and then the children that get the most budget. */
  get verticesInUse() {
    const { vertex, read = [] } = this.step;
    const children = this.withheld ? read : [...read].sort((one, other) => (other[1] > 0) - (one[1] > 0));
    return [...(vertex === undefined ? [] : [vertex]), ...children.map(([child]) => child)];
  }

  /** A vertex's table as `paintTable` takes it. */
  table(vertex) {
    const { trace, step } = this;
    const { name, first, columns } = trace.tables[vertex];
    const inUse = [...(step.cells ?? []), ...(this.withheld ? [] : (step.read ?? [])), ...this.path];
    const focus = inUse.find(([owner]) => owner === vertex)?.[1] ?? first;
    const start = Math.max(0, Math.min(focus - first - MOST_COLUMNS / 2, columns.length - MOST_COLUMNS));
    const condition = trace.drawing.nodes[vertex].condition;
    return {
      name,
      remark: [trace.roots.includes(vertex) && "root", condition].filter(Boolean).join(", "),
      rows: trace.rows,
      isCurrent: vertex === step.vertex,
      isStarted: columns[0].some((_, row) => this.written.has(String([vertex, first, row]))),
      moreBefore: start > 0,
      moreAfter: start + MOST_COLUMNS < columns.length,
      columns: columns.slice(start, start + MOST_COLUMNS).map((values, at) => {
        const budget = first + start + at;
        return { budget, cells: values.map((value, row) => this.#cell([vertex, budget, row], value)) };
      }),
    };
  }

  #cell(cell, value) {
    const { cells = [], read = [], tried = [] } = this.step;
    const [vertex, budget] = cell;
    if (value === null) return { text: "–", role: "impossible" };
    if (cells.some(sameCell(cell))) return { text: this.withheld ? "?" : `${value}`, role: "written" };
    if (!this.written.has(String(cell))) return { text: "" };
    const isTried = tried.some(([child, least, most]) => child === vertex && least <= budget && budget <= most);
    const roles = [
      !this.withheld && read.some(sameCell(cell)) && "read",
      this.path.some(sameCell(cell)) && "path",
      isTried && this.step.phase === "up" && "tried",
    ];
    return { text: `${value}`, role: roles.find(Boolean) };
  }
}
