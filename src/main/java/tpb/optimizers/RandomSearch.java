package tpb.optimizers;

import tpb.core.Evaluator;
import tpb.core.Feature;
import tpb.core.Optimizer;
import tpb.core.internal.space.SearchSpace;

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
  public boolean supports(Feature feature) {
    return feature != Feature.NOISE;
  }

  @Override
  public void search(Evaluator evaluator) {
    evaluator.beginPhase("random");
    SearchSpace space = evaluator.space();
    while (evaluator.remaining() > 0) {
      evaluator.submit(
          space.isPlainBox()
              ? evaluator.box().randomPoint(evaluator.random())
              : space.random(evaluator.random()));
    }
  }
}
