// The rule by which `tpb choose --evaluated` answers requirements. Java supplies the knee, the
// designs that may be chosen and the scales, so that only the last comparison is repeated here.

/**
 * @typedef {"least" | "most" | "within"} Side a lower bound, an upper one, or a distance from the target
 * @typedef {Map<Column, Partial<Record<Side, number>>>} Requirements
 *
 * @typedef {object} Offer a design that may be chosen
 * @property {Row} row
 * @property {number} doubt above 0 if a noisy constraint holds by estimate, but not surely
 * @property {number[]} scaled the objectives, from 0 at the front's best value to 1 at its worst
 */

/** An objective with a requirement counts this much, so that a tie never goes to a dominated design. */
const AUGMENTATION = 1e-6;

/** The page speaks of a predicted design if it gains this share of the front's range. */
const LEAST_GAIN = 1e-3;

/** Returns the requirements that can be set on a column. @returns {Side[]} */
function sidesOf(/** @type {Column} */ { role, target, maximized, atLeast, atMost }) {
  if (role === "objective") return [target !== null ? "within" : maximized ? "least" : "most"];
  if (role === "constraint") return [atLeast !== null && "least", atMost !== null && "most"].filter(Boolean);
  return role === "measurement" ? ["least", "most"] : [];
}

/** Returns the limit that the problem sets on an objective, as a requirement; or null. */
function declared(/** @type {Column} */ column) {
  const [side] = sidesOf(column);
  const limit = side === "least" ? column.atLeast : column.atMost;
  return limit === null ? null : { [side]: side === "within" ? Number((limit - column.target).toPrecision(12)) : limit };
}

/** Returns the ends of a design's 95% interval, which are equal if the value is exact. */
function interval(/** @type {Column} */ { index }, /** @type {Row} */ row) {
  return [row.low?.[index] ?? row.values[index], row.high?.[index] ?? row.values[index]];
}

/** Returns the strictest requirement that a design surely meets. @param {Side} side */
function tightest(/** @type {Column} */ column, side, /** @type {Row} */ row) {
  const [low, high] = interval(column, row);
  return side === "least" ? low : side === "most" ? high : Math.max(high - column.target, column.target - low);
}

/** Returns by how much a design's intervals miss the requirements; 0 if it surely meets them. */
function shortfall(/** @type {Requirements} */ requirements, /** @type {Row} */ row) {
  let sum = 0;
  for (const [column, { least, most, within }] of requirements) {
    const [low, high] = interval(column, row);
    if (low === null) return Infinity;
    const [from, to] = within === undefined ? [least, most] : [column.target - within, column.target + within];
    sum += Math.max(0, (from ?? -Infinity) - low) / column.scale;
    sum += Math.max(0, high - (to ?? Infinity)) / column.scale;
  }
  return sum;
}

class Chooser {
  /** @param {Column[]} objectives @param {Offer[]} offers @param {Row} knee @param {Row[]} predicted */
  constructor(objectives, offers, knee, predicted, [predictedKnee]) {
    this.objectives = objectives;
    this.offers = offers;
    this.knee = offers.find((offer) => offer.row === knee);
    this.predicted = predicted;
    this.predictedKnee = predictedKnee;
  }

  /**
   * Returns the design for some requirements, or else the nearest one, with the request that makes
   * `tpb choose` give the same.
   * @param {Requirements} requirements
   * @param {?Column} goal the one objective in which the design should be best
   */
  answer(requirements, goal) {
    // An objective with a requirement does not count. So the others get their declared limits, or
    // else a requirement that every design meets.
    for (const keepsLimits of goal ? [true, false] : []) {
      const bound = (/** @type {Column} */ column) => (keepsLimits && declared(column)) || this.loosest(column);
      const request = new Map([...this.objectives.map((column) => [column, bound(column)]), ...requirements]);
      request.delete(goal);
      const found = this.answerTo(request);
      if (found.meets && shortfall(requirements, found.row) === 0) return found;
    }
    return this.answerTo(requirements);
  }

