package tpb.optimizers.comparison.internal.hmocmaes;

import tpb.core.Evaluator;
import tpb.optimizers.comparison.internal.shared.Rival;
import tpb.optimizers.internal.Exploration;

/**
 * An approximation of HMO-CMA-ES: BOBYQA on weighted sums for 10N evaluations, then a steady-state
 * MO-CMA-ES. Most of its constants are unconfirmed; docs/rivals.md says which.
 *
 * <p>I. Loshchilov and T. Glasmachers, "Anytime bi-objective optimization with a hybrid
 * multi-objective CMA-ES (HMO-CMA-ES)", GECCO 2016 Companion.
 */
public final class HmoCmaEs extends Rival {
  private static final long serialVersionUID = 1;

  /** Makes the optimizer, which has no settings. */
  public HmoCmaEs() {
    super("hmo-cma-es", 2, 2);
  }

  @Override
  public String settings() {
    return "approximation";
  }

  @Override
  public void search(Evaluator evaluator) {
    if (Exploration.untilSuccesses(evaluator, 1) > 0) {
      new WarmStart(evaluator).run();
      new SteadyStateCma(evaluator).run();
    }
  }
}
