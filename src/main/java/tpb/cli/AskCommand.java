package tpb.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.core.Problem;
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
      names = "--wells",
      paramLabel = "K",
      description = "Give each point of the sheet a well, A1, A2 and so on, on plates of K wells.")
  private int wells;

  @Option(
      names = "--at",
      paramLabel = "x1,x2",
      description =
          "Ask for this design, to confirm it or, if the problem is noisy, for P replicates.")
  private @Nullable String design;

  @Option(
      names = "--hold",
      paramLabel = "NAME=v",
      description = "Give a variable this value in all points of this call. It may be repeated.")
  private List<String> held = new ArrayList<>();

  @Mixin private ProblemOptions ownProblem;
  @Mixin private StudyOptions options;

  @Override
  public Integer call() {
    boolean unchanged = !ownProblem.isGiven() && Study.existsIn(folder);
    Study given = unchanged ? Study.open(folder) : Study.of(folder, ownProblem.problem(folder));
    Problem problem = given.problem();
    StudyFiles.requireApart(options.earlier, sheet);
    Study study =
        options.applyTo(given, folder, this::warn).withHeld(OptionLists.held(problem, held));
    List<Trial> trials = ask(study.withWells(wells));
    boolean revised =
        options.earlier != null || (!unchanged && !study.status().changes().isEmpty());
    if (revised && StudyExports.existIn(folder)) {
      StudyExports.update(study, folder, this::warn);
    } else if (options.earlier != null && Findings.areSlow(study.summary())) {
      // From here on, status has findings to show while newer ones are being made.
      StudyExports.saveDeferred(study);
    }
    if (trials.isEmpty()) {
      warn("There is no further point. " + study.summary());
    } else {
      printCsv(DesignTables.trials(problem, trials));
    }
    if (!trials.isEmpty() && count != null && trials.size() < count) {
      warn(
          "Only %s of %s points: the budget ends there, or the optimizer needs their values first"
              .formatted(trials.size(), count));
    }
    study.pending().stream()
        .filter(trial -> !trial.missing().isEmpty())
        .collect(groupingBy(Trial::missing, LinkedHashMap::new, mapping(Trial::id, toList())))
        .forEach(
            (names, ids) ->
                warn(
                    "Made already, and awaiting %s: the points %s"
                        .formatted(String.join(", ", names), ids)));
    return 0;
  }

  private List<Trial> ask(Study study) {
    int wanted = Objects.requireNonNullElse(count, 1);
    if (wells != 0 && sheet == null) {
      throw new IllegalArgumentException(
          "--wells numbers the rows of a sheet, so it needs --sheet");
    } else if (design == null && sheet != null) {
      return count == null && held.isEmpty()
          ? study.askSheet(sheet)
          : study.askSheet(wanted, sheet);
    } else if (design == null) {
      return study.ask(wanted);
    } else if (sheet != null) {
      throw new IllegalArgumentException(
          "Give --at first, and then --sheet alone, which lists all pending points");
    } else if (!held.isEmpty()) {
      throw new IllegalArgumentException("--at sets every variable, so it takes no --hold");
    }
    return study.ask(study.problem().design(OptionLists.settings(study.problem(), design)), wanted);
  }
}
