package tpb.core;

import tpb.core.internal.definition.ProblemDefinition;
import tpb.core.internal.history.TrialRecord;

/**
 * An evaluation as an optimizer sees it: only the variables that can vary, and every objective to
 * be minimised. Immutable.
 */
public final class Observation {
  private final TrialRecord trial;
  private final double[] x;
  private final double[] values;

  Observation(ProblemDefinition problem, TrialRecord trial) {
    this.trial = trial;
    this.x = problem.space().encode(trial.x());
    this.values = problem.flipMaximized(trial.values());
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
    return trial.succeeded();
  }

  TrialRecord trial() {
    return trial;
  }
}
