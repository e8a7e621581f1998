package tpb.optimizers.comparison.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import tpb.surrogate.internal.Kriging;

/**
 * KTA2's model of one objective, meant to resist outliers: a model of all points decides whether
 * one of the lowest or one of the highest three quarters answers.
 */
final class SplitKriging {
  private static final double SUBSET_SHARE = 0.75;

  private final Kriging full;
  private final Kriging low;
  private final Kriging high;
  private final double lowMean;
  private final double highMean;

  /** Keeps the θ of the three models from one fit to the next. */
  record Series(Kriging.Series full, Kriging.Series low, Kriging.Series high) {
    Series(int dimension) {
      this(start(dimension), start(dimension), start(dimension));
    }

    private static Kriging.Series start(int dimension) {
      return new Kriging.Series(Kriging.Trend.CONSTANT, dimension, 5, 100);
    }
  }

  SplitKriging(Series series, List<double[]> points, double[] values) {
    List<Integer> order = Lists.rising(values);
    int count = (int) Math.ceil(SUBSET_SHARE * values.length);
    List<Integer> lowest = order.subList(0, count);
    List<Integer> highest = order.subList(Math.max(0, values.length - count - 1), values.length);
    full = series.full().fit(points, values);
    low = series.low().fit(Lists.at(points, lowest), at(values, lowest));
    high = series.high().fit(Lists.at(points, highest), at(values, highest));
    lowMean = lowest.stream().mapToDouble(i -> values[i]).average().orElseThrow();
    highMean = highest.stream().mapToDouble(i -> values[i]).average().orElseThrow();
  }

  double[] means(List<double[]> points) {
    return answers(points, Kriging::means);
  }

  double[] variances(List<double[]> points) {
    return answers(points, (model, own) -> model.predict(own).variances());
  }

  private double[] answers(
      List<double[]> points, BiFunction<Kriging, List<double[]>, double[]> question) {
    double[] answers = full.means(points);
    List<Integer> forLow = new ArrayList<>();
    List<Integer> forHigh = new ArrayList<>();
    for (int i = 0; i < answers.length; i++) {
      (Math.abs(answers[i] - lowMean) <= Math.abs(answers[i] - highMean) ? forLow : forHigh).add(i);
    }
    scatter(question.apply(low, Lists.at(points, forLow)), forLow, answers);
    scatter(question.apply(high, Lists.at(points, forHigh)), forHigh, answers);
    return answers;
  }

  private static void scatter(double[] values, List<Integer> positions, double[] target) {
    for (int i = 0; i < values.length; i++) {
      target[positions.get(i)] = values[i];
    }
  }

  private static double[] at(double[] values, List<Integer> positions) {
    return positions.stream().mapToDouble(i -> values[i]).toArray();
  }
}
