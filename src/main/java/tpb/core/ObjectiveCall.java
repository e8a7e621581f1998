package tpb.core;

import java.nio.channels.ClosedByInterruptException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.internal.running.EvaluationExecutor.Outcome;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/** Calls the user's function once, and turns whatever it does into a finished trial. */
final class ObjectiveCall {
  private ObjectiveCall() {}

  static Outcome make(Problem problem, double[] x, int number, Consumer<Throwable> onThrow)
      throws InterruptedException {
    ProblemDefinition definition = problem.definition();
    double @Nullable [] values;
    try {
      TrialRecord trial = problem.function().answer(x.clone(), problem, number);
      if (trial != null) {
        return new Outcome(trial, false);
      }
      values = problem.function().evaluate(x.clone(), problem, number);
    } catch (CannotEvaluateException e) {
      throw e;
    } catch (Throwable thrown) {
      // JShell throws this from a method that uses an undeclared name. No design would fare better.
      if (Text.causes(thrown)
          .anyMatch(c -> c.getClass().getName().endsWith(".SPIResolutionException"))) {
        throw new CannotEvaluateException("The function uses a name that is not declared");
      }
      // Errors are caught too: a simulator's failed assertion must not cost the whole run.
      if (Thread.interrupted() || Text.causes(thrown).anyMatch(ObjectiveCall::isInterrupt)) {
        throw new InterruptedException();
      }
      onThrow.accept(thrown);
      String reason =
          thrown instanceof FailedEvaluationException
              ? String.valueOf(thrown.getMessage())
              : Text.reason(thrown);
      return new Outcome(TrialRecord.failed(definition, x, reason), false);
    }
    if (values == null) {
      return new Outcome(TrialRecord.failed(definition, x, "the function returned null"), false);
    }
    return values.length == problem.outputCount()
        ? new Outcome(TrialRecord.measured(definition, x, values), false)
        : new Outcome(TrialRecord.failed(definition, x, definition.wrongCount(values)), true);
  }

  private static boolean isInterrupt(Throwable cause) {
    return cause instanceof InterruptedException || cause instanceof ClosedByInterruptException;
  }
}
