package tpb.view.internal.drawing;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * One legend below all panels of a figure. Unlike XChart's own, it wraps into rows and never covers
 * data.
 */
final class Legend {
  private static final int ROW_HEIGHT = 21;
  private static final int LINE_WIDTH = 30;
  private static final int MARK_WIDTH = 12;
  private static final int PADDING = 8;
  private static final int GAP = 20;
  private static final int MAX_TEXT_WIDTH = 440;
  private static final Lettering TEXT = Lettering.NORMAL;

  private final int width;
  private final List<List<XYSeries>> rows = new ArrayList<>();

  Legend(List<? extends Chart<?, ?>> charts, int width) {
    this.width = width;
    Map<String, XYSeries> byName = new LinkedHashMap<>();
    for (Chart<?, ?> chart : charts) {
      if (chart instanceof XYChart xy) {
        xy.getSeriesMap().values().stream()
            .filter(XYSeries::isShowInLegend)
            .forEach(series -> byName.putIfAbsent(series.getName().strip(), series));
      }
    }
    double used = width;
    for (XYSeries series : byName.values()) {
      if (used + entryWidth(series) > width - GAP) {
        rows.add(new ArrayList<>());
        used = 0;
      }
      rows.get(rows.size() - 1).add(series);
      used += entryWidth(series);
    }
  }

  /** Has a chart painted into an area, without the legend of its own that this one replaces. */
  static void paintWithout(
      Graphics2D page, Chart<?, ?> chart, Rectangle area, Consumer<Graphics2D> painter) {
    Graphics2D g = (Graphics2D) page.create();
    g.translate(area.x, area.y);
    boolean visible = chart.getStyler().isLegendVisible();
    chart.getStyler().setLegendVisible(visible && !(chart instanceof XYChart));
    try {
      painter.accept(g);
    } finally {
      chart.getStyler().setLegendVisible(visible);
      g.dispose();
    }
  }

  int height() {
    return rows.isEmpty() ? 0 : rows.size() * ROW_HEIGHT + PADDING;
  }

  void paint(Graphics2D g, int top) {
    double y = top + ROW_HEIGHT / 2.0;
    for (List<XYSeries> row : rows) {
      double x = (width + GAP - row.stream().mapToDouble(Legend::entryWidth).sum()) / 2;
      for (XYSeries series : row) {
        paintEntry(g, series, x, y);
        x += entryWidth(series);
      }
      y += ROW_HEIGHT;
    }
  }

  private static void paintEntry(Graphics2D g, XYSeries series, double x, double y) {
    int keyWidth = keyWidth(series);
    if (series.getXYSeriesRenderStyle() == XYSeriesRenderStyle.PolygonArea) {
      g.setColor(series.getFillColor());
      g.fill(new Rectangle2D.Double(x, y - 6, keyWidth, 12));
    } else if (keyWidth == LINE_WIDTH) {
      g.setColor(series.getLineColor());
      g.setStroke(series.getLineStyle());
      g.draw(new Line2D.Double(x, y, x + keyWidth, y));
    }
    g.setColor(series.getMarkerColor());
    series.getMarker().paint(g, x + keyWidth / 2.0, y, Symbol.NORMAL_SIZE);
    TEXT.draw(g, text(series), x + keyWidth + PADDING, y, Lettering.LEFT);
  }

  private static int keyWidth(XYSeries series) {
    return series.getXYSeriesRenderStyle() == XYSeriesRenderStyle.Scatter ? MARK_WIDTH : LINE_WIDTH;
  }

  private static double entryWidth(XYSeries series) {
    return keyWidth(series) + PADDING + TEXT.width(text(series)) + GAP;
  }

  private static String text(XYSeries series) {
    return TEXT.shortened(series.getName().strip(), MAX_TEXT_WIDTH);
  }
}
