// The parts of the explorer that are plain HTML: the sliders, the answer, the comparison and the table.

const SLIDER_STEPS = 200;

/** The table grows by so many rows whenever the reader scrolls to its end. */
const TABLE_PAGE = 50;

/** Joins words as in "a, b, and c". */
const listed = (/** @type {string[]} */ words) => new Intl.ListFormat("en").format(words);

/** A slider and a field that set one side of a requirement. */
class RequirementControl {
  /** @param {Column} column @param {Side} side @param {Selection} selection @param {() => void} changed */
  constructor(column, side, selection, changed) {
    const ends = (/** @type {Row[]} */ rows) => extent(rows.map((row) => tightest(column, side, row)));
    const onFront = ends(selection.choosable.filter((row) => row.status === "front"));
    const [low, high] = [onFront, ends(selection.choosable)].find(([from, to]) => from < to) ?? column.all;
    const log = column.log && low > 0;
    const valueAt = (/** @type {number} */ share) => (log ? low ** (1 - share) * high ** share : (1 - share) * low + share * high);
    const shareOf = (/** @type {number} */ value) => (log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
    const name = `${column.title} ${side === "within" ? `at most this far from ${column.target}` : `at ${side}`}`;
    // At its loose end, the slider asks for nothing.
    this.loose = side === "least" ? 0 : SLIDER_STEPS;
    this.slider = element("input", { type: "range", min: 0, max: SLIDER_STEPS, value: this.loose, ariaLabel: name });
    // A field of the type "number" would drop a decimal comma. A phone's decimal keypad has no minus.
    this.field = element("input", { type: "text", role: "spinbutton", inputMode: column.all[0] < 0 ? "text" : "decimal", ariaLabel: name,
      placeholder: (column.role === "constraint" && side === "least" ? column.atLeast : column.role === "constraint" ? column.atMost : null) ?? "any" });
    this.note = element("span", { className: "note", ariaLive: "polite" });
    this.box = element("div", { className: "requirement" }, element("span", {}, ...breakable(name)), this.slider, this.field, this.note);
    const read = () => {
      const { value, fault } = readNumber(this.field.value, column.unit);
      const bound = value === undefined ? value : unrounded(column, side, value, selection.choosable);
      this.field.ariaInvalid = String(Boolean(fault));
      this.note.textContent = fault ? `${fault} This requirement is not applied.`
        : bound === value || Math.abs(bound / value - 1) < 1e-8 ? "" : `Read as ${bound}, which the page shows as ${value}.`;
      selection.require(column, side, bound);
      changed();
      return bound;
    };
    this.slider.oninput = () => {
      const step = this.slider.valueAsNumber;
      this.field.value = step === this.loose ? "" : boundText(column, side, valueAt(step / SLIDER_STEPS));
      read();
    };
    this.field.oninput = () => {
      const share = shareOf(read());
      this.slider.value = Number.isNaN(share) ? this.loose : share * SLIDER_STEPS;
    };
    this.field.onkeydown = (event) => {
      const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.slider.valueAsNumber += step;
      this.slider.oninput();
    };
  }

  clear() {
    this.field.value = "";
    this.field.oninput();
  }
}

/**
 * Returns the bound that a typed number stands for. A value with two sides cannot be shown rounded
 * toward the worse one, so typing it as it is shown means the exact value behind it.
 * @param {Column} column @param {Side} side @param {number} typed @param {Row[]} rows
 */
function unrounded(column, side, typed, rows) {
  const shown = (/** @type {number} */ value) => Number(side === "within" ? boundText(column, side, value) : valueText(column, value));
  const missed = rows.filter((row) => shortfall(new Map([[column, { [side]: typed }]]), row) > 0)
    .map((row) => tightest(column, side, row))
    .filter((value) => value !== null && Math.abs(value - typed) <= 1e-3 * Math.abs(typed) && shown(value) === typed);
  // A distance is added to the target again, which may lose its last digit.
  const slack = side === "within" ? 1 + 1e-9 : 1;
  return missed.reduce((bound, value) => (side === "least" ? Math.min : Math.max)(bound, value * slack), typed);
}

/** Returns a design's values as a list, with the outputs apart from the variables. */
function valueList(/** @type {Selection} */ selection, /** @type {Row} */ row, recommended = false) {
  const shown = selection.outputsFirst.slice(1)
    .filter((column) => row.values[column.index] !== null && !(recommended && column.role === "extra"));
  const firstVariable = shown.find((column) => column.role === "variable");
  return element("dl", {}, ...shown.flatMap((column) => {
    const className = column === firstVariable ? "gap" : "";
    const limits = recommended && column.role === "constraint" ? `, limit: ${limitsText(column)}` : "";
    const measured = !recommended && column.noisy && row.measured ? `, measured: ${valueText(column, row.measured[column.index], 0)}` : "";
    return [element("dt", { className }, ...breakable(column.name)),
      element("dd", { className }, fullText(column, row), element("span", { className: "hint" }, limits + measured))];
  }));
}

/** Returns the paragraphs that name the recommended design, say why it is, and give the command for it. */
function answerText(/** @type {Selection} */ selection, { row, request, meets, doubt, doubtful, better }, data, /** @type {() => void} */ changed) {
  const paragraph = (...parts) => element("p", {}, ...parts);
  if (!row) return [element("h2", {}, "No design can be recommended"), paragraph(data.why)];
  const call = (/** @type {string} */ className, /** @type {string[]} */ ...options) =>
    element("code", { className }, ...breakable(data.folder ? command(data.folder, request, ...options)
      : javaCall(request, { evaluated: ".evaluatedOnly()", robust: ".withYield(0.95)" }[className] ?? "")));
  const free = selection.objectives.filter((column) => !request.has(column));
  const names = (free.length ? free : selection.objectives).map((column) => column.name);
  const aim = names.length > 1 ? `has the best sum of ${listed(names)}, each scaled to its range on the front` : `is best in ${names[0]}`;
  const missed = selection.objectives.filter((column) => declared(column) && shortfall(new Map([[column, declared(column)]]), { values: row.values }) > 0);
  const keepsLimits = selection.goal && !missed.length && selection.objectives.some((column) => request.has(column) && declared(column));
  const terms = [selection.requirements.size > 0 && "meet your requirements", keepsLimits && "keep the objectives' limits", doubtful && "are surest to be feasible"].filter(Boolean);
  const why = !request.size ? data.why
    : !meets ? "This one comes nearest."
    : terms.length ? `Of the evaluated designs that ${listed(terms)}, it ${aim}.` : `It ${aim}.`;
  const estimated = [...request.keys()].some((column) => column.noisy);
  const refusal = shortfall(request, { values: row.values }) === 0 ? "No design is sure to meet the requirements" : "No design meets the requirements";
  const tick = element("input", { type: "checkbox", id: "tick-answer", checked: selection.ticked.includes(row), onchange: () => (selection.toggleTick(row), changed()) });
  const gains = better && selection.objectives.map((column) => `${column.name} about ${valueText(column, better.values[column.index])} ${column.unit}`.trim());
  return [
    element("h2", {}, meets ? "Recommended design" : refusal),
    paragraph(element("b", {}, rowTitle(row)), ". ", why),
    valueList(selection, row, true),
    estimated && paragraph("A noisy value meets a requirement only if its whole interval does."),
    doubtful && paragraph(`${rowTitle(doubtful)} looks better, but the noise leaves more doubt whether it is within the limits.`),
    missed.length > 0 && paragraph(`It misses the problem's own limit on ${listed(missed.map((column) => column.name))}.`),
    doubt > 0 && paragraph("It is within the limits by estimate, but the noise leaves some doubt."),
    paragraph(element("label", {}, tick, " Tick it, to compare, copy or save it")),
    element("p", { className: "hint" }, "The same answer comes from", call("evaluated", "--evaluated")),
    better ? paragraph(element("b", {}, `The model predicts ${!meets ? "a design that meets them" : "a better design"}`),
      `, which nobody has evaluated yet. One such has ${listed(gains)}. To get the best, run`, call("predicted"))
      : selection.chooser.predicted.length > 0 && request.size > 0
        && element("p", { className: "hint" }, "The model may find a better design between the evaluated ones:", call("predicted")),
    data.copies && paragraph(element("b", {}, "Built copies deviate within the tolerances. "),
      data.copies[row.index] ? `${data.copies[row.index]}${selection.requirements.size ? ", before your requirements are counted" : ""}. ` : "",
      "For the best design of which 95% are good, run", call("robust", "--yield", "0.95")),
  ].filter(Boolean);
}

/** Returns the ticked designs side by side, with the best value of each objective in bold. */
function comparisonTable(/** @type {Selection} */ selection) {
  const { ticked } = selection;
  const line = (/** @type {Column} */ column) => {
    const values = ticked.map((row) => row.values[column.index]);
    const costs = values.map((value) =>
      (value === null || column.role !== "objective" ? Infinity : column.target !== null ? Math.abs(value - column.target) : column.maximized ? -value : value));
    const best = new Set(costs).size > 1 ? Math.min(...costs) : NaN;
    const [first, second] = values;
    const signed = (/** @type {number} */ value) => (value > 0 ? "+" : "") + numberText(value, 3);
    const change = () => (values.includes(null) || first === second ? "" : column.labels.length ? "differs"
      : `${signed(second - first)} ${column.unit}${first ? ` (${signed((100 * (second - first)) / Math.abs(first))}%)` : ""}`);
    return element("tr", {}, element("th", { className: "text" }, ...breakable(column.name)),
      ...ticked.map((row, i) => element("td", { className: costs[i] === best ? "better" : "" }, fullText(column, row))),
      element("td", {}, ticked.length === 2 ? change() : ""));
  };
  return element("table", {},
    element("tr", {}, element("th"), ...ticked.map((row) => element("th", {}, rowTitle(row))), element("th", {}, ticked.length === 2 ? "Change" : "")),
    ...selection.outputsFirst.slice(1).map(line));
}

/** The selected designs. A heading sorts them, and a click on a row ticks it. */
class DesignTable {
  constructor(/** @type {HTMLElement} */ box, /** @type {Selection} */ selection, /** @type {() => void} */ changed) {
    this.selection = selection;
    this.changed = changed;
    /** The column to sort by; without one, the front comes first. @type {?Column} */
    this.sorted = null;
    this.direction = 1;
    this.length = TABLE_PAGE;
    /** @type {Row[]} */
    this.rows = [];
    this.body = element("tbody");
    this.headings = selection.outputsFirst.map((column) =>
      element("th", { className: column.title.length > 24 ? "long" : "" },
        element("button", { onclick: () => this.sortBy(column) }, ...breakable(column.noisy ? `${column.title}, estimated` : column.title))));
    const status = element("th", { className: "text" }, element("button", { onclick: () => this.sortBy(null) }, "status"));
    box.append(element("table", {}, element("thead", {}, element("tr", {}, element("th", {}, "tick"), status, ...this.headings)), this.body));
    box.onscroll = () => {
      if (box.scrollTop + 2 * box.clientHeight > box.scrollHeight && this.length < this.rows.length) {
        this.body.append(...this.rows.slice(this.length, (this.length += TABLE_PAGE)).flatMap((row) => this.lines(row)));
      }
    };
  }

