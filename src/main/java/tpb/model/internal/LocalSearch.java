package tpb.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.LocalSolver;
import tpb.surrogate.internal.SmoothFunction;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * Puts a problem on the models to the {@link LocalSolver}: within a cube about the start, the rules
 * and some predicted limits. It never changes a label, and stays on the branch of its start.
 *
 * @param limits functions of a point that must be at most 0
 * @param halfWidth of the cube, which always reaches a discrete variable's next values
 */
public record LocalSearch(ScaledSpace space, List<SmoothFunction> limits, double halfWidth) {
  /** The step of a finite difference of the rules, along a continuous coordinate. */
  private static final double RULE_DIFFERENCE = 1e-5;

  /**
   * Minimises the largest of some functions. It first treats the ordered variables as continuous,
   * then rounds them and adapts the real variables to the result.
   */
  public double[] minimize(List<SmoothFunction> functions, double[] start) {
    // A point from another branch may lack the held values, or have some that do not apply.
    double[] first = space.unscaled().isOnePiece() ? start : space.round(start);
    double[] relaxed = solver(first, true).minimizeLargest(functions, first);
    double[] rounded = space.round(relaxed);
    return Arrays.equals(rounded, relaxed) ? relaxed : adapt(functions, rounded);
  }

  /** Like {@link #minimize}, moving the real variables only. */
  public double[] adapt(List<SmoothFunction> functions, double[] start) {
    return solver(start, false).minimizeLargest(functions, start);
  }

  /** Minimises a function of real variables within the ball whose radius is the half-width. */
  public double[] minimizeInBall(SmoothFunction function, double[] start) {
    double[] upper = new double[start.length];
    Arrays.fill(upper, 1);
    return new LocalSolver(MathArrays.scale(-1, upper), upper, halfWidth, constraints(start))
        .minimize(function, start, halfWidth);
  }

  /** Moves the real variables to about the nearest point that obeys the rules and the limits. */
  public double[] repair(double[] start) {
    return solver(start, false).repair(start);
  }

  /**
   * Returns the values of a function of designs as smooth functions of a point. Their gradients are
   * finite differences, and between the values of a discrete variable they are continued linearly.
   *
   * @param difference the step along a continuous coordinate
   * @param function takes a rounded point and another one near it, and gives the values at the
   *     second
   */
  public static List<SmoothFunction> differentiate(
      ScaledSpace space, int count, double difference, BinaryOperator<double[]> function) {
    return SmoothFunction.components(
        count,
        point -> {
          double[] base = space.round(point);
          double[] values = function.apply(base, base);
          double[] continued = values.clone();
          double[][] gradients = new double[count][point.length];
          for (int j : space.axes().filter(axis -> !space.isChoice(axis)).toArray()) {
            double[] moved = beside(space, base, j, Math.copySign(difference, point[j] - base[j]));
            double[] there = function.apply(base, moved);
            for (int k = 0; k < count; k++) {
              gradients[k][j] = (there[k] - values[k]) / (moved[j] - base[j]);
              continued[k] += gradients[k][j] * (point[j] - base[j]);
            }
          }
          return IntStream.range(0, count)
              .mapToObj(k -> new ValueAndGradient(continued[k], gradients[k]))
              .toList();
        });
  }

  /** Takes a step along an axis, or to the next value; it goes the other way at a bound. */
  private static double[] beside(ScaledSpace space, double[] base, int axis, double wanted) {
    double step = Math.copySign(Math.max(Math.abs(wanted), space.gap(axis)), wanted);
    boolean blocked =
        Math.abs(space.clip(axis, base[axis] + step) - base[axis]) < Math.abs(wanted) / 2;
    double[] moved = base.clone();
    moved[axis] = space.clip(axis, base[axis] + (blocked ? -step : step));
    return space.isDiscrete(axis) ? space.round(moved) : moved;
  }

  private LocalSolver solver(double[] start, boolean movesDiscrete) {
    double[] lower = start.clone();
    double[] upper = start.clone();
    boolean[] movable = space.unscaled().movable(space.toBox(start));
    for (int j = 0; j < start.length; j++) {
      if (movable[j] && (movesDiscrete || !space.isDiscrete(j))) {
        lower[j] = space.clip(j, start[j] - Math.max(halfWidth, space.gap(j)));
        upper[j] = space.clip(j, start[j] + Math.max(halfWidth, space.gap(j)));
      }
    }
    return new LocalSolver(lower, upper, halfWidth, constraints(start));
  }

  private List<SmoothFunction> constraints(double[] start) {
    if (!space.unscaled().hasRules()) {
      return limits;
    }
    UnaryOperator<double[]> ofBranch = space.unscaled().ruleMarginsNear(space.toBox(start));
    BinaryOperator<double[]> margins = (base, point) -> ofBranch.apply(space.toBox(point));
    int count = margins.apply(start, start).length;
    return Stream.concat(
            limits.stream(), differentiate(space, count, RULE_DIFFERENCE, margins).stream())
        .toList();
  }
}
