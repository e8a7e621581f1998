package tpb.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.study.Measurement;
import tpb.study.Study;
import tpb.study.Trial;

/** A command that enters what came of an experiment, or of a sheet of them. */
abstract class EntryCommand extends Subcommand.OnStudy {
  /** The help lists the options that name the point before those of its outcome. */
  private static final int FIRST = -2;

  @Option(
      names = "--values",
      paramLabel = "a,b",
      description =
          "The objectives, constraints and measurements that have no formula, in order or as NAME=v. Leave out what comes later; NAME_se=s is a standard error.")
  private @Nullable String values;

  @Option(names = "--failed", paramLabel = "REASON", description = "Why the evaluation failed.")
  private @Nullable String failure;

  @Option(
      names = "--at",
      paramLabel = "x1,x2",
      description =
          "What was really set: every variable in order, or NAME=v for those that differ.")
  private @Nullable String settings;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "A run sheet with results, as CSV or .xlsx, instead of the other options.")
  @Nullable Path sheet;

  @Command(
      name = "tell",
      description = "Stores the outcome of a point that ask gave, or a sheet of them.")
  static final class Tell extends EntryCommand {
    @Option(
        names = "--id",
        paramLabel = "K",
        order = FIRST,
        description =
            "The point's id. Without it, --at adds an experiment of your own, at no cost.")
    private @Nullable Integer id;

    @Override
    String enter(Study study) {
      if (sheet != null) {
        String told = Text.count(study.tellFrom(sheet).size(), "new evaluation");
        String pending = Text.count(study.pending().size(), "point");
        return "Stored %s from %s; %s pending".formatted(told, sheet, pending);
      } else if (id == null) {
        return "Stored as earlier data: " + study.tell(measurement(study.problem()));
      }
      Evaluation told = study.tell(id, measurement(study.problem()));
      boolean waits = told.partial() && study.pending().stream().anyMatch(t -> t.id() == id);
      String rest =
          ". The point stays pending: tell the rest later, or abandon it if none will come";
      return "Stored as evaluation " + told.number() + ": " + told + (waits ? rest : "");
    }
  }

  @Command(
      name = "amend",
      description =
          "Corrects a stored evaluation, or fills in values that it lacks. The journal keeps the old record.")
  static final class Amend extends EntryCommand {
    @Option(
        names = "--id",
        paramLabel = "K",
        order = FIRST,
        description = "The id of a point that was told.")
    private @Nullable Integer id;

    @Option(
        names = "--number",
        paramLabel = "K",
        order = FIRST,
        description = "Or its number in evaluations.csv.")
    private @Nullable Integer number;

    @Option(
        names = "--earlier",
        paramLabel = "K",
        order = FIRST,
        description = "Or its place among the earlier data, from 1.")
    private @Nullable Integer earlier;

    @Override
    String enter(Study study) {
      if (sheet != null) {
        String amended = Text.count(study.amendFrom(sheet).size(), "evaluation");
        return "Amended or stored %s from %s".formatted(amended, sheet);
      }
      return "It is now: " + amend(study, id, number, earlier, measurement(study.problem()));
    }
  }

  @Command(
      name = "abandon",
      description =
          "Withdraws a pending point, and returns its budget. One that was told in part keeps its values, and awaits no more.")
  static final class Abandon extends OnStudy {
    @Option(names = "--id", required = true, paramLabel = "K", description = "The point's id.")
    private int id;

    @Override
    public Integer call() {
      Trial trial = open(folder).abandon(id);
      warn(
          trial.missing().isEmpty()
              ? "Abandoned, at no cost. " + trial
              : "Point %s keeps its values, and no longer awaits %s"
                  .formatted(id, String.join(", ", trial.missing())));
      return 0;
    }
  }

  /** Amends the evaluation that exactly one of the three numbers names. */
  static Evaluation amend(
      Study study,
      @Nullable Integer id,
      @Nullable Integer number,
      @Nullable Integer earlier,
      Measurement measurement) {
    if (id != null && number == null && earlier == null) {
      return study.amend(id, measurement);
    } else if (id == null && number != null && earlier == null) {
      return study.amendEvaluation(number, measurement);
    } else if (id == null && number == null && earlier != null) {
      return study.amendEarlier(earlier, measurement);
    }
    throw Text.fault("Name the evaluation by one of --id, --number and --earlier");
  }

  /** Enters the sheet or the single outcome, and says what was stored. */
  abstract String enter(Study study);

  @Override
  public Integer call() {
    Study study = open(folder);
    if (sheet != null && optionCount() > 1) {
      throw Text.fault(
          "--from %s takes the ids, settings and values from the sheet, so give it alone", sheet);
    }
    StudyExports.requireNothingToOverwrite(folder, sheet);
    warn(enter(study));
    StudyExports.update(study, this::warn);
    return 0;
  }

  Measurement measurement(Problem problem) {
    if ((values == null) == (failure == null)) {
      throw Text.fault("Give either --values or --failed; or a sheet, with --from");
    }
    Measurement outcome =
        values == null
            ? Measurement.failed(String.valueOf(failure))
            : OptionLists.measurement(problem, values);
    return settings == null ? outcome : outcome.at(OptionLists.settings(problem, settings));
  }
}
