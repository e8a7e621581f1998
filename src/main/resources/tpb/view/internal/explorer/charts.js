// The front and the parallel coordinates, drawn by Apache ECharts.

/** More lines than this would be slow to draw and impossible to tell apart. */
const MAX_LINES = 300;

/** Above this number of points, ECharts draws a series in one stroke. */
const MANY_POINTS = 600;

/** The statuses in the order of drawing, so that the front lies on top. */
const STATUS_ORDER = Object.keys(STATUSES).reverse();

const SYMBOLS = { infeasible: "diamond", suspect: "triangle", approximate: "rect", pending: "emptyCircle", partial: "emptyCircle" };

/** The front's chart adds this share of an axis at each end. */
const MARGIN = 0.04;

/** An axis goes on beyond a limit by this share, so that a design that breaks the limit is not drawn on it. */
const BEYOND_LIMIT = 0.12;

/**
 * Maps a column to an axis that is linear for ECharts, whose ticks lie at even steps. So on a log
 * scale, round values such as 1, 2, 5 and 10 get the positions 0, 1, 2 and 3.
 */
class ChartAxis {
  constructor(/** @type {Column} */ column, /** @type {boolean} */ nearFront) {
    this.column = column;
    const range = nearFront ? column.near : column.all;
    this.ticks = column.log ? logTicks(column.levels, range) : [];
    const [low, high] = range.map((value) => this.position(value) ?? 0);
    const margin = low === high && !column.labels.length ? Math.abs(low) / 10 || 1 : 0;
    const [least, most] = [column.atLeast, column.atMost].map((limit) => this.position(limit));
    const beyond = BEYOND_LIMIT * (high - low);
    this.low = Math.min(low - margin, least !== null && least >= low && column.all[0] < column.atLeast ? least - beyond : low);
    this.high = Math.max(high + margin, most !== null && most <= high && column.all[1] > column.atMost ? most + beyond : high);
    if (this.low === this.high) [this.low, this.high] = [this.low - 1, this.high + 1];
  }

  position(/** @type {?number} */ value) {
    const { ticks } = this;
    if (value === null || !ticks.length) return value;
    const above = ticks.findIndex((tick) => tick > value);
    const i = above < 0 ? ticks.length - 2 : Math.max(0, above - 1);
    return value > 0 ? i + Math.log(value / ticks[i]) / Math.log(ticks[i + 1] / ticks[i]) : null;
  }

  valueAt(/** @type {number} */ position) {
    const { ticks } = this;
    const i = Math.min(ticks.length - 2, Math.max(0, Math.floor(position)));
    return ticks.length ? ticks[i] * (ticks[i + 1] / ticks[i]) ** (position - i) : position;
  }

  at(/** @type {Row} */ row) {
    return this.position(row.values[this.column.index]);
  }

  /** Returns a design's position, moved to the nearer end if it lies beyond the axis. */
  clamped(/** @type {Row} */ row) {
    const position = this.at(row);
    return position === null ? null : Math.min(this.high, Math.max(this.low, position));
  }

