package tpb.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.style.HeatMapStyler;
import org.knowm.xchart.style.Styler;
import tpb.benchmark.Comparison;
import tpb.benchmark.Ecdf;
import tpb.common.internal.Text;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.ChartStyle;
import tpb.view.internal.drawing.Panel;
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
    List<String> names = new ArrayList<>(lineOrder);
    for (Ecdf ecdf : panels) {
      ecdf.curves().stream()
          .map(Ecdf.Curve::algorithm)
          .filter(name -> !names.contains(name))
          .forEach(names::add);
    }
    List<Figure> figures =
        panels.stream().map(ecdf -> Figure.of(panel(ecdf, names).chart())).toList();
    return Figure.grid(panels.size() == 4 ? 2 : 3, figures);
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
      throw new IllegalArgumentException(
          "'%s' must have a letter for each of the %s panels".formatted(letters, panels.length));
    }
    Ecdf[] named = new Ecdf[panels.length];
    for (int i = 0; i < named.length; i++) {
      String name = "%s(%s)".formatted(figure, letters.charAt(i));
      named[i] =
          panels[i].withNote(panels[i].note().isEmpty() ? name : name + ", " + panels[i].note());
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
    chart.setTitle(ChartStyle.label(title));
    chart.setXAxisTitle(ChartStyle.label(xName));
    chart.setYAxisTitle(ChartStyle.label(yName));
    HeatMapStyler styler = chart.getStyler();
    ChartStyle.apply(styler);
    styler.setRangeColors(HEAT).setShowValue(true).setValueFont(ChartStyle.LABEL_FONT);
    styler.setValueFontColor(Color.BLACK).setHeatMapValueDecimalPattern("0.000");
    styler
        .setPlotGridLinesVisible(false)
        .setXAxisTickMarkSpacingHint(30)
        .setYAxisTickMarkSpacingHint(20);
    styler.setLegendVisible(false).setPlotContentSize(1);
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
    return values.stream().map(value -> ChartStyle.label(String.valueOf(value))).toList();
  }

  private static Panel panel(Ecdf ecdf, List<String> names) {
    int n = ecdf.dimension();
    double longest =
        ecdf.curves().stream()
            .mapToDouble(Ecdf.Curve::budget)
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    double axisEnd = Math.max(MIN_AXIS_END, Math.pow(10, Math.ceil(Math.log10(longest / n))));
    Axis spent = new Axis("evaluations / N").logarithmic(true).range(1, axisEnd);
    // A note needs room above the curves.
    Axis share =
        new Axis("share, " + Text.count(ecdf.runs(), "common run"))
            .range(0, ecdf.note().isEmpty() ? 1 : 1.08);
    Panel panel =
        new Panel(ecdf.description(), spent, share)
            .note(ecdf.note())
            .add(Ecdf.BEST_2016, corners(ecdf.best2016(), n, axisEnd), Style.REFERENCE);
    for (Ecdf.Curve curve : ecdf.curves()) {
      Style style = SeriesStyles.of(names, names.indexOf(curve.algorithm()));
      double[] end = {curve.budget() / n, curve.shareAt(curve.budget())};
      panel
          .add(
              Optimizers.label(curve.algorithm()),
              corners(curve, n, axisEnd),
              style.withoutSymbol())
          .add("", List.of(end), Style.points(style.color(), Symbol.CROSS));
    }
    return panel;
  }

  private static List<double[]> corners(Ecdf.Curve curve, int dimension, double axisEnd) {
    List<double[]> points = new ArrayList<>();
    points.add(new double[] {1, curve.shareAt(dimension)});
    for (Ecdf.Step step : curve.steps()) {
      double perVariable = step.evaluations() / dimension;
      if (perVariable > 1 && perVariable < axisEnd) {
        points.add(new double[] {perVariable, step.share()});
      }
    }
    points.add(new double[] {axisEnd, curve.shareAt(axisEnd * dimension)});
    return Panel.staircase(points);
  }
}
