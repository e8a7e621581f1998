package tpb.view.internal.drawing;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.Chart;

/** One legend below all panels. Unlike XChart's own, it wraps into rows and never covers data. */
final class Legend {
  private static final int ROW_HEIGHT = 21;
  private static final int GAP = 20;
  private static final int MAX_TEXT_WIDTH = 440;

  private Legend() {}

  /** Returns an entry for each distinct name among the series of some charts. */
  static Tile of(List<? extends Chart<?, ?>> charts, int width) {
    Set<String> names = new HashSet<>();
    List<Tile> rows = new ArrayList<>();
    for (Chart<?, ?> chart : charts) {
      if (chart instanceof XYChart xy) {
        for (XYSeries series : xy.getSeriesMap().values()) {
          String name = series.getName().strip();
          if (series.isShowInLegend() && names.add(name)) {
            Tile entry = key(xy, series).beside(8, Lettering.NORMAL.line(name, MAX_TEXT_WIDTH));
            int last = rows.size() - 1;
            boolean fits = last >= 0 && rows.get(last).width() + entry.width() + 2 * GAP <= width;
            rows.add(fits ? rows.remove(last).beside(GAP, entry) : entry);
          }
        }
      }
    }
    return Tile.column(rows);
  }

  /** Returns a painter of a chart that leaves out XChart's legend, where ours replaces it. */
  static Consumer<Graphics2D> replacing(Chart<?, ?> chart, Consumer<Graphics2D> painter) {
    return g -> {
      boolean visible = chart.getStyler().isLegendVisible();
      chart.getStyler().setLegendVisible(visible && !(chart instanceof XYChart));
      try {
        painter.accept(g);
      } finally {
        chart.getStyler().setLegendVisible(visible);
      }
    };
  }

  private static Tile key(XYChart chart, XYSeries series) {
    XYSeriesRenderStyle usual = chart.getStyler().getDefaultSeriesRenderStyle();
    XYSeriesRenderStyle kind = Objects.requireNonNullElse(series.getXYSeriesRenderStyle(), usual);
    int width = kind == XYSeriesRenderStyle.Scatter ? 12 : 30;
    double y = ROW_HEIGHT / 2.0;
    return new Tile(
        width,
        ROW_HEIGHT,
        g -> {
          if (kind == XYSeriesRenderStyle.PolygonArea) {
            g.setColor(series.getFillColor());
            g.fill(new Rectangle2D.Double(0, y - 6, width, 12));
          } else if (kind != XYSeriesRenderStyle.Scatter) {
            g.setColor(series.getLineColor());
            g.setStroke(series.getLineStyle());
            g.draw(new Line2D.Double(0, y, width, y));
          }
          g.setColor(series.getMarkerColor());
          series.getMarker().paint(g, width / 2.0, y, Symbol.NORMAL_SIZE);
        });
  }
}
