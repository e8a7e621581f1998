package tpb.optimizers.comparison.internal.kta2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.surrogate.internal.Kriging;

/**
 * KTA2's model of one objective, which is meant to resist outliers. A model of all points makes a
 * first prediction. The final one comes from a model of the lowest or of the highest three
 * quarters, whichever has the nearer mean.
 */
final class SplitKriging {
  private static final double SUBSET_SHARE = 0.75;

  private final Kriging full;
  private final Kriging low;
  private final Kriging high;
  private final double lowMean;
  private final double highMean;

  /** Returns what keeps the θ of the full, the low and the high model from one fit to the next. */
  static List<Kriging.FitSeries> newSeries(int dimension) {
    return Stream.generate(() -> new Kriging.FitSeries(Kriging.Trend.CONSTANT, dimension, 5, 100))
        .limit(3)
        .toList();
  }

  SplitKriging(List<Kriging.FitSeries> series, List<double[]> points, double[] values) {
    List<Integer> order = Lists.rising(values);
    int count = (int) Math.ceil(SUBSET_SHARE * values.length);
    List<Integer> lowest = order.subList(0, count);
    List<Integer> highest = order.subList(Math.max(0, values.length - count - 1), values.length);
    full = series.get(0).fit(points, values);
    low = series.get(1).fit(Lists.at(points, lowest), Lists.at(values, lowest));
    high = series.get(2).fit(Lists.at(points, highest), Lists.at(values, highest));
    lowMean = Arrays.stream(Lists.at(values, lowest)).average().orElseThrow();
    highMean = Arrays.stream(Lists.at(values, highest)).average().orElseThrow();
  }

  double[] means(List<double[]> points) {
    return predict(points, Kriging::means);
  }

  double[] variances(List<double[]> points) {
    return predict(points, (model, own) -> model.predict(own).variances());
  }

  private double[] predict(
      List<double[]> points, BiFunction<Kriging, List<double[]>, double[]> predict) {
    double[] predictions = full.means(points);
    List<Integer> forLow = new ArrayList<>();
    List<Integer> forHigh = new ArrayList<>();
    for (int i = 0; i < predictions.length; i++) {
      (Math.abs(predictions[i] - lowMean) <= Math.abs(predictions[i] - highMean) ? forLow : forHigh)
          .add(i);
    }
    scatter(predict.apply(low, Lists.at(points, forLow)), forLow, predictions);
    scatter(predict.apply(high, Lists.at(points, forHigh)), forHigh, predictions);
    return predictions;
  }

  private static void scatter(double[] values, List<Integer> positions, double[] target) {
    for (int i = 0; i < values.length; i++) {
      target[positions.get(i)] = values[i];
    }
  }
}
