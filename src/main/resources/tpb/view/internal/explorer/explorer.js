// Builds the explorer inside one element, and keeps its views in step.

const COLOURS = ["text", "paper", "frame", "grid", "brush", "unselected", "best", "compared", ...STATUS_ORDER];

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
    this.part(".summary").textContent = data.summary;
    const selection = new Selection(data);
    const changed = () => this.drawSoon();
    this.selection = selection;
    this.front = new FrontChart(echarts, this.part(".front-chart"), selection, changed);
    this.parallel = new ParallelChart(echarts, this.part(".parallel-chart"), selection, changed);
    this.table = new DesignTable(this.part(".designs"), selection, changed);
    this.requirements = selection.columns.filter((column) => column.role === "objective" || column.role === "constraint")
      .map((column) => new RequirementControl(column, selection, changed));
    this.part(".requirements").append(...this.requirements.map((control) => control.box));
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
      selection.requirements.clear();
      selection.compared = [];
      this.drawSoon();
    };
    this.part(".save").onclick = () => {
      const href = URL.createObjectURL(new Blob([selection.csv()], { type: "text/csv;charset=utf-8" }));
      element("a", { href, download: "selection.csv" }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    };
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
    const best = selection.best();
    const marked = best.meets ? best.row : undefined;
    this.front.draw(colours, selected, marked);
    const lines = this.parallel.draw(colours, selected, marked);
    this.table.draw(marked);
    this.part(".count").textContent = `${selected.length} of ${selection.rows.length} selected`;
    this.part(".sampled").textContent = lines < selected.length ? `${lines} of the ${selected.length} selected designs are drawn.` : "";
    this.part(".best-design").replaceChildren(...bestDesignText(selection, best, () => this.drawSoon()));
    this.part(".comparison").replaceChildren(...(selection.compared.length ? [comparisonTable(selection)] : []));
  }
}

/** Starts once ECharts has arrived and the element is on the page; in a notebook, either may take a while. */
function start(/** @type {string} */ id, data) {
  const tryToStart = () => {
    const hosts = [...document.querySelectorAll(`[data-tpb-explorer="${id}"]`)].filter((host) => !host.shadowRoot);
    if (window.tpbECharts) hosts.forEach((host) => whenVisible(host, () => new Explorer(window.tpbECharts, host, data)));
  };
  window.addEventListener("tpb-echarts", tryToStart, { once: true });
  tryToStart();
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
