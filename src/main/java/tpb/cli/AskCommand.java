package tpb.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.core.Problem;
import tpb.core.RunSettings;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;
import tpb.study.Trial;
import tpb.view.internal.DesignTables;

@Command(
    name = "ask",
    description =
        "Prints the next points to evaluate, as CSV. The first time, describe the problem.")
final class AskCommand extends Subcommand.OnStudy {
  @Option(
      names = "--count",
      paramLabel = "P",
      description =
          "How many points to print, including those that are still pending. Default: 1; for a sheet, all that are pending.")
  private @Nullable Integer count;

  @Option(
      names = "--sheet",
      paramLabel = "FILE",
      description =
          "Also write the points as a run sheet, CSV or .xlsx, to fill in for 'tell --from'.")
  private @Nullable Path sheet;

  @Option(
      names = "--at",
      paramLabel = "x1,x2",
      description =
          "Ask for this design, to confirm it or, if the problem is noisy, for P replicates.")
  private @Nullable String design;

  @Mixin private ProblemOptions ownProblem;
  @Mixin private StudyOptions options;

  @Override
  public Integer call() {
    Problem problem = ownProblem.problem(folder);
    boolean revised = StudyExports.areOutdatedBy(problem, options.earlier, folder);
    StudyFiles.requireApart(options.earlier, sheet);
    Study study = options.applyTo(Study.of(folder, problem), folder, this::warn);
    int wanted = count != null ? count : defaultCount(study);
    List<Trial> trials = ask(study, wanted);
    if (revised) {
      StudyExports.update(study, folder, this::warn);
    } else if (options.earlier != null && Findings.areSlow(study.summary())) {
      // From here on, status has findings to show while newer ones are being made.
      StudyExports.saveSlowOnes(study, study::summary, folder);
    }
    if (trials.isEmpty()) {
      warn("There is no further point. " + study.summary());
      return 0;
    }
    printCsv(DesignTables.trials(problem, trials));
    if (trials.size() < wanted) {
      warn(
          "Only %s of %s points: the budget ends there, or the optimizer needs their values first"
              .formatted(trials.size(), wanted));
    }
    return 0;
  }

  private int defaultCount(Study study) {
    boolean listsPending = sheet != null && design == null && Study.existsIn(folder);
    return listsPending
        ? Math.max(1, Math.min(study.pending().size(), RunSettings.MAX_PARALLEL))
        : 1;
  }

  private List<Trial> ask(Study study, int wanted) {
    if (design == null) {
      return sheet == null ? study.ask(wanted) : study.askSheet(wanted, sheet);
    }
    if (sheet != null) {
      throw new IllegalArgumentException(
          "Give --at first, and then --sheet alone, which lists all pending points");
    }
    return study.ask(study.problem().design(OptionLists.settings(study.problem(), design)), wanted);
  }
}
