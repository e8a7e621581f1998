// The parts of the explorer that are plain HTML: the sliders, the comparison and the table.

const SLIDER_STEPS = 200;

/** The table grows by so many rows whenever the reader scrolls to its end. */
const TABLE_PAGE = 50;

/** A slider and a number field that set the worst acceptable value of one output. */
class RequirementControl {
  constructor(/** @type {Column} */ column, /** @type {Selection} */ selection, /** @type {() => void} */ changed) {
    const [low, high] = column.front[0] < column.front[1] ? column.front : column.all;
    const log = column.log && low > 0;
    const valueAt = (/** @type {number} */ share) => (log ? low * (high / low) ** share : low + share * (high - low));
    const shareOf = (/** @type {number} */ value) => (log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
    const name = `${column.title} ${wantsHigh(column) ? "at least" : "at most"}`;
    // At its loose end, the slider asks for nothing.
    this.loose = wantsHigh(column) ? 0 : SLIDER_STEPS;
    this.slider = element("input", { type: "range", min: 0, max: SLIDER_STEPS, value: this.loose, ariaLabel: name });
    this.field = element("input", { type: "number", step: "any", placeholder: "any", ariaLabel: name });
    this.box = element("div", { className: "requirement" }, element("span", {}, name), this.slider, this.field);
    const require = (/** @type {number} */ value) => {
      if (Number.isFinite(value)) selection.requirements.set(column, value);
      else selection.requirements.delete(column);
      changed();
    };
    this.slider.oninput = () => {
      const step = this.slider.valueAsNumber;
      // The strict end is not rounded, so that the best design still meets it.
      const value = step === SLIDER_STEPS - this.loose ? (step ? high : low) : valueText({ ...column, whole: false }, valueAt(step / SLIDER_STEPS));
      this.field.value = step === this.loose ? "" : value;
      require(this.field.valueAsNumber);
    };
    this.field.oninput = () => {
      const share = shareOf(this.field.valueAsNumber);
      this.slider.value = Number.isNaN(share) ? this.loose : share * SLIDER_STEPS;
      require(this.field.valueAsNumber);
    };
  }

  clear() {
    this.slider.value = this.loose;
    this.field.value = "";
  }
}

/** Returns the paragraphs that name the best design. */
function bestDesignText(/** @type {Selection} */ selection, { row, meets }, /** @type {() => void} */ changed) {
  if (!row) return [element("b", {}, "No feasible design is selected.")];
  const heading = !meets ? "No design meets the requirements. The nearest: "
    : selection.requirements.size ? "Best that meets the requirements: "
    : row === selection.knee && !selection.goal && selection.objectives.length > 1 ? "The knee of the front: " : "Best: ";
  const values = (/** @type {boolean} */ variables) => element("dl", {},
    ...selection.columns.slice(1).filter((column) => (column.role === "variable") === variables)
      .flatMap((column) => [element("dt", {}, ...breakable(column.name)), element("dd", {}, fullText(column, row))]));
  const compare = () => {
    selection.toggleCompared(row);
    changed();
  };
  return [element("b", {}, heading), rowTitle(row), " ", element("button", { onclick: compare }, "Compare"), values(false), values(true)];
}

/** Returns two designs side by side, with the better value of each objective in bold. */
function comparisonTable(/** @type {Selection} */ selection) {
  const [a, b] = selection.compared;
  const line = (/** @type {Column} */ column) => {
    const [first, second] = [a, b].map((row) => row?.values[column.index] ?? null);
    const differ = first !== null && second !== null && first !== second;
    const better = differ && column.role === "objective" ? (second > first === column.maximized ? b : a) : null;
    const signed = (/** @type {number} */ value) => (value > 0 ? "+" : "") + numberText(value, 3);
    const change = !differ ? "" : column.labels.length ? "differs"
      : `${signed(second - first)} ${column.unit}${first ? ` (${signed((100 * (second - first)) / Math.abs(first))}%)` : ""}`;
    return element("tr", {}, element("th", { className: "text" }, column.name),
      ...selection.compared.map((row) => element("td", { className: row === better ? "better" : "" }, fullText(column, row))),
      element("td", {}, change));
  };
  return element("table", {},
    element("tr", {}, element("th"), ...selection.compared.map((row) => element("th", {}, rowTitle(row))), element("th", {}, b ? "Change" : "Now pick a second design")),
    ...selection.columns.slice(1).map(line));
}

/** The selected designs. A heading sorts them, and dragging over rows narrows the selection. */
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
      element("th", { className: column.title.length > 24 ? "long" : "" }, element("button", { onclick: () => this.sortBy(column) }, ...breakable(column.title))));
    const status = element("th", { className: "text" }, element("button", { onclick: () => this.sortBy(null) }, "status"));
    const reason = element("th", { className: "text" }, selection.rows.some((row) => row.reason) ? "reason" : "");
    box.append(element("table", {}, element("thead", {}, element("tr", {}, element("th", {}, "compare"), status, ...this.headings, reason)), this.body));
    box.onscroll = () => {
      if (box.scrollTop + 2 * box.clientHeight > box.scrollHeight && this.length < this.rows.length) {
        this.body.append(...this.rows.slice(this.length, (this.length += TABLE_PAGE)).map((row) => this.line(row)));
      }
    };
    this.body.onpointerdown = (event) => this.startBrush(event);
  }

  sortBy(/** @type {?Column} */ column) {
    this.direction = column && column === this.sorted ? -this.direction : 1;
    this.sorted = column;
    this.headings.forEach((heading, i) => {
      heading.ariaSort = this.selection.outputsFirst[i] === column ? (this.direction > 0 ? "ascending" : "descending") : null;
    });
    this.draw(this.best);
  }

  startBrush(/** @type {PointerEvent} */ event) {
    const position = (/** @type {Event} */ at) => at.target.closest("tr")?.sectionRowIndex;
    if (event.button !== 0 || event.target.matches("input")) return;
    const start = position(event);
    let marked = [];
    const extend = (/** @type {Event} */ at) => {
      const [from, to] = [start, position(at) ?? start].sort((a, b) => a - b);
      marked = this.rows.slice(from, to + 1);
      [...this.body.rows].forEach((line, i) => line.classList.toggle("marked", i >= from && i <= to));
    };
    const finish = () => {
      this.body.onpointerover = null;
      const chosen = new Set(marked);
      // A click on a marked row clears the brush.
      if (marked.length === 1 && this.selection.brushes.get("table")?.(marked[0])) this.selection.brushes.delete("table");
      else this.selection.brushes.set("table", (row) => chosen.has(row));
      this.changed();
    };
    extend(event);
    this.body.onpointerover = extend;
    // A touch that scrolls the table ends in "pointercancel", and must not select.
    const listening = new AbortController();
    for (const type of ["pointerup", "pointercancel"]) {
      window.addEventListener(type, () => {
        listening.abort();
        if (type === "pointerup") finish();
        else this.changed();
      }, { signal: listening.signal });
    }
  }

  draw(/** @type {Row | undefined} */ best) {
    this.best = best;
    const column = this.sorted ?? this.selection.objectives[0];
    const direction = this.sorted ? this.direction : column.maximized ? -1 : 1;
    const rank = (/** @type {Row} */ row) => (this.sorted ? Number(row.values[column.index] === null) : -STATUS_ORDER.indexOf(row.status));
    this.rows = this.selection.selected("table")
      .sort((a, b) => rank(a) - rank(b) || direction * (a.values[column.index] - b.values[column.index]));
    const focused = [...this.body.rows].findIndex((line) => line.matches(":focus-within"));
    this.body.onpointerover = null;
    this.body.replaceChildren(...this.rows.slice(0, this.length).map((row) => this.line(row)));
    this.body.rows[focused]?.querySelector("input").focus({ preventScroll: true });
  }

  line(/** @type {Row} */ row) {
    const { selection } = this;
    const onchange = () => {
      selection.toggleCompared(row);
      this.changed();
    };
    const box = element("input", { type: "checkbox", checked: selection.compared.includes(row), onchange, ariaLabel: `Compare ${rowTitle(row)}` });
    const className = [row.status, row === this.best ? "best" : "", selection.brushes.get("table")?.(row) ? "marked" : ""].join(" ");
    return element("tr", { className }, element("td", {}, box), element("td", { className: "text status" }, row.low ? "front, estimated" : row.status),
      ...selection.outputsFirst.map((column) => element("td", {}, valueText(column, row.values[column.index]))),
      element("td", { className: "text reason", title: row.reason ?? "" }, row.reason ?? ""));
  }
}
