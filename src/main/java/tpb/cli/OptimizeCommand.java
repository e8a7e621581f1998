package tpb.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.core.Budget;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.core.internal.AtomicFiles;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;
import tpb.view.Plots;
import tpb.view.Tables;
import tpb.view.internal.TableText;

@Command(
    name = "optimize",
    sortOptions = false,
    description = "Optimizes one problem, prints its front and saves the results.")
@SuppressWarnings("NullAway.Init")
final class OptimizeCommand extends Subcommand {
  private static final int PRINTED_ROWS = 200;

  @Option(
      names = "--problem",
      required = true,
      paramLabel = "NAME",
      description = "bbob-biobj:F:N:I, for function 1-55, N variables and instance 1-15.")
  private String problemName;

  @Option(
      names = "--budget",
      required = true,
      description = "The most evaluations: 40, or 20N for 20 per variable.")
  private String budget;

  @Option(
      names = "--optimizer",
      paramLabel = "NAME",
      defaultValue = "tpb",
      completionCandidates = OptimizerNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private String optimizerName;

  @Option(
      names = "--seed",
      defaultValue = "" + RunSettings.DEFAULT_SEED,
      description = "Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for evaluations.csv, front.csv and front.png.")
  private Path folder;

  @Override
  public Integer call() {
    Problem problem = Problems.named(problemName);
    Optimizer optimizer = Optimizers.named(optimizerName);
    int evaluations = Budget.parse(budget).evaluations(problem.dimension());
    claimFolder(
        "--problem %s --optimizer %s --budget %s --seed %s"
            .formatted(problem.name(), optimizer.name(), evaluations, seed));
    RunSettings settings = RunSettings.budget(evaluations).withSeed(seed).withProgress(progress());
    try (CtrlC ignored = new CtrlC()) {
      Result result = optimizer.run(problem, settings);
      Thread.interrupted(); // Files cannot be written while the flag is set.
      Tables.saveCsv(Tables.evaluations(result), folder.resolve("evaluations.csv"));
      Tables.saveCsv(Tables.front(result), folder.resolve("front.csv"));
      out().println(TableText.plain(Tables.front(result), PRINTED_ROWS));
      warn(result.toString());
      Plots.front(result).save(folder.resolve("front.png"));
      boolean failed = result.front().isEmpty() || result.stopReason() == StopReason.INTERRUPTED;
      return failed ? Main.FAILED : 0;
    }
  }

  /** Finds out before any evaluation that the folder can be written, and holds no other run. */
  private void claimFolder(String run) {
    Path record = folder.resolve("run.txt");
    try {
      String earlier = Files.exists(record) ? Files.readString(record).strip() : "";
      if (Files.exists(folder.resolve("evaluations.csv")) && !earlier.equals(run)) {
        throw new IllegalArgumentException(
            "%s holds the results of another run%s; choose another --out"
                .formatted(folder, earlier.isEmpty() ? "" : " (" + earlier + ")"));
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("read", record, e);
    }
    AtomicFiles.write(record, run + "\n");
  }
}
