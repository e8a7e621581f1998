package tpb.view.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tpb.view.internal.drawing.PlotAxis.Tick;

/**
 * The tick labels and the title of one axis, fitted to its length.
 *
 * @param offsets where the ticks lie, in pixels from the left or the upper side of the panel
 */
record AxisLabels(List<Double> offsets, Tile text) {
  private static final Lettering TICK = Lettering.NORMAL.sized(11.5f);
  private static final Lettering TITLE = Lettering.NORMAL.sized(12.5f);
  private static final int GAP = 6;

  /** Labels that would have to wrap at a smaller width are slanted instead. */
  private static final int MIN_WRAPPED_WIDTH = 66;

  /** Letters an axis below a panel, with fewer ticks or smaller labels if they would overlap. */
  static AxisLabels horizontal(PlotAxis axis, int width, DoubleUnaryOperator toPixel) {
    int steps = Math.max(3, width / 70);
    while (steps > 1 && axis.labels() == null && !fit(axis.ticks(steps), width)) {
      steps--;
    }
    List<Tick> ticks = axis.ticks(steps);
    boolean roomy = axis.labels() == null || fit(ticks, width);
    double cell = roomy ? Double.MAX_VALUE : 0.92 * width / ticks.size() - GAP;
    boolean slanted = cell < MIN_WRAPPED_WIDTH;
    List<Double> offsets = new ArrayList<>();
    Tile labels = Tile.space(width, 0);
    for (Tick tick : slanted ? thinned(ticks, width / 16) : ticks) {
      double x = toPixel.applyAsDouble(tick.value());
      Tile label =
          slanted ? TICK.line(tick.label(), 100).turned(40) : TICK.wrap(tick.label(), cell, 6);
      labels = labels.with(label, x - (slanted ? label.width() - GAP : label.width() / 2), GAP - 2);
      offsets.add(x);
    }
    Tile title = TITLE.wrap(axis.title(), width, 4);
    return new AxisLabels(
        offsets, labels.with(title, (width - title.width()) / 2, labels.height() + 4));
  }

  /** Letters an axis at the left of a panel. */
  static AxisLabels vertical(PlotAxis axis, int height, DoubleUnaryOperator toPixel) {
    // An axis without a title names its rows by their labels, which may then be wider.
    int maxWidth = axis.title().isEmpty() ? 300 : 140;
    List<Tick> ticks = thinned(axis.ticks(Math.max(3, height / 48)), height / 11);
    Tile title = TITLE.wrap(axis.title(), height, 4).turned(90);
    double right = title.width() + GAP + Math.min(maxWidth, widest(ticks));
    Tile text = Tile.space(right + GAP, height).with(title, 0, (height - title.height()) / 2);
    List<Double> offsets = new ArrayList<>();
    for (Tick tick : ticks) {
      double y = toPixel.applyAsDouble(tick.value());
      Tile label = TICK.line(tick.label(), maxWidth);
      text = text.with(label, right - label.width(), y - label.height() / 2);
      offsets.add(y);
    }
    return new AxisLabels(offsets, text);
  }

  private static boolean fit(List<Tick> ticks, int width) {
    return ticks.size() * (widest(ticks) + GAP) <= width + GAP;
  }

  private static double widest(List<Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> TICK.width(tick.label())).max().orElse(0);
  }

  /** Keeps every second tick, or every third and so on, if there are too many. */
  private static List<Tick> thinned(List<Tick> ticks, int most) {
    int stride = 1 + (ticks.size() - 1) / Math.max(1, most);
    return IntStream.iterate(0, i -> i < ticks.size(), i -> i + stride)
        .mapToObj(ticks::get)
        .toList();
  }
}
