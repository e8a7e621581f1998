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
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tpb.core.Catalogue;
import tpb.core.Problem;
import tpb.core.RunException;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.optimizers.internal.Sampling;

/** The porous materials of Gantzler et al. (2023), with their quick method as a cheap level. */
final class QuickFrameworks {
  /** The cost of the quick method for the frameworks, as published. */
  private static final double QUICK = 0.065;

  private static final int FRAMEWORKS_BUDGET = 60;

  private QuickFrameworks() {}

  /** Prints the cost until one of the three best materials has had its costly evaluation. */
  static void report(Path published, int[] seeds) throws IOException {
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
              Arrays.stream(seeds).mapToDouble(seed -> costToReach(problem, third, seed)).toArray();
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
}
