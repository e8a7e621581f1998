package tpb.core;

import java.nio.channels.ClosedByInterruptException;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.Text;

/**
 * The outcome of running the user's function once, whatever that function does.
 *
 * @param wrongCount whether it failed by returning too few or too many values
 */
record ObjectiveCall(Evaluation evaluation, boolean wrongCount) {
  static ObjectiveCall make(Problem problem, double[] x) throws InterruptedException {
    double @Nullable [] values;
    try {
      values = problem.function().evaluate(x.clone(), problem.objectiveCount());
    } catch (CannotEvaluateException e) {
      throw e;
    } catch (Throwable thrown) {
      // Errors too: a simulator's failed assertion or overflowing stack must not cost the run.
      if (Thread.interrupted() || Text.causes(thrown).anyMatch(ObjectiveCall::isInterrupt)) {
        throw new InterruptedException();
      }
      String reason =
          thrown instanceof FailedEvaluationException
              ? String.valueOf(thrown.getMessage())
              : Text.reason(thrown);
      return new ObjectiveCall(Evaluation.failed(problem, x, reason), false);
    }
    if (values == null) {
      return new ObjectiveCall(Evaluation.failed(problem, x, "the function returned null"), false);
    }
    if (values.length != problem.objectiveCount()) {
      return new ObjectiveCall(
          Evaluation.failed(problem, x, Evaluation.wrongCount(problem, values)), true);
    }
    return new ObjectiveCall(Evaluation.of(problem, x, values), false);
  }

  private static boolean isInterrupt(Throwable cause) {
    return cause instanceof InterruptedException || cause instanceof ClosedByInterruptException;
  }
}
