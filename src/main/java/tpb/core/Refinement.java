package tpb.core;

import java.util.List;

/** Evaluates designs that a user has picked, as many at once as the run allows. */
final class Refinement implements Optimizer {
  private static final long serialVersionUID = 1;

  private final String phase;
  private final double[][] designs;

  Refinement(String phase, List<double[]> designs) {
    this.phase = phase;
    this.designs = designs.toArray(double[][]::new);
  }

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
    evaluator.evaluateDesigns(List.of(designs));
  }
}
