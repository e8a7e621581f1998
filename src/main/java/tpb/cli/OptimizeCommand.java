package tpb.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.common.internal.Text;
import tpb.core.CannotEvaluateException;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.StopReason;
import tpb.files.internal.ResultTable;
import tpb.study.Study;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable;

@Command(
    name = "optimize",
    showEndOfOptionsDelimiterInUsageHelp = true,
    description =
        "Optimizes a problem, prints its front and saves the results. Run it again to resume.")
final class OptimizeCommand extends Subcommand {
  private static final int PRINTED_ROWS = 200;

  @Mixin private ProblemOptions problemOptions;
  @Mixin private StudyOptions studyOptions;
  @Mixin private ProgramOptions programOptions;

  @Option(names = "--parallel", paramLabel = "P", description = "Evaluations at once. Default: 1.")
  private int parallel = 1;

  @Option(
      names = "--failure-limit",
      paramLabel = "K",
      description =
          "Give up only after K failures before the first success, or K instant failures in a row.")
  private @Nullable Integer failureLimit;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for journal.txt, evaluations.csv, front.csv and front.png.")
  private Path folder;

  @Override
  public Integer call() {
    Study study = problemOptions.study(folder, this::warn);
    if (!problemOptions.isTestProblem()) {
      study = programOptions.study(folder, study.problem());
    } else if (programOptions.anyGiven()) {
      throw Text.fault(
          "The test problem '%s' takes no program, and no options for one", study.problem().name());
    }
    study = studyOptions.applyTo(study, this::warn).withParallel(parallel).withProgress(progress());
    Study limited = failureLimit == null ? study : study.withFailureLimit(failureLimit);
    return interruptibly(programOptions.graceSeconds(), () -> run(limited));
  }

  private int run(Study study) {
    try {
      Result result = study.run();
      // This clears the flag of a Ctrl-C, which would abort the writing of files.
      StudyExports.saveTables(Thread.interrupted() ? study.summary() : result, folder);
      printFront(result);
      StudyExports.savePictureAndFindings(study, result);
      boolean anyValues = result.evaluations().stream().anyMatch(Evaluation::succeeded);
      StopReason reason = result.stopReason();
      boolean ended = reason != StopReason.INTERRUPTED && reason != StopReason.ALL_FAILED;
      return anyValues && ended ? 0 : Main.FAILED;
    } catch (CannotEvaluateException refused) {
      StudyExports.update(study, this::warn);
      throw refused;
    }
  }

  /** Prints the front, or else the design that is nearest to feasible, and then the remarks. */
  private void printFront(Result result) {
    Problem problem = result.problem();
    // Every design of the front has succeeded and is feasible, so these columns say nothing.
    String status = ResultTable.ownColumn(problem, "status");
    PlainTable designs =
        result
            .nearestToFeasible()
            .map(nearest -> DesignTables.designs(problem, List.of(nearest)))
            .orElse(
                DesignTables.front(result)
                    .without(status, ResultTable.ownColumn(problem, "feasible")));
    print(designs.text(PRINTED_ROWS));
    warn(result.toString());
    if (result.problem().objectiveCount() == 1 && !result.front().isEmpty()) {
      warn("The best design is " + result.front().get(0));
    }
  }
}
