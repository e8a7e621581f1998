package tpb.history.internal;

import java.util.Arrays;
import java.util.Objects;
import tpb.definition.internal.ProblemDefinition;

/**
 * One trial, in the user's own units and signs. Its arrays are shared and must not be changed. The
 * design of a finished trial may lie outside the bounds, if those were narrowed afterwards.
 *
 * @param values the objectives and then the constraints; NaN unless the trial succeeded
 * @param failure why it failed, or "abandoned" if it was withdrawn; empty if it is pending or has
 *     succeeded
 * @param number its place among the finished trials that the budget paid for, from 1; otherwise 0
 * @param phase the optimizer's name for the stage that asked for it
 */
@SuppressWarnings("ArrayRecordComponent")
public record TrialRecord(
    TrialState state, double[] x, double[] values, String failure, int number, String phase) {
  /** The phase of evaluations that were made before the run and cost it no budget. */
  public static final String EARLIER_PHASE = "earlier";

  /** The phase of a design that the user chose to have evaluated. */
  public static final String CONFIRM_PHASE = "confirm";

  /** Returns a trial that waits for its values. */
  public static TrialRecord pending(ProblemDefinition problem, double[] x, String phase) {
    problem.space().requireInside(x);
    return withoutValues(TrialState.PENDING, problem, x, "", phase);
  }

  /** Returns a failed trial. */
  public static TrialRecord failed(ProblemDefinition problem, double[] x, String reason) {
    return withoutValues(TrialState.FAILED, problem, x, reason, EARLIER_PHASE);
  }

  /** Returns a trial with these values; it has failed if one of them is NaN or infinite. */
  public static TrialRecord measured(ProblemDefinition problem, double[] x, double[] values) {
    if (values.length != problem.outputCount()) {
      throw new IllegalArgumentException(problem.wrongCount(values));
    }
    for (int m = 0; m < values.length; m++) {
      if (!Double.isFinite(values[m])) {
        String reason = "'" + problem.outputNames().get(m) + "' was " + values[m];
        // A constraint that could not be computed must not take the other outputs with it.
        String kept =
            m < problem.objectives().size() ? "" : "; the answer was " + Arrays.toString(values);
        return failed(problem, x, reason + kept);
      }
    }
    return new TrialRecord(TrialState.SUCCEEDED, x.clone(), values.clone(), "", 0, EARLIER_PHASE);
  }

  /** Returns a copy with another number and phase. */
  public TrialRecord numbered(int newNumber, String newPhase) {
    return new TrialRecord(state, x, values, failure, newNumber, Objects.requireNonNull(newPhase));
  }

  /** Returns a copy with another design. It takes the array over. */
  public TrialRecord at(double[] design) {
    return new TrialRecord(state, design, values, failure, number, phase);
  }

  TrialRecord abandoned() {
    return new TrialRecord(TrialState.ABANDONED, x, values, "abandoned", 0, phase);
  }

  /** Returns whether there are values. */
  public boolean succeeded() {
    return state == TrialState.SUCCEEDED;
  }

  private static TrialRecord withoutValues(
      TrialState state, ProblemDefinition problem, double[] x, String failure, String phase) {
    double[] unknown = new double[problem.outputCount()];
    Arrays.fill(unknown, Double.NaN);
    return new TrialRecord(state, x.clone(), unknown, Objects.requireNonNull(failure), 0, phase);
  }
}
