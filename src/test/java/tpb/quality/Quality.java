package tpb.quality;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;

/** Scores our optimizers on the test beds, and prints them beside Optuna's stored runs. */
@Command(name = "bin/benchmark Quality", showDefaultValues = true)
public final class Quality implements Callable<Integer> {
  private static final String ROUNDING = "rounding";

  @Parameters(arity = "1..*", paramLabel = "BED", description = TestBeds.NAMES)
  private List<String> beds = List.of();

  @Option(names = "--optimizers", split = ",", description = "'rounding' is tpb-gp on real numbers")
  private List<String> optimizers = List.of("tpb-gp");

  @Option(names = "--problems", split = ",", description = "Only these problems of the beds")
  private List<String> problems = List.of();

  @Option(names = "--seeds", description = "Runs the seeds from 1 to this")
  private int seeds = 10;

  @Option(names = "--table", description = "The table of reactions")
  private Path table = Path.of("../shared/published/arylation.csv");

  @Option(names = "--optuna", description = "Optuna's stored runs")
  private Path optuna = Path.of("data/optuna-runs.csv");

  @Option(names = "--out", description = "A CSV file of runs. Those that it holds are not repeated")
  private @Nullable Path out;

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Quality()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<ScoredRun> runs = new ArrayList<>(out == null ? List.of() : ScoredRun.read(out));
    List<ScoredRun> peer = ScoredRun.read(optuna);
    System.out.println(ScoredRun.SUMMARY_HEADER);
    for (String bed : beds) {
      for (Task task : TestBeds.named(bed, table)) {
        if (!problems.isEmpty() && !problems.contains(task.name())) {
          continue;
        }
        for (String name : optimizers) {
          addMissing(runs, bed, task, name);
          ScoredRun.summary(select(runs, bed, task, name)).ifPresent(System.out::println);
        }
        ScoredRun.summary(select(peer, bed, task, "optuna-gp")).ifPresent(System.out::println);
      }
    }
    BedOptions.printCpuTime();
    return 0;
  }

  private void addMissing(List<ScoredRun> runs, String bed, Task task, String name)
      throws IOException {
    Optimizer optimizer = name.equals(ROUNDING) ? Optimizers.tpbGp() : Optimizers.named(name);
    for (int seed = select(runs, bed, task, name).size() + 1; seed <= seeds; seed++) {
      Problem problem = name.equals(ROUNDING) ? Rounding.of(task.problem()) : task.measured(seed);
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Result result;
      try {
        result = optimizer.run(problem, task.budget(), seed);
      } catch (IllegalArgumentException refusal) {
        System.err.println(task.name() + ": " + refusal.getMessage());
        return;
      }
      long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
      List<double[]> designs =
          result.evaluations().stream()
              .map(Evaluation::x)
              .map(x -> name.equals(ROUNDING) ? Rounding.design(task.problem(), x) : x)
              .toList();
      // With noise, what counts is the front that the run reports.
      List<double[]> reported =
          task.noise().isEmpty() ? designs : result.front().stream().map(Evaluation::x).toList();
      double score = task.score().applyAsDouble(reported);
      double halfway =
          task.score().applyAsDouble(designs.stream().limit(task.budget() / 2).toList());
      runs.add(
          new ScoredRun(bed, task.name(), name, seed, designs.size(), score, nanos / 1e9, halfway));
      if (out != null) {
        Files.write(
            out,
            Stream.concat(Stream.of(ScoredRun.HEADER), runs.stream().map(ScoredRun::row)).toList());
      }
    }
  }

  private static List<ScoredRun> select(
      List<ScoredRun> runs, String bed, Task task, String optimizer) {
    return runs.stream()
        .filter(run -> run.bed().equals(bed) && run.problem().equals(task.name()))
        .filter(run -> run.optimizer().equals(optimizer))
        .toList();
  }
}
