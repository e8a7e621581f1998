package tpb.core;

import java.util.List;

/**
 * Evaluates designs that a user has picked, as many at once as the run allows. Its name is their
 * phase.
 */
@SuppressWarnings("serial")
record Refinement(String name, List<double[]> designs) implements Optimizer {
  @Override
  public boolean supports(Feature feature) {
    return true;
  }

  @Override
  public void search(Evaluator evaluator) {
    evaluator.beginPhase(name);
    evaluator.requests.evaluate(designs);
  }
}
