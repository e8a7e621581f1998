package tpb.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.core.Box;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.ObjectiveFunction;
import tpb.core.PassRate;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.TradeOffModel;
import tpb.history.internal.History;
import tpb.optimizers.Optimizers;

/**
 * Asks for a yield of 0.95 after 10N evaluations, with three requirements on the second objective,
 * and checks each answer against 10,000 true copies.
 */
@Command(name = "bin/benchmark Yields", showDefaultValues = true)
public final class Yields implements Callable<Integer> {
  private static final double WANTED = 0.95;
  private static final double ACCEPTED = 0.92;
  private static final int COPIES = 10_000;

  /** The search for the truly best design counts fewer copies, the same for every design. */
  private static final int SEARCH_COPIES = 2000;

  private static final int POPULATION = 40;
  private static final int GENERATIONS = 120;

  @Mixin private BedOptions bed = new BedOptions(5);

  @Option(names = "--verbose", description = "Prints every answer")
  private boolean verbose;

  @Option(names = "--published", description = "Uses published constrained problems instead")
  private boolean published;

  @Option(names = "--blind", description = "Hides the tolerances from the search")
  private boolean blind;

  @Option(names = "--noise", description = "Adds this relative noise to every output")
  private double noise;

  private final Means<Column> table = new Means<>(Column.class);
  private final DescriptiveStatistics losses = new DescriptiveStatistics();

