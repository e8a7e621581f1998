package tpb.quality;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.Bounds;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;

/** Measures what a wrong source costs, both as related rows and as a cheap level. */
final class Misleading {
  /** The plain search runs at these shares of the misled one's budget. */
  private static final double[] SHARES = {0.4, 0.55, 0.7, 0.85, 1, 1.25, 1.5};

  private Misleading() {}

  /** The ways in which a source can be wrong. */
  enum Fault {
    SHUFFLED,
    REVERSED,
    UNRELATED;

    /**
     * Shuffled values come from anywhere, reversed ones rank the other way, and unrelated ones
     * belong to a design with its variables mirrored and rotated.
     */
    UnaryOperator<double[]> of(FidelityProblem problem) {
      Bounds bounds = problem.plain().definition().space().designBounds();
      UnaryOperator<double[]> coarse = x -> problem.simulator().at(x, false);
      return switch (this) {
        case SHUFFLED ->
            x ->
                coarse.apply(
                    bounds.fromUnit(
                        new SplittableRandom(Arrays.hashCode(x)).doubles(x.length).toArray()));
        case REVERSED -> x -> MathArrays.scale(-1, coarse.apply(x));
        case UNRELATED ->
            x ->
                coarse.apply(
                    bounds.fromUnit(
                        IntStream.range(0, x.length)
                            .mapToDouble(
                                j -> Math.abs(j % 2 - bounds.toUnit(x)[(j + 2) % x.length]))
                            .toArray()));
      };
    }

    List<Evaluation> rows(FidelityProblem problem, int seed) {
      return Sources.rows(problem.plain(), of(problem), seed);
    }
  }

  /** Prints the misled search's budget as a multiple of that with which the plain one is level. */
  static void report(List<FidelityProblem> bed, int perVariable, int[] seeds) {
    Map<String, SummaryStatistics> all = new LinkedHashMap<>();
    for (FidelityProblem problem : bed) {
      ToDoubleFunction<Result> share = Sources.share(problem);
      Problem plain = problem.plain();
      int budget = perVariable * plain.dimension();
      int[] budgets =
          Arrays.stream(SHARES).mapToInt(part -> (int) Math.round(part * budget)).toArray();
      double[] curve =
          Arrays.stream(budgets)
              .mapToDouble(
                  each -> Sources.scores(plain, each, seeds, seed -> List.of(), share).getMean())
              .toArray();
      System.out.printf(Locale.ROOT, "%s at %d:%n", problem.name(), budget);
      for (Fault fault : Fault.values()) {
        Map<String, SummaryStatistics> scores = new LinkedHashMap<>();
        scores.put(
            fault + " related rows",
            Sources.scores(plain, budget, seeds, seed -> fault.rows(problem, seed), share));
        scores.put(
            fault + " cheap level",
            Sources.scores(
                problem.withLevel(fault.of(problem)), budget, seeds, seed -> List.of(), share));
        scores.forEach(
            (name, score) -> {
              double cost = budget / budgetFor(score.getMean(), budgets, curve);
              all.computeIfAbsent(name, key -> new SummaryStatistics()).addValue(cost);
              System.out.printf(
                  Locale.ROOT,
                  "  %-22s %s, %.2f times the cost%n",
                  name,
                  Catching.mean(score),
                  cost);
            });
      }
    }
    all.forEach(
        (name, costs) ->
            System.out.printf(
                Locale.ROOT,
                "%-22s costs %.2f times as much in the mean, and %.2f times at worst%n",
                name,
                costs.getMean(),
                costs.getMax()));
  }

  /** Interpolates the budget at which a curve first reaches a score, within the curve's ends. */
  private static double budgetFor(double score, int[] budgets, double[] curve) {
    for (int i = 0; i < curve.length; i++) {
      if (curve[i] >= score) {
        return i == 0
            ? budgets[0]
            : budgets[i]
                - (budgets[i] - budgets[i - 1]) * (curve[i] - score) / (curve[i] - curve[i - 1]);
      }
    }
    return budgets[budgets.length - 1];
  }
}