  /**
   * Returns the axis as ECharts takes it, with a share of its length added at each end.
   * @param {Record<string, string>} colours @param {number} pixels its length
   * @param {?number} beside the room for a label beside a vertical axis; null for a horizontal one
   */
  option(colours, pixels, beside, margin = 0) {
    const { labels, whole, all } = this.column;
    // A label is only left out if it would have no room at all.
    const slot = pixels / (labels.length + 1);
    const every = Math.max(1, Math.ceil((beside ? 13 : 40) / slot));
    const room = beside ? [beside, Math.max(1, Math.min(4, Math.floor((every * slot) / 14)))] : [every * slot - 4, 3];
    const log = this.ticks.length > 0;
    const span = this.high - this.low;
    const pad = labels.length ? Math.ceil(margin) : margin * span;
    const digits = log ? 4 : Math.min(15, Math.max(3, Math.ceil(Math.log10(Math.abs(this.high) / span)) + 2));
    const ends = margin === 0;
    const label = (/** @type {number} */ position) => {
      if (labels.length) return wrapped(labels[position] ?? "", ...room).join("\n");
      const fromEnd = Math.min(position - this.low, this.high - position) / span;
      const atEnd = ends && fromEnd <= 1e-6;
      if (!atEnd && ((ends && fromEnd < 0.07) || (log && !(position in this.ticks)))) return "";
      // Lines beyond the end of a parallel axis are drawn at it.
      const cut = !atEnd ? "" : position > this.low + span / 2 ? (this.position(all[1]) > this.high ? "≥ " : "") : this.position(all[0]) < this.low ? "≤ " : "";
      return cut + numberText(this.valueAt(position), digits);
    };
    return {
      type: "value",
      min: this.low - pad,
      max: this.high + pad,
      splitNumber: log ? Math.min(10, Math.ceil(span)) : ends ? 4 : 5,
      interval: labels.length ? every : undefined,
      minInterval: log || whole ? 1 : undefined,
      axisLabel: { formatter: label, color: colours.text, fontSize: 11, lineHeight: 12, showMinLabel: ends, showMaxLabel: ends,
        textBorderColor: colours.paper, textBorderWidth: 3, hideOverlap: !ends && !labels.length },
      axisLine: { onZero: false, lineStyle: { color: colours.frame } },
      splitLine: { show: !ends, lineStyle: { color: colours.grid } },
    };
  }
}

