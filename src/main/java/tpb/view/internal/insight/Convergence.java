package tpb.view.internal.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import tpb.common.internal.Text;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.StopReason;
import tpb.view.internal.insight.Quantity.Role;

/**
 * How a run's result improved, and a hint of whether it would go on improving. The hint
 * extrapolates the last quarter of the run; it cannot know of a better region that the search has
 * not found.
 *
 * @param curve points {evaluations, value}: the best value of a single objective, or else the
 *     hypervolume as a share of its final size; empty if no design is feasible
 */
public record Convergence(List<double[]> curve, String hint) {
  private static final double STILL_RISING = 0.02;
  private static final double LEVELLED_OFF = 0.005;
  private static final int MAX_STEPS = 200;

  /** With more objectives the exact hypervolume takes too long, and it is sampled instead. */
  private static final int MAX_EXACT_OBJECTIVES = 3;

  private static final int SAMPLES = 16_384;

  /** Follows a result. With noise, each evaluation counts with its final estimate. */
  public static Convergence of(Result result) {
    Problem problem = result.problem();
    List<Evaluation> feasible =
        result.evaluations().stream()
            .filter(Evaluation::succeeded)
            .map(e -> result.isNoisy() ? result.estimate(e) : e)
            .filter(Evaluation::feasible)
            .sorted(Comparator.comparingInt(Evaluation::number))
            .toList();
    if (feasible.isEmpty() || result.front().isEmpty()) {
      return new Convergence(
          List.of(), "No design is feasible yet, so there is no progress to measure.");
    }
    int spent = result.evaluations().stream().mapToInt(Evaluation::number).max().orElse(0);
    IntToDoubleFunction quality =
        problem.objectiveCount() == 1 ? best(feasible) : hypervolume(result, feasible);
    List<double[]> curve = new ArrayList<>();
    int steps = Math.max(1, Math.min(spent, MAX_STEPS));
    double last = quality.applyAsDouble(spent);
    for (long step = 0; step <= steps; step++) {
      int count = (int) (step * spent / steps);
      curve.add(
          new double[] {
            count, quality.applyAsDouble(count) / (problem.objectiveCount() == 1 ? 1 : last)
          });
    }
    int recent = Math.max(1, spent / 4);
    double scale = problem.objectiveCount() == 1 ? distanceToMedian(last, feasible) : last;
    double change = Math.abs(last - quality.applyAsDouble(spent - recent));
    return new Convergence(curve, hint(result, recent, change, change == 0 ? 0 : change / scale));
  }

  private static String hint(Result result, int recent, double change, double gain) {
    if (result.stopReason() == StopReason.SPACE_EXHAUSTED) {
      return "Every design has been evaluated, so the front is exact.";
    }
    String last = "The last " + (recent == 1 ? "evaluation" : recent + " evaluations");
    if (Double.isNaN(gain)) {
      return last + " found the first feasible design, so more would probably pay.";
    }
    Quantity first = Quantity.outputs(result.problem()).get(0);
    String fact =
        result.problem().objectiveCount() > 1
            ? "%s added %s%% of the hypervolume"
                .formatted(last, Text.number(Math.round(1000 * gain) / 10.0))
            : change == 0
                ? last + " found nothing better"
                : "%s improved %s by %s".formatted(last, first.name(), first.text(change));
    if (gain >= STILL_RISING) {
      return fact + ", so more would probably pay.";
    }
    if (result.evaluations().size() < 5 * Quantity.freeVariables(result.problem()).size()) {
      return fact + ", but the run is too short to tell whether more would pay.";
    }
    return fact
        + (gain >= LEVELLED_OFF
            ? ", so more would bring small gains."
            : ", so more of the same search would probably bring little.");
  }

  private static IntToDoubleFunction best(List<Evaluation> feasible) {
    double sign = feasible.get(0).problem().objectives().get(0).maximized() ? -1 : 1;
    return count ->
        sign
            * feasible.stream()
                .filter(e -> e.number() <= count)
                .mapToDouble(e -> sign * e.values()[0])
                .min()
                .orElse(Double.NaN);
  }

  /**
   * One objective has no natural scale, so gains are set against the lead over a typical design.
   */
  private static double distanceToMedian(double best, List<Evaluation> feasible) {
    return Math.abs(
        best - new Median().evaluate(feasible.stream().mapToDouble(e -> e.values()[0]).toArray()));
  }

  private static IntToDoubleFunction hypervolume(Result result, List<Evaluation> feasible) {
    List<DoubleUnaryOperator> scales = new ArrayList<>();
    List<Quantity> objectives = Quantity.objectives(result.problem());
    objectives.forEach(objective -> scales.add(scale(objective, result.front(), feasible, true)));
    Function<Evaluation, double[]> point =
        e ->
            IntStream.range(0, scales.size())
                .mapToDouble(m -> scales.get(m).applyAsDouble(e.values()[m]))
                .toArray();
    // Limits that no design meets all at once would leave no volume to measure.
    if (feasible.stream().noneMatch(e -> Arrays.stream(point.apply(e)).allMatch(v -> v < 1))) {
      objectives.forEach(
          objective ->
              scales.set(objective.index(), scale(objective, result.front(), feasible, false)));
    }
    List<double[]> points = feasible.stream().map(point).toList();
    IntFunction<Integer> known =
        count -> (int) feasible.stream().filter(e -> e.number() <= count).count();
    if (scales.size() <= MAX_EXACT_OBJECTIVES) {
      double[] reference = new double[scales.size()];
      Arrays.fill(reference, 1);
      return count -> Hypervolume.of(points.subList(0, known.apply(count)), reference);
    }
    int[] firstToDominate = sampled(points);
    return count -> {
      int size = known.apply(count);
      return Arrays.stream(firstToDominate).filter(first -> first < size).count();
    };
  }

  /**
   * Maps an objective to 0 at the front's best value and to 1 at the reference point: its limit, or
   * else a tenth of the front's extent beyond the front's worst value.
   */
  private static DoubleUnaryOperator scale(
      Quantity objective, List<Evaluation> front, List<Evaluation> feasible, boolean useLimit) {
    Range own = Range.of(front.stream().mapToDouble(objective::of));
    Range span =
        (own.low() < own.high() ? own : Range.of(feasible.stream().mapToDouble(objective::of)))
            .widened(0);
    DoubleUnaryOperator badness =
        value -> objective.role() == Role.MAXIMIZED ? 1 - span.share(value) : span.share(value);
    double reference =
        objective
            .limits()
            .map(badness)
            .filter(limit -> useLimit && limit > 0 && span.low() < span.high())
            .findFirst()
            .orElse(1.1);
    return value -> badness.applyAsDouble(value) / reference;
  }

  /** Returns for each sample of the unit cube the first point that dominates it, if any does. */
  private static int[] sampled(List<double[]> points) {
    List<Integer> advancing = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double[] point = points.get(i);
      if (advancing.stream()
          .noneMatch(earlier -> Dominance.dominates(points.get(earlier), point))) {
        advancing.add(i);
      }
    }
    SobolSequenceGenerator cube = new SobolSequenceGenerator(points.get(0).length);
    // The far corner is always among the samples, so that the volume is never 0.
    return Stream.generate(cube::nextVector)
        .limit(SAMPLES)
        .map(unit -> Arrays.stream(unit).map(u -> 1 - u).toArray())
        .mapToInt(
            sample ->
                advancing.stream()
                    .filter(i -> Dominance.dominates(points.get(i), sample))
                    .findFirst()
                    .orElse(Integer.MAX_VALUE))
        .toArray();
  }
}
