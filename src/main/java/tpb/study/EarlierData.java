package tpb.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultRow.State;
import tpb.files.internal.ResultTable;

/**
 * Reads evaluations that a user already has. Columns are matched to the problem's variables,
 * objectives and constraints by name, whatever their order and letter case; other columns are
 * ignored. The tables that Optuna and Ax export are read as they are.
 *
 * <p>A row is a failed evaluation if its status says so, or if an output is NaN or infinite. A row
 * is left out, with a warning, if it lacks a value, has an unknown label, or has a status that is
 * not known to mean success or failure. A row that is outside the bounds, between steps or levels,
 * or against a rule is kept as data for the models, but is never on the front. The warnings name
 * every such row.
 */
public final class EarlierData {
  private final Problem problem;
  private final List<Evaluation> evaluations = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> offFront = new ArrayList<>();

  private EarlierData(Problem problem) {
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
    ResultTable table = ResultTable.open(problem, file, ResultTable.names(problem));
    return new EarlierData(problem).readAll(table, file.toString(), warnings);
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
    ResultTable table = ResultTable.of(problem, header, rows);
    return new EarlierData(problem).readAll(table, "The table", warnings);
  }

  private List<Evaluation> readAll(ResultTable table, String source, Consumer<String> warnings) {
    table.forEachRun(this::add, place -> leftOut.add(place + " sums up other rows"));
    String causes = String.join("; ", leftOut);
    if (evaluations.isEmpty()) {
      throw new IllegalArgumentException(
          source + " holds no usable evaluation" + (leftOut.isEmpty() ? "" : ". " + causes));
    }
    table.assumptions().forEach(warnings);
    if (!leftOut.isEmpty()) {
      warnings.accept("Left out " + Text.count(leftOut.size(), "row") + ". " + causes);
    }
    if (!offFront.isEmpty()) {
      warnings.accept(
          "Kept %s as data only, which cannot be on the front. %s"
              .formatted(Text.count(offFront.size(), "row"), String.join(". ", offFront)));
    }
    return List.copyOf(evaluations);
  }

  private void add(ResultRow row) {
    if (!row.objection().isEmpty()
        || row.state() == State.PENDING
        || row.state() == State.INCOMPLETE) {
      leftOut.add(row.place() + " " + (row.objection().isEmpty() ? row.reason() : row.objection()));
      return;
    }
    double[] x = new double[problem.dimension()];
    for (int j = 0; j < x.length; j++) {
      x[j] = row.setting(j).orElse(Double.NaN);
      if (!Double.isFinite(x[j])) {
        String fault = Double.isNaN(x[j]) ? "empty" : "infinite";
        leftOut.add(
            "%s: '%s' is %s".formatted(row.place(), problem.variables().get(j).name(), fault));
        return;
      }
    }
    evaluations.add(
        row.state() == State.FAILED
            ? Evaluation.failed(problem, x, row.reason())
            : Evaluation.of(problem, x, row.outputs()));
    List<String> violations = problem.definition().space().violations(x);
    if (!violations.isEmpty()) {
      offFront.add("In " + row.place() + ", " + String.join(", and ", violations));
    }
    Journal.requireRoom(problem, evaluations.size());
  }
}
