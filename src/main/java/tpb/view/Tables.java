package tpb.view;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Objective;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.core.internal.storage.AtomicFiles;
import tpb.study.EarlierData;
import tpb.study.Trial;
import tpb.view.internal.TableBuilder;
import tpb.view.internal.TableText;

/**
 * Results as Tablesaw tables, in the user's own names, units and signs.
 *
 * <pre>{@code
 * Table front = Tables.front(result);
 * Tables.saveCsv(front, "front.csv");
 * }</pre>
 *
 * <p>Beside the variables and objectives, a table of evaluations has the columns number, phase and
 * status ("ok" or "failed"), and reason if any failed. If the problem uses one of these names
 * itself, the added column gets a leading underscore.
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
    String title = measured ? "designs" : "predicted designs";
    return addValues(TableBuilder.of(title, designs), designs.get(0).problem());
  }

  /** Returns points that wait to be told, each with its id. */
  public static Table trials(List<Trial> trials) {
    TableBuilder<Trial> table = TableBuilder.of("points to evaluate", trials);
    List<String> names = trials.isEmpty() ? List.of() : variableNames(trials.get(0).problem());
    table.integer(unused("id", names), Trial::id);
    names.forEach(name -> table.real(name, trial -> trial.x()[names.indexOf(name)]));
    return table.table();
  }

  /**
   * Returns a table's rows as evaluations, by the rules of {@link EarlierData}. Warnings go to
   * standard error.
   *
   * @throws IllegalArgumentException if a column is missing or a cell cannot be read
   */
  public static List<Evaluation> toEvaluations(Problem problem, Table table) {
    List<List<String>> rows =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> table.columns().stream().map(column -> fullText(column, row)).toList())
            .toList();
    return EarlierData.of(problem, table.columnNames(), rows, System.err::println);
  }

  /**
   * Saves a table as UTF-8 CSV with full precision, and returns the file. Text that a spreadsheet
   * would take for a formula gets a leading apostrophe. An existing file is replaced.
   *
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static Path saveCsv(Table table, Path file) {
    AtomicFiles.write(file, TableText.csv(table));
    return file;
  }

  /** Like {@link #saveCsv(Table, Path)}. */
  public static Path saveCsv(Table table, String file) {
    return saveCsv(table, Path.of(file));
  }

  private static Table of(String title, Problem problem, List<Evaluation> evaluations) {
    List<String> names = names(problem);
    TableBuilder<Evaluation> table =
        TableBuilder.of(title, evaluations)
            .integer(unused("number", names), Evaluation::number)
            .text(unused("phase", names), Evaluation::phase)
            .text(unused("status", names), e -> e.succeeded() ? "ok" : "failed");
    addValues(table, problem);
    if (!evaluations.stream().allMatch(Evaluation::succeeded)) {
      table.text(unused("reason", names), e -> e.failure().orElse(""));
    }
    return table.table();
  }

  private static Table addValues(TableBuilder<? extends Design> table, Problem problem) {
    for (int j = 0; j < problem.dimension(); j++) {
      int index = j;
      table.real(problem.variables().get(j).name(), design -> design.x()[index]);
    }
    problem.objectives().forEach(o -> table.real(o.name(), design -> design.get(o.name())));
    return table.table();
  }

  private static List<String> variableNames(Problem problem) {
    return problem.variables().stream().map(Variable::name).toList();
  }

  private static List<String> names(Problem problem) {
    return Stream.concat(
            variableNames(problem).stream(), problem.objectives().stream().map(Objective::name))
        .toList();
  }

  /** Returns a cell with all its digits, which the column's own formatting may round away. */
  private static String fullText(Column<?> column, int row) {
    return column.isMissing(row) ? "" : String.valueOf(column.get(row));
  }

  /** Puts underscores before the name of one of our columns until it differs from the user's. */
  private static String unused(String name, List<String> taken) {
    return taken.stream().anyMatch(name::equalsIgnoreCase) ? unused("_" + name, taken) : name;
  }
}
