package tpb.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import tpb.definition.internal.Output;
import tpb.model.internal.Estimate;

/**
 * A point with its objective values, in the user's own names, units and signs. It is an {@link
 * Evaluation}, which was measured, or a {@link Prediction}. Immutable.
 */
public sealed class Design permits Evaluation, Prediction {
  private final Problem problem;
  private final double[] x;

  /** The objectives, the constraints and then the measurements. */
  private final double[] outputs;

  /** The outputs with their intervals; empty if they are plain measurements. */
  private final List<Estimate> estimates;

  /** What a reader must know of the estimates; empty if there is nothing. */
  private final String caveat;

  /** Takes the arrays over. Any estimates stand in place of the measured outputs. */
  Design(Problem problem, double[] x, double[] measured, List<Estimate> estimates, String caveat) {
    this.problem = problem;
    this.x = x;
    outputs =
        estimates.isEmpty() ? measured : estimates.stream().mapToDouble(Estimate::value).toArray();
    this.estimates = estimates;
    this.caveat = caveat;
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
    return Arrays.copyOfRange(
        outputs, problem.objectiveCount(), problem.definition().criterionCount());
  }

  /** Returns whether it has values, meets every constraint and obeys every rule. */
  public boolean feasible() {
    return problem.definition().isFeasible(x, outputs);
  }

  /** Returns each rule and constraint that it violates, in words and with the amount. */
  public List<String> violations() {
    List<String> found = new ArrayList<>(problem.definition().space().violations(x));
    List<Output> limited = problem.definition().constraints();
    for (int c = 0; c < limited.size(); c++) {
      double value = outputs[problem.objectiveCount() + c];
      if (limited.get(c).margin(value) > 0) {
        found.add(describeViolation(limited.get(c), value));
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

  /**
   * Returns the lower end of the 95% interval for the true value of an objective or constraint. For
   * a plain measurement or a variable, which has no uncertainty, that is the value itself.
   *
   * @throws IllegalArgumentException if the problem has no such name
   */
  public double low(String name) {
    return end(name, Estimate::low);
  }

  /** Returns the upper end of the interval whose lower end is {@link #low}. */
  public double high(String name) {
    return end(name, Estimate::high);
  }

  /** Returns whether the function was called at this design. If not, its values are predicted. */
  public boolean evaluated() {
    return this instanceof Evaluation;
  }

  @Override
  public String toString() {
    List<Output> declared = problem.definition().outputs();
    boolean estimated = estimates.stream().anyMatch(estimate -> estimate.low() < estimate.high());
    String source = !evaluated() ? "predicted " : estimated ? "estimated " : "";
    StringJoiner text = new StringJoiner(", ", describeVariables() + " -> " + source, "");
    for (int i = 0; i < outputs.length; i++) {
      String value =
          declared.get(i).name()
              + (Double.isNaN(outputs[i])
                  ? " unknown"
                  : " = " + declared.get(i).describe(outputs[i]));
      text.add(estimates.isEmpty() ? value : value + estimates.get(i).describeInterval());
    }
    boolean infeasible = problem.definition().isTruth(x) && !violations().isEmpty();
    return text + (infeasible ? " (infeasible)" : "") + (caveat.isEmpty() ? "" : "; " + caveat);
  }

  double[] minimized() {
    return problem.definition().flipMaximized(outputs);
  }

  String describeVariables() {
    return new Inputs(problem, x).toString();
  }

  private double end(String name, ToDoubleFunction<Estimate> end) {
    double[] ends = estimates.isEmpty() ? outputs : estimates.stream().mapToDouble(end).toArray();
    return problem.definition().lookUp(name, x, ends);
  }

  private static String describeViolation(Output constraint, double value) {
    String side = value > constraint.atMost() ? " above" : " below";
    String miss = constraint.describe(constraint.margin(value)) + side;
    String limit = constraint.describe(constraint.nearerLimit(value));
    return "%s is %s, which is %s its limit of %s"
        .formatted(constraint.name(), constraint.describe(value), miss, limit);
  }
}
