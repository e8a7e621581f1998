package tpb.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.study.Study;
import tpb.study.Trial;
import tpb.view.Tables;
import tpb.view.internal.TableText;

@Command(
    name = "ask",
    description =
        "Prints the next points to evaluate, as CSV. The first time, describe the problem.")
final class AskCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  private Path folder;

  @Option(
      names = "--count",
      paramLabel = "P",
      description = "How many points to print, including those that are still pending. Default: 1.")
  private int count = 1;

  @Mixin private ProblemOptions ownProblem;
  @Mixin private StudyOptions options;

  @Override
  public Integer call() {
    Study base = Study.of(folder, ownProblem.problem(folder));
    Study study = options.applyTo(base, folder, this::warn);
    StudyExports.requireNothingToOverwrite(folder);
    List<Trial> trials = study.ask(count);
    if (trials.isEmpty()) {
      warn("There is no further point. " + study.summary());
      return 0;
    }
    out().print(TableText.csv(Tables.trials(trials)));
    out().flush();
    if (trials.size() < count) {
      warn(
          "Only %s of %s points: the budget ends there, or the optimizer needs their values first"
              .formatted(trials.size(), count));
    }
    return 0;
  }
}
