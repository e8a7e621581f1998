package tpb.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.internal.Text;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultRow.State;
import tpb.files.internal.ResultTable;
import tpb.files.internal.Table;

/**
 * Reads evaluations that a user already has. Columns are matched to the problem's variables,
 * objectives and constraints by name, whatever their order and letter case; other columns are
 * ignored. The tables that Optuna and Ax export are read as they are.
 *
 * <p>A row is a failed evaluation if its status says so, or if an output is NaN or infinite. A row
 * is left out, with a warning, if it lacks a value, if its design is not one of the problem's, or
 * if its status is not known to mean success or failure. A row that breaks a rule is kept as data,
 * but is not feasible.
 */
public final class EarlierData {
  private static final int ROWS_NAMED_IN_A_WARNING = 3;

  private final Problem problem;
  private final List<Evaluation> evaluations = new ArrayList<>();
  private final List<String> firstLeftOut = new ArrayList<>();
  private int leftOut;
  private int breakingRules;
  private String firstBrokenRule = "";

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
    ResultTable table =
        new ResultTable(problem, Table.of(header, rows), ResultTable.names(problem));
    return new EarlierData(problem).readAll(table, "The table", warnings);
  }

  private List<Evaluation> readAll(ResultTable table, String source, Consumer<String> warnings) {
    table.forEachRun(this::add, place -> leaveOut(place + " sums up other rows"));
    String causes =
        String.join("; ", firstLeftOut) + (leftOut > firstLeftOut.size() ? "; ..." : "");
    if (evaluations.isEmpty()) {
      throw new IllegalArgumentException(
          source + " holds no usable evaluation" + (leftOut == 0 ? "" : ". " + causes));
    }
    table.assumptions().forEach(warnings);
    if (leftOut > 0) {
      warnings.accept("Left out " + Text.count(leftOut, "row") + ". " + causes);
    }
    if (breakingRules > 0) {
      warnings.accept(
          "Kept %s as data only, which cannot be on the front. %s"
              .formatted(Text.count(breakingRules, "row"), firstBrokenRule));
    }
    return List.copyOf(evaluations);
  }

  private void add(ResultRow row) {
    if (!row.objection().isEmpty()) {
      leaveOut(row.place() + " " + row.objection());
      return;
    }
    if (row.state() == State.PENDING || row.state() == State.INCOMPLETE) {
      leaveOut(row.place() + " " + row.reason());
      return;
    }
    double[] x = new double[problem.dimension()];
    for (int j = 0; j < x.length; j++) {
      OptionalDouble setting = row.setting(j);
      if (setting.isEmpty()) {
        leaveOut("%s: '%s' is empty".formatted(row.place(), problem.variables().get(j).name()));
        return;
      }
      x[j] = setting.getAsDouble();
    }
    try {
      evaluations.add(
          row.state() == State.FAILED
              ? Evaluation.failed(problem, x, row.reason())
              : Evaluation.of(problem, x, row.outputs()));
      List<String> broken = problem.definition().space().violations(x);
      if (!broken.isEmpty() && breakingRules++ == 0) {
        firstBrokenRule = "In " + row.place() + ", " + broken.get(0);
      }
    } catch (IllegalArgumentException notAdmitted) {
      leaveOut(row.place() + ": " + notAdmitted.getMessage());
    }
    JournalState.requireRoom(problem, evaluations.size());
  }

  private void leaveOut(String cause) {
    if (++leftOut <= ROWS_NAMED_IN_A_WARNING) {
      firstLeftOut.add(cause);
    }
  }
}
