package tpb.view.internal.drawing;

import static tpb.view.internal.drawing.Lettering.SMALL;
import static tpb.view.internal.drawing.Tile.CENTRE;
import static tpb.view.internal.drawing.Tile.END;
import static tpb.view.internal.drawing.Tile.START;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;

/**
 * An XChart chart that letters its own axes and title. XChart draws the series, but it can neither
 * name categories on a numeric axis, nor wrap a long title, nor align the panels of a matrix.
 *
 * <p>A point is an array {x, y}. A point that cannot be drawn is left out, and a line breaks there.
 * A series with an empty name is left out of the legend.
 */
public final class Panel extends XYChart {
  static final int WIDTH = 520;

  private static final Color CLEAR = new Color(0, true);
  private static final double HALF_BAR = 0.33;

  /** XChart breaks a line at a point whose y is NaN. */
  private static final double[] BREAK = {1, Double.NaN};

  private final PlotAxis x;
  private final PlotAxis y;
  private final List<PointLabel> labels = new ArrayList<>();
  private @Nullable ColourMap colourMap;
  private String subtitle = "";

  private record PointLabel(Tile text, double x, double y) {}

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
    styler.setPlotTicksMarksVisible(false).setPlotMargin(0).setPlotBorderVisible(false);
    styler.setChartTitleVisible(false).setChartPadding(0).setMarkerSize(Symbol.NORMAL_SIZE);
    styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    styler.setPlotBorderColor(Palette.FRAME).setPlotContentSize(PlotAxis.CONTENT);
    // This stops XChart from computing ticks, which never ends on a very narrow range.
    styler.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    styler.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
  }

  /** Returns a horizontal bar for each name, the first at the top, on an axis from 0 to an end. */
  public static Panel bars(
      String title, String axis, double end, Map<String, Double> lengths, Color colour) {
    List<String> upwards = new ArrayList<>(lengths.keySet());
    Collections.reverse(upwards);
    Panel panel =
        new Panel(title, new PlotAxis(axis, new Range(0, end)), PlotAxis.categories("", upwards));
    for (int row = 0; row < upwards.size(); row++) {
      double length = lengths.getOrDefault(upwards.get(row), 0.0);
      panel.add("", rectangle(0, row - HALF_BAR, length, row + HALF_BAR), Style.area(colour));
      boolean inside = length > 0.7 * end;
      if (length >= 0.005 * end) {
        String text = end > 1 ? Text.number(length, 3) : String.format(Locale.ROOT, "%.2f", length);
        panel.label(text, length + (inside ? -0.03 : 0.03) * end, row, inside ? END : START);
      }
    }
    return panel;
  }

  /** Returns the corners of a line that keeps each value until the next one. */
  public static List<double[]> staircase(List<double[]> points) {
    List<double[]> corners = new ArrayList<>(points);
    for (int i = points.size() - 1; i > 0; i--) {
      corners.add(i, new double[] {points.get(i)[0], points.get(i - 1)[1]});
    }
    return corners;
  }

  /** Returns a straight line, which is not joined to what follows it in a series. */
  public static List<double[]> segment(double x1, double y1, double x2, double y2) {
    return List.of(new double[] {x1, y1}, new double[] {x2, y2}, BREAK);
  }

  /** Returns the corners of a rectangle. */
  public static List<double[]> rectangle(double x1, double y1, double x2, double y2) {
    return List.of(new double[][] {{x1, y1}, {x1, y2}, {x2, y2}, {x2, y1}});
  }

  /** Adds a series. A line or an area may leave the panel, but a separate point may not. */
  public Panel add(String name, List<double[]> points, Style style) {
    boolean separate = style.line() == null && style.symbol() != null;
    BiPredicate<Range, Double> shows = separate ? Range::holds : Range::hasPlaceFor;
    List<double[]> drawn = new ArrayList<>();
    boolean broken = false;
    for (double[] point : points) {
      boolean shown = shows.test(x.range(), point[0]) && shows.test(y.range(), point[1]);
      if (shown) {
        drawn.addAll(broken ? List.of(BREAK, point) : List.of(point));
      }
      broken = !shown && !drawn.isEmpty() && style.line() != null;
    }
    if (!drawn.isEmpty()) {
      String key = Lettering.oneLine(name);
      while (key.isEmpty() || seriesMap.containsKey(key)) {
        key += " "; // XChart needs distinct names.
      }
      double[] xs = drawn.stream().mapToDouble(point -> point[0]).toArray();
      XYSeries series = addSeries(key, xs, drawn.stream().mapToDouble(p -> p[1]).toArray());
      series.setShowInLegend(!key.isBlank());
      style.applyTo(series);
    }
    return this;
  }

  /** Draws a line across the panel at each limit and target that its output's axis reaches. */
  public Panel limits(Output ofX, Output ofY) {
    Style dashed = Style.marked(Palette.VERMILION, null, 1);
    cross("limit", ofX.atLeast(), ofY.atLeast(), dashed);
    cross("limit", ofX.atMost(), ofY.atMost(), dashed);
    cross("target", ofX.target(), ofY.target(), Style.line(Palette.GREEN, 1.5));
    return this;
  }

  /** Writes a text at a point; the alignment is the share of the text that lies to its left. */
  public void label(String text, double atX, double atY, double alignment) {
    Tile line = SMALL.line(Lettering.oneLine(text), WIDTH).at(0, 0, alignment, CENTRE);
    // A white patch keeps the text legible over other marks.
    Tile patch = Tile.filled(line.padded(1).bounds(), Palette.faint(Color.WHITE, 0.8));
    labels.add(new PointLabel(patch.with(line), atX, atY));
  }

  /** Fills the panel with colours. */
  public Panel background(ColourMap map) {
    colourMap = map;
    return this;
  }

  /** Writes a small text between the title and the plotting area. */
  public Panel subtitle(String text) {
    subtitle = Lettering.oneLine(text);
    return this;
  }

  /** Paints it alone, for the encoders of XChart. The text gets the height that it needs. */
  @Override
  public void paint(Graphics2D g, int width, int height) {
    List<List<Panel>> alone = List.of(List.of(this));
    int text = (int) new Sheet(alone, width, height).tile().bounds().getHeight() - height;
    Tile sheet = new Sheet(alone, width, height - text).tile();
    new Tile(width, height, unused -> {}).with(sheet.at(0, 0, START, START)).paint(g);
  }

  PlotAxis across() {
    return x.as(
        getXAxisTitle(), styler.getXAxisMin(), styler.getXAxisMax(), styler.isXAxisLogarithmic());
  }

  PlotAxis up() {
    return y.as(
        getYAxisTitle(), styler.getYAxisMin(), styler.getYAxisMax(), styler.isYAxisLogarithmic());
  }

  /** Returns a plotting area of this size, with the origin at its corner and the text around it. */
  Tile tile(int width, int height, boolean xText, boolean yText) {
    Lettering bold = width < 260 ? Lettering.SMALL_BOLD : Lettering.BOLD;
    Tile title =
        bold.wrap(getTitle(), width, 4, CENTRE).above(SMALL.wrap(subtitle, width, 3, CENTRE));
    Tile all =
        title
            .at(width / 2.0, -4, CENTRE, END)
            .with(across().horizontal(width, height, xText))
            .with(up().vertical(width, height, yText))
            .with(colourMap == null ? Tile.EMPTY : colourMap.tile(width, height))
            .with(new Tile(width, height, g -> paintSeries(g, width, height)));
    for (PointLabel at : labels) {
      all = all.with(at.text.moved(width * across().place(at.x), height * (1 - up().place(at.y))));
    }
    return all.padded(8);
  }

  private void paintSeries(Graphics2D g, int width, int height) {
    g.setColor(styler.getPlotBorderColor());
    g.setStroke(new BasicStroke(1));
    g.drawRect(0, 0, width, height);
    // XChart cannot paint a chart without a series, and would keep the area's size as its own.
    if (!seriesMap.isEmpty()) {
      Rectangle size = new Rectangle(getWidth(), getHeight());
      Legend.paintWithout(this, () -> super.paint(g, width, height));
      setWidth(size.width);
      setHeight(size.height);
    }
  }

  private void cross(String name, double atX, double atY, Style style) {
    if (x.range().holds(atX)) {
      add(name, segment(atX, y.range().at(-0.1), atX, y.range().at(1.1)), style);
    }
    if (y.range().holds(atY)) {
      add(name, segment(x.range().at(-0.1), atY, x.range().at(1.1), atY), style);
    }
  }
}
