package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.model.internal.OutputModels;

/**
 * What a user asks of a design, as a small constrained problem: minimise the largest of some linear
 * functions of the scaled objectives, within limits.
 *
 * <p>A predicted design is scored by the bad ends of its intervals, and an evaluated one by its
 * values. So a predicted design wins only if the model is sure that it is better.
 */
final class ChoiceProblem {
  /** Every objective counts this much, so that a tie never goes to a dominated design. */
  private static final double AUGMENTATION = 1e-6;

  /**
   * One 95% interval in forty misses on the bad side. So a predicted design keeps a reserve from
   * each limit, of so many half-widths of its interval, as far as that costs next to nothing.
   */
  private static final double RESERVE = 3.5;

  /** The largest reserve, as a share of the span of the front's middle half. */
  private static final double LARGEST_RESERVE = 0.002;

  private final Scales scales;

  /** Each function has one factor per objective, and then a constant. */
  private final List<double[]> functions;

  private final List<Limit> limits;

  /** How far inside a limit a design must stay. */
  private final ToDoubleBiFunction<double[], Limit> margin;

  private ChoiceProblem(
      Scales scales,
      List<double[]> functions,
      List<Limit> limits,
      ToDoubleBiFunction<double[], Limit> margin) {
    this.scales = scales;
    this.functions = functions;
    this.limits = limits;
    this.margin = margin;
  }

  private ChoiceProblem(Scales scales, List<double[]> functions) {
    this(scales, functions, scales.constraints(), (design, limit) -> 0);
  }

  /**
   * Asks for the least max(f_m + w_m) over the objectives with a weight, as in normal-boundary
   * intersection (Das and Dennis, 1998). Unlike a weighted sum, it reaches every part of a front
   * and spreads even weights evenly. The weights must sum to 1.
   */
  static ChoiceProblem weighted(Scales scales, double[] weights) {
    List<double[]> functions = new ArrayList<>();
    for (int m = 0; m < weights.length; m++) {
      if (weights[m] > 0) {
        double[] function = new double[weights.length + 1];
        Arrays.fill(function, AUGMENTATION);
        function[m] = 1;
        function[weights.length] = weights[m];
        functions.add(function);
      }
    }
    return new ChoiceProblem(scales, functions);
  }

  /**
   * Asks for the least sum of the objectives that have no requirement. If all have one, it asks for
   * the least sum of all.
   */
  static ChoiceProblem meeting(Scales scales, List<Limit> requirements) {
    int count = scales.objectiveCount();
    double[] function = new double[count + 1];
    Arrays.fill(function, 0, count, 1);
    int[] bounded =
        requirements.stream().mapToInt(Limit::output).filter(k -> k < count).distinct().toArray();
    if (bounded.length < count) {
      Arrays.stream(bounded).forEach(m -> function[m] = AUGMENTATION);
    }
    return new ChoiceProblem(scales, List.of(function)).within(requirements);
  }

  Scales scales() {
    return scales;
  }

  ChoiceProblem within(List<Limit> more) {
    return new ChoiceProblem(
        scales, functions, Stream.concat(limits.stream(), more.stream()).toList(), margin);
  }

  ChoiceProblem withMargin(ToDoubleBiFunction<double[], Limit> other) {
    return new ChoiceProblem(scales, functions, limits, other);
  }

  /** Returns the request whose limits need hold only for the estimates. */
  ChoiceProblem onMedians() {
    return new ChoiceProblem(
        scales, functions, limits.stream().map(Limit::onMedian).toList(), margin);
  }

  /** Returns whether the request looks at an output, as it does at all but some measurements. */
  boolean concerns(int output) {
    return output < scales.objectiveCount() || limits.stream().anyMatch(l -> l.output() == output);
  }

  /** Returns whether each model that the request needs has passed its leave-one-out check. */
  boolean isTrusted(OutputModels models) {
    return IntStream.range(0, models.outputCount())
        .allMatch(k -> !concerns(k) || models.check().accuracy(k).trusted());
  }

  /** Returns the value of each function. */
  double[] terms(Candidate candidate) {
    double[] scaled = scales.scaled(candidate, !candidate.evaluated());
    double[] terms = new double[functions.size()];
    for (int i = 0; i < terms.length; i++) {
      double[] function = functions.get(i);
      terms[i] = function[scaled.length];
      for (int m = 0; m < scaled.length; m++) {
        terms[i] += function[m] * scaled[m];
      }
    }
    return terms;
  }

  /** Returns the number to be minimised. */
  double score(Candidate candidate) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double term : terms(candidate)) {
      largest = Math.max(largest, term);
    }
    return largest;
  }

  /** Returns by how much each limit is exceeded, as a share of its output's range. */
  double[] excesses(Candidate candidate) {
    double[] excesses = new double[limits.size()];
    for (int i = 0; i < excesses.length; i++) {
      Limit limit = limits.get(i);
      double room = reserve(limit, candidate) + margin.applyAsDouble(candidate.x(), limit);
      excesses[i] = (limit.excess(candidate) + room) / scales.range(limit.output());
    }
    return excesses;
  }

  /** Returns the sum of the positive {@link #excesses}. */
  double violation(Candidate candidate) {
    return violation(candidate, 0, limits.size());
  }

  /** Returns the part of the violation that is of the constraints, which are the first limits. */
  double doubt(Candidate candidate) {
    return violation(candidate, 0, scales.constraints().size());
  }

  /** Returns the order of designs that are feasible by their estimates; see {@link Offers}. */
  Comparator<Candidate> order() {
    return Comparator.<Candidate>comparingDouble(
            each -> violation(each, scales.constraints().size(), limits.size()))
        .thenComparingDouble(this::doubt)
        .thenComparingDouble(this::score);
  }

  boolean isMetBy(Candidate candidate) {
    return violation(candidate) == 0;
  }

  /** Returns the best of the designs that meet the limits, or else the one that misses least. */
  Candidate best(List<Candidate> candidates) {
    double[] violations = candidates.stream().mapToDouble(this::violation).toArray();
    double[] scores = candidates.stream().mapToDouble(this::score).toArray();
    return candidates.get(
        Collections.min(
            IntStream.range(0, scores.length).boxed().toList(),
            Comparator.<Integer>comparingDouble(i -> violations[i])
                .thenComparingDouble(i -> scores[i])));
  }

  private double violation(Candidate candidate, int from, int to) {
    double[] excesses = excesses(candidate);
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.max(0, excesses[i]);
    }
    return sum;
  }

  private double reserve(Limit limit, Candidate candidate) {
    double halfWidth = candidate.outputs().get(limit.output()).halfWidth();
    return limit.sure() && !candidate.evaluated() && halfWidth > 0
        ? Math.min(RESERVE * halfWidth, LARGEST_RESERVE * scales.middleSpan(limit.output()))
        : 0;
  }
}
