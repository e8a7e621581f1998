package tpb.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import tpb.core.Problem;
import tpb.core.Variable;

/**
 * What a user does without variable kinds: state real variables, and round inside the function. To
 * make it a fair rival, every value gets an equal part of the range, and log scales are kept.
 */
final class Rounding {
  private Rounding() {}

  /** Returns the same problem with real variables from 0 to 1. */
  static Problem of(Problem problem) {
    Problem.Builder builder = Problem.builder().name(problem.name());
    problem.variables().forEach(variable -> builder.variable(variable.name(), 0, 1));
    return Restated.withOutputsOf(problem, builder)
        .build(point -> Restated.outputs(problem, design(problem, point)));
  }

  /** Returns the design that a point of the unit cube stands for. */
  static double[] design(Problem problem, double[] point) {
    double[] x = new double[point.length];
    Arrays.setAll(x, j -> value(problem.variables().get(j), point[j]));
    return x;
  }

  /** Returns the values that a variable can take, or none if it is real. */
  static double[] values(Variable variable) {
    return switch (variable.kind()) {
      case REAL -> new double[0];
      case LEVELS -> variable.levels();
      case INTEGER, CHOICE -> steps(variable, 1);
      case STEPPED -> steps(variable, variable.step());
    };
  }

  /** The values are rounded to nine decimals, so that 0.1 + 7 * 0.05 is 0.45. */
  private static double[] steps(Variable variable, double step) {
    return IntStream.rangeClosed(0, (int) Math.round((variable.upper() - variable.lower()) / step))
        .mapToDouble(k -> Math.rint(1e9 * (variable.lower() + k * step)) / 1e9)
        .toArray();
  }

  private static double value(Variable variable, double share) {
    double[] values = values(variable);
    if (values.length > 0) {
      return values[Math.min(values.length - 1, (int) (share * values.length))];
    }
    double value =
        variable.logarithmic()
            ? variable.lower() * StrictMath.pow(variable.upper() / variable.lower(), share)
            : variable.lower() + share * (variable.upper() - variable.lower());
    return Math.min(value, variable.upper());
  }
}
