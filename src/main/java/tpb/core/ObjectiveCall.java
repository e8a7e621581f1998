package tpb.core;

import java.nio.channels.ClosedByInterruptException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/**
 * One call of the user's function, which gives a finished trial whatever the function does.
 *
 * @param wrongCount whether it failed by returning too few or too many values
 */
record ObjectiveCall(TrialRecord trial, boolean wrongCount) {
  /** Makes a call outside any run, which an interrupt fails. */
  static Evaluation direct(Problem problem, double[] x) {
    problem.definition().space().requireAdmitted(x);
    try {
      return Evaluation.of(problem, make(problem, x, 0, thrown -> {}).trial.numbered(0, "direct"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Evaluation.failed(problem, x, "interrupted");
    }
  }

  static ObjectiveCall make(Problem problem, double[] x, int number, Consumer<Throwable> onThrow)
      throws InterruptedException {
    ProblemDefinition definition = problem.definition();
    double @Nullable [] values;
    try {
      TrialRecord trial = problem.function().answer(x.clone(), problem, number);
      if (trial != null) {
        return new ObjectiveCall(trial, false);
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
      return new ObjectiveCall(TrialRecord.failed(definition, x, reason), false);
    }
    if (values != null && values.length == problem.outputCount()) {
      return new ObjectiveCall(TrialRecord.measured(definition, x, values), false);
    }
    String reason = values == null ? "the function returned null" : definition.wrongCount(values);
    return new ObjectiveCall(TrialRecord.failed(definition, x, reason), values != null);
  }

  private static boolean isInterrupt(Throwable cause) {
    return cause instanceof InterruptedException || cause instanceof ClosedByInterruptException;
  }
}
