package tpb.core;

/**
 * An evaluation as an optimizer sees it: only the variables that can vary, and every objective to
 * be minimised. Immutable.
 */
public final class Observation {
  private final Evaluation evaluation;
  private final double[] x;
  private final double[] values;

  Observation(Evaluation evaluation, double[] x) {
    this.evaluation = evaluation;
    this.x = x;
    this.values = evaluation.minimized();
  }

  /** Returns a copy of the point that was evaluated, in the evaluator's box. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the objective values, smaller being better; NaN after a failure. */
  public double[] values() {
    return values.clone();
  }

  /** Returns whether there are objective values. */
  public boolean succeeded() {
    return evaluation.succeeded();
  }

  Evaluation evaluation() {
    return evaluation;
  }
}
