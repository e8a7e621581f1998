package tpb.core;

import java.util.Objects;
import tpb.history.internal.TrialRecord;

/** Presents the other ways of evaluating a problem as an {@link ObjectiveFunction}. */
final class ObjectiveFunctions {
  /** The function of a problem that is evaluated elsewhere. */
  static final ObjectiveFunction NONE =
      x -> {
        throw new CannotEvaluateException("This problem has no function to call; use ask and tell");
      };

  private ObjectiveFunctions() {}

  static ObjectiveFunction byName(Problem problem, NamedFunction function) {
    Objects.requireNonNull(function, "The objective function is null");
    return x -> function.evaluate(new Inputs(problem, x));
  }

  static ObjectiveFunction withMap(Problem declared, MapFunction function) {
    Objects.requireNonNull(function, "The objective function is null");
    return new ObjectiveFunction() {
      @Override
      public double[] evaluate(double[] x) throws Exception {
        double[] values = answer(x, declared, 0).values();
        return declared.definition().answeredPositions().mapToDouble(k -> values[k]).toArray();
      }

      @Override
      public TrialRecord answer(double[] x, Problem problem, int number) throws Exception {
        return TrialRecord.byName(
            problem.definition(), x, function.evaluate(new Inputs(problem, x)));
      }
    };
  }
}
