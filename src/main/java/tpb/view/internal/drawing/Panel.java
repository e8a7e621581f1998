package tpb.view.internal.drawing;

import static tpb.view.internal.drawing.Lettering.SMALL;
import static tpb.view.internal.drawing.Tile.CENTRE;
import static tpb.view.internal.drawing.Tile.END;
import static tpb.view.internal.drawing.Tile.START;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tpb.common.internal.Text;

/**
 * An XChart chart that letters its own axes and title. XChart draws the series, but it can neither
 * name categories on a numeric axis, nor wrap a long title, nor align the panels of a matrix.
 *
 * <p>A point is an array {x, y}. A point that cannot be drawn is left out, and a series with an
 * empty name is left out of the legend.
 */
public final class Panel extends XYChart {
  static final int WIDTH = 520;

  private static final Style LIMIT = Style.marked(Palette.VERMILION, Symbol.DOT, 1).withoutSymbol();
  private static final Color CLEAR = new Color(0, true);
  private static final int PADDING = 8;
  private static final double HALF_BAR = 0.33;

  /** XChart breaks a line at a point whose y is NaN. */
  private static final double[] BREAK = {1, Double.NaN};

  final PlotAxis x;
  final PlotAxis y;
  private final List<PointLabel> labels = new ArrayList<>();
  private @Nullable ColourMap colourMap;
  private String subtitle = "";

  private record PointLabel(Tile text, double x, double y, double alignment) {}

  /**
   * A plotting area with the text around it.
   *
   * @param painter paints both, with the area's upper left corner at the origin
   */
  record Framed(Insets margins, Consumer<Graphics2D> painter) {}

