package tpb.optimizers.twophase;

import java.io.Serializable;

/**
 * A single-objective optimizer for TPB's first phase; "optimizer" in the paper's Algorithm 1.
 *
 * <pre>{@code
 * ScalarOptimizer guessing = problem -> {
 *   for (int i = 0; i < problem.allowance(); i++) {
 *     problem.value(problem.box().randomPoint(problem.random()));
 *   }
 * };
 * Tpb optimizer = Optimizers.tpb().withScalarOptimizer(guessing);
 * }</pre>
 */
@FunctionalInterface
public interface ScalarOptimizer extends Serializable {
  /**
   * Minimises the problem by calling {@link ScalarProblem#value}. It returns nothing, because TPB
   * records every point. It need not count evaluations: when the allowance is spent, {@code value}
   * throws an {@link Error} that TPB catches. Do not catch it.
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
