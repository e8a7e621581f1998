package tpb.quality;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static tpb.quality.FailingProblems.cube;
import static tpb.quality.FailingProblems.squares;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;

/**
 * Measures what one mistyped 20 among values below 2 costs the search. Each run is paired with the
 * same seed's run without it. The seeds take turns on the two objectives.
 */
@Command(name = "bin/benchmark Typos", showDefaultValues = true)
public final class Typos implements Callable<Integer> {
  private static final int BUDGET = 40;
  private static final double MISTYPED = 20;

  /** True hypervolumes of the evaluated designs. A loss is a share of the clean run's. */
  private enum Column {
    CLEAN,
    /** The typo is in one of the evaluations 2 to 6, which belong to the initial design. */
    LOSS_EARLY,
    /** The typo is in one of the evaluations 13 to 17. */
    LOSS_MIDDLE,
    /** The typo is in one of the evaluations 26 to 30. */
    LOSS_LATE
  }

  @Mixin private BedOptions options = new BedOptions(10);
  @Mixin private KeptRuns runs = new KeptRuns();

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Typos()).execute(args));
  }

  @Override
  public Integer call() {
    Means<Column> table = new Means<>(Column.class);
    table.printHeader();
    for (Problem problem : options.select(forTuning(), heldOut(), Problem::name)) {
      ToDoubleFunction<List<double[]>> share = new BestKnownFront(problem).share();
      ToDoubleFunction<Result> score =
          result -> share.applyAsDouble(result.evaluations().stream().map(Evaluation::x).toList());
      for (int seed : options.seeds()) {
        double clean = score.applyAsDouble(runs.run(problem.name(), problem, BUDGET, seed));
        table.add(Column.CLEAN, clean);
        table.add(Column.LOSS_EARLY, 1 - score.applyAsDouble(mistyped(problem, 2, seed)) / clean);
        table.add(Column.LOSS_MIDDLE, 1 - score.applyAsDouble(mistyped(problem, 13, seed)) / clean);
        table.add(Column.LOSS_LATE, 1 - score.applyAsDouble(mistyped(problem, 26, seed)) / clean);
      }
      table.printRow(problem.name());
    }
    table.printTotal();
    return 0;
  }

  private Result mistyped(Problem problem, int earliest, int seed) {
    AtomicInteger calls = new AtomicInteger();
    Problem typed =
        problem.withFunction(
            x -> {
              double[] outputs = Restated.outputs(problem, x);
              if (calls.incrementAndGet() == earliest + seed % 5) {
                outputs[seed % 2] = MISTYPED;
              }
              return outputs;
            });
    return runs.run(problem.name() + "-" + earliest, typed, BUDGET, seed);
  }

  /** In "gain" the first objective is maximised, so that a typo in it looks like a success. */
  private static List<Problem> forTuning() {
    return List.of(
        cube("bowls", 3)
            .build(x -> new double[] {squares(x, 0.2, 0.3, 0.7), squares(x, 0.8, 0.6, 0.25)}),
        cube("valley", 5)
            .build(
                x -> {
                  double off = 0.3 * squares(x, x[0], 0.2 + 0.5 * x[0], 0.7, 0.4, x[3]);
                  return new double[] {x[0] + off, 1 - Math.sqrt(x[0]) + off};
                }),
        cube("ripples", 2)
            .build(
                x ->
                    new double[] {
                      0.1 + squares(x, 0.15, 0.3) + 0.06 * sin(17 * x[1]),
                      0.1 + squares(x, 0.9, 0.75) + 0.06 * cos(13 * x[0])
                    }),
        Problem.builder()
            .name("gain")
            .choice("tube", "glass", "steel", "copper")
            .integer("turns", 1, 12)
            .variable("flow", 0, 1)
            .variable("tilt", 0, 1)
            .maximize("gain")
            .minimize("loss")
            .build(
                x ->
                    new double[] {
                      (1.3 + 0.3 * x[0]) * (1 - exp(-x[1] * x[2] / 3)) * cos(2 * x[3] - 0.7),
                      0.1 * x[1] * x[2] * x[2] + 0.02 * x[1] + 0.12 * x[0] * x[0]
                    }));
  }

  /** In "purity" the second objective is maximised. */
  private static List<Problem> heldOut() {
    return List.of(
        cube("arc", 4)
            .build(
                x -> {
                  double radius = 1 + 0.6 * squares(x, x[0], 0.35, 0.6, 0.7);
                  return new double[] {radius * cos(1.57 * x[0]), radius * sin(1.57 * x[0])};
                }),
        cube("wells", 6)
            .build(
                x ->
                    new double[] {
                      1.9 - 1.8 * exp(-squares(x, 0.2, 0.7, 0.4, 0.3, 0.8, 0.5)),
                      0.6 * squares(x, 0.7, 0.3, 0.5, 0.8, 0.4, 0.35)
                    }),
        cube("kinks", 3)
            .atMost("sum", 1.6)
            .build(
                x ->
                    new double[] {
                      Math.abs(x[0] - 0.2) + 0.6 * Math.abs(x[1] - x[2]),
                      0.9 * (1 - x[0]) + 0.8 * pow(1 - x[1], 2) + 0.2 * x[2],
                      x[0] + x[1] + x[2]
                    }),
        Problem.builder()
            .name("purity")
            .logVariable("dose", 0.01, 1)
            .stepped("time", 0.1, 1, 0.05)
            .levels("mesh", 0.1, 0.25, 0.5, 1)
            .minimize("waste")
            .maximize("purity")
            .build(
                x ->
                    new double[] {
                      x[0] + 0.5 * x[1] + 0.04 / x[2],
                      1.9 * x[0] / (x[0] + 0.1) * (1 - exp(-2 * x[1] / (0.2 + x[2])))
                    }));
  }
}
