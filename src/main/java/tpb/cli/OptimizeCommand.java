package tpb.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.core.Result;
import tpb.core.StopReason;
import tpb.problems.ExternalProgram;
import tpb.problems.Problems;
import tpb.study.Study;
import tpb.view.Tables;
import tpb.view.internal.TableText;

@Command(
    name = "optimize",
    showEndOfOptionsDelimiterInUsageHelp = true,
    description =
        "Optimizes a problem, prints its front and saves the results. Run it again to resume.")
final class OptimizeCommand extends Subcommand {
  private static final int PRINTED_ROWS = 200;

  @Option(
      names = "--problem",
      paramLabel = "NAME",
      description =
          "A test problem instead of a program: bbob-biobj:F:N:I, re21, re24, re34, re37, zdt1 to zdt3, dtlz2 or dtlz7.")
  private @Nullable String problemName;

  @Mixin private ProblemOptions ownProblem;
  @Mixin private StudyOptions options;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Fail an evaluation that takes longer, and end the program with its children.")
  private @Nullable Double timeout;

  @Option(names = "--parallel", paramLabel = "P", description = "Evaluations at once. Default: 1.")
  private int parallel = 1;

  @Option(
      names = "--same-problem",
      description = "Continue the study although PROGRAM or its arguments have changed.")
  private boolean sameProblem;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for journal.txt, evaluations.csv, front.csv and front.png.")
  private Path folder;

  @Parameters(
      paramLabel = "PROGRAM ARG",
      description =
          "The program, which reads the variables as one line and prints the objectives as its last line.")
  private @Nullable List<String> command;

  @Override
  public Integer call() {
    Study study =
        options
            .applyTo(study(), folder, this::warn)
            .withParallel(parallel)
            .withProgress(progress());
    StudyExports.requireNothingToOverwrite(folder);
    try (CtrlC ignored = new CtrlC()) {
      Result result = study.run();
      Thread.interrupted(); // Clears the flag of a Ctrl-C, which would abort the writing of files.
      StudyExports.saveTables(result, folder);
      out().println(TableText.plain(Tables.front(result), PRINTED_ROWS));
      warn(result.toString());
      StudyExports.savePicture(result, folder);
      boolean failed = result.front().isEmpty() || result.stopReason() == StopReason.INTERRUPTED;
      return failed ? Main.FAILED : 0;
    }
  }

  private Study study() {
    if (problemName != null) {
      if (command != null || ownProblem.anyGiven() || timeout != null) {
        throw new IllegalArgumentException(
            "The test problem " + problemName + " takes no bounds, names, time-out or program");
      }
      return Study.of(folder, Problems.named(problemName));
    }
    if (command == null) {
      throw new IllegalArgumentException(
          "Give --problem NAME, or --lower, --upper, --objectives and -- PROGRAM");
    }
    ExternalProgram program = ExternalProgram.of(command);
    if (timeout != null) {
      if (!(timeout > 0)) {
        throw new IllegalArgumentException(
            "--timeout must be a positive number of seconds, not " + timeout);
      }
      program = program.withTimeout(Duration.ofMillis((long) Math.ceil(1000 * timeout)));
    }
    return Study.of(folder, ownProblem.builder().build(program))
        .withSource(program.toString(), sameProblem);
  }
}
