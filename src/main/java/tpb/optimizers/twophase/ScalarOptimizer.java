package tpb.optimizers.twophase;

import java.io.Serializable;

/** A single-objective optimizer for TPB's first phase; "optimizer" in the paper's Algorithm 1. */
@FunctionalInterface
public interface ScalarOptimizer extends Serializable {
  /**
   * Asks the problem for values until it is satisfied. TPB keeps every point, so nothing is
   * returned; and it ends the call when the allowance is spent, so counting is optional.
   */
  void minimize(ScalarProblem problem);

  /** Returns the name under which it appears in TPB's settings. */
  default String name() {
    return "custom";
  }

  /** Returns Powell's BOBYQA, with 2N + 1 interpolation points and a final radius of 1e-8. */
  static ScalarOptimizer bobyqa() {
    return CommonsMathOptimizer.BOBYQA;
  }

  /** Returns CMA-ES with its default population, and the first radius as its step size. */
  static ScalarOptimizer cmaEs() {
    return CommonsMathOptimizer.CMA_ES;
  }

  /** Returns the Nelder-Mead method, whose first simplex has the first radius as its edges. */
  static ScalarOptimizer nelderMead() {
    return CommonsMathOptimizer.NELDER_MEAD;
  }

  /** Returns Powell's method of conjugate directions, whose first step is the first radius. */
  static ScalarOptimizer powell() {
    return CommonsMathOptimizer.POWELL;
  }
}
