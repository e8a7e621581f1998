package tpb.optimizers;

import tpb.core.Evaluator;
import tpb.core.Optimizer;

/** Independent uniform points: the baseline that every other optimizer has to beat. */
final class RandomSearch implements Optimizer {
  private static final long serialVersionUID = 1;

  @Override
  public String name() {
    return "random";
  }

  @Override
  public boolean plansByBudget() {
    return false;
  }

  @Override
  public void search(Evaluator evaluator) {
    evaluator.beginPhase("random");
    while (evaluator.remaining() > 0) {
      evaluator.submit(evaluator.box().randomPoint(evaluator.random()));
    }
  }
}
