package tpb.definition.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tpb.space.internal.Domain;
import tpb.space.internal.SearchSpace;

/**
 * A problem without its function. Immutable; a {@link DefinitionBuilder} makes and checks it. The
 * <em>outputs</em> of an evaluation are the objectives and then the constraints.
 */
public record ProblemDefinition(
    String name, SearchSpace space, List<Output> objectives, List<Output> constraints) {
  /** Returns the number of variables, fixed ones included. */
  public int dimension() {
    return space.domains().size();
  }

  /** Returns the objectives and then the constraints. */
  public List<Output> outputs() {
    return Stream.concat(objectives.stream(), constraints.stream()).toList();
  }

  /** Returns how many numbers an evaluation returns. */
  public int outputCount() {
    return objectives.size() + constraints.size();
  }

  /** Returns whether any output scatters. */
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
      throw new IllegalArgumentException(
          "There is no variable%s '%s'; the names are %s"
              .formatted(
                  constraints.isEmpty() ? " or objective" : ", objective or constraint",
                  wanted,
                  names()));
    }
    return index < x.length ? x[index] : outputs[index - x.length];
  }

  /** Returns the objectives among the outputs, turned to the signs of a minimisation or back. */
  public double[] flipMaximized(double[] outputs) {
    double[] flipped = new double[objectives.size()];
    // Adding 0 turns -0.0 into 0.0, which comparators would tell apart.
    Arrays.setAll(flipped, m -> (objectives.get(m).maximized() ? -outputs[m] : outputs[m]) + 0.0);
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
    return !Double.isNaN(outputs[0])
        && Arrays.stream(margins(outputs)).allMatch(margin -> margin <= 0)
        && space.violations(x).isEmpty();
  }

  /** Returns the message for an answer of the wrong length. */
  public String wrongCount(double[] outputs) {
    return "Expected %s %s, for %s, but got %s"
        .formatted(
            outputCount(),
            constraints.isEmpty() ? "objective values" : "values, objectives before constraints",
            outputNames(),
            outputs.length);
  }
}
