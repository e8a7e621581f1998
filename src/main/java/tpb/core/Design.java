package tpb.core;

import java.util.List;
import java.util.StringJoiner;
import tpb.core.internal.Text;

/**
 * A point with its objective values, in the user's own names, units and signs. The values of an
 * {@link Evaluation} were measured; those from a {@link TradeOffModel} are predicted. Immutable.
 */
public sealed class Design permits Evaluation, Prediction {
  private final Problem problem;
  private final double[] x;
  private final double[] values;

  /** Takes the arrays over; nobody may change them afterwards. */
  Design(Problem problem, double[] x, double[] values) {
    this.problem = problem;
    this.x = x;
    this.values = values;
  }

  /** Returns the problem that names the numbers. */
  public Problem problem() {
    return problem;
  }

  /** Returns a copy of the variables' values, in the order declared. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the objective values, in the order declared; NaN after a failure. */
  public double[] values() {
    return values.clone();
  }

  /**
   * Returns the value of the variable or objective with this name.
   *
   * @throws IllegalArgumentException if the problem has no such name
   */
  public double get(String name) {
    return problem.definition().lookUp(name, x, values);
  }

  @Override
  public String toString() {
    return describeVariables() + " -> predicted " + describeValues();
  }

  double[] minimized() {
    return problem.definition().flipMaximized(values);
  }

  String describeVariables() {
    return describe(problem.definition().names(), x);
  }

  String describeValues() {
    return describe(problem.definition().objectiveNames(), values);
  }

  private static String describe(List<String> names, double[] numbers) {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < numbers.length; i++) {
      text.add(names.get(i) + " = " + Text.number(numbers[i]));
    }
    return text.toString();
  }
}
