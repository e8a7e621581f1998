package tpb.view;

import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Builds an XChart chart of points and lines in the library's style.
 *
 * <pre>{@code
 * Plot.of("Two runs", "mass", "cost")
 *     .points("first", Plots.points(first.front(), "mass", "cost"))
 *     .points("second", Plots.points(second.front(), "mass", "cost"))
 *     .logY()
 *     .figure();
 * }</pre>
 *
 * <p>A point is an array {x, y}; the methods that take points throw an {@link
 * IllegalArgumentException} for an array of another length. A point that cannot be drawn (NaN,
 * infinite, or not positive on a log axis) is left out. A series with an empty name does not appear
 * in the legend. Later series are drawn over earlier ones.
 */
public final class Plot {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 390;

  private final String title;
  private final Axis x;
  private final Axis y;
  private final List<Series> series = new ArrayList<>();

  private String note = "";

  private Plot(String title, String xName, String yName) {
    this.title = title;
    this.x = new Axis(0, xName);
    this.y = new Axis(1, yName);
  }

  /** Starts a plot with a title and the names of its axes. */
  public static Plot of(String title, String xName, String yName) {
    return new Plot(title, xName, yName);
  }

  /** Adds points in the next colour and shape. */
  public Plot points(String name, List<double[]> points) {
    return points(name, points, Ink.ofSeries(series.size()), nextMark());
  }

  /** Adds points in this colour and shape. */
  public Plot points(String name, List<double[]> points, Ink ink, Mark mark) {
    return add(name, points, ink, mark, null);
  }

  /** Adds a line in the next colour and dash pattern. */
  public Plot line(String name, List<double[]> points) {
    return line(name, points, series.size());
  }

  /** Adds a line with a mark at each point, in the next colour, dash pattern and shape. */
  public Plot markedLine(String name, List<double[]> points) {
    int style = series.size();
    return add(name, points, Ink.ofSeries(style), nextMark(), ChartStyle.stroke(style));
  }

  /** Adds a solid line in this colour. */
  public Plot line(String name, List<double[]> points, Ink ink) {
    return add(name, points, ink, null, ChartStyle.stroke(0));
  }

  /** Adds a broad pale line, as a reference for what is drawn over it. */
  public Plot reference(String name, List<double[]> points) {
    BasicStroke broad = new BasicStroke(7, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    return add(name, points, Ink.PALE, null, broad);
  }

  /** Writes a small line of text along the top. */
  public Plot note(String text) {
    note = text;
    return this;
  }

  /** Makes the horizontal axis logarithmic. */
  public Plot logX() {
    x.logarithmic = true;
    return this;
  }

  /** Makes the vertical axis logarithmic. */
  public Plot logY() {
    y.logarithmic = true;
    return this;
  }

  /**
   * Sets the range of the horizontal axis, which otherwise covers all points.
   *
   * @throws IllegalArgumentException unless both ends are finite and {@code low <= high}
   */
  public Plot xRange(double low, double high) {
    x.limit(low, high);
    return this;
  }

  /**
   * Sets the range of the vertical axis, which otherwise covers all points.
   *
   * @throws IllegalArgumentException unless both ends are finite and {@code low <= high}
   */
  public Plot yRange(double low, double high) {
    y.limit(low, high);
    return this;
  }

  /** Returns the plot as a figure, to save or to combine with others. */
  public Figure figure() {
    return Figure.of(chart());
  }

  /** Returns the plot as a new XChart chart. */
  public XYChart chart() {
    AxisScale xScale = scale(x);
    AxisScale yScale = scale(y);
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    chart.setTitle(ChartStyle.label(title));
    chart.setXAxisTitle(xScale.title(x.name));
    chart.setYAxisTitle(yScale.title(y.name));
    XYStyler styler = chart.getStyler();
    ChartStyle.apply(styler);
    styler.setXAxisLogarithmic(x.logarithmic).setYAxisLogarithmic(y.logarithmic);
    styler.setXAxisMin(xScale.toChart(xScale.low())).setXAxisMax(xScale.toChart(xScale.high()));
    styler.setYAxisMin(yScale.toChart(yScale.low())).setYAxisMax(yScale.toChart(yScale.high()));
    // A log axis gets a pattern, because with a formatting function XChart spaces its ticks evenly.
    if (x.logarithmic) {
      styler.setXAxisDecimalPattern(xScale.logPattern());
    } else {
      styler.setxAxisTickLabelsFormattingFunction(xScale::tick);
    }
    if (y.logarithmic) {
      styler.setYAxisDecimalPattern(yScale.logPattern());
    } else {
      styler.setyAxisTickLabelsFormattingFunction(yScale::tick);
    }
    // On evenly spaced data, XChart puts its ticks at the data instead of at round numbers. An
    // invisible series of unevenly spaced points prevents that.
    chart
        .addSeries(" ", xScale.unevenPoints(), yScale.unevenPoints())
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
        .setMarker(SeriesMarkers.NONE)
        .setShowInLegend(false);
    series.forEach(one -> draw(chart, one, xScale, yScale));
    if (!note.isEmpty()) {
      styler.setAnnotationTextFont(ChartStyle.LABEL_FONT.deriveFont(11f));
      chart.addAnnotation(
          new AnnotationText(
              ChartStyle.label(note), xScale.chartAt(0.5), yScale.chartAt(0.98), false));
    }
    return chart;
  }

  /** Adds a line in the colour and dash pattern that the series with this index would get. */
  Plot line(String name, List<double[]> points, int style) {
    return add(name, points, Ink.ofSeries(style), null, ChartStyle.stroke(style));
  }

  /** Returns the corners of a line that keeps each value until the next one. */
  static List<double[]> staircase(List<double[]> points) {
    List<double[]> corners = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (i > 0) {
        corners.add(new double[] {points.get(i)[0], points.get(i - 1)[1]});
      }
      corners.add(points.get(i));
    }
    return corners;
  }

