package tpb.quality;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.common.internal.Bounds;
import tpb.core.Catalogue;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunException;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.optimizers.internal.Sampling;

/** Measures what related studies and cheap levels gain, and what misleading ones cost. */
@Command(name = "bin/benchmark Sources", showDefaultValues = true)
public final class Sources implements Callable<Integer> {
  private static final int RELATED_ROWS = 50;
  private static final int MOST_BUDGETS = 6;

  /** The cost of the quick method for the frameworks, as published. */
  private static final double QUICK = 0.065;

  private static final int FRAMEWORKS_BUDGET = 60;

  private enum Measure {
    LEVELS,
    AMINATION,
    FRAMEWORKS,
    MISLEADING,
    CHOICES
  }

  /** The ways in which a source can be wrong. */
  private enum Fault {
    SHUFFLED,
    REVERSED,
    UNRELATED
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
      case FRAMEWORKS -> frameworks();
      case MISLEADING -> bed.forEach(this::misleading);
      case CHOICES -> bed.forEach(this::choices);
    }
    BedOptions.printCpuTime();
    return 0;
  }

  private void levels(FidelityProblem problem) {
    ToDoubleFunction<Result> share = share(problem);
    int budget = perVariable * problem.plain().dimension();
    SummaryStatistics informed = scores(problem.withLevel(), budget, seed -> List.of(), share);
    double factor =
        Catching.factor(
            informed.getMean(),
            MOST_BUDGETS,
            times ->
                scores(problem.plain(), (int) (times * budget), seed -> List.of(), share)
                    .getMean());
    System.out.printf(
        Locale.ROOT,
        "%-10s at %d: with the level %s, plain %s; the plain search needs %s times the cost%n",
        problem.name(),
        budget,
        Catching.mean(informed),
        Catching.mean(scores(problem.plain(), budget, seed -> List.of(), share)),
        Catching.text(factor, MOST_BUDGETS));
  }

  /** A misled search gets 15% more budget, and should then be level with the plain one. */
  private void misleading(FidelityProblem problem) {
    ToDoubleFunction<Result> share = share(problem);
    Problem plain = problem.plain();
    int budget = perVariable * plain.dimension();
    int more = (int) Math.round(1.15 * budget);
    System.out.printf(
        "%-10s plain at %d: %s%n",
        problem.name(), budget, Catching.mean(scores(plain, budget, seed -> List.of(), share)));
    for (Fault fault : Fault.values()) {
      System.out.printf(
          "  %-9s at %d: as related rows %s, as a cheap level %s%n",
          fault,
          more,
          Catching.mean(scores(plain, more, seed -> wrongRows(problem, fault, seed), share)),
          Catching.mean(
              scores(problem.withLevel(wrong(problem, fault)), more, seed -> List.of(), share)));
    }
  }

  /** Counts the predicted choices whose true values lie outside their intervals. */
  private void choices(FidelityProblem problem) {
    Problem plain = problem.plain();
    Map<String, IntFunction<List<Evaluation>>> sources = new LinkedHashMap<>();
    sources.put("no source", seed -> List.of());
    sources.put("similar", seed -> rows(plain, x -> problem.simulator().at(x, false), seed));
    Stream.of(Fault.values())
        .forEach(fault -> sources.put(fault.toString(), seed -> wrongRows(problem, fault, seed)));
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

  /** The cost until one of the three best materials has had its costly evaluation. */
  private void frameworks() throws IOException {
    double[][] rows =
        Files.readAllLines(published.resolve("frameworks/cofs.csv")).stream()
            .skip(1)
            .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    double third = Stream.of(rows).mapToDouble(row -> row[14]).sorted().toArray()[rows.length - 3];
    Catalogue materials =
        Catalogue.of(
            IntStream.range(0, rows.length).mapToObj(i -> "m" + i).toList(),
            IntStream.range(0, 14).mapToObj(j -> "d" + j).toList(),
            Stream.of(rows).map(row -> Arrays.copyOf(row, 14)).toArray(double[][]::new));
    Supplier<Problem.Builder> builder =
        () -> Problem.builder().table("material", materials).maximize("selectivity");
    Function<IntUnaryOperator, Problem> quick =
        source ->
            builder
                .get()
                .fidelity("method", List.of("quick", "costly"), QUICK, 1)
                .build(
                    x ->
                        new double[] {
                          x[1] == 1 ? rows[(int) x[0]][14] : rows[source.applyAsInt((int) x[0])][15]
                        });
    int[] shuffled = Sampling.permutation(rows.length, new SplittableRandom(1));
    Map<String, Problem> problems = new LinkedHashMap<>();
    problems.put("costly alone", builder.get().build(x -> new double[] {rows[(int) x[0]][14]}));
    problems.put("with the quick method", quick.apply(row -> row));
    problems.put("with it shuffled", quick.apply(row -> shuffled[row]));
    problems.forEach(
        (name, problem) -> {
          double[] costs =
              Arrays.stream(options.seeds())
                  .mapToDouble(seed -> costToReach(problem, third, seed))
                  .toArray();
          System.out.printf(
              Locale.ROOT,
              "%-22s mean cost %.1f, median %.1f; %d runs count as %d without having found one%n",
              name,
              StatUtils.mean(costs),
              StatUtils.percentile(costs, 50),
              Arrays.stream(costs).filter(cost -> cost >= FRAMEWORKS_BUDGET).count(),
              FRAMEWORKS_BUDGET);
        });
  }

  private static double costToReach(Problem problem, double wanted, int seed) {
    double[] spent = {0};
    try {
      Optimizers.tpbGp()
          .run(
              problem,
              RunSettings.budget(FRAMEWORKS_BUDGET)
                  .withSeed(seed)
                  .withListener(
                      made -> {
                        spent[0] += problem.definition().cost(made.x());
                        if (made.feasible() && made.values()[0] >= wanted) {
                          throw new CancellationException();
                        }
                      }));
      return FRAMEWORKS_BUDGET;
    } catch (RunException ended) {
      if (ended.getCause() instanceof CancellationException) {
        return spent[0];
      }
      throw ended;
    }
  }

  /**
   * Shuffled values come from anywhere, reversed ones rank the other way, and unrelated ones belong
   * to a design with its variables mirrored and rotated.
   */
  private static UnaryOperator<double[]> wrong(FidelityProblem problem, Fault fault) {
    Bounds bounds = problem.plain().definition().space().designBounds();
    UnaryOperator<double[]> coarse = x -> problem.simulator().at(x, false);
    return switch (fault) {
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
                          .mapToDouble(j -> Math.abs(j % 2 - bounds.toUnit(x)[(j + 2) % x.length]))
                          .toArray()));
    };
  }

  private static List<Evaluation> wrongRows(FidelityProblem problem, Fault fault, int seed) {
    return rows(problem.plain(), wrong(problem, fault), seed);
  }

  private static List<Evaluation> rows(
      Problem problem, UnaryOperator<double[]> function, int seed) {
    return Optimizers.random()
        .run(problem.withFunction(function::apply), RELATED_ROWS, seed)
        .evaluations();
  }

  private static ToDoubleFunction<Result> share(FidelityProblem problem) {
    ToDoubleFunction<List<double[]>> share = new BestKnownFront(problem.plain()).share();
    return result ->
        share.applyAsDouble(
            result.front().stream()
                .map(design -> Arrays.copyOf(design.x(), problem.plain().dimension()))
                .toList());
  }

  private SummaryStatistics scores(
      Problem problem,
      int budget,
      IntFunction<List<Evaluation>> related,
      ToDoubleFunction<Result> score) {
    return Catching.over(
        options.seeds(),
        seed -> score.applyAsDouble(run(problem, budget, seed, related.apply(seed))));
  }

  private static Result run(Problem problem, int budget, int seed, List<Evaluation> related) {
    RunSettings settings = RunSettings.budget(budget).withSeed(seed);
    return Optimizers.tpbGp()
        .run(problem, related.isEmpty() ? settings : settings.withRelated("related", related));
  }
}
