package tpb.quality;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.space.internal.SearchSpace;

/**
 * Measures what conditions, descriptors and shared values gain: {@code bin/benchmark Space BED}.
 */
@Command(name = "Space")
public final class Space implements Runnable {
  /** The front of this many random designs sets the scale of a score, which may thus exceed 1. */
  private static final int REFERENCE_DESIGNS = 100_000;

  @Parameters(description = "published, catalogues, useless, conditional or plates")
  private List<String> beds = List.of();

  @Option(names = "--held-out", description = "Uses the seeds and problems that tuned nothing")
  private boolean heldOut;

  @Option(names = "--problems", split = ",", description = "Only these")
  private List<String> only = List.of();

  @Option(names = "--seeds")
  private int seeds = 20;

  @Option(names = "--alone", description = "Leaves out the plain statements to compare with")
  private boolean alone;

  @Option(names = "--published", description = "The folder of the published tables")
  private Path published = Path.of("../shared/published");

  /** Runs the beds that the arguments name. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Space()).execute(args));
  }

  @Override
  public void run() {
    System.out.println("problem,statement,evaluations,seeds,score,standard_error");
    for (String bed : beds) {
      switch (bed) {
        case "published", "catalogues" -> tasks(bed, heldOut, published).forEach(this::described);
        case "useless" -> useless();
        case "conditional" -> conditional();
        case "plates" -> plates();
        default -> throw new IllegalArgumentException("There is no bed '" + bed + "'");
      }
    }
    BedOptions.printCpuTime();
  }

  /** Returns the tasks of a bed that other optimizers can run too. */
  static List<Task> tasks(String bed, boolean heldOut, Path published) {
    if (bed.equals("published")) {
      return List.of(
          table(CatalogueProblems.redoxmers(published)),
          table(CatalogueProblems.frameworks(published)));
    }
    int seed = heldOut ? 2 : 1;
    ConditionalProblems stated = new ConditionalProblems(false);
    if (bed.equals("catalogues")) {
      // The last two have only a few thousand designs, so they get half the budget.
      return List.of(
          madeUp(CatalogueProblems.list("list-" + seed, 2000, 12, seed), 40),
          madeUp(CatalogueProblems.reaction("reaction-" + seed, 10L * seed), 40),
          madeUp(CatalogueProblems.molecule("molecule-" + seed, 20L * seed), 20),
          madeUp(CatalogueProblems.extraction("extraction-" + seed, 30L * seed), 20));
    }
    return (heldOut ? stated.heldOut() : stated.forTuning())
        .stream().map(one -> madeUp(one, 40)).toList();
  }

  private static Task madeUp(Problem problem, int budget) {
    return new Task(problem.name(), problem, budget, nearFront(problem));
  }

  /** One objective is scored by the best value, and several by the table's hypervolume. */
  private static Task table(Problem problem) {
    SearchSpace space = problem.definition().space();
    List<double[]> all =
        space.all(REFERENCE_DESIGNS).orElseThrow().stream().map(space::decode).toList();
    if (problem.objectiveCount() > 1) {
      return new Task(problem.name(), problem, 25, Scores.shareOfTable(problem, all));
    }
    DoubleSummaryStatistics range = costs(problem, all);
    return new Task(
        problem.name(),
        problem,
        25,
        designs ->
            (range.getMax() - costs(problem, designs).getMin())
                / (range.getMax() - range.getMin()));
  }

  private static DoubleSummaryStatistics costs(Problem problem, List<double[]> designs) {
    return Scores.feasibleValues(problem, designs).stream()
        .mapToDouble(v -> v[0])
        .summaryStatistics();
  }

  /** The hypervolume up to a tenth of the front's span beyond its worst values. */
  private static ToDoubleFunction<List<double[]>> nearFront(Problem problem) {
    SearchSpace space = problem.definition().space();
    List<double[]> designs =
        space.random(REFERENCE_DESIGNS, new SplittableRandom(0)).stream()
            .map(space::decode)
            .toList();
    List<double[]> front = Dominance.nonDominated(Scores.feasibleValues(problem, designs));
    Box span = Box.around(front);
    double[] reference = span.upper();
    Arrays.setAll(reference, m -> reference[m] + (reference[m] - span.lower()[m]) / 10);
    return Scores.share(problem, reference, Hypervolume.of(front, reference));
  }

  private void described(Task task) {
    measure(task, "descriptors", seed -> task.problem(), task.budget(), 1);
    if (!alone && task.problem().variables().get(0).labels().size() <= 1000) {
      measure(
          task, "labels", seed -> CatalogueProblems.restated(task.problem(), 0), task.budget(), 1);
    }
  }

  private void useless() {
    Problem arylation = new Arylation(published.resolve("arylation.csv")).yieldAndCost();
    for (Task task : List.of(table(CatalogueProblems.redoxmers(published)), table(arylation))) {
      measure(
          task,
          "random descriptors",
          seed -> CatalogueProblems.restated(task.problem(), seed),
          25,
          1);
      if (!alone) {
        measure(task, "labels", seed -> CatalogueProblems.restated(task.problem(), 0), 25, 1);
      }
    }
  }

  private void conditional() {
    ConditionalProblems flat = new ConditionalProblems(true);
    List<Task> tasks = tasks("conditional", heldOut, published);
    for (int i = 0; i < tasks.size(); i++) {
      Task task = tasks.get(i);
      Problem same = (heldOut ? flat.heldOut() : flat.forTuning()).get(i);
      measure(task, "conditional", seed -> task.problem(), task.budget(), 1);
      if (!alone) {
        measure(task, "flat", seed -> same, task.budget(), 1);
        measure(task, "flat", seed -> same, 2 * task.budget(), 1);
      }
    }
  }

  private void plates() {
    Problem free = new Arylation(published.resolve("arylation.csv")).yieldAndCost();
    Problem shared =
        CatalogueProblems.restating(free, 0).perBatch("temperature").build(free.function());
    measure(table(free), "one temperature per plate of 12", seed -> shared, 60, 12);
  }

  private void measure(
      Task task, String label, IntFunction<Problem> statement, int budget, int batch) {
    if (!only.isEmpty() && !only.contains(task.name())) {
      return;
    }
    SummaryStatistics scores = new SummaryStatistics();
    for (int seed : IntStream.rangeClosed(1, seeds).map(i -> heldOut ? 1000 + i : i).toArray()) {
      RunSettings settings =
          RunSettings.budget(budget)
              .withSeed(seed)
              .withParallel(batch)
              .withProgress(Progress.silent());
      List<double[]> designs =
          Optimizers.tpbGp().run(statement.apply(seed), settings).evaluations().stream()
              .map(Evaluation::x)
              .toList();
      scores.addValue(task.score().applyAsDouble(designs));
    }
    System.out.printf(
        Locale.ROOT,
        "%s,%s,%d,%d,%.4f,%.4f%n",
        task.name(),
        label,
        budget,
        seeds,
        scores.getMean(),
        Math.sqrt(scores.getVariance() / seeds));
  }
}
