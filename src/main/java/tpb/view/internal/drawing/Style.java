package tpb.view.internal.drawing;

import static java.awt.BasicStroke.CAP_BUTT;
import static java.awt.BasicStroke.JOIN_ROUND;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * How a series looks. With neither a symbol nor a line, its points are the corners of a filled
 * area.
 *
 * @param symbol what is drawn at each point, if anything
 * @param line what joins the points, if anything
 */
public record Style(Color color, @Nullable Symbol symbol, @Nullable BasicStroke line) {
  /** A broad pale line, as a reference for what is drawn over it. */
  public static final Style REFERENCE = line(Palette.PALE, 7);

  /** The designs of the front. */
  public static final Style FRONT = points(Palette.BLUE, Symbol.DISC);

  /** The evaluations that failed. */
  public static final Style FAILED = points(Palette.VERMILION, Symbol.CROSS);

  /** The design that a picture is about. */
  public static final Style CHOSEN = points(Palette.BLACK, Symbol.SQUARE);

  /** The interval of an estimate. */
  public static final Style INTERVAL = line(Palette.faint(Palette.BLUE, 0.45), 1.2);

  private static final float[][] DASHES = {null, {8, 4}, {2, 3}, {9, 3, 2, 3}, {4, 3}};

  /** Returns the style of separate points. */
  public static Style points(Color color, Symbol symbol) {
    return new Style(color, symbol, null);
  }

  /** Returns the style of a solid line, with its width in pixels. */
  public static Style line(Color color, double width) {
    return new Style(color, null, new BasicStroke((float) width, CAP_BUTT, JOIN_ROUND));
  }

  /** Returns the style of a filled area. */
  public static Style area(Color color) {
    return new Style(color, null, null);
  }

  /** Returns the style of a line with symbols. There are five dash patterns, and 0 is solid. */
  static Style marked(Color color, @Nullable Symbol symbol, int pattern) {
    float[] dashes = DASHES[pattern % DASHES.length];
    return new Style(color, symbol, new BasicStroke(2, CAP_BUTT, JOIN_ROUND, 1, dashes, 0));
  }

  /** Returns this style with its line alone. */
  public Style withoutSymbol() {
    return new Style(color, null, line);
  }

  void applyTo(XYSeries series) {
    series.setMarker(symbol == null ? SeriesMarkers.NONE : symbol.marker());
    series.setMarkerColor(color).setLineColor(color).setFillColor(color);
    series.setLineStyle(line == null ? SeriesLines.NONE : line);
    if (line == null) {
      series.setXYSeriesRenderStyle(
          symbol == null ? XYSeriesRenderStyle.PolygonArea : XYSeriesRenderStyle.Scatter);
    } else {
      // XChart restarts the dash pattern at every corner, unless the line is smoothed. Smoothing
      // leaves horizontal and vertical segments straight, so it is safe for a staircase.
      double[] x = series.getXData();
      double[] y = series.getYData();
      series.setSmooth(
          IntStream.range(1, x.length).allMatch(i -> x[i] == x[i - 1] || y[i] == y[i - 1]));
    }
  }
}
