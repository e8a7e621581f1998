package tpb.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import tpb.core.internal.definition.Output;

/**
 * A point with its objective values, in the user's own names, units and signs. The values of an
 * {@link Evaluation} were measured; those from a {@link TradeOffModel} are predicted. Immutable.
 */
public sealed class Design permits Evaluation, Prediction {
  private final Problem problem;
  private final double[] x;

  /** The objectives and then the constraints. */
  private final double[] outputs;

  /** Takes the arrays over; nobody may change them afterwards. */
  Design(Problem problem, double[] x, double[] outputs) {
    this.problem = problem;
    this.x = x;
    this.outputs = outputs;
  }

  /** Returns the problem that names the numbers. */
  public Problem problem() {
    return problem;
  }

  /**
   * Returns a copy of the variables' values, in the order declared; a choice is its label's index.
   */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the objective values, in the order declared; NaN after a failure. */
  public double[] values() {
    return Arrays.copyOf(outputs, problem.objectiveCount());
  }

  /** Returns a copy of the constraints' values, in the order declared; NaN after a failure. */
  public double[] constraints() {
    return Arrays.copyOfRange(outputs, problem.objectiveCount(), outputs.length);
  }

  /** Returns whether it has values, meets every constraint and obeys every rule. */
  public boolean feasible() {
    return problem.definition().isFeasible(x, outputs);
  }

  /** Returns each rule and constraint that it violates, in words and with the amount. */
  public List<String> violations() {
    List<String> found = new ArrayList<>(problem.definition().space().violations(x));
    double[] values = constraints();
    for (int c = 0; c < values.length; c++) {
      Constraint constraint = problem.constraints().get(c);
      if (constraint.violation(values[c]) > 0) {
        found.add(constraint.describeViolation(values[c]));
      }
    }
    return List.copyOf(found);
  }

  /** Returns the label of a choice, as {@link Inputs#label} does. */
  public String label(String name) {
    return new Inputs(problem, x).label(name);
  }

  /** Returns the value of a whole-numbered variable, as {@link Inputs#integer} does. */
  public int integer(String name) {
    return new Inputs(problem, x).integer(name);
  }

  /**
   * Returns the value of the variable, objective or constraint with this name.
   *
   * @throws IllegalArgumentException if the problem has no such name
   */
  public double get(String name) {
    return problem.definition().lookUp(name, x, outputs);
  }

  @Override
  public String toString() {
    return describeVariables() + " -> predicted " + describeValues();
  }

  double[] minimized() {
    return problem.definition().flipMaximized(outputs);
  }

  String describeVariables() {
    return new Inputs(problem, x).toString();
  }

  String describeValues() {
    List<Output> declared = problem.definition().outputs();
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < outputs.length; i++) {
      text.add(declared.get(i).name() + " = " + declared.get(i).describe(outputs[i]));
    }
    return text + (feasible() ? "" : " (infeasible)");
  }
}
