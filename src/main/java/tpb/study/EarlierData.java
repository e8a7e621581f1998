package tpb.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultRow.State;
import tpb.files.internal.ResultTable;
import tpb.files.internal.ResultTable.Header;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;
import tpb.storage.internal.StudyFiles;

/**
 * Reads evaluations that a user already has. Columns are matched to the problem's variables and
 * measured outputs by name, whatever their order and letter case; other columns are ignored. The
 * tables that Optuna and Ax export are read as they are.
 *
 * <p>A row is a failed evaluation if its status says so, or if an output is NaN or infinite. It is
 * a partial one if the cell or the column of an output is missing. A column NAME_se gives standard
 * errors. The cell of a variable that does not apply may be empty. Without a column for the
 * fidelity, the rows are at its last level.
 *
 * <p>A row is left out, with a warning, if it lacks a setting or all outputs, has an unknown label,
 * or has a status that is not known to mean success or failure. A row that is outside the bounds,
 * between steps or levels, or against a rule is kept as data for the models, but is never on the
 * front. The warnings name every such row.
 */
public final class EarlierData {
  private final Problem problem;
  private final boolean related;
  private final List<TrialRecord> trials = new ArrayList<>();
  private final List<String> partial = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> offFront = new ArrayList<>();

  private EarlierData(Problem problem, boolean related) {
    this.related = related;
    this.problem = problem;
  }

  /** Like {@link #read(Problem, Path, Consumer)}, with warnings on standard error. */
  public static List<Evaluation> read(Problem problem, Path file) {
    return read(problem, file, System.err::println);
  }

  /**
   * Reads an .xlsx workbook, or a text file with commas, semicolons, tabs or spaces between its
   * columns, as spreadsheets and scripts save them.
   *
   * @throws IllegalArgumentException with the place and the cause, if the file is damaged or
   *     ambiguous, is larger than 20 MB, or has no usable row
   */
  public static List<Evaluation> read(Problem problem, Path file, Consumer<String> warnings) {
    exporter(file).ifPresent(other -> RelatedData.requireSameUnits(problem, other, true, file));
    ResultTable table = ResultTable.open(problem, file, Header.SETTINGS);
    return evaluations(problem, new EarlierData(problem, false).readAll(table, file, warnings));
  }

  /**
   * Reads the rows of any table, given as text.
   *
   * @throws IllegalArgumentException if a column is missing, a cell is bad, or no row is usable
   */
  public static List<Evaluation> of(
      Problem problem,
      List<String> header,
      Iterable<List<String>> rows,
      Consumer<String> warnings) {
    ResultTable table = ResultTable.of(problem, header, rows, Header.SETTINGS);
    return evaluations(
        problem, new EarlierData(problem, false).readAll(table, "The table", warnings));
  }

  /**
   * Reads the data of a similar problem. They need one of the variables and one of the outputs. A
   * setting is NaN if its cell or column is missing, or its label is unknown.
   *
   * @hidden
   */
  public static List<TrialRecord> related(Problem problem, Path file, Consumer<String> warnings) {
    exporter(file).ifPresent(other -> RelatedData.requireSameUnits(problem, other, false, file));
    ResultTable table = ResultTable.open(problem, file, Header.ANY_SETTING);
    return new EarlierData(problem, true).readAll(table, file, warnings);
  }

  /**
   * Like {@link #related(Problem, Path, Consumer)}, for rows that are given as text.
   *
   * @hidden
   */
  public static List<TrialRecord> related(
      Problem problem,
      List<String> header,
      Iterable<List<String>> rows,
      Consumer<String> warnings) {
    ResultTable table = ResultTable.of(problem, header, rows, Header.ANY_SETTING);
    return new EarlierData(problem, true).readAll(table, "The table", warnings);
  }

  /** Returns the bounds and rules that keep a trial off the front. A cheap level breaks none. */
  static List<String> violations(Problem problem, TrialRecord trial) {
    boolean truth = problem.definition().isTruth(trial.x());
    return truth ? problem.definition().space().violations(trial.x()) : List.of();
  }

  /** Returns the problem of the study that has written a table, whose headings have no units. */
  private static Optional<Problem> exporter(Path file) {
    try {
      return Optional.of(file)
          .filter(table -> StudyFiles.EXPORTS.contains(String.valueOf(table.getFileName())))
          .map(table -> Study.open(table.resolveSibling("")).problem());
    } catch (IllegalArgumentException noReadableJournal) {
      return Optional.empty();
    }
  }

  private static List<Evaluation> evaluations(Problem problem, List<TrialRecord> trials) {
    return trials.stream().map(trial -> Evaluation.of(problem, trial)).toList();
  }

  private List<TrialRecord> readAll(ResultTable table, Object source, Consumer<String> warnings) {
    table.forEachRun(this::add, place -> leftOut.add(place + " sums up other rows"));
    String causes = String.join("; ", leftOut);
    if (trials.isEmpty()) {
      throw new IllegalArgumentException(
          source + " holds no usable evaluation" + (leftOut.isEmpty() ? "" : ". " + causes));
    }
    table.assumptions().forEach(warnings);
    if (!leftOut.isEmpty()) {
      warnings.accept("Left out " + Text.count(leftOut.size(), "row") + ". " + causes);
    }
    if (!partial.isEmpty()) {
      warnings.accept(
          "Kept %s with missing values. %s"
              .formatted(
                  Text.count(partial.size(), "row"), Text.shortened(String.join("; ", partial))));
    }
    if (!offFront.isEmpty()) {
      warnings.accept(
          "Kept %s as data only, which cannot be on the front. %s"
              .formatted(Text.count(offFront.size(), "row"), String.join(". ", offFront)));
    }
    return List.copyOf(trials);
  }

  private void add(ResultRow row) {
    String fault = row.objection();
    String lack = row.place() + " " + (fault.isEmpty() ? row.reason() : fault);
    if (row.state() == State.PENDING
        || row.state() == State.UNCLEAR
        || !(related || fault.isEmpty())) {
      leftOut.add(lack);
      return;
    }
    double[] x = row.design();
    List<Domain> variables = problem.definition().space().domains();
    boolean mayLack =
        related && IntStream.range(0, x.length).anyMatch(j -> row.setting(j).isPresent());
    for (int j = 0; j < x.length; j++) {
      boolean empty = Double.isNaN(x[j]);
      if (Double.isInfinite(x[j]) || (empty && (!mayLack || variables.get(j).isFidelity()))) {
        String cause = ": '" + variables.get(j).name() + (empty ? "' is empty" : "' is infinite");
        leftOut.add(row.place() + (fault.isEmpty() ? cause : " " + fault));
        return;
      }
    }
    TrialRecord trial = row.trial(x);
    trials.add(trial);
    if (!fault.isEmpty() || (trial.isPartial() && !related)) {
      partial.add(lack);
    }
    List<String> violations = related ? List.of() : violations(problem, trial);
    if (!violations.isEmpty()) {
      offFront.add("In " + row.place() + ", " + String.join(", and ", violations));
    }
    Journal.requireRoom(problem, trials.size());
  }
}
