package tpb.quality;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;

/** Compares what noisy runs report with the true function. */
@Command(name = "bin/benchmark Noise", showDefaultValues = true)
public final class Noise implements Callable<Integer> {
  @Option(names = "--levels", split = ",", description = "Shares of the front's range")
  private List<String> levels = List.of("0.02", "0.05", "0.10");

  @Option(names = "--seeds", split = ",", description = "The intervals were tuned on 21 to 24")
  private List<Integer> seeds = List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);

  @Option(names = "--optuna", description = "Optuna's stored runs")
  private Path optuna = Path.of("data/optuna-runs.csv");

  @Mixin private KeptRuns runs = new KeptRuns();

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Noise()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<ScoredRun> peer = ScoredRun.read(optuna);
    System.out.println(
        "level,problem,reported,contained,undeclared,optuna,optuna_seeds,optimism,coverage,learned_noise,missed");
    for (String level : levels) {
      for (Task task : TestBeds.named("noise-" + level, Path.of(""))) {
        SummaryStatistics rival = new SummaryStatistics();
        peer.stream()
            .filter(run -> run.bed().equals("noise-" + level) && run.problem().equals(task.name()))
            .forEach(run -> rival.addValue(run.score()));
        Figures figures = new Figures(task);
        seeds.forEach(seed -> figures.add(task.name() + "-" + level, seed));
        System.out.println(level + "," + task.name() + "," + figures.row(rival));
      }
    }
    return 0;
  }

  private final class Figures {
    private final Task task;

    /**
     * True hypervolumes: of the front, of all evaluated designs, and of an unwitting run's front.
     */
    private final SummaryStatistics reported = new SummaryStatistics();

    private final SummaryStatistics contained = new SummaryStatistics();
    private final SummaryStatistics undeclared = new SummaryStatistics();

    /** How much better than the truth the front's values are, in deviations of the noise. */
    private final SummaryStatistics optimism = new SummaryStatistics();

    private final SummaryStatistics coverage = new SummaryStatistics();
    private final SummaryStatistics learned = new SummaryStatistics();

    /** Whether the design chosen for the knee's value of an objective truly misses it. */
    private final SummaryStatistics missed = new SummaryStatistics();

    Figures(Task task) {
      this.task = task;
    }

    void add(String label, int seed) {
      Result result = runs.run(label, task.measured(seed), task.budget(), seed);
      reported.addValue(score(result.front()));
      contained.addValue(score(result.evaluations()));
      Problem scattering = task.measured(seed);
      Problem unwitting = task.problem().withFunction(x -> scattering.evaluate(x).values());
      undeclared.addValue(
          score(runs.run(label + "-undeclared", unwitting, task.budget(), seed).front()));
      for (int m = 0; m < task.noise().size(); m++) {
        String name = task.problem().objectives().get(m).name();
        learned.addValue(result.noise(name) / task.noise().get(m));
        for (Evaluation design : result.front()) {
          double truth = task.problem().evaluate(design.x()).get(name);
          optimism.addValue((truth - design.get(name)) / task.noise().get(m));
          coverage.addValue(design.low(name) <= truth && truth <= design.high(name) ? 1 : 0);
        }
        double wanted = result.knee().get(name);
        Design chosen = result.model().nearest(Map.of(name, wanted));
        if (chosen.high(name) <= wanted) {
          missed.addValue(task.problem().evaluate(chosen.x()).get(name) > wanted ? 1 : 0);
        }
      }
    }

    String row(SummaryStatistics rival) {
      return String.format(
          Locale.ROOT,
          "%.4f,%.4f,%.4f,%.4f,%d,%.2f,%.3f,%.2f,%.3f",
          reported.getMean(),
          contained.getMean(),
          undeclared.getMean(),
          rival.getMean(),
          rival.getN(),
          optimism.getMean(),
          coverage.getMean(),
          learned.getMean(),
          missed.getMean());
    }

    private double score(List<Evaluation> designs) {
      return task.score().applyAsDouble(designs.stream().map(Evaluation::x).toList());
    }
  }
}
