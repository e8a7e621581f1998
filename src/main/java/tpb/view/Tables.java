package tpb.view;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.internal.storage.AtomicFiles;
import tpb.study.EarlierData;
import tpb.study.Trial;
import tpb.view.internal.TableText;

/**
 * Results as Tablesaw tables, in the user's own names, units and signs.
 *
 * <p>Beside the variables and objectives, evaluations have the columns number, phase and status
 * ("ok" or "failed"), and reason if any failed. Where the user has taken such a name, ours gets a
 * leading underscore.
 */
public final class Tables {
  private Tables() {}

  /** Returns the front, best first in the first objective. */
  public static Table front(Result result) {
    return of("front", result.problem(), result.front());
  }

  /** Returns all evaluations in the order made. */
  public static Table evaluations(Result result) {
    return of("evaluations", result.problem(), result.evaluations());
  }

  /** Returns designs of one problem, such as a sample of a trade-off model. */
  public static Table designs(List<? extends Design> designs) {
    if (designs.isEmpty()) {
      return Table.create("designs");
    }
    boolean measured = designs.stream().allMatch(Evaluation.class::isInstance);
    return numbers(measured ? "designs" : "predicted designs", designs.get(0).problem(), designs);
  }

  /** Returns points that wait to be told, each with its id. */
  public static Table trials(List<Trial> trials) {
    Table table = Table.create("points to evaluate");
    List<double[]> points = trials.stream().map(Trial::x).toList();
    for (int j = 0; !trials.isEmpty() && j < points.get(0).length; j++) {
      table.addColumns(column(trials.get(0).problem().variables().get(j).name(), points, j));
    }
    insert(table, 0, IntColumn.create("id", trials.stream().mapToInt(Trial::id).toArray()));
    return table;
  }

  /** Returns a table's rows as evaluations, by the rules of {@link EarlierData}. */
  public static List<Evaluation> toEvaluations(Problem problem, Table table) {
    List<List<String>> rows =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> table.columns().stream().map(column -> fullText(column, row)).toList())
            .toList();
    return EarlierData.of(problem, table.columnNames(), rows, System.err::println);
  }

  /**
   * Saves a table as UTF-8 CSV with full precision, and returns the file. Text that a spreadsheet
   * would take for a formula gets a leading apostrophe.
   */
  public static Path saveCsv(Table table, Path file) {
    AtomicFiles.write(file, TableText.csv(table));
    return file;
  }

  /** Like {@link #saveCsv(Table, Path)}. */
  public static Path saveCsv(Table table, String file) {
    return saveCsv(table, Path.of(file));
  }

  private static Table of(String name, Problem problem, List<Evaluation> evaluations) {
    Table table = numbers(name, problem, evaluations);
    int[] numbers = evaluations.stream().mapToInt(Evaluation::number).toArray();
    insert(table, 0, IntColumn.create("number", numbers));
    insert(table, 1, text("phase", evaluations, Evaluation::phase));
    insert(table, 2, text("status", evaluations, e -> e.succeeded() ? "ok" : "failed"));
    if (!evaluations.stream().allMatch(Evaluation::succeeded)) {
      insert(table, table.columnCount(), text("reason", evaluations, e -> e.failure().orElse("")));
    }
    return table;
  }

  private static Table numbers(String name, Problem problem, List<? extends Design> designs) {
    Table table = Table.create(name);
    List<double[]> points = designs.stream().map(Design::x).toList();
    List<double[]> values = designs.stream().map(Design::values).toList();
    for (int j = 0; j < problem.dimension(); j++) {
      table.addColumns(column(problem.variables().get(j).name(), points, j));
    }
    for (int m = 0; m < problem.objectiveCount(); m++) {
      table.addColumns(column(problem.objectives().get(m).name(), values, m));
    }
    return table;
  }

  private static DoubleColumn column(String name, List<double[]> rows, int index) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(row -> row[index]).toArray());
  }

  private static StringColumn text(
      String name, List<Evaluation> evaluations, Function<Evaluation, String> cell) {
    return StringColumn.create(name, evaluations.stream().map(cell).toList());
  }

  /** A column's own text may be rounded. */
  private static String fullText(Column<?> column, int row) {
    return column.isMissing(row) ? "" : String.valueOf(column.get(row));
  }

  private static void insert(Table table, int position, Column<?> column) {
    while (table.columnNames().stream().anyMatch(column.name()::equalsIgnoreCase)) {
      column.setName("_" + column.name());
    }
    table.insertColumn(position, column);
  }
}
