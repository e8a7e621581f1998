package tpb.core;

import org.jspecify.annotations.Nullable;
import tpb.history.internal.TrialRecord;

/** The expensive computation: a design in, its objectives and constraints out. */
@FunctionalInterface
public interface ObjectiveFunction {
  /**
   * Returns the objectives of a design, its constraints and then its measurements, leaving out
   * those with a formula. They and the variables are in the order in which they were declared. A
   * choice is given as the index of its label.
   *
   * @throws Exception to mark this evaluation as failed; the run goes on
   */
  double[] evaluate(double[] x) throws Exception;

  /** A function that reads an answer can check its length here, against the number expected. */
  default double[] evaluate(double[] x, int objectiveCount) throws Exception {
    return evaluate(x);
  }

  /**
   * What a run calls.
   *
   * @param number the evaluation's place in the order of starting, from 1; or 0 outside a run
   */
  default double[] evaluate(double[] x, Problem problem, int number) throws Exception {
    return evaluate(x, problem.outputCount());
  }

  /**
   * Returns the trial of a function that may leave values out or add others, or null to have {@link
   * #evaluate(double[], Problem, int)} called.
   *
   * @hidden
   */
  default @Nullable TrialRecord answer(double[] x, Problem problem, int number) throws Exception {
    return null;
  }
}
