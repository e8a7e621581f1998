package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.model.internal.Estimate;

/**
 * A bound on one output: a constraint of the problem, or a requirement of the user.
 *
 * @param sign 1 for "at most", and -1 for "at least"
 * @param sure whether the whole interval must lie within the bound, and not only the median
 */
public record Limit(int output, int sign, double bound, boolean sure) {
  /** Returns the limits of some outputs, from one position up to another. */
  static List<Limit> declared(List<Output> outputs, int from, int to) {
    List<Limit> limits = new ArrayList<>();
    for (int k = from; k < to; k++) {
      limits.add(new Limit(k, 1, outputs.get(k).atMost(), true));
      limits.add(new Limit(k, -1, outputs.get(k).atLeast(), true));
    }
    return limits.stream().filter(limit -> Double.isFinite(limit.bound)).toList();
  }

  /**
   * Reads a user's requirements. A key is an output's name, which may be followed by {@code <=} or
   * {@code >=}. A name alone bounds the output's bad side, or its distance from its target.
   */
  public static List<Limit> required(
      ProblemDefinition problem, Map<String, ? extends Number> requirements) {
    List<Limit> limits = new ArrayList<>();
    requirements.forEach((key, value) -> limits.addAll(parse(problem, key, value.doubleValue())));
    // The order of a map must not change the answer.
    limits.sort(Comparator.comparingInt(Limit::output).thenComparingInt(Limit::sign));
    return limits;
  }

  /** Returns by how much a value exceeds the bound, which is without end for a missing one. */
  public double excess(double value) {
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : sign * (value - bound);
  }

  /** Returns by how much a design exceeds the bound, which is 0 or less if it meets it. */
  double excess(Candidate candidate) {
    return excess(sure ? candidate.end(output, sign) : candidate.value(output));
  }

  /** Returns the probability that a prediction meets the bound, which is 0 for a missing one. */
  double probability(Estimate value) {
    Estimate signed = sign > 0 ? value : new Estimate(-value.value(), -value.high(), -value.low());
    return Double.isNaN(value.value()) ? 0 : 1 - signed.probabilityAbove(sign * bound);
  }

  Limit onMedian() {
    return new Limit(output, sign, bound, false);
  }

  private static List<Limit> parse(ProblemDefinition problem, String key, double value) {
    List<String> names = problem.outputNames();
    int side = names.contains(key) ? 0 : key.endsWith("<=") ? 1 : key.endsWith(">=") ? -1 : 0;
    String name = side == 0 ? key : key.substring(0, key.length() - 2).strip();
    int k = names.indexOf(name);
    if (k < 0) {
      String kind = problem.measurements().isEmpty() ? "objective or constraint" : "output";
      throw Text.fault(
          "There is no %s '%s'; choose from %s",
          names.size() > problem.objectives().size() ? kind : "objective", name, names);
    }
    if (!Double.isFinite(value)) {
      throw Text.fault("The requirement on '%s' must be a finite number, not %s", name, value);
    }
    Output output = problem.outputs().get(k);
    if (side == 0 && output.hasTarget()) {
      // Such a distance is surely the target itself, given by mistake.
      if (value < 0 || (value == Math.abs(output.target()) && value > output.within())) {
        throw Text.fault(
            "The requirement on '%s' is its largest distance from the target, so it cannot be %s",
            name, value);
      }
      return List.of(
          new Limit(k, -1, output.target() - value, true),
          new Limit(k, 1, output.target() + value, true));
    }
    boolean twoSided = Double.isFinite(output.atLeast()) && Double.isFinite(output.atMost());
    if (side == 0 && (twoSided || k >= problem.criterionCount())) {
      throw Text.fault(
          "A requirement on '%1$s' is ambiguous, because %2$s; write '%1$s>=' or '%1$s<='",
          name, twoSided ? "that constraint has two limits" : "it is a measurement");
    }
    return List.of(new Limit(k, side == 0 ? output.sign() : side, value, true));
  }
}