  enum Column {
    /** The true share of good copies of the design that is chosen without a yield. */
    NOMINAL_SHARE,
    REFUSED,
    PREDICTED,
    /** Whether the answer truly reaches 0.92. */
    REACHES,
    /** Whether the interval holds the true share, for the answers with and without a yield. */
    HOLDS,
    WIDTH,
    /** What the answer gives up in the first objective, as a share of the front's span. */
    LOSS,
    /** The same if only evaluated designs may be chosen. A refusal counts as losing all. */
    EVALUATED_LOSS
  }

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Yields()).execute(args));
  }

  @Override
  public Integer call() {
    table.printHeader();
    for (Problem problem :
        published
            ? TolerancedProblems.published()
            : bed.select(
                TolerancedProblems.forTuning(), TolerancedProblems.heldOut(), Problem::name)) {
      Box span = Box.around(new BestKnownFront(problem).values());
      List<TradeOffModel> models =
          Arrays.stream(bed.seeds())
              .mapToObj(seed -> run(problem, seed))
              .map(result -> result.hasModel() ? result.model() : null)
              .toList();
      for (double place : new double[] {0.25, 0.5, 0.75}) {
        double limit = span.fromUnit(new double[] {0, place})[1];
        double best = bestRobust(problem, limit);
        if (Double.isFinite(best)) {
          models.forEach(model -> check(problem, model, limit, best, span));
        }
      }
      table.printRow(problem.name());
    }
    table.printTotal();
    System.out.printf(
        "The median loss is %.2f%%, if a refusal counts as losing all.%n",
        100 * losses.getPercentile(50));
    return 0;
  }

  private Result run(Problem problem, int seed) {
    Problem.Builder builder = Restated.builder(problem);
    if (noise > 0) {
      problem.definition().outputNames().forEach(builder::noisy);
    }
    var random = new Random(seed);
    ObjectiveFunction measure =
        x ->
            Arrays.stream(outputs(problem, x))
                .map(y -> y * (1 + noise * random.nextGaussian()))
                .toArray();
    Problem plain = builder.build(measure);
    Problem told =
        Problem.of(plain.definition().withSpace(problem.definition().space()))
            .withFunction(measure);
    int budget = 10 * problem.dimension();
    History history = new History();
    for (Evaluation made :
        Optimizers.tpbGp().run(blind ? plain : told, budget, seed).evaluations()) {
      history.addPaid(made.trialOf(told), made.phase());
    }
    return Result.of(told, "tpb-gp", RunSettings.budget(budget), history);
  }

  private void check(Problem problem, TradeOffModel model, double limit, double best, Box span) {
    Map<String, Double> wanted = Map.of(problem.objectives().get(1).name(), limit);
    double width = span.upper()[0] - span.lower()[0];
    try {
      if (model == null) {
        throw new IllegalArgumentException("No design is feasible");
      }
      table.add(Column.NOMINAL_SHARE, checkInterval(problem, model, model.meeting(wanted), limit));
      Design design = model.withYield(WANTED).meeting(wanted);
      table.count(Column.REACHES, checkInterval(problem, model, design, limit) >= ACCEPTED);
      table.count(Column.PREDICTED, !design.evaluated());
      table.count(Column.REFUSED, false);
      double loss = (problem.evaluate(design.x()).values()[0] - best) / width;
      table.add(Column.LOSS, loss);
      Design known = model.evaluatedOnly().withYield(WANTED).nearest(wanted);
      boolean good = known.values()[1] <= limit && model.passRate(known, wanted).share() >= WANTED;
      table.add(Column.EVALUATED_LOSS, good ? (known.values()[0] - best) / width : 1);
      losses.addValue(loss);
      print("  loses " + loss);
    } catch (IllegalArgumentException refusal) {
      table.count(Column.REFUSED, true);
      losses.addValue(1);
      print(refusal.getMessage());
    }
  }

  private double checkInterval(Problem problem, TradeOffModel model, Design design, double limit) {
    PassRate rate = model.passRate(design, Map.of(problem.objectives().get(1).name(), limit));
    double truth = trueShare(problem, design.x(), limit, COPIES);
    table.count(Column.HOLDS, rate.low() <= truth && truth <= rate.high());
    table.add(Column.WIDTH, rate.high() - rate.low());
    print(truth + " against: " + rate + " at " + design);
    return truth;
  }

  private void print(String line) {
    if (verbose) {
      System.out.println(line);
    }
  }

  private static double trueShare(Problem problem, double[] design, double limit, int copies) {
    var random = new SplittableRandom(copies);
    int good = 0;
    for (int i = 0; i < copies; i++) {
      double[] copy = design.clone();
      for (int j = 0; j < copy.length; j++) {
        copy[j] += problem.variables().get(j).tolerance(design[j]) * random.nextDouble(-1, 1);
      }
      good += violation(problem, copy, limit) == 0 ? 1 : 0;
    }
    return (double) good / copies;
  }

  private static double violation(Problem problem, double[] x, double limit) {
    double[] outputs = outputs(problem, x);
    double sum = Math.max(0, outputs[1] - limit) / (1 + Math.abs(limit));
    for (int c = 2; c < outputs.length; c++) {
      sum +=
          Math.max(0, problem.definition().constraints().get(c - 2).margin(outputs[c]))
              / (1 + Math.abs(outputs[c]));
    }
    return sum;
  }

  /** A copy is no design of the problem, so the function is called directly. */
  private static double[] outputs(Problem problem, double[] x) {
    try {
      return problem.function().evaluate(x);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the least first objective with the wanted yield, by differential evolution. */
  private static double bestRobust(Problem problem, double limit) {
    var random = new SplittableRandom(1);
    Box cube = Box.unit(problem.dimension());
    List<double[]> points = new ArrayList<>();
    List<double[]> ranks = new ArrayList<>();
    for (int i = 0; i < POPULATION * GENERATIONS; i++) {
      double[] point = cube.randomPoint(random);
      int slot = i % POPULATION;
      if (i < POPULATION) {
        points.add(point);
        ranks.add(new double[] {Double.POSITIVE_INFINITY, 0});
      } else {
        double[][] three =
            random.ints(3, 0, POPULATION).mapToObj(points::get).toArray(double[][]::new);
        for (int j = 0; j < point.length; j++) {
          double mutant = three[0][j] + 0.6 * (three[1][j] - three[2][j]);
          point[j] = random.nextDouble() < 0.9 ? mutant : points.get(slot)[j];
        }
      }
      double[] x = Rounding.design(problem, cube.clip(point));
      // Nominal violations rank last, then too low a yield, and then the objective decides.
      double violation = violation(problem, x, limit);
      double[] rank = {violation > 0 ? 1 + violation : 0, outputs(problem, x)[0]};
      if (violation == 0 && Arrays.compare(rank, ranks.get(slot)) <= 0) {
        rank[0] = Math.max(0, WANTED - trueShare(problem, x, limit, SEARCH_COPIES));
      }
      if (Arrays.compare(rank, ranks.get(slot)) <= 0) {
        points.set(slot, cube.clip(point));
        ranks.set(slot, rank);
      }
    }
    return ranks.stream()
        .filter(rank -> rank[0] == 0)
        .mapToDouble(rank -> rank[1])
        .min()
        .orElse(Double.NaN);
  }
}
