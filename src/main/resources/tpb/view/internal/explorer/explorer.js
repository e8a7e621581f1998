// Builds the explorer inside one element, and keeps its views in step.

const COLOURS = ["text", "paper", "frame", "grid", "brush", "unselected", "best", "ticked", ...Object.keys(STATUSES)];

/** Follows the theme of JupyterLab or VS Code, and that of the system elsewhere. */
function isDark() {
  const { jpThemeLight, vscodeThemeKind } = document.body.dataset;
  if (jpThemeLight) return jpThemeLight === "false";
  if (vscodeThemeKind) return !vscodeThemeKind.includes("light");
  return matchMedia("(prefers-color-scheme: dark)").matches;
}

class Explorer {
  constructor(echarts, /** @type {HTMLElement} */ host, data) {
    this.host = host;
    // A shadow root hides the static picture, and keeps the notebook's styles and ours apart.
    this.root = host.attachShadow({ mode: "open" });
    this.root.innerHTML = data.layout;
    this.part("h1").textContent = data.title;
    this.data = data;
    const selection = new Selection(data);
    const glossary = Object.entries(STATUSES).filter(([status]) => selection.rows.some((row) => row.status === status))
      .map(([status, meaning]) => `A design is marked "${status}" if ${meaning}.`);
    this.part(".introduction").append(...data.introduction.map((text) => element("p", {}, text)));
    this.part(".outlook").textContent = data.outlook;
    this.part(".about").append(...[data.about, glossary.join(" ")].map((text) => element("p", {}, text)));
    const changed = () => this.drawSoon();
    this.selection = selection;
    this.front = new FrontChart(echarts, this.part(".front-chart"), selection, changed);
    this.parallel = new ParallelChart(echarts, this.part(".parallel-chart"), selection, changed);
    this.table = new DesignTable(this.part(".designs"), selection, changed);
    const controls = (/** @type {string[]} */ ...roles) =>
      selection.withRoles(...roles).flatMap((column) => sidesOf(column).map((side) => new RequirementControl(column, side, selection, changed)));
    const [main, measurements] = [controls("objective", "constraint"), controls("measurement")];
    this.requirements = [...main, ...measurements];
    this.part(".requirements").append(...main.map((control) => control.box));
    this.part(".measurements").append(...measurements.map((control) => control.box));
    this.part(".measurements").hidden = !measurements.length;
    this.connectControls();
    this.drawAll();
    this.followPage();
  }

  part(/** @type {string} */ selector) {
    return this.root.querySelector(selector);
  }

  connectControls() {
    const { selection, front, parallel } = this;
    [".x", ".y"].forEach((selector, i) => {
      const menu = this.part(selector);
      menu.append(...selection.columns.map((column) => new Option(column.title, column.index, false, column === front.shown[i])));
      menu.onchange = () => {
        front.shown[i] = selection.columns[menu.value];
        front.clearBrush();
        this.drawAll();
      };
    });
    const goal = this.part(".goal");
    goal.append(...selection.objectives.map((column) => new Option(column.name, column.index)));
    goal.parentElement.hidden = selection.objectives.length === 1;
    goal.onchange = () => {
      selection.goal = selection.columns[goal.value] ?? null;
      this.drawSoon();
    };
    this.part(".near").onchange = (event) => {
      [front, parallel].forEach((chart) => chart.clearBrush());
      selection.nearFront = event.target.checked;
      this.drawAll();
    };
    this.part(".reset").onclick = () => {
      [front, parallel].forEach((chart) => chart.clearBrush());
      this.requirements.forEach((control) => control.clear());
      selection.brushes.clear();
      selection.goal = null;
      goal.selectedIndex = 0;
      selection.ticked = [];
      this.drawSoon();
    };
    this.part(".save").onclick = () => saveCsv(tableText(selection.columns, selection.selected().filter(isEvaluated)), "selection.csv");
    this.part(".save-ticked").onclick = () => saveCsv(tableText(selection.columns, selection.ticked), "ticked.csv");
    this.part(".copy").onclick = ({ target }) => {
      copy(tableText(selection.columns, selection.ticked, "\t"));
      target.textContent = "Copied";
      setTimeout(() => (target.textContent = "Copy"), 1500);
    };
    this.part(".untick").onclick = () => {
      selection.ticked = [];
      this.part(".save").focus({ preventScroll: true });
      this.drawSoon();
    };
    // ECharts would take a swipe for a brush, and stop the page from scrolling. A tap still reaches it, as a click.
    for (const box of [".front-chart", ".parallel-chart"].map((selector) => this.part(selector))) {
      for (const type of ["touchstart", "touchmove", "touchend"]) {
        box.addEventListener(type, (event) => this.part(".touch").checked || event.stopPropagation(), { capture: true, passive: true });
      }
    }
    // JupyterLab would take a digit that is typed into a field for one of its shortcuts.
    this.host.dataset.lmSuppressShortcuts = "true";
    this.root.addEventListener("keydown", (event) => event.stopPropagation());
  }

