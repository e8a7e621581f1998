package tpb.study;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.history.internal.TrialRecord;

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

  /** Returns the outputs that it still awaits if some have been told, and otherwise nothing. */
  public List<String> missing() {
    return trial.isPartial() ? MissingValues.names(problem, trial) : List.of();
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
   * Returns the value of the variable with this name, or of an output that has been told.
   *
   * @throws IllegalArgumentException if the problem has no such name
   */
  public double get(String name) {
    return problem.definition().lookUp(name, trial.x(), trial.values());
  }

  /**
   * Returns the label of a choice, or the value of another variable as text.
   *
   * @throws IllegalArgumentException if the problem has no such variable
   */
  public String label(String name) {
    return Evaluation.of(problem, trial).label(name);
  }

  /**
   * Returns the value of a whole-numbered variable.
   *
   * @throws IllegalArgumentException if the problem has no such variable, or its value is not whole
   */
  public int integer(String name) {
    return Evaluation.of(problem, trial).integer(name);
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
    String awaits = isMade() ? "; awaits " + String.join(", ", missing()) : "";
    return "Point " + id + ": " + describeDesign() + awaits;
  }

  /** Returns whether the experiment has been made, and only some of its values are to come. */
  boolean isMade() {
    return trial.isPartial();
  }

  /** Gives every digit, unlike a table for reading, since somebody is to set these values. */
  String describeDesign() {
    StringJoiner text = new StringJoiner(", ");
    for (int j = 0; j < problem.dimension(); j++) {
      Variable variable = problem.variables().get(j);
      if (problem.definition().space().applies(j, trial.x())) {
        String value = variable.text(trial.x()[j]) + " " + variable.unit();
        text.add(variable.name() + " = " + value.strip());
      }
    }
    return text.toString();
  }
}
