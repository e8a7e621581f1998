// The designs of one result, and which of them the reader has selected. Nothing here draws.

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {string} title the name with its unit
 * @property {string} unit
 * @property {"number" | "variable" | "objective" | "constraint"} role
 * @property {boolean} log
 * @property {boolean} whole
 * @property {string[]} labels the names of a choice's values; empty for a number
 * @property {boolean} maximized
 * @property {boolean} noisy
 * @property {?number} atLeast
 * @property {?number} atMost
 * @property {number[]} all the smallest and the largest value
 * @property {number[]} near the range that shows the front well
 * @property {number[]} front the smallest and the largest value on the front
 * @property {number} index
 *
 * @typedef {object} Row
 * @property {"front" | "dominated" | "measured" | "infeasible" | "failed"} status
 * @property {(?number)[]} values one for each column
 * @property {number[]} [low] the ends of the 95% intervals, if the values are estimates
 * @property {number[]} [high]
 * @property {string} [reason] why the evaluation failed
 * @property {number} index
 */

/** @param {number} value @param {number} digits */
function numberText(value, digits = 5) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/** @param {Column} column @param {?number} value */
function valueText(column, value) {
  if (value === null) return "";
  if (column.labels.length) return column.labels[value];
  if (column.whole) return String(value);
  // A narrow range needs more digits, or all its values would look the same.
  const [low, high] = column.near;
  const needed = high > low ? Math.ceil(Math.log10(Math.abs(value) / (high - low))) + 3 : 5;
  return numberText(value, Math.min(15, Math.max(5, needed)));
}

/** Returns a design's value with its unit, and with its interval if it is an estimate. */
function fullText(/** @type {Column} */ column, /** @type {Row} */ row) {
  const value = row.values[column.index];
  const text = value === null ? "" : `${valueText(column, value)} ${column.unit}`.trim();
  if (!column.noisy || !row.low || !row.high) return text;
  return `${text} (${numberText(row.low[column.index], 4)} to ${numberText(row.high[column.index], 4)})`;
}

/** @param {Row} row */
function rowTitle(row) {
  const status = row.status === "front" ? (row.low ? "on the front, estimated" : "on the front") : row.status;
  return `${row.values[0] ? `Evaluation ${row.values[0]}` : "Earlier evaluation"} (${status})`;
}

/** Whether a requirement on this column is a lower limit. @param {Column} column */
function wantsHigh(column) {
  return column.role === "objective" ? column.maximized : column.atMost === null;
}

class Selection {
  constructor(/** @type {{columns: Column[], rows: Row[], knee: number}} */ data) {
    this.columns = data.columns.map((column, index) => ({ ...column, index }));
    this.rows = data.rows.map((row, index) => ({ ...row, index }));
    this.objectives = this.columns.filter((column) => column.role === "objective");
    this.outputsFirst = ["number", "objective", "constraint", "variable"].flatMap((role) => this.columns.filter((c) => c.role === role));
    this.knee = this.rows[data.knee];
    /** The brush of each view. @type {Map<string, (row: Row) => boolean>} */
    this.brushes = new Map();
    /** The worst acceptable value of some outputs. @type {Map<Column, number>} */
    this.requirements = new Map();
    /** The objective in which the marked design is best; by default all without a requirement. @type {?Column} */
    this.goal = null;
    /** The designs that are being compared. @type {Row[]} */
    this.compared = [];
    this.nearFront = true;
  }

  /** Returns the designs that meet the requirements and lie in the brushes of all views but one. */
  selected(except = "") {
    return this.brushed(except).filter((row) => this.shortfall(row) === 0);
  }

  brushed(except = "") {
    const brushes = [...this.brushes].filter(([view]) => view !== except);
    return this.rows.filter((row) => brushes.every(([, holds]) => holds(row)));
  }

  /** Returns the best design that meets the requirements, or else the one that comes nearest. */
  best() {
    // A single noisy measurement may be lucky, so only estimates and exact values compete.
    const candidates = this.brushed().filter((row) => row.status === "front" || row.status === "dominated");
    const meeting = candidates.filter((row) => this.shortfall(row) === 0);
    if (!meeting.length) return { row: least(candidates, (row) => this.shortfall(row)), meets: false };
    if (!this.requirements.size && !this.goal && meeting.includes(this.knee)) return { row: this.knee, meets: true };
    const free = this.objectives.filter((column) => !this.requirements.has(column));
    const goals = this.goal ? [this.goal] : free.length ? free : this.objectives;
    // The other objectives only break ties, so that a dominated design never wins one.
    const distance = (/** @type {Row} */ row) =>
      this.objectives.reduce((sum, column) => {
        const gap = excess(column, row, column.front[column.maximized ? 1 : 0]);
        return sum + (goals.includes(column) ? gap * gap + 1e-3 * gap : 1e-13 * gap);
      }, 0);
    return { row: least(meeting, distance), meets: true };
  }

  /** Returns by how much a design misses the requirements, in shares of the front's extent. */
  shortfall(/** @type {Row} */ row) {
    let sum = 0;
    for (const [column, limit] of this.requirements) sum += excess(column, row, limit);
    return sum;
  }

  /** Adds a design to the comparison or takes it out. A third design replaces the older one. */
  toggleCompared(/** @type {Row} */ row) {
    const others = this.compared.filter((other) => other !== row);
    this.compared = others.length < this.compared.length ? others : [...others.slice(-1), row];
  }

  /** Returns the selected designs with all their digits. */
  csv() {
    // A spreadsheet would run text that begins like a formula.
    const text = (/** @type {string} */ cell) => {
      const safe = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
      return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
    };
    const named = this.columns.slice(1);
    const noisy = named.filter((column) => column.noisy);
    const own = (/** @type {string} */ name) =>
      named.some((column) => column.name.toLowerCase() === name) ? own(`_${name}`) : name;
    // The status is spelled as in evaluations.csv, so that the file can serve as earlier data.
    const header = [own("number"), own("status"), ...named.map((column) => column.name),
      ...noisy.flatMap((column) => [`${column.name}_low`, `${column.name}_high`]), own("rank"), own("reason")];
    const lines = this.selected().map((row) => [
      row.values[0],
      row.status === "failed" ? "failed" : "ok",
      ...named.map((c) => (c.labels.length ? text(valueText(c, row.values[c.index])) : row.values[c.index])),
      ...noisy.flatMap((column) => [row.low?.[column.index], row.high?.[column.index]]),
      row.status,
      text(row.reason ?? ""),
    ]);
    return [header.map(text), ...lines].map((cells) => `${cells.join(",")}\n`).join("");
  }
}

/** Returns how much worse than a limit a design is, as a share of the front's extent. */
function excess(/** @type {Column} */ column, /** @type {Row} */ row, /** @type {number} */ limit) {
  const value = row.values[column.index];
  if (value === null) return Infinity;
  const extent = column.front[1] - column.front[0] || column.all[1] - column.all[0] || 1;
  return Math.max(0, wantsHigh(column) ? limit - value : value - limit) / extent;
}

/** @param {Row[]} rows @param {(row: Row) => number} measure @returns {Row | undefined} */
function least(rows, measure) {
  const sizes = rows.map(measure);
  return rows[sizes.reduce((best, size, i) => (size < sizes[best] ? i : best), 0)];
}

/** Returns a name in parts, between which a line may break. @param {string} name */
function breakable(name) {
  return name.split(/(?<=_)/).flatMap((part) => [part, element("wbr")]);
}

/** Makes an element. Strings among the children become text, never markup. */
function element(/** @type {string} */ tag, properties = {}, /** @type {(Node | string)[]} */ ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
