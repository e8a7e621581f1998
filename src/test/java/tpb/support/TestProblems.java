package tpb.support;

import java.util.Arrays;
import java.util.List;
import tpb.core.Evaluation;
import tpb.core.ObjectiveFunction;
import tpb.core.Problem;
import tpb.core.Result;

/** Small problems with known answers. */
public final class TestProblems {
  private TestProblems() {}

  public static Problem inBox(
      int dimension, double lower, double upper, int objectives, ObjectiveFunction function) {
    Problem.Builder builder = Problem.builder();
    for (int j = 1; j <= dimension; j++) {
      builder.variable("x" + j, lower, upper);
    }
    for (int m = 1; m <= objectives; m++) {
      builder.minimize("f" + m);
    }
    return builder.build(function);
  }

  /** Two objectives on [-5, 5]^N. */
  public static Problem of(int dimension, ObjectiveFunction function) {
    return inBox(dimension, -5, 5, 2, function);
  }

  /** Squared distances to (-1, ..., -1) and (2, ..., 2); the Pareto set is the line between. */
  public static double[] spheres(double[] x) {
    return new double[] {squaredDistance(x, -1), squaredDistance(x, 2)};
  }

  /** Squared distances to the first M unit vectors; the Pareto set is the standard simplex. */
  public static Problem corners(int dimension, int objectives) {
    return inBox(
        dimension,
        -2,
        2,
        objectives,
        x -> {
          double[] values = new double[objectives];
          Arrays.setAll(values, m -> squaredDistance(x, 0) - 2 * x[m] + 1);
          return values;
        });
  }

  public static double squaredDistance(double[] x, double centre) {
    return Arrays.stream(x).map(v -> (v - centre) * (v - centre)).sum();
  }

  public static List<List<Double>> points(Result result) {
    return result.evaluations().stream().map(e -> Arrays.stream(e.x()).boxed().toList()).toList();
  }

  public static List<Evaluation> inPhase(Result result, String phase) {
    return result.evaluations().stream().filter(e -> e.phase().equals(phase)).toList();
  }
}
