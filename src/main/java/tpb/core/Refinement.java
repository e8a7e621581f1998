package tpb.core;

import java.util.List;

/** Evaluates given designs of a trade-off model, as many at once as the run allows. */
final class Refinement implements Optimizer {
  private static final long serialVersionUID = 1;

  private final double[][] designs;

  Refinement(List<Design> designs) {
    this.designs = designs.stream().map(Design::x).toArray(double[][]::new);
  }

  @Override
  public String name() {
    return TradeOffModel.REFINE_PHASE;
  }

  @Override
  public void search(Evaluator evaluator) {
    evaluator.beginPhase(TradeOffModel.REFINE_PHASE);
    evaluator.evaluateDesigns(List.of(designs));
  }
}
