package tpb.view.internal.drawing;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tpb.view.internal.drawing.Lettering.Paragraph;
import tpb.view.internal.drawing.PlotAxis.Tick;

/**
 * The tick labels and the title of one axis, fitted to its length.
 *
 * @param slanted whether the labels of a horizontal axis are turned, because they would overlap
 * @param labelWidth the width at which the labels of a horizontal axis wrap, in pixels
 * @param depth the room that the tick labels take beside the panel, in pixels
 */
record AxisLabels(
    Range range, List<Tick> ticks, Paragraph title, boolean slanted, int labelWidth, int depth) {
  private static final Lettering TICK = Lettering.NORMAL.sized(11.5f);
  private static final Lettering TITLE = Lettering.NORMAL.sized(12.5f);
  private static final int GAP = 6;
  private static final int SLANT_DEGREES = 40;
  private static final int MAX_SLANTED_WIDTH = 100;
  private static final int MAX_TITLE_LINES = 4;
  private static final int MAX_LABEL_LINES = 6;
  private static final int MIN_WRAPPED_WIDTH = 66;

  static AxisLabels horizontal(PlotAxis axis, String title, int width) {
    Paragraph lines = TITLE.wrap(title, width, MAX_TITLE_LINES);
    int steps = Math.max(3, width / 70);
    List<Tick> ticks = axis.ticks(steps);
    while (steps > 1 && axis.labels() == null && !fit(ticks, width)) {
      ticks = axis.ticks(--steps);
    }
    boolean roomy = axis.labels() == null || fit(ticks, width);
    int cell = roomy ? Integer.MAX_VALUE : (int) (0.92 * width / ticks.size()) - GAP;
    if (cell >= MIN_WRAPPED_WIDTH) {
      IntStream heights =
          ticks.stream().mapToInt(tick -> TICK.wrap(tick.label(), cell, MAX_LABEL_LINES).height());
      return new AxisLabels(axis.range(), ticks, lines, false, cell, heights.max().orElse(0));
    }
    ticks = thinned(ticks, width / 16, MAX_SLANTED_WIDTH);
    double depth = TICK.widest(ticks) * Math.sin(Math.toRadians(SLANT_DEGREES)) + TICK.lineHeight();
    return new AxisLabels(axis.range(), ticks, lines, true, Integer.MAX_VALUE, (int) depth);
  }

  static AxisLabels vertical(PlotAxis axis, String title, int height) {
    // An axis without a title names its rows by their labels, which may then be wider.
    int width = title.isEmpty() ? 300 : axis.labels() == null ? 150 : 135;
    List<Tick> ticks = thinned(axis.ticks(Math.max(3, height / 48)), height / 11, width);
    Paragraph lines = TITLE.wrap(title, height, MAX_TITLE_LINES);
    return new AxisLabels(axis.range(), ticks, lines, false, width, (int) TICK.widest(ticks));
  }

  /** Returns the room that the labels and the title take beside the panel, in pixels. */
  int room() {
    return 2 * GAP + depth + title.height();
  }

  void paintBelow(Graphics2D g, Rectangle area, DoubleUnaryOperator toPixel) {
    double top = area.getMaxY() + GAP - 2;
    for (Tick tick : ticks) {
      double x = toPixel.applyAsDouble(tick.value());
      Paragraph label = TICK.wrap(tick.label(), labelWidth, MAX_LABEL_LINES);
      if (slanted) {
        label.drawTurned(g, x - 3, top - 3, SLANT_DEGREES, Lettering.RIGHT);
      } else {
        label.draw(g, x, top, Lettering.CENTRE);
      }
    }
    title.draw(g, area.getCenterX(), top + depth + GAP - 2, Lettering.CENTRE);
  }

  void paintLeft(Graphics2D g, Rectangle area, DoubleUnaryOperator toPixel) {
    for (Tick tick : ticks) {
      double y = toPixel.applyAsDouble(tick.value());
      TICK.draw(g, tick.label(), area.x - GAP, y, Lettering.RIGHT);
    }
    title.drawTurned(g, area.x - room(), area.getCenterY(), 90, Lettering.CENTRE);
  }

  private static boolean fit(List<Tick> ticks, int width) {
    return ticks.size() * (TICK.widest(ticks) + GAP) <= width + GAP;
  }

  /** Keeps every second tick, or every third and so on, if there are too many. */
  private static List<Tick> thinned(List<Tick> ticks, int most, int maxWidth) {
    int stride = 1 + (ticks.size() - 1) / Math.max(1, most);
    return IntStream.iterate(0, i -> i < ticks.size(), i -> i + stride)
        .mapToObj(ticks::get)
        .map(tick -> new Tick(tick.value(), TICK.shortened(tick.label(), maxWidth)))
        .toList();
  }
}
