package tpb.view;

import java.util.List;
import org.knowm.xchart.XYChart;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.Panel;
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
  private final Panel panel;

  private Plot(String title, String xName, String yName) {
    panel = new Panel(title, new Axis(xName), new Axis(yName));
  }

  /** Starts a plot with a title and the names of its axes. */
  public static Plot of(String title, String xName, String yName) {
    return new Plot(title, xName, yName);
  }

  /** Adds points in the next colour and shape. */
  public Plot points(String name, List<double[]> points) {
    panel.add(name, points, Style::withoutLine);
    return this;
  }

  /** Adds points in this colour and shape. */
  public Plot points(String name, List<double[]> points, Ink ink, Mark mark) {
    panel.add(name, points, Style.points(ink.color(), mark.symbol()));
    return this;
  }

  /** Adds a line in the next colour and dash pattern. */
  public Plot line(String name, List<double[]> points) {
    panel.add(name, points, Style::withoutSymbol);
    return this;
  }

  /** Adds a line with a mark at each point, in the next colour, dash pattern and shape. */
  public Plot markedLine(String name, List<double[]> points) {
    panel.add(name, points, style -> style);
    return this;
  }

  /** Adds a solid line in this colour. */
  public Plot line(String name, List<double[]> points, Ink ink) {
    panel.add(name, points, Style.line(ink.color(), 2));
    return this;
  }

  /** Adds a broad pale line, as a reference for what is drawn over it. */
  public Plot reference(String name, List<double[]> points) {
    panel.add(name, points, Style.REFERENCE);
    return this;
  }

  /** Writes a small line of text along the top. */
  public Plot note(String text) {
    panel.note(text);
    return this;
  }

  /** Makes the horizontal axis logarithmic. */
  public Plot logX() {
    panel.x().logarithmic(true);
    return this;
  }

  /** Makes the vertical axis logarithmic. */
  public Plot logY() {
    panel.y().logarithmic(true);
    return this;
  }

  /**
   * Sets the range of the horizontal axis, which otherwise covers all points.
   *
   * @throws IllegalArgumentException unless both ends are finite and {@code low <= high}
   */
  public Plot xRange(double low, double high) {
    panel.x().range(low, high);
    return this;
  }

  /**
   * Sets the range of the vertical axis, which otherwise covers all points.
   *
   * @throws IllegalArgumentException unless both ends are finite and {@code low <= high}
   */
  public Plot yRange(double low, double high) {
    panel.y().range(low, high);
    return this;
  }

  /** Returns the plot as a figure, to save or to combine with others. */
  public Figure figure() {
    return Figure.of(chart());
  }

  /** Returns the plot as a new XChart chart. */
  public XYChart chart() {
    return panel.chart();
  }
}
