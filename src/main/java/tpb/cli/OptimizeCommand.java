package tpb.cli;

import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.StopReason;
import tpb.problems.ExternalProgram;
import tpb.simulators.internal.Simulator;
import tpb.study.Study;

@Command(
    name = "optimize",
    showEndOfOptionsDelimiterInUsageHelp = true,
    description =
        "Optimizes a problem, prints its front and saves the results. Run it again to resume.")
final class OptimizeCommand extends Subcommand {

  @Mixin private ProblemOptions problemOptions;
  @Mixin private StudyOptions studyOptions;
  @Mixin private ProgramOptions programOptions;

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

  @Override
  public Integer call() {
    Problem problem = problemOptions.problem(folder);
    if (problemOptions.isTestProblem()) {
      if (programOptions.anyGiven()) {
        throw new IllegalArgumentException(
            "The test problem '" + problem.name() + "' takes no program, and no options for one");
      }
      return run(Study.of(folder, problem), Duration.ZERO);
    }
    ExternalProgram program = programOptions.program();
    Simulator simulator = program.simulator();
    Study study = Study.of(folder, problem.withFunction(program));
    return run(study.withSource(simulator.source(), sameProblem), simulator.grace());
  }

  private int run(Study given, Duration grace) {
    Study study =
        studyOptions
            .applyTo(given, folder, this::warn)
            .withParallel(parallel)
            .withProgress(progress());
    StudyExports.requireNothingToOverwrite(folder);
    try (CtrlC ignored = new CtrlC(grace)) {
      Result result = study.run();
      Thread.interrupted(); // Clears the flag of a Ctrl-C, which would abort the writing of files.
      StudyExports.saveTables(result, folder);
      RunSummary.print(result, out(), this::warn);
      StudyExports.savePicture(result, folder);
      boolean anyValues = result.evaluations().stream().anyMatch(Evaluation::succeeded);
      return anyValues && result.stopReason() != StopReason.INTERRUPTED ? 0 : Main.FAILED;
    }
  }
}
