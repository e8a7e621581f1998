package tpb.optimizers;

import java.util.List;
import tpb.core.Evaluator;
import tpb.core.Feature;
import tpb.core.Optimizer;
import tpb.optimizers.internal.Exploration;
import tpb.optimizers.internal.Sampling;
import tpb.space.internal.SearchSpace;

/** Independent uniform points: the baseline that every other optimizer has to beat. */
final class RandomSearch implements Optimizer {
  private static final long serialVersionUID = 1;

  /** After so many draws in a row that hit known designs, the space is nearly exhausted. */
  private static final int MOST_MISSES = 100;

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
    return true;
  }

  @Override
  public int defaultFailureLimit(int dimension, int budget) {
    return Math.max(
        Optimizer.super.defaultFailureLimit(dimension, budget), Exploration.failureLimit(budget));
  }

  @Override
  public void search(Evaluator evaluator) {
    evaluator.beginPhase("random");
    SearchSpace space = evaluator.space();
    int misses = 0;
    while (evaluator.remaining() > 0) {
      int before = evaluator.remaining();
      if (evaluator.ledger().batchSize() > 0) {
        SearchSpace part = space.holdingAt(space.random(evaluator.random()), space.shared());
        evaluator.evaluateAll(part.random(evaluator.ledger().batchSize(), evaluator.random()));
      } else {
        evaluator.submit(
            space.isPlainBox()
                ? evaluator.box().randomPoint(evaluator.random())
                : space.random(evaluator.random()));
      }
      misses = evaluator.remaining() == before ? misses + 1 : 0;
      if (misses == MOST_MISSES && evaluator.ledger().batchSize() == 0) {
        submitTheRest(evaluator);
      }
    }
  }

  /** Draws would take long to hit the last designs of a finite space, so these are listed. */
  private static void submitTheRest(Evaluator evaluator) {
    int known = evaluator.history().size() + evaluator.pending().size();
    List<double[]> all = evaluator.space().all(MOST_MISSES * known).orElse(List.of());
    for (int i : Sampling.permutation(all.size(), evaluator.random())) {
      evaluator.submit(all.get(i));
    }
  }
}
