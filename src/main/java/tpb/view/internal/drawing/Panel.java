package tpb.view.internal.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Collects the series of one chart. A point is an array {x, y}. A point that cannot be drawn is
 * left out, and a series with an empty name is left out of the legend.
 */
public final class Panel {
  private static final Style LIMIT = Style.marked(Palette.VERMILION, Symbol.DOT, 1).withoutSymbol();

  /** XChart breaks a line at a point whose y is NaN. */
  private static final double[] BREAK = {1, Double.NaN};

  private final String title;
  private final Axis x;
  private final Axis y;
  private final List<Series> series = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();
  private final List<PanelChart.Label> labels = new ArrayList<>();
  private @Nullable ColourMap colourMap;
  private String subtitle = "";
  private String note = "";
  private double symbolSize = 1;

  private record Series(String name, List<List<double[]>> pieces, UnaryOperator<Style> style) {}

  private record Limit(String name, double value, boolean vertical) {}

  /** Starts an empty panel. */
  public Panel(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  /** Returns the corners of a line that keeps each value until the next one. */
  public static List<double[]> staircase(List<double[]> points) {
    List<double[]> corners = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (i > 0) {
        corners.add(new double[] {points.get(i)[0], points.get(i - 1)[1]});
      }
      corners.add(points.get(i));
    }
    return corners;
  }

  /** Returns the horizontal axis. */
  public Axis x() {
    return x;
  }

  /** Returns the vertical axis. */
  public Axis y() {
    return y;
  }

  /** Adds a series in a given style. */
  public Panel add(String name, List<double[]> points, Style style) {
    return add(name, points, proposed -> style);
  }

  /** Adds a series whose style is derived from the one that {@link SeriesStyles} proposes. */
  public Panel add(String name, List<double[]> points, UnaryOperator<Style> style) {
    for (double[] point : points) {
      if (point.length != 2) {
        throw new IllegalArgumentException(
            "A point of '%s' must be {x, y}, not %s".formatted(name, Arrays.toString(point)));
      }
    }
    series.add(new Series(name, List.of(points.stream().map(double[]::clone).toList()), style));
    return this;
  }

  /** Adds separate lines or areas as one series. */
  public Panel addPieces(String name, List<List<double[]>> pieces, Style style) {
    series.add(new Series(name, pieces, proposed -> style));
    return this;
  }

  /** Adds one straight line for each array {x1, y1, x2, y2}, as one series. */
  public Panel addSegments(String name, List<double[]> segments, Style style) {
    return addPieces(
        name,
        segments.stream()
            .map(s -> List.of(new double[] {s[0], s[1]}, new double[] {s[2], s[3]}))
            .toList(),
        style);
  }

  /** Draws a dashed line across the panel at a value, if the axis reaches that far. */
  public Panel limit(String name, double value, boolean vertical) {
    limits.add(new Limit(name, value, vertical));
    return this;
  }

  /** Writes a text at a point; the alignment is the share of the text that lies to its left. */
  public Panel label(String text, double atX, double atY, double alignment) {
    labels.add(new PanelChart.Label(ChartStyle.label(text), atX, atY, alignment));
    return this;
  }

  /** Fills the panel with colours. */
  public Panel background(ColourMap map) {
    colourMap = map;
    return this;
  }

  /** Writes a small line of text along the top. */
  public Panel note(String text) {
    note = text;
    return this;
  }

  /** Writes a small text between the title and the plotting area. */
  public Panel subtitle(String text) {
    subtitle = ChartStyle.label(text);
    return this;
  }

  /** Makes the symbols smaller, to suit a small panel. */
  public Panel small() {
    symbolSize = 0.68;
    return this;
  }

  /** Returns a new chart of what has been added. */
  public XYChart chart() {
    Scale xScale = scale(x, 0);
    Scale yScale = scale(y, 1);
    PanelChart chart =
        new PanelChart(xScale, yScale, List.copyOf(labels), subtitle, note, colourMap);
    chart.setTitle(ChartStyle.label(title));
    chart.setXAxisTitle(x.title());
    chart.setYAxisTitle(y.title());

    for (Limit limit : limits) {
      double at = limit.value;
      if ((limit.vertical ? xScale : yScale).shows(at)) {
        double[] from =
            limit.vertical
                ? new double[] {at, yScale.at(-0.1)}
                : new double[] {xScale.at(-0.1), at};
        double[] to =
            limit.vertical ? new double[] {at, yScale.at(1.1)} : new double[] {xScale.at(1.1), at};
        draw(chart, limit.name, List.of(from, to), LIMIT);
      }
    }
    List<String> names = series.stream().map(Series::name).toList();
    for (int i = 0; i < series.size(); i++) {
      Style style = series.get(i).style.apply(SeriesStyles.of(names, i));
      boolean scatter = style.line() == null && style.symbol() != null;
      List<double[]> points = new ArrayList<>();
      for (List<double[]> piece : series.get(i).pieces) {
        if (!points.isEmpty()) {
          points.add(BREAK);
        }
        piece.stream()
            .filter(p -> drawable(p) && (!scatter || (xScale.shows(p[0]) && yScale.shows(p[1]))))
            .forEach(points::add);
      }
      if (!points.isEmpty()) {
        draw(chart, names.get(i), points, style);
      }
    }
    if (chart.getSeriesMap().isEmpty()) {
      // XChart cannot paint a chart without a series. A line of one point is invisible.
      draw(
          chart,
          "",
          List.of(new double[] {xScale.low(), yScale.low()}),
          Style.line(Palette.PALE, 1));
    }
    return chart;
  }

  private boolean drawable(double[] point) {
    return x.accepts(point[0]) && y.accepts(point[1]);
  }

  private Scale scale(Axis axis, int coordinate) {
    return axis.scale(
        series.stream()
            .flatMap(one -> one.pieces.stream().flatMap(List::stream))
            .filter(this::drawable)
            .mapToDouble(point -> point[coordinate]));
  }

  private void draw(XYChart chart, String seriesName, List<double[]> points, Style style) {
    String name = ChartStyle.label(seriesName);
    while (name.isEmpty() || chart.getSeriesMap().containsKey(name)) {
      name += " "; // XChart needs distinct names.
    }
    XYSeries drawn =
        chart.addSeries(
            name,
            points.stream().mapToDouble(point -> point[0]).toArray(),
            points.stream().mapToDouble(point -> point[1]).toArray());
    Symbol symbol = style.symbol();
    drawn.setShowInLegend(!name.isBlank());
    drawn.setMarker(symbol == null ? SeriesMarkers.NONE : symbol.marker(symbolSize));
    drawn.setMarkerColor(style.color()).setLineColor(style.color()).setFillColor(style.color());
    if (style.line() != null) {
      drawn.setLineStyle(style.line());
      // XChart restarts the dash pattern at every corner, unless the line is smoothed. Smoothing
      // leaves horizontal and vertical segments straight, so it is safe for a staircase.
      drawn.setSmooth(isStaircase(points));
    } else {
      drawn.setLineStyle(SeriesLines.NONE);
      drawn.setXYSeriesRenderStyle(
          symbol == null ? XYSeriesRenderStyle.PolygonArea : XYSeriesRenderStyle.Scatter);
    }
  }

  private static boolean isStaircase(List<double[]> p) {
    return IntStream.range(1, p.size())
        .allMatch(i -> p.get(i)[0] == p.get(i - 1)[0] || p.get(i)[1] == p.get(i - 1)[1]);
  }
}
