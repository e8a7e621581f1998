package tpb.view;

import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.style.HeatMapStyler;
import org.knowm.xchart.style.Styler;
import tpb.benchmark.Comparison;
import tpb.benchmark.Ecdf;
import tpb.common.internal.Text;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Lettering;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.SeriesStyles;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;

/**
 * Pictures of comparisons of optimizers. An ECDF (empirical cumulative distribution function) shows
 * the share of targets that an algorithm has reached, over the evaluations spent.
 *
 * <pre>{@code
 * var runs = Experiment.of(Optimizers.tpb(), Optimizers.random()).withDimensions("2").run();
 * BenchmarkPlots.ecdf(Comparison.of(runs, "20N")).save("ecdf.png");
 * }</pre>
 */
public final class BenchmarkPlots {
  /** The horizontal axis reaches at least this many evaluations per variable. */
  private static final double MIN_AXIS_END = 100;

  /** One hue from light to dark, pale enough throughout for black numbers. */
  private static final Color[] HEAT = {
    new Color(0xF7FBFF), new Color(0x9ECAE1), new Color(0x3E8EC4)
  };

  private BenchmarkPlots() {}

  /** Returns the ECDF of each dimension of a comparison. */
  public static Figure ecdf(Comparison comparison) {
    return ecdf(comparison.dimensions().stream().map(comparison::ecdf).toArray(Ecdf[]::new));
  }

  /** Returns the ECDF of one dimension. */
  public static Figure ecdf(Comparison comparison, int dimension) {
    return ecdf(comparison.ecdf(dimension));
  }

  /**
   * Returns a panel for each ECDF, with a cross where each algorithm's runs ended. An algorithm has
   * the same line in all panels.
   */
  public static Figure ecdf(Ecdf... panels) {
    return ecdf(List.of(), List.of(panels));
  }

  /**
   * Like {@link #ecdf(Ecdf...)}, with a fixed order of colours and dash patterns for algorithms
   * that the library does not know. Its own optimizers always look the same.
   *
   * @param lineOrder names of algorithms; each has the same line in all figures made with this list
   */
  public static Figure ecdf(List<String> lineOrder, List<Ecdf> panels) {
    Stream<String> drawn =
        panels.stream().flatMap(e -> e.curves().stream()).map(Ecdf.Curve::algorithm);
    List<String> names = Stream.concat(lineOrder.stream(), drawn).distinct().toList();
    List<Style> styles = SeriesStyles.of(names);
    Stream<Panel> charts =
        panels.stream().map(e -> panel(e, name -> styles.get(names.indexOf(name))));
    return Figure.grid(panels.size() == 4 ? 2 : 3, charts.map(Figure::of).toList());
  }

  /**
   * Returns ECDFs that each name the panel of a paper's figure that they remake.
   *
   * @param figure the figure's name, such as "Figure 2"
   * @param letters the letter of each panel, such as "efgh"
   * @throws IllegalArgumentException unless there is one letter for each panel
   */
  public static Figure remake(String figure, String letters, Ecdf... panels) {
    if (letters.length() != panels.length) {
      throw Text.fault("'%s' must have a letter for each of the %s panels", letters, panels.length);
    }
    Ecdf[] named = new Ecdf[panels.length];
    for (int i = 0; i < named.length; i++) {
      String name = "%s(%s)".formatted(figure, letters.charAt(i));
      String note = panels[i].note();
      named[i] = panels[i].withNote(note.isEmpty() ? name : name + ", " + note);
    }
    return ecdf(named);
  }

  /**
   * Returns a grid of values, each written to three decimals and darker the higher it is.
   *
   * @param xs the columns, from left to right
   * @param ys the rows, from bottom to top
   * @param value gives the value of each cell
   */
  public static <X, Y> Figure heatMap(
      String title,
      String xName,
      List<X> xs,
      String yName,
      List<Y> ys,
      ToDoubleBiFunction<X, Y> value) {
    HeatMapChart chart = new HeatMapChart(520, 300, Styler.ChartTheme.XChart);
    chart.setTitle(Lettering.oneLine(title));
    chart.setXAxisTitle(Lettering.oneLine(xName));
    chart.setYAxisTitle(Lettering.oneLine(yName));
    HeatMapStyler styler = chart.getStyler();
    Font font = Lettering.NORMAL.font();
    styler.setRangeColors(HEAT).setShowValue(true).setValueFont(font);
    styler.setValueFontColor(Color.BLACK).setHeatMapValueDecimalPattern("0.000");
    styler.setAxisTitleFont(font).setAxisTickLabelsFont(font.deriveFont(12f));
    styler.setPlotGridLinesVisible(false).setAxisTicksLineVisible(false).setPlotMargin(0);
    styler.setXAxisTickMarkSpacingHint(30).setYAxisTickMarkSpacingHint(20).setLocale(Locale.ROOT);
    styler.setChartTitleFont(font.deriveFont(Font.BOLD)).setChartBackgroundColor(Color.WHITE);
    styler.setLegendVisible(false).setChartPadding(12).setPlotContentSize(1);
    List<Number[]> cells = new ArrayList<>();
    for (int i = 0; i < xs.size(); i++) {
      for (int j = 0; j < ys.size(); j++) {
        cells.add(new Number[] {i, j, value.applyAsDouble(xs.get(i), ys.get(j))});
      }
    }
    chart.addSeries("values", labels(xs), labels(ys), cells);
    return Figure.of(chart);
  }

  private static List<String> labels(List<?> values) {
    return values.stream().map(value -> Lettering.oneLine(String.valueOf(value))).toList();
  }

  private static Panel panel(Ecdf ecdf, Function<String, Style> styles) {
    int n = ecdf.dimension();
    double longest = Range.of(ecdf.curves(), Ecdf.Curve::budget).high() / n;
    Range shown =
        new Range(1, Math.max(MIN_AXIS_END, Math.pow(10, Math.ceil(Math.log10(longest)))), true);
    PlotAxis share =
        new PlotAxis("share, " + Text.count(ecdf.runs(), "common run"), new Range(0, 1));
    Panel panel = new Panel(ecdf.description(), new PlotAxis("evaluations / N", shown), share);
    panel
        .subtitle(ecdf.note())
        .add(Ecdf.BEST_2016, corners(ecdf.best2016(), n, shown), Style.REFERENCE);
    for (Ecdf.Curve curve : ecdf.curves()) {
      Style style = styles.apply(curve.algorithm());
      double[] end = {curve.budget() / n, curve.shareAt(curve.budget())};
      panel.add(
          Optimizers.label(curve.algorithm()), corners(curve, n, shown), style.withoutSymbol());
      panel.add("", List.of(end), Style.points(style.color(), Symbol.CROSS));
    }
    return panel;
  }

  private static List<double[]> corners(Ecdf.Curve curve, int dimension, Range axis) {
    Range shown = new Range(dimension, axis.high() * dimension);
    DoubleStream steps = curve.steps().stream().mapToDouble(Ecdf.Step::evaluations);
    return Panel.staircase(
        DoubleStream.concat(shown.ends(), steps.filter(shown::holds))
            .sorted()
            .mapToObj(spent -> new double[] {spent / dimension, curve.shareAt(spent)})
            .toList());
  }
}
