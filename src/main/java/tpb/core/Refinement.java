package tpb.core;

import java.util.List;

/** Evaluates designs that a user has picked, as many at once as the run allows. */
@SuppressWarnings("serial")
record Refinement(String phase, List<double[]> designs) implements Optimizer {
  @Override
  public String name() {
    return phase;
  }

  @Override
  public boolean supports(Feature feature) {
    return true;
  }

  @Override
  public void search(Evaluator evaluator) {
    evaluator.beginPhase(phase);
    evaluator.evaluateDesigns(designs);
  }
}
