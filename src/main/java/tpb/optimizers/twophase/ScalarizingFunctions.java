package tpb.optimizers.twophase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import tpb.common.internal.PointKey;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.core.Observation;

/**
 * The scalarizing function g for each weight vector, and its best point so far. The objectives are
 * normalised by the history as it is when the instance is made.
 */
final class ScalarizingFunctions {
  private final List<Observation> successes;
  private final Scalarization scalarization;
  private final double[] ideal;
  private final double[] halfRanges;

  /**
   * Takes the ideal and nadir points from the M points that minimise one objective each.
   *
   * @param history holds at least one success
   * @param unitFree whether an objective whose ideal and nadir values coincide is scaled by the
   *     range of all its values; otherwise it is left unscaled, as in the paper
   */
  ScalarizingFunctions(List<Observation> history, Scalarization scalarization, boolean unitFree) {
    this.successes = history.stream().filter(Observation::succeeded).toList();
    this.scalarization = scalarization;
    List<double[]> extremes = new ArrayList<>();
    for (int m = 0; m < successes.get(0).values().length; m++) {
      extremes.add(best(successes, objective(m)).values());
    }
    Box front = Box.around(extremes);
    ideal = front.lower();
    double[] nadir = front.upper();
    double[] worst = Box.around(successes.stream().map(Observation::values).toList()).upper();
    halfRanges = new double[ideal.length];
    for (int m = 0; m < ideal.length; m++) {
      double top = nadir[m] == ideal[m] && unitFree ? worst[m] : nadir[m];
      double halfRange = top / 2 - ideal[m] / 2; // The whole range could overflow.
      halfRanges[m] = halfRange > 0 ? halfRange : 0.5;
    }
  }

  /** Returns one objective by itself. The paper normalises only weighted combinations. */
  static ToDoubleFunction<double[]> objective(int index) {
    return values -> values[index];
  }

  ToDoubleFunction<double[]> of(double[] weights) {
    for (int m = 0; m < weights.length; m++) {
      if (weights[m] == 1) {
        return objective(m);
      }
    }
    return values -> scalarization.apply(weights, normalized(values));
  }

  /** Returns the mean of the normalised objectives, whatever g is. */
  ToDoubleFunction<double[]> mean() {
    return values -> StatUtils.mean(normalized(values));
  }

  Observation best(double[] weights) {
    return best(successes, of(weights));
  }

  /** Returns B*: the best point for each weight in turn, none twice. */
  List<Observation> distinctBest(List<double[]> weights) {
    List<Observation> chosen = new ArrayList<>();
    List<Observation> left = new ArrayList<>(successes);
    for (double[] weight : weights) {
      Observation best = best(left, of(weight));
      chosen.add(best);
      left.removeIf(point -> new PointKey(point.x()).equals(new PointKey(best.x())));
    }
    return chosen;
  }

  private double[] normalized(double[] values) {
    double[] normalized = new double[values.length];
    Arrays.setAll(normalized, m -> (values[m] / 2 - ideal[m] / 2) / halfRanges[m]);
    return normalized;
  }

  /** Of equally good points the earliest wins, unless a later one dominates it. */
  private static Observation best(List<Observation> points, ToDoubleFunction<double[]> function) {
    Observation best = points.get(0);
    double least = function.applyAsDouble(best.values());
    for (Observation point : points) {
      double value = function.applyAsDouble(point.values());
      if (value < least || (value == least && Dominance.dominates(point.values(), best.values()))) {
        best = point;
        least = value;
      }
    }
    return best;
  }
}