  /** Starts an empty panel. */
  public Panel(String title, PlotAxis x, PlotAxis y) {
    super(WIDTH, 390);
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

  /** Returns a horizontal bar for each name, the first at the top, on an axis from 0 to an end. */
  public static Panel bars(
      String title,
      String axis,
      double end,
      List<String> names,
      List<Double> lengths,
      Color colour) {
    List<String> upwards = new ArrayList<>(names);
    Collections.reverse(upwards);
    Panel panel =
        new Panel(title, new PlotAxis(axis, new Range(0, end)), PlotAxis.categories("", upwards));
    for (int row = 0; row < names.size(); row++) {
      double length = lengths.get(names.size() - 1 - row);
      panel.add("", rectangle(0, row - HALF_BAR, length, row + HALF_BAR), Style.area(colour));
      boolean inside = length > 0.7 * end;
      if (length >= 0.005 * end) {
        String text = end > 1 ? Text.number(length, 3) : String.format(Locale.ROOT, "%.2f", length);
        panel.label(text, length + (inside ? -0.03 : 0.03) * end, row, inside ? 1 : 0);
      }
    }
    return panel;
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

  /** Returns the corners of a rectangle. */
  public static List<double[]> rectangle(double x1, double y1, double x2, double y2) {
    return List.of(new double[][] {{x1, y1}, {x2, y1}, {x2, y2}, {x1, y2}});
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
  public void limits(DoubleStream ofX, DoubleStream ofY) {
    lines("limit", ofX, ofY, LIMIT);
  }

  /** Like {@link #limits}, for the values that objectives are to match. */
  public void targets(DoubleStream ofX, DoubleStream ofY) {
    lines("target", ofX, ofY, Style.line(Palette.GREEN, 1.5));
  }

  private void lines(String name, DoubleStream ofX, DoubleStream ofY, Style style) {
    ofX.filter(x.range()::holds)
        .forEach(at -> add(name, segment(at, y.range().at(-0.1), at, y.range().at(1.1)), style));
    ofY.filter(y.range()::holds)
        .forEach(at -> add(name, segment(x.range().at(-0.1), at, x.range().at(1.1), at), style));
  }

  /** Writes a text at a point; the alignment is the share of the text that lies to its left. */
  public void label(String text, double atX, double atY, double alignment) {
    Tile line = SMALL.line(Lettering.oneLine(text), WIDTH);
    // A white patch keeps the text legible over other marks.
    Tile patch = Tile.filled(line.width() + 2, line.height() - 2, Palette.faint(Color.WHITE, 0.8));
    labels.add(new PointLabel(patch.with(line, 1, -1), atX, atY, alignment));
  }

  /** Fills the panel with colours. */
  public Panel background(ColourMap map) {
    colourMap = map;
    styler.setPlotContentSize(0.95);
    return this;
  }

  /** Writes a small text between the title and the plotting area. */
  public Panel subtitle(String text) {
    subtitle = Lettering.oneLine(text);
    return this;
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    Tile legend = Legend.of(styler.isLegendVisible() ? List.of(this) : List.of(), width);
    int rest = height - (int) legend.height();
    // The margins depend on how the text wraps, which depends on the margins; twice is enough.
    Insets margins = within(width, rest, framed(width, rest, true, true).margins).margins;
    Framed framed = within(width, rest, margins);
    Tile.filled(width, height, Color.WHITE)
        .with(legend, (width - legend.width()) / 2, rest)
        .with(new Tile(0, 0, framed.painter), margins.left, margins.top)
        .painter()
        .accept(g);
  }

  private Framed within(int width, int height, Insets margins) {
    int across = Math.max(1, width - margins.left - margins.right);
    return framed(across, Math.max(1, height - margins.top - margins.bottom), true, true);
  }

  /** Lays out the text around a plotting area of this size. */
  Framed framed(int width, int height, boolean xText, boolean yText) {
    PlotAxis across =
        x.as(
            getXAxisTitle(),
            styler.getXAxisMin(),
            styler.getXAxisMax(),
            styler.isXAxisLogarithmic());
    PlotAxis up =
        y.as(
            getYAxisTitle(),
            styler.getYAxisMin(),
            styler.getYAxisMax(),
            styler.isYAxisLogarithmic());
    double content = styler.getPlotContentSize();
    DoubleUnaryOperator toX = v -> width * (0.5 + content * (across.range().share(v) - 0.5));
    DoubleUnaryOperator toY = v -> height * (0.5 - content * (up.range().share(v) - 0.5));
    AxisLabels below = AxisLabels.horizontal(across, width, toX);
    AxisLabels left = AxisLabels.vertical(up, height, toY);
    Lettering bold = width < 260 ? Lettering.BOLD.sized(11) : Lettering.BOLD;
    Tile title =
        Tile.column(
            List.of(bold.wrap(getTitle(), width + 12, 4), SMALL.wrap(subtitle, width + 12, 3)));
    Tile key = colourMap == null ? Tile.space(0, 0) : colourMap.key(height);
    Insets margins =
        new Insets(
            PADDING + (int) title.lowered(4).height(),
            yText ? PADDING + (int) left.text().width() : 0,
            xText ? PADDING + (int) below.text().height() : 0,
            2 * PADDING + (int) key.width());
    return new Framed(
        margins,
        g -> {
          paintArea(g, width, height, below, left);
          title.draw(g, width / 2.0, -4, CENTRE, END);
          key.draw(g, width, 0, START, START);
          (xText ? below.text() : Tile.space(0, 0)).draw(g, 0, height, START, START);
          (yText ? left.text() : Tile.space(0, 0)).draw(g, 0, 0, END, START);
          for (PointLabel at : labels) {
            at.text.draw(g, toX.applyAsDouble(at.x), toY.applyAsDouble(at.y), at.alignment, CENTRE);
          }
        });
  }

  /** Paints the grid or the colours, and over them the series. */
  private void paintArea(Graphics2D g, int width, int height, AxisLabels below, AxisLabels left) {
    g.setStroke(new BasicStroke(1));
    if (colourMap == null) {
      g.setColor(styler.getPlotGridLinesColor());
      below.offsets().forEach(at -> g.draw(new Line2D.Double(at, 0, at, height)));
      left.offsets().forEach(at -> g.draw(new Line2D.Double(0, at, width, at)));
    } else {
      // The colours leave the same margin as the series, which has room for points on their edge.
      int padX = (int) Math.round((1 - styler.getPlotContentSize()) / 2 * width);
      int padY = (int) Math.round((1 - styler.getPlotContentSize()) / 2 * height);
      g.drawImage(colourMap.image, padX, padY, width - 2 * padX, height - 2 * padY, null);
    }
    if (seriesMap.isEmpty()) {
      // XChart cannot paint a chart without a series, not even its frame.
      g.setColor(styler.getPlotBorderColor());
      g.drawRect(0, 0, width, height);
      return;
    }
    Rectangle size = new Rectangle(getWidth(), getHeight());
    new Tile(width, height, Legend.replacing(this, inside -> super.paint(inside, width, height)))
        .draw(g, 0, 0, START, START);
    setWidth(size.width);
    setHeight(size.height);
  }

  /** A line or an area may leave the panel, but a separate point must lie within it. */
  private static boolean shows(PlotAxis axis, double value, Style style) {
    Range range = axis.range();
    return style.isScatter() ? range.holds(value) : hasPlace(value, range.logarithmic());
  }
}
