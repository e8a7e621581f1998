package tpb.optimizers.twophase;

import java.util.Arrays;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import tpb.optimizers.internal.Bobyqa;

/** Commons Math's derivative-free optimizers, unchanged, as scalar optimizers. */
enum CommonsMathOptimizer implements ScalarOptimizer {
  BOBYQA,
  CMA_ES,
  NELDER_MEAD,
  POWELL;

  private static final double RELATIVE_TOLERANCE = 1e-12;
  private static final double ABSOLUTE_TOLERANCE = 1e-30;

  @Override
  public void minimize(ScalarProblem problem) {
    switch (this) {
      case BOBYQA -> {
        problem.announce(
            () -> Bobyqa.firstPoints(problem.box(), problem.start(), problem.firstRadius()));
        Bobyqa.minimize(problem::value, problem.box(), problem.start(), problem.firstRadius());
      }
      case CMA_ES -> cmaEs(problem);
      case NELDER_MEAD ->
          unbounded(
              problem,
              new SimplexOptimizer(RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE),
              new NelderMeadSimplex(problem.box().dimension()));
      // The line searches are loose, or the first one would spend the whole allowance.
      case POWELL ->
          unbounded(
              problem, new PowellOptimizer(RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE, 1e-8, 1e-6));
    }
  }

  private static void cmaEs(ScalarProblem problem) {
    double[] lower = problem.box().lower();
    double[] upper = problem.box().upper();
    double[] stepSizes = new double[lower.length];
    Arrays.setAll(stepSizes, j -> Math.min(problem.firstRadius(), upper[j] - lower[j]));
    MersenneTwister random = new MersenneTwister(problem.random().nextLong());
    Bobyqa.run(
        new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, 0, random, false, null),
        problem::value,
        problem.start(),
        new SimpleBounds(lower, upper),
        new CMAESOptimizer.Sigma(stepSizes),
        new CMAESOptimizer.PopulationSize(4 + (int) (3 * StrictMath.log(lower.length))));
  }

  /**
   * Runs a method that accepts no bounds and begins with steps of length 1. Its coordinates are
   * offsets from the start, in units of the first radius. Outside the box, the distance from the
   * box is added as a penalty.
   */
  private static void unbounded(
      ScalarProblem problem, MultivariateOptimizer optimizer, OptimizationData... options) {
    double[] start = problem.start();
    double radius = problem.firstRadius();
    MultivariateFunction penalized =
        steps -> {
          double[] x = MathArrays.ebeAdd(start, MathArrays.scale(radius, steps));
          return problem.value(x) + MathArrays.distance(x, problem.box().clip(x)) / radius;
        };
    Bobyqa.run(optimizer, penalized, new double[start.length], options);
  }
}
