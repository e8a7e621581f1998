package tpb.definition.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.space.internal.Domain;
import tpb.space.internal.SearchSpace;

/**
 * A problem without its function. Immutable; a {@link DefinitionBuilder} makes and checks it. The
 * <em>outputs</em> of an evaluation are the objectives, the constraints and then the measurements.
 *
 * @param levelCosts the cost of each level of the fidelity, which is the last variable; or none
 */
public record ProblemDefinition(
    String name,
    SearchSpace space,
    List<Output> objectives,
    List<Output> constraints,
    List<Output> measurements,
    Formulas formulas,
    List<Double> levelCosts) {
  /** Returns the same problem in another space of the same variables. */
  public ProblemDefinition withSpace(SearchSpace other) {
    return new ProblemDefinition(
        name, other, objectives, constraints, measurements, formulas, levelCosts);
  }

  /**
   * Returns the same problem, of which an optimizer is offered only designs with these values.
   *
   * @param values by their variables' names; a label is given by its index
   * @throws IllegalArgumentException if a value is not allowed, or the rules then leave no design
   */
  public ProblemDefinition holding(Map<String, Double> values) {
    List<String> variables = names().subList(0, dimension());
    Map<Integer, Double> byIndex = new HashMap<>();
    values.forEach((variable, value) -> byIndex.put(variables.indexOf(variable), value));
    if (byIndex.containsKey(-1)) {
      throw Text.fault(
          "Only the variables %s can be held, not all of %s", variables, values.keySet());
    }
    return values.isEmpty() ? this : withSpace(space.holding(byIndex));
  }

  /**
   * Returns the rules that the user wrote. The space also has one for each constraint that is a
   * formula of the variables.
   */
  public List<String> statedRules() {
    long derived = IntStream.range(0, criterionCount()).filter(this::isRule).count();
    return space.rules().subList(0, space.rules().size() - (int) derived);
  }

  /** Returns whether a design is at the last level of the fidelity, as it is if there is none. */
  public boolean isTruth(double[] x) {
    return levelCosts.isEmpty() || x[x.length - 1] == levelCosts.size() - 1;
  }

  /** Returns the share of the budget that a design takes: 1, or less at a cheap level. */
  public double cost(double[] x) {
    return isTruth(x)
        ? 1
        : levelCosts.get((int) x[x.length - 1]) / levelCosts.get(levelCosts.size() - 1);
  }

  /** Returns a copy of a design at a level of the fidelity. The level -1 stands for the truth. */
  public double[] atLevel(double[] x, int level) {
    double[] moved = x.clone();
    if (!levelCosts.isEmpty()) {
      moved[x.length - 1] = level < 0 ? levelCosts.size() - 1 : level;
    }
    return moved;
  }

  /** Returns whether an output is a constraint, and a rule too as it reads only variables. */
  public boolean isRule(int output) {
    return output >= objectives.size()
        && output < criterionCount()
        && formulas.readsOnlyVariables(output);
  }

  /** Returns whether an output is computed from what is measured, or has a target. */
  public boolean isDerived(int output) {
    return formulas.isComputed(output) || outputs().get(output).hasTarget();
  }

  /** Returns whether the values of an output are no goal as they stand, but only lead to one. */
  public boolean isRaw(int output) {
    return output >= criterionCount() || outputs().get(output).hasTarget();
  }

  /** Returns the measured outputs on which an objective or a constraint depends. */
  public List<Integer> needed() {
    return IntStream.range(0, criterionCount())
        .boxed()
        .flatMap(k -> formulas.sources(k).stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the names of the outputs that a program's answer gives, in its order. */
  public List<String> namesInAnswer() {
    return answered().stream().filter(output -> !output.isLogged()).map(Output::name).toList();
  }

  /** Returns the outputs without a formula, in the order of a function's answer. */
  public List<Output> answered() {
    return answeredPositions().mapToObj(outputs()::get).toList();
  }

  /** Returns the positions of the {@link #answered} outputs among all outputs. */
  public IntStream answeredPositions() {
    return IntStream.range(0, outputCount()).filter(k -> !formulas.isComputed(k));
  }

  /** Returns the number of objectives and constraints, which come first among the outputs. */
  public int criterionCount() {
    return objectives.size() + constraints.size();
  }

  /** Returns the number of variables, fixed ones included. */
  public int dimension() {
    return space.domains().size();
  }

  /** Returns the objectives, the constraints and then the measurements. */
  public List<Output> outputs() {
    return Stream.of(objectives, constraints, measurements).flatMap(List::stream).toList();
  }

  /** Returns the number of outputs, with those that have a formula. */
  public int outputCount() {
    return criterionCount() + measurements.size();
  }

  /** Returns whether any objective or constraint scatters. */
  public boolean isNoisy() {
    return Stream.concat(objectives.stream(), constraints.stream()).anyMatch(Output::noisy);
  }

  /** Returns the names of the outputs. */
  public List<String> outputNames() {
    return outputs().stream().map(Output::name).toList();
  }

  /** Returns the names of the variables, and then those of the outputs. */
  public List<String> names() {
    return Stream.concat(space.domains().stream().map(Domain::name), outputNames().stream())
        .toList();
  }

  /** Looks a name up among a design's variables and its outputs. */
  public double lookUp(String wanted, double[] x, double[] outputs) {
    int index = names().indexOf(wanted);
    if (index < 0) {
      String others = constraints.isEmpty() ? " or objective" : ", objective or constraint";
      throw Text.fault(
          "There is no variable%s '%s'; the names are %s",
          measurements.isEmpty() ? others : " or output", wanted, names());
    }
    return index < x.length ? x[index] : outputs[index - x.length];
  }

  /** Returns the {@link Output#cost} of each objective among the outputs. */
  public double[] flipMaximized(double[] outputs) {
    double[] flipped = new double[objectives.size()];
    Arrays.setAll(flipped, m -> objectives.get(m).cost(outputs[m]));
    return flipped;
  }

  /** Returns one margin for each limit of each constraint. It is at most 0 if the limit is met. */
  public double[] margins(double[] outputs) {
    DoubleStream.Builder margins = DoubleStream.builder();
    for (int c = 0; c < constraints.size(); c++) {
      Output constraint = constraints.get(c);
      double value = outputs[objectives.size() + c];
      if (Double.isFinite(constraint.atLeast())) {
        margins.add(constraint.atLeast() - value);
      }
      if (Double.isFinite(constraint.atMost())) {
        margins.add(value - constraint.atMost());
      }
    }
    return margins.build().toArray();
  }

  /** Returns the constraint behind each of the {@link #margins}. */
  public List<Output> marginOwners() {
    return constraints.stream()
        .flatMap(c -> Stream.of(c.atLeast(), c.atMost()).filter(Double::isFinite).map(limit -> c))
        .toList();
  }

  /** Returns whether there are outputs, they meet every limit, and the design may be offered. */
  public boolean isFeasible(double[] x, double[] outputs) {
    return Arrays.stream(outputs, 0, objectives.size()).noneMatch(Double::isNaN)
        && Arrays.stream(margins(outputs)).allMatch(margin -> margin <= 0)
        && space.violations(x).isEmpty();
  }

  /** Returns the message for an answer of the wrong length. */
  public String wrongCount(double[] outputs) {
    List<String> names = answered().stream().map(Output::name).toList();
    String what =
        constraints.isEmpty() ? "objective values" : "values, objectives before constraints";
    return "Expected %s %s, for %s, but got %s"
        .formatted(names.size(), measurements.isEmpty() ? what : "values", names, outputs.length);
  }

  @Override
  public String toString() {
    List<String> goals = objectives.stream().map(Output::describeGoal).toList();
    List<String> limits = constraints.stream().map(c -> c.name() + c.describeLimits()).toList();
    return "%s: %s over %s".formatted(name, goals, space.domains())
        + (statedRules().isEmpty() ? "" : " where " + statedRules())
        + (limits.isEmpty() ? "" : " with " + limits);
  }
}
