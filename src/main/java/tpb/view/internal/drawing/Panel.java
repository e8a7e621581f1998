package tpb.view.internal.drawing;

import static java.util.Objects.requireNonNullElse;
import static tpb.view.internal.drawing.Lettering.CENTRE;
import static tpb.view.internal.drawing.Lettering.SMALL;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tpb.view.internal.drawing.PlotAxis.Tick;

/**
 * An XChart chart that letters its own axes and title. XChart draws the series, but it can neither
 * name categories on a numeric axis, nor wrap a long title, nor align the panels of a matrix.
 *
 * <p>A point is an array {x, y}. A point that cannot be drawn is left out, and a series with an
 * empty name is left out of the legend.
 */
public final class Panel extends XYChart {
  private static final Style LIMIT = Style.marked(Palette.VERMILION, Symbol.DOT, 1).withoutSymbol();
  private static final Color CLEAR = new Color(0, true);
  private static final int PADDING = 8;

  /** XChart breaks a line at a point whose y is NaN. */
  private static final double[] BREAK = {1, Double.NaN};

  private final PlotAxis x;
  private final PlotAxis y;
  private final List<PointLabel> labels = new ArrayList<>();
  private @Nullable ColourMap colourMap;
  private String subtitle = "";
  private String note = "";

  private record PointLabel(String text, double x, double y, double alignment) {}

