package tpb.core;

import java.util.List;
import tpb.core.internal.tradeoff.ModelFit;

/** Evaluates given designs of a trade-off model, as many at once as the run allows. */
final class Refinement implements Optimizer {
  private static final long serialVersionUID = 1;

  private final double[][] designs;

  Refinement(List<Design> designs) {
    this.designs = designs.stream().map(Design::x).toArray(double[][]::new);
  }

  @Override
  public String name() {
    return ModelFit.REFINE_PHASE;
  }

  @Override
  public boolean supports(Feature feature) {
    return true;
  }

  @Override
  public void search(Evaluator evaluator) {
    evaluator.beginPhase(ModelFit.REFINE_PHASE);
    evaluator.evaluateDesigns(List.of(designs));
  }
}