/** Returns the values that a log axis marks, or none if its range is so narrow that a linear one will do. */
function logTicks(/** @type {number[]} */ levels, /** @type {number[]} */ [low, high]) {
  if (levels.length > 1) return levels;
  if (high < 10 * low) return [];
  const first = Math.floor(Math.log10(low));
  const decades = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => first + i);
  return decades.flatMap((power) => (high > 1000 * low ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${power}`)));
}

/** Breaks an axis's name into lines, which ECharts cannot do. It keeps the end, where long names often differ. */
function wrapped(/** @type {string} */ name, /** @type {number} */ pixels, /** @type {number} */ maxLines) {
  const length = Math.max(4, Math.floor(pixels / 6.2));
  const lines = [""];
  for (const word of name.split(/(?<=[ _-])/).flatMap((part) => part.match(new RegExp(`.{1,${length}}`, "gsu")) ?? [])) {
    if (lines.at(-1) && (lines.at(-1) + word.trimEnd()).length > length) lines.push("");
    lines[lines.length - 1] += word;
  }
  if (lines.length <= maxLines) return lines.map((line) => line.trim());
  // Full lines hold more than lines that end with a word.
  const letters = [...name];
  const most = length * maxLines;
  const kept = letters.length > most ? [...letters.slice(0, Math.ceil(most / 2)), "…", ...letters.slice(1 - Math.floor(most / 2))] : letters;
  return kept.join("").match(new RegExp(`.{1,${length}}`, "gsu")).map((line) => line.trim());
}

/** Returns the settings of a tooltip that shows the design under the pointer. */
function tooltip(selection, colours, /** @type {(item: any) => Row | undefined} */ rowOf) {
  const describe = (/** @type {Row} */ row) => {
    const values = valueList(selection, row);
    values.className = selection.columns.length > 16 ? "wide" : "";
    return element("div", { className: "tip" }, element("b", {}, rowTitle(row)), values, row.reason);
  };
  return {
    confine: true, transitionDuration: 0, backgroundColor: colours.paper, borderColor: colours.frame,
    textStyle: { color: colours.text, fontSize: 12 },
    formatter: (item) => {
      const row = rowOf(item);
      return row ? describe(row) : "";
    },
  };
}

/** Two columns against each other. Dragging a rectangle selects the designs in it. */
class FrontChart {
  constructor(echarts, /** @type {HTMLElement} */ box, /** @type {Selection} */ selection, /** @type {() => void} */ changed) {
    this.selection = selection;
    this.chart = echarts.init(box);
    const [first, second] = selection.objectives;
    this.shown = second ? [first, second] : [selection.columns[0], first];
    /** The designs of each series. @type {Row[][]} */
    this.series = [];
    this.chart.on("brushEnd", ({ areas }) => {
      selection.brushes.delete("front");
      if (areas.length) {
        const axes = this.axes();
        selection.brushes.set("front", (row) => axes.every((axis, i) => within(axis.at(row), areas[0].coordRange[i])));
      }
      changed();
    });
    this.chart.on("click", (item) => {
      const row = this.rowOf(item);
      if (row) selection.toggleTick(row);
      changed();
    });
  }

  axes() {
    return this.shown.map((column) => new ChartAxis(column, this.selection.nearFront));
  }

  rowOf(item) {
    return this.series[item.seriesIndex]?.[item.dataIndex];
  }

  clearBrush() {
    this.selection.brushes.delete("front");
    this.chart.dispatchAction({ type: "brush", areas: [] });
  }

  /** Draws what only changes with the axes and the theme. */
  drawAxes(colours) {
    const [x, y] = this.axes().map((axis, i) => {
      const name = wrapped(axis.column.axisTitle, i ? 270 : this.chart.getWidth() - 110, i ? 2 : 3);
      return { ...axis.option(colours, i ? this.chart.getHeight() - 90 : this.chart.getWidth() - 130, i ? 80 : null, MARGIN), name: name.join("\n"), nameLocation: "middle",
        nameGap: i ? (axis.column.labels.length ? 86 : 62) : axis.column.labels.length ? 48 : 26, nameTextStyle: { color: colours.text, fontSize: 12, lineHeight: 14 } };
    });
    this.chart.setOption({
      animation: false,
      grid: { left: y.nameGap + 30, right: 14, top: this.chart.getWidth() < 500 ? 52 : 34, bottom: x.nameGap + 6 + 13 * x.name.split("\n").length },
      legend: { top: 2, selectedMode: false, itemWidth: 11, itemHeight: 11, textStyle: { color: colours.text } },
      tooltip: tooltip(this.selection, colours, (item) => this.rowOf(item)),
      toolbox: { show: false },
      brush: { xAxisIndex: 0, yAxisIndex: 0, seriesIndex: [], brushStyle: { color: colours.brush, borderColor: colours.front } },
      xAxis: x,
      yAxis: y,
    });
    this.chart.dispatchAction({ type: "takeGlobalCursor", key: "brush", brushOption: { brushType: "rect", brushMode: "single" } });
  }

  /** Draws the points, and returns how many of the selected designs lie beyond the axes. */
  draw(colours, /** @type {Row[]} */ selected, /** @type {Row | undefined} */ best) {
    const axes = this.axes();
    const chosen = new Set(selected);
    const ring = (colour, size) => ({ silent: true, symbolSize: size, z: 5, itemStyle: { color: "transparent", borderColor: colour, borderWidth: 2.5, opacity: 1 } });
    const parts = [
      ["not selected", this.selection.rows.filter((row) => !chosen.has(row)), { silent: true, symbolSize: 5, itemStyle: { color: colours.unselected } }],
      ["measured", selected.filter((row) => row.measured && this.shown.some((column) => column.noisy)).map((row) => ({ values: row.measured })),
        { silent: true, symbolSize: 3, itemStyle: { color: colours.dominated, opacity: 0.6 } }],
      ...STATUS_ORDER.map((status) => [status, selected.filter((row) => row.status === status),
        { symbolSize: status === "front" ? 10 : 7, symbol: SYMBOLS[status] ?? "circle", itemStyle: { color: colours[status], opacity: 0.9 } }]),
      ["recommended", best ? [best] : [], ring(colours.best, 20)],
      ["ticked", this.selection.ticked, { ...ring(colours.ticked, 15), symbol: "rect" }],
    ];
    this.series = parts.map(([, rows]) => rows.filter((row) => axes.every((axis) => axis.at(row) !== null)));
    const series = parts.map(([name, , look], i) => ({
      type: "scatter", name, large: true, largeThreshold: MANY_POINTS, progressive: 0, ...look,
      data: this.series[i].map((row) => axes.map((axis) => axis.at(row))),
    }));
    const marks = axes.flatMap((axis, i) => {
      const { atLeast, atMost, target } = axis.column;
      const { least, most, within } = this.selection.requirements.get(axis.column) ?? {};
      const required = within === undefined ? [least, most] : [target - within, target + within];
      return [[[atLeast, atMost], "limit", colours.failed], [[target], "target", colours.ticked], [required, "required", colours.best]]
        .flatMap(([values, formatter, color]) => values.map((value) => axis.position(value ?? null)).filter((at) => at !== null)
          .map((at) => ({ [i ? "yAxis" : "xAxis"]: at, lineStyle: { color }, label: { formatter, color, fontSize: 11, position: "insideStartTop" } })));
    });
    series.push({ type: "scatter", data: [], markLine: { silent: true, symbol: "none", precision: -1, data: marks } });
    series.push({ type: "line", silent: true, symbol: "none", z: 1, lineStyle: { color: colours.front, width: 1, opacity: 0.6 },
      data: selected.filter((row) => row.low && row.status === "front").flatMap((row) => intervalLines(axes, row)) });
    const legend = { data: series.filter((one) => one.name && one.data.length).map((one) => one.name) };
    this.chart.setOption({ series, legend }, { replaceMerge: "series" });
    const isBeyond = (axis, row) => Math.abs(axis.at(row) - axis.clamped(row)) > MARGIN * (axis.high - axis.low);
    return selected.filter((row) => axes.some((axis) => isBeyond(axis, row))).length;
  }
}

/** An axis for each column and a line for each design. Dragging along an axis selects a range. */
class ParallelChart {
  constructor(echarts, /** @type {HTMLElement} */ box, /** @type {Selection} */ selection, /** @type {() => void} */ changed) {
    this.selection = selection;
    this.shown = selection.outputsFirst.slice(1).filter((column) => column.role !== "extra");
    box.style.minWidth = `${this.shown.length * 88}px`;
    this.chart = echarts.init(box);
    /** @type {Row[][]} */
    this.series = [];
    this.chart.on("axisareaselected", ({ parallelAxisId, intervals }) => {
      const axis = this.axes()[Number(parallelAxisId)];
      selection.brushes.delete(`axis ${parallelAxisId}`);
      if (intervals.length) {
        selection.brushes.set(`axis ${parallelAxisId}`, (row) => intervals.some((range) => within(axis.clamped(row), range)));
      }
      changed();
    });
  }

  axes() {
    return this.shown.map((column) => new ChartAxis(column, this.selection.nearFront));
  }

  clearBrush() {
    this.shown.forEach((_, i) => {
      if (this.selection.brushes.has(`axis ${i}`)) this.chart.dispatchAction({ type: "axisAreaSelect", parallelAxisId: String(i), intervals: [] });
    });
  }

  drawAxes(colours) {
    const nameWidth = Math.min(130, this.chart.getWidth() / this.shown.length - 8);
    const names = this.shown.map((column) => [...wrapped(column.title, nameWidth, 8), ...wrapped(limitsText(column), nameWidth, 2).filter(Boolean)]);
    const top = 20 + 12 * Math.max(...names.map((lines) => lines.length));
    const margins = { left: Math.max(44, nameWidth / 2), right: 92, top, bottom: 14 };
    const spacing = (this.chart.getWidth() - margins.left - margins.right) / Math.max(1, this.shown.length - 1);
    // ECharts has no marks for parallel axes, so the limits and targets are drawn by hand.
    const marks = this.axes().flatMap((axis, dim) => ["atLeast", "atMost", "target"].map((kind) => {
      const share = ((axis.position(axis.column[kind]) ?? NaN) - axis.low) / (axis.high - axis.low);
      const x = margins.left + dim * spacing;
      const y = top + (1 - (share || 0)) * (this.chart.getHeight() - top - margins.bottom);
      return { id: `${kind} ${dim}`, type: "line", silent: true, z: 10, invisible: !(share >= 0 && share <= 1),
        shape: { x1: x - 14, x2: x + 4, y1: y, y2: y }, style: { stroke: kind === "target" ? colours.ticked : colours.failed, lineWidth: 3 } };
    }));
    this.chart.setOption({
      animation: false,
      tooltip: tooltip(this.selection, colours, (item) => this.series[item.seriesIndex]?.[item.dataIndex]),
      graphic: marks,
      parallel: margins,
      parallelAxis: this.axes().map((axis, dim) => ({
        ...axis.option(colours, this.chart.getHeight() - top - margins.bottom, dim < names.length - 1 ? Math.max(80, spacing - 20) : 80), dim, id: String(dim), name: names[dim].join("\n"), realtime: false,
        nameGap: 12, areaSelectStyle: { color: colours.front, opacity: 0.25 },
        nameTextStyle: { color: colours.text, lineHeight: 12, fontSize: 11, fontWeight: axis.column.role === "objective" ? "bold" : "normal" },
      })),
    });
  }

  /** Draws the lines, and returns how many of the selected designs got one. */
  draw(colours, /** @type {Row[]} */ selected, /** @type {Row | undefined} */ best) {
    const axes = this.axes();
    const chosen = new Set(selected);
    const front = sample(selected.filter((row) => row.status === "front"), MAX_LINES);
    const others = sample(selected.filter((row) => row.status !== "front"), MAX_LINES);
    const parts = [
      [sample(this.selection.rows.filter((row) => !chosen.has(row)), MAX_LINES / 3), colours.unselected, 1, 0.4],
      ...STATUS_ORDER.slice(0, -1).map((status) => [others.filter((row) => row.status === status), colours[status], 1, status === "pending" ? 0.9 : others.length > 100 ? 0.18 : 0.35]),
      [front, colours.front, 1.5, front.length > 100 ? 0.3 : 0.7],
      [this.selection.ticked, colours.ticked, 2.5, 1],
      [best ? [best] : [], colours.best, 3, 1],
    ];
    const lines = parts.map(([rows]) => rows.flatMap((row) => unbroken(axes.map((axis) => axis.clamped(row))).map((line) => ({ row, line }))));
    this.series = lines.map((part) => part.map(({ row }) => row));
    this.chart.setOption({
      series: parts.map(([, color, width, opacity], i) => ({
        type: "parallel", silent: i === 0, progressive: 0, z: 1, activeOpacity: opacity, inactiveOpacity: opacity,
        lineStyle: { color, width, opacity }, emphasis: { lineStyle: { width: 3, opacity: 1 } },
        data: lines[i].map(({ line }) => line),
      })),
    });
    return front.length + others.length;
  }
}

/** Splits a line at its missing values. ECharts would draw straight across, as if there were a value. */
function unbroken(/** @type {(?number)[]} */ line) {
  if (!line.includes(null)) return [line];
  const piece = line.map((_, i) => line.slice(0, i).filter((value) => value === null).length);
  return [...new Set(piece.filter((_, i) => line[i] !== null))].map((own) => line.map((value, i) => (piece[i] === own ? value : null)));
}

/** Returns the ends of an estimate's interval along each noisy axis. A null breaks the line. */
function intervalLines(/** @type {ChartAxis[]} */ axes, /** @type {Row} */ row) {
  return axes.filter((axis) => axis.column.noisy).flatMap((along) => [
    ...[row.low, row.high].map((ends) => axes.map((axis) => (axis === along ? axis.position(ends[axis.column.index]) : axis.at(row)))),
    [null, null],
  ]);
}

/** @param {?number} position @param {number[]} range */
function within(position, [low, high]) {
  // ECharts converts a brush's ends from pixels, so they can miss the end of an axis by a hair.
  const slack = 1e-6 * (high - low);
  return position !== null && position >= low - slack && position <= high + slack;
}

/** Returns at most so many rows, spread evenly over the list. @param {Row[]} rows @param {number} most */
function sample(rows, most) {
  return rows.length <= most ? rows : Array.from({ length: most }, (_, i) => rows[Math.floor((i * rows.length) / most)]);
}
