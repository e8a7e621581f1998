package tpb.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import tpb.common.internal.Text;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.SeriesStyles;
import tpb.view.internal.drawing.Style;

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
 *
 * <p>A series that is named after an optimizer, and is given no colour, gets the colour, dash
 * pattern and shape that this optimizer has in all pictures.
 */
public final class Plot {
  private final String title;
  private final String[] axisNames;
  private final boolean[] logarithmic = new boolean[2];
  private final Map<Integer, Range> fixedRanges = new HashMap<>();
  private final List<NamedPoints> series = new ArrayList<>();
  private String note = "";

  /** The style is derived from the one that suits the name, among all names of the plot. */
  private record NamedPoints(String name, List<double[]> points, UnaryOperator<Style> style) {}

  private Plot(String title, String... axisNames) {
    this.title = title;
    this.axisNames = axisNames;
  }

  /** Starts a plot with a title and the names of its axes. */
  public static Plot of(String title, String xName, String yName) {
    return new Plot(title, xName, yName);
  }

  /** Adds points in the next colour and shape. */
  public Plot points(String name, List<double[]> points) {
    return add(name, points, style -> new Style(style.color(), style.symbol(), null));
  }

  /** Adds points in this colour and shape. */
  public Plot points(String name, List<double[]> points, Ink ink, Mark mark) {
    return add(name, points, any -> Style.points(ink.color(), mark.symbol()));
  }

  /** Adds a line in the next colour and dash pattern. */
  public Plot line(String name, List<double[]> points) {
    return add(name, points, Style::withoutSymbol);
  }

  /** Adds a line with a mark at each point, in the next colour, dash pattern and shape. */
  public Plot markedLine(String name, List<double[]> points) {
    return add(name, points, style -> style);
  }

  /** Adds a solid line in this colour. */
  public Plot line(String name, List<double[]> points, Ink ink) {
    return add(name, points, any -> Style.line(ink.color(), 2));
  }

  /** Adds a broad pale line, as a reference for what is drawn over it. */
  public Plot reference(String name, List<double[]> points) {
    return add(name, points, any -> Style.REFERENCE);
  }

  /** Writes a small line of text along the top. */
  public Plot note(String text) {
    note = text;
    return this;
  }

  /** Makes the horizontal axis logarithmic. */
  public Plot logX() {
    logarithmic[0] = true;
    return this;
  }

  /** Makes the vertical axis logarithmic. */
  public Plot logY() {
    logarithmic[1] = true;
    return this;
  }

  /**
   * Sets the range of the horizontal axis, which otherwise covers all points.
   *
   * @throws IllegalArgumentException unless both ends are finite and {@code low <= high}
   */
  public Plot xRange(double low, double high) {
    return fix(0, low, high);
  }

  /**
   * Sets the range of the vertical axis, which otherwise covers all points.
   *
   * @throws IllegalArgumentException unless both ends are finite and {@code low <= high}
   */
  public Plot yRange(double low, double high) {
    return fix(1, low, high);
  }

  /** Returns the plot as a figure, to save or to combine with others. */
  public Figure figure() {
    return Figure.of(chart());
  }

  /** Returns the plot as a new XChart chart. */
  public XYChart chart() {
    List<double[]> all = new ArrayList<>();
    series.forEach(one -> one.points.stream().filter(this::canDraw).forEach(all::add));
    Panel panel = new Panel(title, axis(0, all), axis(1, all)).subtitle(note);
    List<Style> styles = SeriesStyles.of(series.stream().map(NamedPoints::name).toList());
    for (int i = 0; i < series.size(); i++) {
      NamedPoints one = series.get(i);
      List<double[]> points = one.points.stream().filter(this::canDraw).toList();
      panel.add(one.name, points, one.style.apply(styles.get(i)));
    }
    return panel;
  }

  private Plot add(String name, List<double[]> points, UnaryOperator<Style> style) {
    for (double[] point : points) {
      if (point.length != 2) {
        throw Text.fault("A point of '%s' must be {x, y}, not %s", name, Arrays.toString(point));
      }
    }
    series.add(new NamedPoints(name, points.stream().map(double[]::clone).toList(), style));
    return this;
  }

  private Plot fix(int axis, double low, double high) {
    if (!(Double.isFinite(low) && Double.isFinite(high) && low <= high)) {
      throw Text.fault(
          "The range of '%s' must be finite and rising, not %s to %s", axisNames[axis], low, high);
    }
    fixedRanges.put(axis, new Range(low, high));
    return this;
  }

  /** Returns an axis over its fixed range if it can show that, or else over the points. */
  private PlotAxis axis(int axis, List<double[]> points) {
    Range range = fixedRanges.get(axis);
    if (range == null || (logarithmic[axis] && range.low() <= 0)) {
      range = points.isEmpty() ? new Range(1, 1) : Range.of(points, point -> point[axis]);
    }
    return new PlotAxis(axisNames[axis], new Range(range.low(), range.high(), logarithmic[axis]));
  }

  private boolean canDraw(double[] point) {
    return IntStream.of(0, 1).allMatch(i -> new Range(1, 1, logarithmic[i]).hasPlaceFor(point[i]));
  }
}
