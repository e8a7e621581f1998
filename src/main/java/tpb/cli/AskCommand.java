package tpb.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.common.internal.Text;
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
      description =
          "Give a variable this value in all points of this call to which it applies. It may be repeated.")
  private List<String> held = new ArrayList<>();

  @Mixin private ProblemOptions ownProblem;
  @Mixin private StudyOptions options;

  /** Asks for a design of the user's, or else for points that have the held values. */
  static List<Trial> ask(
      Study study, int count, @Nullable Map<String, String> design, Map<String, String> held) {
    if (design != null && !held.isEmpty()) {
      throw new IllegalArgumentException("--at sets every variable, so it takes no --hold");
    }
    return design == null
        ? study.withHeld(held).ask(count)
        : study.ask(study.problem().design(design), count);
  }

  @Override
  public Integer call() {
    if (wells != 0 && sheet == null) {
      throw Text.fault("--wells numbers the rows of a sheet, so it needs --sheet");
    } else if (design != null && sheet != null) {
      throw Text.fault("Give --at first, and then --sheet alone, which lists all pending points");
    }
    StudyFiles.requireApart(options.earlier, sheet);
    Study study = options.applyTo(ownProblem.study(folder, this::warn), this::warn);
    List<Trial> trials = ask(study, OptionLists.held(study.problem(), held));
    boolean revised =
        options.earlier != null || (ownProblem.isGiven() && !study.status().changes().isEmpty());
    if (revised && StudyExports.existIn(folder)) {
      StudyExports.update(study, this::warn);
    }
    if (trials.isEmpty()) {
      warn("There is no further point. " + study.summary());
    } else {
      printCsv(DesignTables.trials(study.problem(), trials));
    }
    if (!trials.isEmpty() && count != null && trials.size() < count) {
      warn(
          "Only %s of %s points: the budget ends there, no new design is left, or the optimizer needs their values first"
              .formatted(trials.size(), count));
    }
    Map<String, List<Integer>> awaiting = new LinkedHashMap<>();
    for (Trial trial : study.pending()) {
      awaiting
          .computeIfAbsent(String.join(", ", trial.missing()), names -> new ArrayList<>())
          .add(trial.id());
    }
    awaiting.remove("");
    awaiting.forEach(
        (names, ids) -> warn("Made already, and awaiting " + names + ": the points " + ids));
    return 0;
  }

  private List<Trial> ask(Study study, Map<String, String> values) {
    int wanted = Objects.requireNonNullElse(count, 1);
    if (sheet == null) {
      Map<String, String> at =
          design == null ? null : OptionLists.settings(study.problem(), design);
      return ask(study, wanted, at, values);
    }
    Study batch = study.withHeld(values).withWells(wells);
    return count == null && held.isEmpty() ? batch.askSheet(sheet) : batch.askSheet(wanted, sheet);
  }
}
