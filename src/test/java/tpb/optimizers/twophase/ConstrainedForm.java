package tpb.optimizers.twophase;

import tpb.core.Evaluator;
import tpb.core.Optimizer;

/** Runs TPB's constrained form on any problem, so that the optimizers' contract can test it. */
public final class ConstrainedForm implements Optimizer {
  private static final long serialVersionUID = 1;

  @Override
  public void search(Evaluator evaluator) {
    TpbSettings settings = new TpbSettings().with(copy -> copy.firstRadius = 0.3);
    new ConstrainedPhases(settings, evaluator).run();
  }

  @Override
  public String name() {
    return "tpb-constrained";
  }
}
