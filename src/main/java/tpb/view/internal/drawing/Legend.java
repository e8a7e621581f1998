package tpb.view.internal.drawing;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
  static Tile of(List<Chart<?, ?>> charts, double width) {
    Set<String> names = new HashSet<>();
    Tile above = Tile.EMPTY;
    Tile row = Tile.EMPTY;
    for (Chart<?, ?> chart : charts) {
      if (chart instanceof XYChart xy && xy.getStyler().isLegendVisible()) {
        for (XYSeries series : xy.getSeriesMap().values()) {
          String name = series.getName().strip();
          if (series.isShowInLegend() && names.add(name)) {
            Tile entry = key(xy, series).beside(8, Lettering.NORMAL.line(name, MAX_TEXT_WIDTH));
            if (row.beside(GAP, entry).bounds().getWidth() > width) {
              above = Tile.column(Tile.CENTRE, Stream.of(above, row));
              row = Tile.EMPTY;
            }
            row = row.bounds().isEmpty() ? entry : row.beside(GAP, entry);
          }
        }
      }
    }
    return Tile.column(Tile.CENTRE, Stream.of(above, row));
  }

  /** Paints a chart without XChart's legend, where ours replaces it. */
  static void paintWithout(Chart<?, ?> chart, Runnable painter) {
    boolean visible = chart.getStyler().isLegendVisible();
    chart.getStyler().setLegendVisible(visible && !(chart instanceof XYChart));
    try {
      painter.run();
    } finally {
      chart.getStyler().setLegendVisible(visible);
    }
  }

  private static Tile key(XYChart chart, XYSeries series) {
    XYSeriesRenderStyle usual = chart.getStyler().getDefaultSeriesRenderStyle();
    XYSeriesRenderStyle kind = Objects.requireNonNullElse(series.getXYSeriesRenderStyle(), usual);
    int width = kind == XYSeriesRenderStyle.Scatter ? 12 : 30;
    double y = ROW_HEIGHT / 2.0;
    boolean area = kind == XYSeriesRenderStyle.PolygonArea;
    Consumer<Graphics2D> painter =
        g -> {
          g.setColor(area ? series.getFillColor() : series.getLineColor());
          g.setStroke(area ? Style.line(g.getColor(), 12).line() : series.getLineStyle());
          if (kind != XYSeriesRenderStyle.Scatter) {
            g.draw(new Line2D.Double(0, y, width, y));
          }
          g.setColor(series.getMarkerColor());
          series.getMarker().paint(g, width / 2.0, y, Symbol.NORMAL_SIZE);
        };
    return new Tile(width, ROW_HEIGHT, painter);
  }
}
