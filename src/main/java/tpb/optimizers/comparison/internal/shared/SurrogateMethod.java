package tpb.optimizers.comparison.internal.shared;

import tpb.core.Evaluator;
import tpb.optimizers.internal.Sampling;
import tpb.surrogate.internal.Kriging;

/**
 * What the four rivals from PlatEMO share: a Latin hypercube, then steps guided by a model. When no
 * model can be fitted they begin again with a new design, as in the paper's experiments.
 */
public abstract class SurrogateMethod extends Rival {
  private static final long serialVersionUID = 1;
  private static final int MAX_VARIABLES = 80;
  private static final int MAX_OBJECTIVES = 10;

  /** Takes the name by which the optimizer is chosen. */
  protected SurrogateMethod(String name) {
    super(name, 2, MAX_OBJECTIVES);
  }

  /** Continues from the initial design until the budget is spent, or a fit fails. */
  protected abstract void improve(Evaluator evaluator, Restart restart);

  /** Returns the number of points in an initial design. */
  protected int designSize(int dimension) {
    return Sampling.initialDesignSize(dimension);
  }

  @Override
  public final void search(Evaluator evaluator) {
    for (int first = 0; evaluator.remaining() > 0; first = evaluator.history().size()) {
      Restart restart = new Restart(evaluator, first, designSize(evaluator.box().dimension()));
      try {
        improve(evaluator, restart);
      } catch (Kriging.FitFailure expected) {
        // The next restart has a new design, without the points that made the fit fail.
      }
    }
  }

  @Override
  public final boolean paysForRepeats() {
    return true;
  }

  @Override
  public final void requireSupported(int dimension, int objectiveCount) {
    super.requireSupported(dimension, objectiveCount);
    if (dimension > MAX_VARIABLES) {
      throw new IllegalArgumentException(
          "%s takes at most %s variables, not %s".formatted(name(), MAX_VARIABLES, dimension));
    }
  }
}