  sortBy(/** @type {?Column} */ column) {
    this.direction = column && column === this.sorted ? -this.direction : 1;
    this.sorted = column;
    this.headings.forEach((heading, i) => {
      heading.ariaSort = this.selection.outputsFirst[i] === column ? (this.direction > 0 ? "ascending" : "descending") : null;
    });
    this.draw(this.rows, this.best);
  }

  draw(/** @type {Row[]} */ selected, /** @type {Row | undefined} */ best) {
    this.best = best;
    const column = this.sorted ?? this.selection.objectives[0];
    const direction = this.sorted ? this.direction : column.maximized ? -1 : 1;
    const order = Object.keys(STATUSES);
    const rank = (/** @type {Row} */ row) => (this.sorted ? Number(row.values[column.index] === null) : order.indexOf(row.status));
    this.rows = [...selected].sort((a, b) =>
      rank(a) - rank(b) || direction * (a.values[column.index] - b.values[column.index] || a.index - b.index));
    this.body.replaceChildren(...this.rows.slice(0, this.length).flatMap((row) => this.lines(row)));
  }

  /** Returns a design's row, and below it any reason why the design cannot be chosen. */
  lines(/** @type {Row} */ row) {
    const { selection } = this;
    const onclick = (/** @type {MouseEvent} */ event) => {
      // Dragging over a row's text is for copying it.
      if (event.target !== box && String(getSelection())) return;
      selection.toggleTick(row);
      this.changed();
    };
    const box = element("input", { type: "checkbox", id: `tick-${row.index}`, checked: selection.ticked.includes(row), ariaLabel: `Tick ${rowTitle(row)}` });
    const values = element("tr", { className: `design ${row.status} ${row === this.best ? "best" : ""}`, onclick },
      element("td", {}, box),
      element("td", { className: "text status", title: STATUSES[row.status] }, row.status),
      ...selection.outputsFirst.map((column) => element("td", {}, !column.index ? row.number : column.noisy ? fullText(column, row) : valueText(column, row.values[column.index]))));
    const reason = element("td", { className: "text", colSpan: values.cells.length }, element("div", { className: "reason" }, row.reason));
    return row.reason ? [values, element("tr", { className: "why" }, reason)] : [values];
  }
}