  private Plot add(
      String name,
      List<double[]> points,
      Ink ink,
      @Nullable Mark mark,
      @Nullable BasicStroke line) {
    for (double[] point : points) {
      if (point.length != 2) {
        throw new IllegalArgumentException(
            "A point of '%s' must be {x, y}, not %s".formatted(name, Arrays.toString(point)));
      }
    }
    series.add(new Series(name, points.stream().map(double[]::clone).toList(), ink, mark, line));
    return this;
  }

  private Mark nextMark() {
    return Mark.values()[series.size() % Mark.values().length];
  }

  private List<double[]> drawable(Series one) {
    return one.points.stream().filter(point -> x.accepts(point) && y.accepts(point)).toList();
  }

  private AxisScale scale(Axis axis) {
    DoubleSummaryStatistics values = axis.limits;
    if (values == null || (axis.logarithmic && values.getMin() <= 0)) {
      values =
          series.stream()
              .flatMap(one -> drawable(one).stream())
              .mapToDouble(point -> point[axis.index])
              .summaryStatistics();
    }
    return AxisScale.covering(values, axis.logarithmic);
  }

  private void draw(XYChart chart, Series one, AxisScale xScale, AxisScale yScale) {
    List<double[]> points =
        drawable(one).stream()
            .filter(p -> one.line != null || (xScale.shows(p[0]) && yScale.shows(p[1])))
            .toList();
    if (points.isEmpty()) {
      return;
    }
    String name = ChartStyle.label(one.name);
    while (name.isEmpty() || chart.getSeriesMap().containsKey(name)) {
      name += " "; // XChart needs distinct names.
    }
    XYSeries drawn =
        chart.addSeries(
            name,
            points.stream().mapToDouble(point -> xScale.toChart(point[0])).toArray(),
            points.stream().mapToDouble(point -> yScale.toChart(point[1])).toArray());
    drawn.setShowInLegend(!name.isBlank());
    drawn.setMarker(one.mark == null ? SeriesMarkers.NONE : one.mark.marker());
    drawn.setMarkerColor(one.ink.color());
    drawn.setLineColor(one.ink.color());
    if (one.line == null) {
      drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
    } else {
      drawn.setLineStyle(one.line);
      // XChart restarts the dash pattern at every corner, unless the line is smoothed. Smoothing
      // leaves horizontal and vertical segments straight, so it is safe for a staircase.
      drawn.setSmooth(isStaircase(points));
    }
  }

  private static boolean isStaircase(List<double[]> p) {
    return IntStream.range(1, p.size())
        .allMatch(i -> p.get(i)[0] == p.get(i - 1)[0] || p.get(i)[1] == p.get(i - 1)[1]);
  }

  private record Series(
      String name,
      List<double[]> points,
      Ink ink,
      @Nullable Mark mark,
      @Nullable BasicStroke line) {}

  private static final class Axis {
    private final int index;
    private final String name;
    private boolean logarithmic;
    private @Nullable DoubleSummaryStatistics limits;

    Axis(int index, String name) {
      this.index = index;
      this.name = name;
    }

    boolean accepts(double[] point) {
      return Double.isFinite(point[index]) && (!logarithmic || point[index] > 0);
    }

    void limit(double low, double high) {
      if (!(Double.isFinite(low) && Double.isFinite(high) && low <= high)) {
        throw new IllegalArgumentException(
            "The range of '%s' must be finite and rising, not %s to %s".formatted(name, low, high));
      }
      limits = DoubleStream.of(low, high).summaryStatistics();
    }
  }
}