  answerTo(/** @type {Requirements} */ unordered) {
    const request = new Map([...unordered].sort(([a], [b]) => a.index - b.index));
    if (!request.size || !this.offers.length) return { ...this.knee, request, meets: true, better: this.predictedKnee };
    const free = this.objectives.some((column) => !request.has(column));
    const weights = this.objectives.map((column) => (free && request.has(column) ? AUGMENTATION : 1));
    const sum = (/** @type {number[]} */ terms) => terms.reduce((total, term, m) => total + weights[m] * term, 0);
    const offer = least(this.offers, ({ row, doubt, scaled }) => [shortfall(request, row), doubt, sum(scaled)]);
    const meets = shortfall(request, offer.row) === 0;
    // A predicted design counts with the bad ends of its intervals, and an evaluated one with its values.
    const cost = (/** @type {Column} */ column, /** @type {Row} */ row) =>
      ((column.maximized ? -1 : 1) * tightest(column, sidesOf(column)[0], row)) / column.scale;
    const loss = (/** @type {Row} */ row) => sum(this.objectives.map((c) => cost(c, row) - cost(c, { values: offer.row.values })));
    const rival = least(this.predicted.filter((row) => shortfall(request, row) === 0), (row) => [loss(row)]);
    const boldest = least(this.offers, ({ row, scaled }) => [shortfall(request, row), sum(scaled)]);
    const doubtful = meets && sum(boldest.scaled) < sum(offer.scaled) ? boldest.row : null;
    return { ...offer, request, meets, doubtful, better: rival && (!meets || loss(rival) < -LEAST_GAIN) ? rival : null };
  }

  loosest(/** @type {Column} */ column) {
    const [side] = sidesOf(column);
    const sign = side === "least" ? -1 : 1;
    const worst = this.offers.reduce((far, { row }) => Math.max(far, sign * tightest(column, side, row)), -Number.MAX_VALUE);
    return { [side]: Number(numberText(sign * (worst + 1e-9 * Math.abs(worst)), 2, sign)) };
  }
}

/** Returns the first item whose keys, compared in order, are least. */
function least(items, /** @type {(item: any) => number[]} */ keysOf) {
  const keys = items.map(keysOf);
  const precedes = (a, b) => (a.map((key, i) => key - b[i]).find(Boolean) ?? 0) < 0;
  return items[keys.reduce((best, own, i) => (precedes(own, keys[best]) ? i : best), 0)];
}

/** Returns the command that gives the answer to a request. @param {Requirements} request */
function command(/** @type {string} */ folder, request, /** @type {string[]} */ ...options) {
  const quoted = (/** @type {string} */ word) => (/^[\w./:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  const meet = [...request].flatMap(([column, { least, most, within }]) =>
    ["--meet", `${column.name}=${sidesOf(column).length > 1 ? `${least ?? ""}:${most ?? ""}` : (least ?? most ?? within)}`]);
  return ["tpb", "choose", folder.replace(/^-/, "./-"), ...options, ...meet].map(quoted).join(" ");
}

/** Returns the same in Java, for a result that has no folder. @param {Requirements} request */
function javaCall(request, /** @type {string} */ terms) {
  const model = `result.model()${terms}`;
  const pairs = [...request].flatMap(([column, bounds]) => sidesOf(column).filter((side) => bounds[side] !== undefined).map((side) => {
    const key = column.name + (sidesOf(column).length > 1 ? { least: ">=", most: "<=" }[side] : "");
    return `${JSON.stringify(key)}, ${Math.abs(bounds[side]) < 1e9 ? bounds[side] : bounds[side].toExponential()}`;
  }));
  return pairs.length ? `${model}.meeting(Map.of(${pairs.join(", ")}))` : `${model}.knee()`;
}
