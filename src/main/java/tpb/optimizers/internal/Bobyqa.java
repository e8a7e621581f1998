package tpb.optimizers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import tpb.core.Box;

/**
 * Runs Commons Math's optimizers, above all BOBYQA with 2N + 1 points and any number of variables.
 */
public final class Bobyqa {
  private static final double FINAL_RADIUS = 1e-8;

  private Bobyqa() {}

  /**
   * Calls the function until BOBYQA has converged or cannot go on. It returns nothing, so the
   * function must record the points.
   *
   * @param radius the first trust-region radius, in the coordinates of the box
   */
  public static void minimize(
      MultivariateFunction function, Box box, double[] start, double radius) {
    double[] lower = box.lower();
    double[] upper = box.upper();
    if (start.length > 1) {
      minimize(function, new SimpleBounds(lower, upper), start, radius);
      return;
    }
    // BOBYQA needs two variables, so a second one is added that the function ignores.
    Map<Double, Double> known = new HashMap<>();
    double range = upper[0] - lower[0];
    minimize(
        x -> known.computeIfAbsent(x[0], real -> function.value(new double[] {real})),
        new SimpleBounds(new double[] {lower[0], -range}, new double[] {upper[0], range}),
        new double[] {start[0], 0},
        radius);
  }

  /** Returns the 2N + 1 points with which {@link #minimize} begins, on any function. */
  public static List<double[]> firstPoints(Box box, double[] start, double radius) {
    List<double[]> points = new ArrayList<>();
    minimize(
        x -> {
          points.add(x.clone());
          if (points.size() > 2 * start.length) {
            throw new MathIllegalStateException();
          }
          return 0;
        },
        box,
        start,
        radius);
    return points;
  }

  /**
   * Minimises with any of Commons Math's optimizers until it converges or cannot go on, as when it
   * asks for a point that is not finite or BOBYQA's model is degenerate ("failed to reduce Q").
   */
  public static void run(
      MultivariateOptimizer optimizer,
      MultivariateFunction function,
      double[] start,
      OptimizationData... options) {
    MultivariateFunction finiteOnly =
        x -> {
          if (!Arrays.stream(x).allMatch(Double::isFinite)) {
            throw new MathIllegalStateException();
          }
          return function.value(x);
        };
    List<OptimizationData> data = new ArrayList<>(List.of(options));
    data.addAll(List.of(new ObjectiveFunction(finiteOnly), new InitialGuess(start)));
    data.addAll(List.of(GoalType.MINIMIZE, MaxEval.unlimited()));
    try {
      optimizer.optimize(data.toArray(OptimizationData[]::new));
    } catch (MathIllegalStateException stuck) {
      // That ends the search, and the function has recorded its points.
    }
  }

  private static void minimize(
      MultivariateFunction function, SimpleBounds bounds, double[] start, double radius) {
    run(new BOBYQAOptimizer(2 * start.length + 1, radius, FINAL_RADIUS), function, start, bounds);
  }
}