  /** Starts an empty panel. */
  public Panel(String title, PlotAxis x, PlotAxis y) {
    super(520, 390);
    this.x = x;
    this.y = y;
    setTitle(Lettering.oneLine(title));
    setXAxisTitle(Lettering.oneLine(x.title()));
    setYAxisTitle(Lettering.oneLine(y.title()));
    styler.setXAxisMin(x.range().low()).setXAxisMax(x.range().high());
    styler.setYAxisMin(y.range().low()).setYAxisMax(y.range().high());
    styler.setXAxisLogarithmic(x.range().logarithmic());
    styler.setYAxisLogarithmic(y.range().logarithmic());
    styler.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
    styler.setPlotTicksMarksVisible(false).setPlotMargin(0).setPlotGridLinesColor(Palette.GRID);
    styler.setChartTitleVisible(false).setChartPadding(0).setMarkerSize(Symbol.NORMAL_SIZE);
    styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    styler.setPlotBorderColor(Palette.FRAME).setPlotContentSize(0.92);
    // This stops XChart from computing ticks, which never ends on a very narrow range.
    styler.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    styler.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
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

  /** Returns a straight line, as a piece of a series. */
  public static List<double[]> segment(double x1, double y1, double x2, double y2) {
    return List.of(new double[] {x1, y1}, new double[] {x2, y2});
  }

  /** Returns whether a value has a place on a linear or on a logarithmic axis. */
  public static boolean hasPlace(double value, boolean logarithmic) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  /** Adds a series. */
  public Panel add(String name, List<double[]> points, Style style) {
    return addPieces(name, List.of(points), style);
  }

  /** Adds separate lines or areas as one series. */
  public Panel addPieces(String name, List<List<double[]>> pieces, Style style) {
    List<double[]> points = new ArrayList<>();
    for (List<double[]> piece : pieces) {
      if (!points.isEmpty()) {
        points.add(BREAK);
      }
      piece.stream()
          .filter(p -> shows(x, p[0], style) && shows(y, p[1], style))
          .forEach(points::add);
    }
    if (!points.isEmpty()) {
      String key = Lettering.oneLine(name);
      while (key.isEmpty() || seriesMap.containsKey(key)) {
        key += " "; // XChart needs distinct names.
      }
      double[] xs = points.stream().mapToDouble(point -> point[0]).toArray();
      XYSeries series = addSeries(key, xs, points.stream().mapToDouble(p -> p[1]).toArray());
      series.setShowInLegend(!key.isBlank());
      style.applyTo(series);
    }
    return this;
  }

  /** Draws a dashed line across the panel at each limit that its axis reaches. */
  public Panel limits(double[] ofX, double[] ofY) {
    for (double at : ofX) {
      if (x.range().holds(at)) {
        add("limit", segment(at, y.range().at(-0.1), at, y.range().at(1.1)), LIMIT);
      }
    }
    for (double at : ofY) {
      if (y.range().holds(at)) {
        add("limit", segment(x.range().at(-0.1), at, x.range().at(1.1), at), LIMIT);
      }
    }
    return this;
  }

  /** Writes a text at a point; the alignment is the share of the text that lies to its left. */
  public void label(String text, double atX, double atY, double alignment) {
    labels.add(new PointLabel(Lettering.oneLine(text), atX, atY, alignment));
  }

  /** Fills the panel with colours. */
  public Panel background(ColourMap map) {
    colourMap = map;
    styler.setPlotContentSize(0.95);
    return this;
  }

  /** Writes a small line of text along the top. */
  public Panel note(String text) {
    note = text;
    return this;
  }

  /** Writes a small text between the title and the plotting area. */
  public Panel subtitle(String text) {
    subtitle = Lettering.oneLine(text);
    return this;
  }

  /** Makes the symbols smaller, to suit a small panel. */
  public Panel small() {
    styler.setMarkerSize(6);
    return this;
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    Legend legend = new Legend(styler.isLegendVisible() ? List.of(this) : List.of(), width);
    int rest = height - legend.height();
    legend.paint(g, rest);
    // The margins depend on how the text wraps, which depends on the margins; twice is enough.
    Rectangle area = new Rectangle(width, rest);
    for (int pass = 0; pass < 2; pass++) {
      Insets margins = margins(area.width, area.height, true, true);
      area.setLocation(margins.left, margins.top);
      area.width = Math.max(1, width - margins.left - margins.right);
      area.height = Math.max(1, rest - margins.top - margins.bottom);
    }
    paintAround(g, area, true, true);
  }

  /** Returns the room that is needed around a plotting area of this size. */
  Insets margins(int width, int height, boolean xText, boolean yText) {
    return new Insets(
        PADDING + title(width).height() + subtitle(width).height() + (getTitle().isEmpty() ? 0 : 4),
        yText ? PADDING + yLabels(height).room() : 0,
        xText ? PADDING + xLabels(width).room() : 0,
        2 * PADDING + (colourMap == null ? 0 : colourMap.keyWidth()));
  }

  /** Paints the series into an area, and the text around it. */
  void paintAround(Graphics2D g, Rectangle area, boolean xText, boolean yText) {
    double content = styler.getPlotContentSize();
    AxisLabels below = xLabels(area.width);
    AxisLabels left = yLabels(area.height);
    double middle = area.getCenterX();
    DoubleUnaryOperator toX = v -> middle + content * area.width * (below.range().share(v) - 0.5);
    DoubleUnaryOperator toY =
        v -> area.getCenterY() - content * area.height * (left.range().share(v) - 0.5);
    g.setStroke(new BasicStroke(1));
    if (colourMap != null) {
      colourMap.paint(g, area, content);
    } else {
      g.setColor(styler.getPlotGridLinesColor());
      for (Tick tick : below.ticks()) {
        double at = toX.applyAsDouble(tick.value());
        g.draw(new Line2D.Double(at, area.y, at, area.getMaxY()));
      }
      for (Tick tick : left.ticks()) {
        double at = toY.applyAsDouble(tick.value());
        g.draw(new Line2D.Double(area.x, at, area.getMaxX(), at));
      }
    }
    if (seriesMap.isEmpty()) {
      // XChart cannot paint a chart without a series, not even its frame.
      g.setColor(styler.getPlotBorderColor());
      g.draw(area);
    } else {
      int width = getWidth();
      int height = getHeight();
      Legend.paintWithout(g, this, area, inside -> super.paint(inside, area.width, area.height));
      setWidth(width);
      setHeight(height);
    }
    if (xText) {
      below.paintBelow(g, area, toX);
    }
    if (yText) {
      left.paintLeft(g, area, toY);
    }
    double top = area.y - 4.0 - subtitle(area.width).height();
    subtitle(area.width).draw(g, middle, top, CENTRE);
    title(area.width).draw(g, middle, top - title(area.width).height(), CENTRE);
    SMALL.wrap(note, area.width, 2).draw(g, middle, area.y + 4.0, CENTRE);
    for (PointLabel label : labels) {
      SMALL.drawOnWhite(
          g, label.text, toX.applyAsDouble(label.x), toY.applyAsDouble(label.y), label.alignment);
    }
  }

  /** A line or an area may leave the panel, but a separate point must lie within it. */
  private static boolean shows(PlotAxis axis, double value, Style style) {
    Range range = axis.range();
    return style.isScatter() ? range.holds(value) : hasPlace(value, range.logarithmic());
  }

  private Lettering.Paragraph title(int width) {
    Lettering bold = width < 260 ? Lettering.SMALL_BOLD : Lettering.BOLD;
    return bold.wrap(getTitle(), width + 2.0 * PADDING - 4, 4);
  }

  private Lettering.Paragraph subtitle(int width) {
    return SMALL.wrap(subtitle, width + 2.0 * PADDING - 4, 3);
  }

  private AxisLabels xLabels(int width) {
    PlotAxis now = now(x, styler.getXAxisMin(), styler.getXAxisMax(), styler.isXAxisLogarithmic());
    return AxisLabels.horizontal(now, getXAxisTitle(), width);
  }

  private AxisLabels yLabels(int height) {
    PlotAxis now = now(y, styler.getYAxisMin(), styler.getYAxisMax(), styler.isYAxisLogarithmic());
    return AxisLabels.vertical(now, getYAxisTitle(), height);
  }

  /** Returns an axis as it is now, because a user may change its range through XChart. */
  private static PlotAxis now(
      PlotAxis axis, @Nullable Double min, @Nullable Double max, boolean logarithmic) {
    double low = requireNonNullElse(min, axis.range().low());
    return axis.over(new Range(low, requireNonNullElse(max, axis.range().high()), logarithmic));
  }
}
