// Numbers and designs as text, in both directions.

/**
 * @param {number} value
 * @param {number} direction 1 to round up, -1 to round down, and 0 to round to the nearest
 */
function numberText(value, digits = 5, direction = 0) {
  let rounded = Number(value.toPrecision(digits));
  if (direction * (value - rounded) > 1e-12 * Math.abs(value)) {
    const lastDigit = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
    rounded = Number((rounded + direction * lastDigit).toPrecision(digits));
  }
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/**
 * An output is rounded toward its worse side, so that a design meets the requirement that is typed
 * from its own value, both here and in `tpb choose`.
 * @param {Column} column @param {?number} value
 */
function valueText(column, value, direction = worseSide(column)) {
  if (value === null) return "";
  if (column.labels.length) return column.labels[value];
  if (column.whole) return String(value);
  // A narrow range needs more digits, or all its values would look the same.
  const [low, high] = column.near;
  const needed = high > low ? Math.ceil(Math.log10(Math.abs(value) / (high - low))) + 3 : 5;
  return numberText(value, Math.min(15, Math.max(5, needed)), direction);
}

/** Returns 1 if larger values are worse, -1 if smaller ones are, and otherwise 0. */
function worseSide(/** @type {Column} */ column) {
  return { most: 1, least: -1 }[sidesOf(column).join()] ?? 0;
}

/** Returns a design's value with its unit, its interval if it has one, and its distance from a target. */
function fullText(/** @type {Column} */ column, /** @type {Row} */ row) {
  const value = row.values[column.index];
  if (value === null) return "";
  const [low, high] = interval(column, row);
  const remarks = [
    low < high ? `${valueText(column, low, -1)} to ${valueText(column, high, 1)}` : "",
    column.target === null ? "" : `within ${boundText(column, "within", tightest(column, "within", row))} of ${column.target}`,
  ].filter(Boolean);
  return `${valueText(column, value)} ${column.unit}`.trim() + (remarks.length ? ` (${remarks.join("; ")})` : "");
}

/** Returns a bound, rounded so that it asks for no more than before. @param {Side} side */
function boundText(/** @type {Column} */ column, side, /** @type {number} */ value) {
  return side === "within" ? numberText(value, 4, 1) : valueText(column, value, side === "most" ? 1 : -1);
}

/** Returns the limits that the problem sets for an output, as in "at most 45". */
function limitsText(/** @type {Column} */ { atLeast, atMost }) {
  if (atLeast !== null && atMost !== null) return `${numberText(atLeast, 12)} to ${numberText(atMost, 12)}`;
  return atLeast !== null ? `at least ${atLeast}` : atMost !== null ? `at most ${atMost}` : "";
}

/** @param {Row} row */
function rowTitle(row) {
  return `${row.name} (${row.status === "front" ? "on the front" : row.status})`;
}

/**
 * Reads a number with a decimal point or comma, and perhaps with its unit and separated thousands.
 * @returns {{value?: number, fault?: string}} neither for an empty field
 */
function readNumber(/** @type {string} */ typed, unit = "") {
  const bare = unit && typed.trim().endsWith(unit) ? typed.trim().slice(0, -unit.length) : typed;
  let text = bare.replaceAll("−", "-").replace(/[\s'’]/g, "");
  if (!text) return {};
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    return { fault: `${text} can be read in two ways. Write ${text.replace(",", "")} or ${text.replace(",", ".")}.` };
  }
  if (/^[-+]?\d{1,3}(,\d{3})+(\.\d*|,\d{3})$/.test(text)) text = text.replaceAll(",", "");
  else if (/^[-+]?\d{1,3}(\.\d{3})+(,\d*|\.\d{3})$/.test(text)) text = text.replaceAll(".", "");
  const value = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : NaN;
  return Number.isFinite(value) ? { value } : { fault: `"${typed.trim()}" is not a number.` };
}

/**
 * Returns rows with all their digits, laid out like evaluations.csv so that they can serve as
 * earlier data. An output's own column holds what was measured, never an estimate.
 * @param {Column[]} columns @param {Row[]} rows
 */
function tableText(columns, rows, separator = ",") {
  // A spreadsheet would run text that begins like a formula.
  const text = (/** @type {string} */ cell) => {
    const safe = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  const named = columns.slice(1);
  const estimated = named.filter((column) => column.noisy);
  const own = (/** @type {string} */ name) =>
    named.some((column) => column.name.toLowerCase() === name.toLowerCase()) ? own(`_${name}`) : name;
  const header = [own("number"), own("status"), ...named.map((column) => column.name), own("feasible"),
    ...estimated.flatMap(({ name }) => ["estimate", "low", "high"].map((part) => own(`${name}_${part}`))), own("rank"), own("reason")];
  const lines = rows.map((row) => [
    text(row.number),
    ["failed", "partial", "pending"].includes(row.status) ? row.status : "ok",
    ...named.map((c) => (c.labels.length ? text(valueText(c, row.values[c.index])) : (row.measured ?? row.values)[c.index])),
    isEvaluated(row) ? row.feasible : "",
    ...estimated.flatMap(({ index }) => [row.low && row.values[index], row.low?.[index], row.high?.[index]]),
    row.status,
    text(row.reason),
  ]);
  return [header.map(text), ...lines].map((cells) => `${cells.join(separator)}\n`).join("");
}

/** Returns a name in parts, between which a line may break. @param {string} name */
function breakable(name) {
  return name.split(/(?<=_|\)(?=\.))/).flatMap((part) => [part, element("wbr")]);
}

/** Makes an element. Strings among the children become text, never markup. */
function element(/** @type {string} */ tag, properties = {}, /** @type {(Node | string)[]} */ ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
