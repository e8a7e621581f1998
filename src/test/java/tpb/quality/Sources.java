package tpb.quality;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;
import tpb.quality.Misleading.Fault;

/** Measures what related studies and cheap levels gain, and what misleading ones cost. */
@Command(name = "bin/benchmark Sources", showDefaultValues = true)
public final class Sources implements Callable<Integer> {
  private static final int RELATED_ROWS = 50;
  private static final int MOST_BUDGETS = 6;

  private enum Measure {
    LEVELS,
    AMINATION,
    FRAMEWORKS,
    MISLEADING,
    CHOICES,
    WARNINGS
  }

  @Parameters(defaultValue = "LEVELS", description = "One of ${COMPLETION-CANDIDATES}")
  private Measure measure;

  @Option(names = "--published", description = "The folder of the published tables")
  private Path published = Path.of("../shared/published");

  @Option(names = "--per-variable", description = "The budget of the problems with a cheap level")
  private int perVariable = 2;

  @Mixin private BedOptions options = new BedOptions(20);

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Sources()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<FidelityProblem> bed =
        options.select(
            FidelityProblems.forTuning(), FidelityProblems.heldOut(), FidelityProblem::name);
    switch (measure) {
      case LEVELS -> bed.forEach(this::levels);
      case AMINATION -> amination();
      case FRAMEWORKS -> QuickFrameworks.report(published, options.seeds());
      case MISLEADING -> misleading(bed);
      case CHOICES -> bed.forEach(this::choices);
      case WARNINGS -> warnings(bed);
    }
    BedOptions.printCpuTime();
    return 0;
  }

  private void levels(FidelityProblem problem) {
    ToDoubleFunction<Result> share = share(problem);
    int budget = perVariable * problem.plain().dimension();
    SummaryStatistics informed =
        scores(problem.withLevel(), budget, options.seeds(), seed -> List.of(), share);
    double factor =
        Catching.factor(
            informed.getMean(),
            MOST_BUDGETS,
            times ->
                scores(
                        problem.plain(),
                        (int) (times * budget),
                        options.seeds(),
                        seed -> List.of(),
                        share)
                    .getMean());
    System.out.printf(
        Locale.ROOT,
        "%-10s at %d: with the level %s, plain %s; the plain search needs %s times the cost%n",
        problem.name(),
        budget,
        Catching.mean(informed),
        Catching.mean(scores(problem.plain(), budget, options.seeds(), seed -> List.of(), share)),
        Catching.text(factor, MOST_BUDGETS));
  }

  /** Any problem can have a wrong source, so those of the formulas serve too. */
  private void misleading(List<FidelityProblem> bed) {
    Stream<FidelityProblem> more =
        options
            .select(FormulaProblems.forTuning(), FormulaProblems.heldOut(), FormulaProblem::name)
            .stream()
            .map(FormulaProblem::withExactLevel);
    Misleading.report(Stream.concat(bed.stream(), more).toList(), perVariable, options.seeds());
  }

  /** Counts the predicted choices whose true values lie outside their intervals. */
  private void choices(FidelityProblem problem) {
    Problem plain = problem.plain();
    Map<String, IntFunction<List<Evaluation>>> sources = new LinkedHashMap<>();
    sources.put("no source", seed -> List.of());
    sources.put("similar", seed -> rows(plain, x -> problem.simulator().at(x, false), seed));
    Stream.of(Fault.values())
        .forEach(fault -> sources.put(fault.toString(), seed -> fault.rows(problem, seed)));
    sources.forEach(
        (name, rows) -> {
          SummaryStatistics wrong = new SummaryStatistics();
          for (int seed : options.seeds()) {
            for (Design design :
                run(plain, perVariable * plain.dimension(), seed, rows.apply(seed))
                    .model()
                    .sample(5)) {
              Evaluation truth = plain.evaluate(design.x());
              wrong.addValue(
                  plain.definition().outputNames().stream()
                          .allMatch(
                              k -> design.low(k) <= truth.get(k) && truth.get(k) <= design.high(k))
                      ? 0
                      : 1);
            }
          }
          System.out.printf(
              Locale.ROOT,
              "%-10s %-9s %d of %d answers miss an interval%n",
              problem.name(),
              name,
              Math.round(wrong.getSum()),
              wrong.getN());
        });
  }

  /** Counts how often earlier data are said to contradict a study, rightly and wrongly. */
  private void warnings(List<FidelityProblem> bed) {
    ToIntBiFunction<Problem, List<Evaluation>> warned =
        (problem, rows) ->
            Optimizers.tpbGp()
                    .run(problem, RunSettings.budget(6).withEarlier(rows))
                    .warnings()
                    .toString()
                    .contains("--related")
                ? 1
                : 0;
    int wrongly =
        IntStream.rangeClosed(1, 55)
            .mapToObj(f -> Problems.bbobBiobj(f, 3, 6))
            .mapToInt(
                problem ->
                    warned.applyAsInt(problem, Optimizers.tpbGp().run(problem, 25, 2).evaluations())
                        + warned.applyAsInt(
                            problem, Optimizers.random().run(problem, 25).evaluations()))
            .sum();
    System.out.printf("True earlier data on bbob-biobj: %d warnings in 110 studies%n", wrongly);
    for (FidelityProblem problem : bed) {
      int count =
          Arrays.stream(options.seeds())
              .map(
                  seed ->
                      warned.applyAsInt(
                          problem.plain(),
                          rows(
                              problem.plain(),
                              x -> MathArrays.scale(1.15, problem.simulator().at(x, true)),
                              seed)))
              .sum();
      System.out.printf(
          "%-10s with earlier data 15%% too high: %d warnings in %d studies%n",
          problem.name(), count, options.seeds().length);
    }
  }

  /** Every other target substrate is held out. Yields are shares of the substrate's best. */
  private void amination() throws IOException {
    Amination table = new Amination(published);
    List<String> targets = table.pairs().stream().map(pair -> pair.get(0)).distinct().toList();
    Map<Boolean, List<List<String>>> halves =
        table.pairs().stream()
            .collect(Collectors.partitioningBy(pair -> targets.indexOf(pair.get(0)) % 2 == 0));
    Map<String, SummaryStatistics> all = new LinkedHashMap<>();
    for (List<String> pair :
        options.select(halves.get(true), halves.get(false), pair -> pair.get(0))) {
      Problem target = table.problem(pair.get(0));
      Problem similar = table.problem(pair.get(1));
      String unlike = table.leastSimilar(pair.get(0));
      ToDoubleFunction<Result> best =
          result -> result.front().get(0).get("yield") / table.best(pair.get(0));
      for (int seed : options.seeds()) {
        List<Evaluation> rows = Optimizers.random().run(similar, RELATED_ROWS, seed).evaluations();
        Map<String, Result> runs = new LinkedHashMap<>();
        runs.put("similar at 8", run(target, 8, seed, rows));
        IntStream.of(8, 16, 24)
            .forEach(
                budget -> runs.put("plain at " + budget, run(target, budget, seed, List.of())));
        runs.put(
            "shuffled at 18",
            run(
                target,
                18,
                seed,
                IntStream.range(0, rows.size())
                    .mapToObj(
                        i ->
                            Evaluation.of(
                                similar, rows.get(i).x(), rows.get((i + 1) % rows.size()).values()))
                    .toList()));
        runs.put(
            "reversed at 18",
            run(
                target,
                18,
                seed,
                rows.stream()
                    .map(
                        row ->
                            Evaluation.of(similar, row.x(), new double[] {100 - row.get("yield")}))
                    .toList()));
        runs.put(
            "least similar at 18",
            run(
                target,
                18,
                seed,
                Optimizers.random().run(table.problem(unlike), RELATED_ROWS, seed).evaluations()));
        runs.forEach(
            (name, result) ->
                all.computeIfAbsent(name, key -> new SummaryStatistics())
                    .addValue(best.applyAsDouble(result)));
      }
      System.out.printf(
          Locale.ROOT,
          "%s from %s (%.2f; the least similar has %.2f)%n",
          pair.get(0),
          pair.get(1),
          table.correlation(pair.get(0), pair.get(1)),
          table.correlation(pair.get(0), unlike));
    }
    all.forEach((name, scores) -> System.out.printf("%-20s %s%n", name, Catching.mean(scores)));
  }

  static List<Evaluation> rows(Problem problem, UnaryOperator<double[]> function, int seed) {
    return Optimizers.random()
        .run(problem.withFunction(function::apply), RELATED_ROWS, seed)
        .evaluations();
  }

  static ToDoubleFunction<Result> share(FidelityProblem problem) {
    ToDoubleFunction<List<double[]>> share = new BestKnownFront(problem.plain()).share();
    return result ->
        share.applyAsDouble(
            result.front().stream()
                .map(design -> Arrays.copyOf(design.x(), problem.plain().dimension()))
                .toList());
  }

  static SummaryStatistics scores(
      Problem problem,
      int budget,
      int[] seeds,
      IntFunction<List<Evaluation>> related,
      ToDoubleFunction<Result> score) {
    return Catching.over(
        seeds, seed -> score.applyAsDouble(run(problem, budget, seed, related.apply(seed))));
  }

  private static Result run(Problem problem, int budget, int seed, List<Evaluation> related) {
    RunSettings settings = RunSettings.budget(budget).withSeed(seed);
    return Optimizers.tpbGp()
        .run(problem, related.isEmpty() ? settings : settings.withRelated("related", related));
  }
}
