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

class Selection {
  constructor(/** @type {{columns: Column[], rows: Row[]}} */ data) {
    this.columns = data.columns.map((column, index) => ({ ...column, index }));
    this.rows = data.rows.map((row, index) => ({ ...row, index }));
    this.objectives = this.withRoles("objective");
    this.outputsFirst = this.withRoles("number", "objective", "constraint", "measurement", "variable", "extra");
    this.choosable = this.rows.filter(isChoosable);
    this.chooser = new Chooser(this.objectives, this.rows, data);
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