  /** Draws again when the width or the theme changes. */
  followPage() {
    const state = () => `${this.host.clientWidth} ${isDark()}`;
    let drawn = state();
    const follow = () => {
      if (this.host.clientWidth === 0 || state() === drawn) return;
      drawn = state();
      [this.front, this.parallel].forEach(({ chart }) => chart.resize());
      this.drawAll();
    };
    new ResizeObserver(follow).observe(this.host);
    new MutationObserver(follow).observe(document.body, { attributes: true });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", follow);
  }

  drawAll() {
    const main = this.part("main");
    main.classList.toggle("dark", isDark());
    const style = getComputedStyle(main);
    this.colours = Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
    [this.front, this.parallel].forEach((chart) => chart.drawAxes(this.colours));
    this.draw();
  }

  /** A slider fires faster than the page can be drawn, so changes within one frame are drawn together. */
  drawSoon() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const { selection, colours } = this;
    const selected = selection.selected();
    const answer = selection.chooser.answer(selection.requirements, selection.goal);
    const marked = answer.meets ? answer.row : undefined;
    const focused = this.root.activeElement?.id;
    const beyond = this.front.draw(colours, selected, marked);
    this.part(".beyond").textContent = beyond ? `${beyond} beyond the axes` : "";
    const lines = this.parallel.draw(colours, selected, marked);
    this.table.draw(selected, marked);
    const [count, total] = [selected, selection.rows].map((rows) => rows.filter(isEvaluated).length);
    const pending = selection.rows.length - total;
    this.part(".count").textContent = `${count} of ${total} selected${pending ? `, and ${pending} pending` : ""}`;
    this.part(".sampled").textContent = lines < selected.length ? `${lines} of the ${selected.length} selected designs are drawn.` : "";
    this.part(".best-design").replaceChildren(...answerText(selection, answer, this.data, () => this.drawSoon()));
    this.part(".ticked").hidden = !selection.ticked.length;
    this.part(".comparison").replaceChildren(comparisonTable(selection));
    // The boxes for ticking are made anew, and each has an id by which the keyboard's focus finds it again.
    if (focused) this.root.getElementById(focused)?.focus({ preventScroll: true });
  }
}

/** Without the byte order mark, Excel would not read the file as UTF-8. */
function saveCsv(/** @type {string} */ text, /** @type {string} */ download) {
  const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv;charset=utf-8" }));
  element("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The older way also works on a hub without HTTPS and in a mail program's preview, so it comes first. */
function copy(/** @type {string} */ text) {
  const put = (/** @type {ClipboardEvent} */ event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", put);
  if (!document.execCommand("copy")) navigator.clipboard?.writeText(text);
  document.removeEventListener("copy", put);
}

/** Starts each explorer with this id that is on the page and has not started yet. */
function start(/** @type {string} */ id, data) {
  const hosts = [...document.querySelectorAll(`[data-tpb-explorer="${id}"]`)].filter((host) => !host.shadowRoot);
  hosts.forEach((host) => whenVisible(host, () => new Explorer(window.tpbECharts, host, data)));
}

/** A chart cannot be laid out in a hidden tab, or in a cell that the notebook has not laid out yet. */
function whenVisible(/** @type {HTMLElement} */ host, /** @type {() => void} */ build) {
  const observer = new ResizeObserver(() => {
    if (host.clientWidth === 0) return;
    observer.disconnect();
    if (!host.shadowRoot) build();
  });
  observer.observe(host);
}
