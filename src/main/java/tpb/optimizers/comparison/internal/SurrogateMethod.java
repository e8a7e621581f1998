package tpb.optimizers.comparison.internal;

import tpb.core.Evaluator;
import tpb.core.Optimizer;
import tpb.optimizers.internal.Sampling;
import tpb.surrogate.internal.Kriging;

/**
 * What the four rivals from PlatEMO share: a Latin hypercube, then steps guided by a model. When no
 * model can be fitted they begin again with a new design, as in the paper's experiments.
 */
abstract class SurrogateMethod implements Optimizer {
  private static final long serialVersionUID = 1;
  private static final int MAX_VARIABLES = 80;
  private static final int MAX_OBJECTIVES = 10;

  /** Goes on from the initial design while the attempt does. */
  abstract void improve(Attempt attempt);

  int designSize(int dimension) {
    return Sampling.initialDesignSize(dimension);
  }

  @Override
  public final void search(Evaluator evaluator) {
    for (int first = 0; evaluator.remaining() > 0; first = evaluator.history().size()) {
      Attempt attempt = new Attempt(evaluator, first, designSize(evaluator.box().dimension()));
      try {
        improve(attempt);
      } catch (Kriging.FitFailure expected) {
        // The next attempt does without the points that caused it.
      }
    }
  }

  @Override
  public final boolean paysForRepeats() {
    return true;
  }

  @Override
  public final boolean plansByBudget() {
    return false;
  }

  @Override
  public final void requireSupported(int dimension, int objectiveCount) {
    if (objectiveCount < 2 || objectiveCount > MAX_OBJECTIVES) {
      throw new IllegalArgumentException(
          "%s takes 2 to %s objectives, not %s".formatted(name(), MAX_OBJECTIVES, objectiveCount));
    }
    if (dimension > MAX_VARIABLES) {
      throw new IllegalArgumentException(
          "%s takes at most %s variables, not %s".formatted(name(), MAX_VARIABLES, dimension));
    }
  }
}
