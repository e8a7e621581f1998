package tpb.problems;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import tpb.core.ObjectiveFunction;
import tpb.core.Problem;

/**
 * ZDT1-3 (Zitzler, Deb and Thiele, 2000) and, with three objectives, DTLZ2 and DTLZ7 (Deb, Thiele,
 * Laumanns and Zitzler, 2002). All have ten variables in [0, 1].
 */
final class SyntheticProblems {
  private static final int VARIABLES = 10;

  private SyntheticProblems() {}

  static Problem zdt1() {
    return zdt("ZDT1", (f1, ratio) -> 1 - Math.sqrt(ratio));
  }

  static Problem zdt2() {
    return zdt("ZDT2", (f1, ratio) -> 1 - ratio * ratio);
  }

  static Problem zdt3() {
    return zdt(
        "ZDT3", (f1, ratio) -> 1 - Math.sqrt(ratio) - ratio * StrictMath.sin(10 * Math.PI * f1));
  }

  static Problem dtlz2() {
    return inUnitBox(
        "DTLZ2",
        3,
        x -> {
          double radius = 1 + Arrays.stream(x).skip(2).map(v -> (v - 0.5) * (v - 0.5)).sum();
          double latitude = x[0] * Math.PI / 2;
          double longitude = x[1] * Math.PI / 2;
          double across = radius * StrictMath.cos(latitude);
          return new double[] {
            across * StrictMath.cos(longitude),
            across * StrictMath.sin(longitude),
            radius * StrictMath.sin(latitude)
          };
        });
  }

  static Problem dtlz7() {
    return inUnitBox(
        "DTLZ7",
        3,
        x -> {
          double waves =
              Arrays.stream(x, 0, 2).map(v -> v * (1 + StrictMath.sin(3 * Math.PI * v))).sum();
          return new double[] {x[0], x[1], 3 * (1 + distance(x, 2)) - waves};
        });
  }

  private static Problem zdt(String name, DoubleBinaryOperator shape) {
    return inUnitBox(
        name,
        2,
        x -> {
          double g = distance(x, 1);
          return new double[] {x[0], g * shape.applyAsDouble(x[0], x[0] / g)};
        });
  }

  /** Returns the distance function that both papers call g. It is 1 on the Pareto set. */
  private static double distance(double[] x, int first) {
    return 1 + 9 * Arrays.stream(x).skip(first).sum() / (x.length - first);
  }

  private static Problem inUnitBox(String name, int objectives, ObjectiveFunction function) {
    Problem.Builder builder = Problem.builder().name(name);
    for (int j = 1; j <= VARIABLES; j++) {
      builder.variable("x" + j, 0, 1);
    }
    for (int m = 1; m <= objectives; m++) {
      builder.minimize("f" + m);
    }
    return builder.build(function);
  }
}
