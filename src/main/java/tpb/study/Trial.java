package tpb.study;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tpb.core.Problem;
import tpb.core.internal.history.TrialRecord;

/** A design that a study has asked for, and that waits for its values. Immutable. */
public final class Trial {
  private final int id;
  private final Problem problem;
  private final TrialRecord trial;

  Trial(int id, Problem problem, TrialRecord trial) {
    this.id = id;
    this.problem = problem;
    this.trial = trial;
  }

  /** Returns the number by which to tell its values. */
  public int id() {
    return id;
  }

  /** Returns the problem that names the variables. */
  public Problem problem() {
    return problem;
  }

  /** Returns a copy of the variables' values, in the order declared. */
  public double[] x() {
    return trial.x().clone();
  }

  /**
   * Returns the value of the variable with this name.
   *
   * @throws IllegalArgumentException if the problem has no such name
   */
  public double get(String name) {
    return problem.definition().lookUp(name, trial.x(), trial.values());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trial that && id == that.id && Arrays.equals(trial.x(), that.trial.x());
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "Point " + id + ": ", "");
    problem()
        .variables()
        .forEach(variable -> text.add(variable.name() + " = " + get(variable.name())));
    return text.toString();
  }
}
