package tpb.view.internal.drawing;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tpb.view.internal.drawing.Scale.Tick;

/**
 * The tick labels and the title of one axis, fitted to its length.
 *
 * @param slanted whether the labels of a horizontal axis are turned, because they would overlap
 * @param labelWidth the width at which the labels of a horizontal axis wrap, in pixels
 * @param depth the room that the tick labels take beside the panel, in pixels
 */
record AxisLabels(
    List<Tick> ticks, List<String> title, boolean slanted, int labelWidth, int depth) {
  private static final Lettering TICK = new Lettering(ChartStyle.LABEL_FONT.deriveFont(11.5f));
  private static final Lettering TITLE = new Lettering(ChartStyle.LABEL_FONT.deriveFont(12.5f));
  private static final int GAP = 6;
  private static final int SLANT_DEGREES = 40;
  private static final int MAX_SLANTED_WIDTH = 100;
  private static final int MAX_TITLE_LINES = 4;
  private static final int MAX_LABEL_LINES = 6;
  private static final int MIN_WRAPPED_WIDTH = 66;

  static AxisLabels horizontal(Scale scale, String title, int width) {
    List<String> lines = TITLE.wrap(title, width, MAX_TITLE_LINES);
    int steps = Math.max(3, width / 70);
    List<Tick> ticks = scale.ticks(steps);
    while (steps > 1 && scale.labels() == null && !fit(ticks, width)) {
      ticks = scale.ticks(--steps);
    }
    if (fit(ticks, width) || scale.labels() == null) {
      return new AxisLabels(
          ticks, lines, false, Integer.MAX_VALUE, ticks.isEmpty() ? 0 : TICK.lineHeight());
    }
    int cell = (int) (0.92 * width / ticks.size()) - GAP;
    if (cell >= MIN_WRAPPED_WIDTH) {
      int most =
          ticks.stream()
              .mapToInt(tick -> TICK.wrap(tick.label(), cell, MAX_LABEL_LINES).size())
              .max()
              .orElse(1);
      return new AxisLabels(ticks, lines, false, cell, most * TICK.lineHeight());
    }
    ticks = thinned(ticks, width / 16, MAX_SLANTED_WIDTH);
    double depth = widest(ticks) * Math.sin(Math.toRadians(SLANT_DEGREES)) + TICK.lineHeight();
    return new AxisLabels(ticks, lines, true, MAX_SLANTED_WIDTH, (int) depth);
  }

  static AxisLabels vertical(Scale scale, String title, int height, int maxLabelWidth) {
    List<Tick> ticks = thinned(scale.ticks(Math.max(3, height / 48)), height / 11, maxLabelWidth);
    return new AxisLabels(
        ticks,
        TITLE.wrap(title, height, MAX_TITLE_LINES),
        false,
        maxLabelWidth,
        (int) widest(ticks));
  }

  /** Returns the room that the labels and the title take beside the panel, in pixels. */
  int room() {
    return 2 * GAP + depth + title.size() * TITLE.lineHeight();
  }

  void paintBelow(Graphics2D g, Rectangle area, DoubleUnaryOperator toPixel) {
    double top = area.getMaxY() + GAP - 2;
    for (Tick tick : ticks) {
      double x = toPixel.applyAsDouble(tick.value());
      if (slanted) {
        TICK.drawTurned(g, List.of(tick.label()), x - 3, top - 3, SLANT_DEGREES, Lettering.RIGHT);
      } else {
        TICK.draw(
            g, TICK.wrap(tick.label(), labelWidth, MAX_LABEL_LINES), x, top, Lettering.CENTRE);
      }
    }
    TITLE.draw(g, title, area.getCenterX(), top + depth + GAP - 2, Lettering.CENTRE);
  }

  void paintLeft(Graphics2D g, Rectangle area, DoubleUnaryOperator toPixel) {
    for (Tick tick : ticks) {
      TICK.draw(
          g, tick.label(), area.x - GAP, toPixel.applyAsDouble(tick.value()), Lettering.RIGHT);
    }
    TITLE.drawTurned(g, title, area.x - room(), area.getCenterY(), 90, Lettering.CENTRE);
  }

  private static boolean fit(List<Tick> ticks, int width) {
    return ticks.size() * (widest(ticks) + GAP) <= width + GAP;
  }

  private static double widest(List<Tick> ticks) {
    return TICK.widest(ticks.stream().map(Tick::label).toList());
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
