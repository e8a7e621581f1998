package tpb.core;

import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/**
 * An evaluation as an optimizer sees it: only the variables that can vary, and every objective to
 * be minimised. Immutable.
 */
public final class Observation {
  private final TrialRecord trial;
  private final double[] x;
  private final double[] values;
  private final double[] constraints;
  private final boolean feasible;

  Observation(ProblemDefinition problem, TrialRecord trial) {
    this.trial = trial;
    this.x = problem.space().encode(trial.x());
    this.values = problem.flipMaximized(trial.values());
    this.constraints = problem.margins(trial.values());
    this.feasible = problem.isFeasible(trial.x(), trial.values());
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

  /**
   * Returns a copy of the margins, one for each limit of each constraint. A margin is at most 0 if
   * its limit is met, and NaN after a failure.
   */
  public double[] constraints() {
    return constraints.clone();
  }

  /** Returns whether it succeeded, meets every constraint and obeys every rule. */
  public boolean feasible() {
    return feasible;
  }

  TrialRecord trial() {
    return trial;
  }
}
