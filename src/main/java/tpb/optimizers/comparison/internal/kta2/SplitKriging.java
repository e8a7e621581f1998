package tpb.optimizers.comparison.internal.kta2;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.surrogate.internal.Kriging;

/**
 * KTA2's model of one objective, which is meant to resist outliers. A model of all points makes a
 * first prediction. The final one comes from a model of the lowest or of the highest three
 * quarters, whichever has the nearer mean.
 */
final class SplitKriging {
  private static final double SUBSET_SHARE = 0.75;

  /** Each model's θ is kept from one fit to the next: the full, the low and the high one's. */
  private final Kriging.FitSeries[] series = new Kriging.FitSeries[3];

  private final Kriging[] models = new Kriging[3];
  private final double[] targetMeans = new double[3];

  SplitKriging(int dimension) {
    Arrays.setAll(series, k -> new Kriging.FitSeries(Kriging.Trend.CONSTANT, dimension, 5, 100));
  }

  void fit(List<double[]> points, double[] values) {
    List<Integer> order = Lists.rising(values);
    int n = values.length;
    int count = (int) Math.ceil(SUBSET_SHARE * n);
    List<Integer> highest = order.subList(Math.max(0, n - count - 1), n);
    List<List<Integer>> rows = List.of(Lists.positions(n), order.subList(0, count), highest);
    for (int k = 0; k < models.length; k++) {
      double[] targets = Lists.at(values, rows.get(k));
      models[k] = series[k].fit(Lists.at(points, rows.get(k)), targets);
      targetMeans[k] = Arrays.stream(targets).average().orElseThrow();
    }
  }

  double[] means(List<double[]> points) {
    return predict(points, Kriging::means);
  }

  double[] variances(List<double[]> points) {
    return predict(points, (model, own) -> model.predict(own).variances());
  }

  private double[] predict(
      List<double[]> points, BiFunction<Kriging, List<double[]>, double[]> predict) {
    double[] first = models[0].means(points);
    double[] predictions = new double[first.length];
    Map<Integer, List<Integer>> byModel =
        Lists.positions(first.length).stream()
            .collect(Collectors.groupingBy(i -> nearer(first[i])));
    byModel.forEach(
        (k, positions) -> {
          double[] own = predict.apply(models[k], Lists.at(points, positions));
          IntStream.range(0, own.length).forEach(i -> predictions[positions.get(i)] = own[i]);
        });
    return predictions;
  }

  private int nearer(double value) {
    return Math.abs(value - targetMeans[1]) <= Math.abs(value - targetMeans[2]) ? 1 : 2;
  }
}
