package tpb.quality;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.definition.internal.Output;
import tpb.optimizers.Optimizers;

/** Measures what formulas, targets and partial rows gain over a plain black box. */
@Command(name = "bin/benchmark Outputs", showDefaultValues = true)
public final class Outputs implements Callable<Integer> {
  private static final int BUDGET_PER_VARIABLE = 5;

  /** The plain statement gets up to so many times the budget to catch up. */
  private static final int MOST_BUDGETS = 6;

  private enum Measure {
    GAIN,
    INTERVALS,
    PARTIAL,
    CPU
  }

  @Parameters(defaultValue = "GAIN", description = "One of ${COMPLETION-CANDIDATES}")
  private Measure measure;

  @Mixin private BedOptions options = new BedOptions(10);

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Outputs()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() {
    List<FormulaProblem> bed =
        options.select(
            FormulaProblems.forTuning(), FormulaProblems.heldOut(), FormulaProblem::name);
    switch (measure) {
      case GAIN -> bed.forEach(this::gain);
      case INTERVALS -> bed.forEach(this::intervals);
      case PARTIAL ->
          bed.stream().filter(each -> each.informed().outputCount() > 1).forEach(this::partial);
      case CPU -> cpu();
    }
    BedOptions.printCpuTime();
    return 0;
  }

  /** The plain search plans by its budget, so each longer budget is a run of its own. */
  private void gain(FormulaProblem problem) {
    ToDoubleFunction<List<double[]>> share = new BestKnownFront(problem.plain()).share();
    int budget = BUDGET_PER_VARIABLE * problem.informed().dimension();
    SummaryStatistics informed = scores(problem.informed(), budget, share);
    SummaryStatistics plain = scores(problem.plain(), budget, share);
    double factor =
        Catching.factor(
            informed.getMean(),
            MOST_BUDGETS,
            times ->
                times == 1
                    ? plain.getMean()
                    : scores(problem.plain(), (int) (times * budget), share).getMean());
    System.out.printf(
        Locale.ROOT,
        "%-10s at %d: informed %s, plain %s; the plain one needs %s times the evaluations%n",
        problem.name(),
        budget,
        Catching.mean(informed),
        Catching.mean(plain),
        Catching.text(factor, MOST_BUDGETS));
  }

  private SummaryStatistics scores(
      Problem problem, int budget, ToDoubleFunction<List<double[]>> share) {
    return Catching.over(
        options.seeds(),
        seed -> share.applyAsDouble(designs(Optimizers.tpbGp().run(problem, budget, seed))));
  }

  /**
   * Checks the intervals of formulas at the designs that are chosen, and between those of the
   * front.
   */
  private void intervals(FormulaProblem each) {
    Problem problem = each.informed();
    SummaryStatistics chosen = new SummaryStatistics();
    SummaryStatistics between = new SummaryStatistics();
    for (int seed : options.seeds()) {
      Result result =
          Optimizers.tpbGp()
              .run(problem, (seed % 2 + 1) * BUDGET_PER_VARIABLE * problem.dimension(), seed);
      result.model().sample(7).stream()
          .filter(design -> !design.evaluated())
          .forEach(design -> check(design, chosen));
      List<Evaluation> front = result.front();
      for (int i = 1; i < front.size(); i++) {
        check(
            result.predict(
                MathArrays.scale(0.5, MathArrays.ebeAdd(front.get(i - 1).x(), front.get(i).x()))),
            between);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%-10s intervals hold in %.3f of %d chosen values, and in %.3f of %d between the front's designs%n",
        each.name(),
        chosen.getMean(),
        chosen.getN(),
        between.getMean(),
        between.getN());
  }

  private static void check(Design design, SummaryStatistics hits) {
    Evaluation truth = design.problem().evaluate(design.x());
    for (Output objective : design.problem().definition().objectives()) {
      String name = objective.name();
      if ((objective.hasTarget() || !objective.formula().isEmpty())
          && design.low(name) < design.high(name)) {
        hits.addValue(
            design.low(name) <= truth.get(name) && truth.get(name) <= design.high(name) ? 1 : 0);
      }
    }
  }

  /** Half of 4N earlier rows lack one output. They are either given as they are, or dropped. */
  private void partial(FormulaProblem each) {
    Problem problem = each.informed();
    ToDoubleFunction<List<double[]>> share = new BestKnownFront(each.plain()).share();
    List<SummaryStatistics> scores =
        Stream.of(true, false)
            .map(
                kept ->
                    Catching.over(
                        options.seeds(),
                        seed -> {
                          List<Evaluation> earlier = new ArrayList<>();
                          for (Evaluation whole :
                              Optimizers.random()
                                  .run(problem, 4 * problem.dimension(), seed)
                                  .evaluations()) {
                            Map<String, Double> values = new HashMap<>();
                            problem
                                .definition()
                                .answered()
                                .forEach(
                                    output -> values.put(output.name(), whole.get(output.name())));
                            if (whole.number() % 2 == 0) {
                              values.remove(
                                  problem.definition().answered().get(seed % values.size()).name());
                            }
                            earlier.add(Evaluation.of(problem, whole.x(), values));
                          }
                          earlier.removeIf(row -> !kept && row.partial());
                          return share.applyAsDouble(
                              designs(
                                  Optimizers.tpbGp()
                                      .run(
                                          problem,
                                          RunSettings.budget(2 * problem.dimension())
                                              .withSeed(seed)
                                              .withEarlier(earlier))));
                        }))
            .toList();
    System.out.printf(
        Locale.ROOT,
        "%-10s with %d outputs: partial rows kept %s, dropped %s%n",
        each.name(),
        problem.outputCount(),
        Catching.mean(scores.get(0)),
        Catching.mean(scores.get(1)));
  }

  private static void cpu() {
    Problem.Builder builder = Problem.builder();
    IntStream.range(0, 10).forEach(j -> builder.variable("x" + j, 0, 1));
    IntStream.range(0, 20).forEach(k -> builder.measurement("m" + k));
    Problem problem =
        builder
            .minimize("distance")
            .formula(
                "distance",
                IntStream.range(0, 20)
                    .mapToObj(k -> "(m" + k + " - 0.4)^2")
                    .collect(Collectors.joining(" + ", "sqrt(", ")")))
            .minimize("worst")
            .formula(
                "worst",
                IntStream.range(0, 20)
                    .mapToObj(k -> "m" + k)
                    .collect(Collectors.joining(", ", "max(", ") + x0")))
            .build(
                x ->
                    IntStream.range(0, 20)
                        .mapToDouble(
                            k ->
                                StrictMath.sin(
                                    x[k % 10]
                                        + x[(3 * k + 1) % 10] * x[(7 * k + 2) % 10]
                                        - 0.02 * k))
                        .toArray());
    for (int budget : new int[] {50, 100, 200}) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Optimizers.tpbGp().run(problem, budget);
      double seconds =
          (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
      System.out.printf(
          Locale.ROOT,
          "20 measurements at N = 10, budget %d: %.3f s of CPU per evaluation%n",
          budget,
          seconds / budget);
    }
  }

  /** Returns the designs whose objectives are known, which a partial row's are not. */
  private static List<double[]> designs(Result result) {
    return result.evaluations().stream().filter(Evaluation::succeeded).map(Evaluation::x).toList();
  }
}
