// The designs of one result, and which of them the reader has selected. Nothing here draws.

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {string} title the name with its unit
 * @property {string} axisTitle the title, and for an objective also its aim
 * @property {string} unit
 * @property {"number" | "variable" | "objective" | "constraint" | "measurement" | "extra"} role
 * @property {boolean} log
 * @property {boolean} whole
 * @property {string[]} labels the names of a choice's values; empty for a number
 * @property {number[]} levels the values of a variable that has only a few
 * @property {boolean} maximized
 * @property {boolean} noisy
 * @property {?number} target
 * @property {?number} atLeast
 * @property {?number} atMost
 * @property {number} scale the size by which an output is compared with the others
 * @property {number[]} all the smallest and the largest value
 * @property {number[]} near the range that shows the front well
 * @property {(?number)[]} cells what was set or measured, for each row
 * @property {number} index
 *
 * @typedef {object} Row one evaluation, or one point that awaits its values
 * @property {keyof STATUSES} status
 * @property {string} name as in "Evaluation 7"
 * @property {string} number the same in short
 * @property {?boolean} feasible
 * @property {(?number)[]} values one for each column
 * @property {?number[]} low the ends of the 95% intervals, if the values are estimates
 * @property {?number[]} high
 * @property {?number[]} measured what was measured, if the values are estimates
 * @property {string} reason why the design cannot be chosen
 * @property {number} index
 */

/** What each status means, in the order of the table. */
const STATUSES = {
  front: "no other design beats it in every objective",
  pending: "it waits to be evaluated",
  partial: "some of its values are missing",
  dominated: "a design on the front is at least as good in every objective",
  suspect: "a value is so unlike the others that it may be a mistake",
  approximate: "it was evaluated at a cheaper level than the true one",
  infeasible: "it breaks a limit or a rule",
  failed: "its evaluation gave no values",
};

/** Completes a column as Java wrote it. An extra has only a name and cells, and a label's cell becomes its index. */
function readColumn(given, /** @type {number} */ index) {
  const texts = given.cells.filter((cell) => typeof cell === "string");
  const labels = [...new Set([...(given.labels ?? []), ...texts])];
  const positions = new Map(labels.map((label, i) => [label, i]));
  const cells = given.cells.map((cell) => positions.get(cell) ?? cell);
  const range = labels.length ? [0, labels.length - 1] : extent(cells);
  const plain = { role: "extra", title: given.name, axisTitle: given.name, unit: "", levels: [], all: range, near: range };
  const [target, atLeast, atMost] = [given.target, given.atLeast, given.atMost].map(finite);
  return { ...plain, ...given, ...(labels.length && { all: range, near: range }), index, labels, cells, target, atLeast, atMost };
}

/** Returns the least and the greatest of the numbers among some values. */
function extent(/** @type {(?number)[]} */ values) {
  return values.filter(Number.isFinite).reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

function finite(/** @type {?number} */ value) {
  return Number.isFinite(value) ? value : null;
}

class Selection {
  constructor(data) {
    this.columns = data.columns.map(readColumn);
    this.outputs = this.withRoles("objective", "constraint", "measurement");
    this.outputs.forEach((column, k) => (column.scale = data.scales[k] ?? 1));
    this.rows = data.rows.map((row, index) => {
      const measured = this.columns.map((column) => column.cells[index]);
      return { ...row, index, ...(row.estimates ? { ...this.estimated(row.estimates, measured), measured } : { values: measured }) };
    });
    this.objectives = this.withRoles("objective");
    this.outputsFirst = this.withRoles("number", "objective", "constraint", "measurement", "variable", "extra");
    this.choosable = this.rows.filter(isChoosable);
    this.chooser = new Chooser(this.objectives, data.offers.map(([row, doubt, scaled]) => ({ row: this.rows[row], doubt, scaled })),
      this.rows[data.knee], ...[data.predicted, data.predictedKnee].map((designs) => (designs ?? []).map((outputs) => this.estimated(outputs))));
    /** The brush of each view. They narrow what is shown, and leave the answer alone. @type {Map<string, (row: Row) => boolean>} */
    this.brushes = new Map();
    /** @type {Requirements} */
    this.requirements = new Map();
    /** The objective in which the answer is best; by default all without a requirement. @type {?Column} */
    this.goal = null;
    /** @type {Row[]} */
    this.ticked = [];
    this.nearFront = true;
  }

  /** Returns a row's values and the ends of their intervals, given an estimate of each output. */
  estimated(/** @type {{value: number, low: number, high: number}[]} */ estimates, measured = []) {
    const [values, low, high] = ["value", "low", "high"].map((part) => this.columns.map((column) =>
      finite(estimates[this.outputs.indexOf(column)]?.[part] ?? measured[column.index])));
    return { values, low, high };
  }

  withRoles(/** @type {string[]} */ ...roles) {
    return roles.flatMap((role) => this.columns.filter((column) => column.role === role));
  }

  /** Returns the rows that lie in all brushes and meet the requirements, which an infeasible one never does. */
  selected() {
    const brushes = [...this.brushes.values()];
    const meeting = this.requirements.size ? this.choosable.filter((row) => shortfall(this.requirements, row) === 0) : this.rows;
    return meeting.filter((row) => brushes.every((holds) => holds(row)));
  }

  /** Sets one side of a requirement, or without a value removes it. @param {Side} side */
  require(/** @type {Column} */ column, side, /** @type {number | undefined} */ value) {
    const sides = { ...this.requirements.get(column), [side]: value };
    if (Object.values(sides).some((bound) => bound !== undefined)) this.requirements.set(column, sides);
    else this.requirements.delete(column);
  }

  toggleTick(/** @type {Row} */ row) {
    this.ticked = this.ticked.includes(row) ? this.ticked.filter((other) => other !== row) : [...this.ticked, row];
  }
}

/** @param {Row} row */
function isChoosable(row) {
  return row.status === "front" || row.status === "dominated";
}

/** @param {Row} row */
function isEvaluated(row) {
  return row.status !== "pending";
}
