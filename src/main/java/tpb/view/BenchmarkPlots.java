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
import tpb.core.internal.Text;
import tpb.optimizers.Optimizers;

/** Pictures of comparisons. */
public final class BenchmarkPlots {
  /** The horizontal axis reaches at least this many evaluations per variable. */
  private static final double LEAST_REACH = 100;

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
   * Like {@link #ecdf(Ecdf...)}; an algorithm's line is the same in all figures with these names.
   */
  public static Figure ecdf(List<String> lineOrder, List<Ecdf> panels) {
    List<String> names = new ArrayList<>(lineOrder);
    for (Ecdf ecdf : panels) {
      ecdf.curves().stream()
          .map(Ecdf.Curve::algorithm)
          .filter(n -> !names.contains(n))
          .forEach(names::add);
    }
    List<Figure> figures = new ArrayList<>();
    for (Ecdf ecdf : panels) {
      figures.add(panel(ecdf, names).figure());
    }
    return Figure.grid(panels.size() == 4 ? 2 : 3, figures);
  }

  /** Returns a grid of values to three decimals, darker for higher. */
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

  private static Plot panel(Ecdf ecdf, List<String> names) {
    int n = ecdf.dimension();
    double longest =
        ecdf.curves().stream()
            .mapToDouble(Ecdf.Curve::budget)
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    double reach = Math.max(LEAST_REACH, Math.pow(10, Math.ceil(Math.log10(longest / n))));
    Plot plot =
        Plot.of(
                ecdf.description(),
                "evaluations / N",
                "share, " + Text.count(ecdf.runs(), "common run"))
            .note(ecdf.note())
            .logX()
            .xRange(1, reach)
            // A note needs room above the curves.
            .yRange(0, ecdf.note().isEmpty() ? 1 : 1.08)
            .reference(Ecdf.BEST_2016, corners(ecdf.best2016(), n, reach));
    for (Ecdf.Curve curve : ecdf.curves()) {
      int style = names.indexOf(curve.algorithm());
      double[] cross = {curve.budget() / n, curve.shareAt(curve.budget())};
      plot.line(Optimizers.label(curve.algorithm()), corners(curve, n, reach), style)
          .points("", List.of(cross), Ink.ofSeries(style), Mark.CROSS);
    }
    return plot;
  }

  private static List<double[]> corners(Ecdf.Curve curve, int dimension, double reach) {
    List<double[]> points = new ArrayList<>();
    points.add(new double[] {1, curve.shareAt(dimension)});
    for (Ecdf.Step step : curve.steps()) {
      double perVariable = step.evaluations() / dimension;
      if (perVariable > 1 && perVariable < reach) {
        points.add(new double[] {perVariable, step.share()});
      }
    }
    points.add(new double[] {reach, curve.shareAt(reach * dimension)});
    return Plot.staircase(points);
  }
}
