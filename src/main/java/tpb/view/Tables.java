package tpb.view;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.definition.internal.Output;
import tpb.files.internal.ResultTable;
import tpb.storage.internal.AtomicFiles;
import tpb.study.EarlierData;
import tpb.study.Trial;
import tpb.view.internal.TableBuilder;
import tpb.view.internal.TableText;
import tpb.view.internal.plots.Attribute;
import tpb.view.internal.plots.CrossValidation;
import tpb.view.internal.plots.FrontVariable;
import tpb.view.internal.plots.Importance;

/**
 * Results as Tablesaw tables, in the user's own names, units and signs.
 *
 * <pre>{@code
 * Table front = Tables.front(result);
 * Tables.saveCsv(front, "front.csv");
 * }</pre>
 *
 * <p>A choice is a column of its labels, and an integer variable a column of integers. Beside the
 * variables, objectives and constraints, a table of evaluations has the columns number, phase and
 * status ("ok" or "failed"); feasible if the problem has constraints, or if a design lies outside
 * today's search space; and reason if any evaluation failed. If the problem uses one of these names
 * itself, the added column gets a leading underscore.
 */
public final class Tables {
  private Tables() {}

  /**
   * Returns the front, best first in the first objective. A noisy output's column holds the
   * estimate of its true value, and NAME_low and NAME_high hold a 95% interval.
   */
  public static Table front(Result result) {
    Problem problem = result.problem();
    TableBuilder<Evaluation> table = of("front", problem, result.front());
    for (Output output : problem.definition().outputs()) {
      String name = output.name();
      if (output.noisy()) {
        table.real(ResultTable.ownColumn(problem, name + "_low"), design -> design.low(name));
        table.real(ResultTable.ownColumn(problem, name + "_high"), design -> design.high(name));
      }
    }
    return table.table();
  }

  /** Returns all evaluations in the order made. */
  public static Table evaluations(Result result) {
    return of("evaluations", result.problem(), result.evaluations()).table();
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

  /**
   * Returns the total Sobol index of each variable for each output; see {@link Plots#importance}.
   *
   * @throws IllegalStateException if no evaluation has succeeded
   */
  public static Table importance(Result result) {
    List<Attribute> outputs = Attribute.outputs(result.problem());

    TableBuilder<Importance> table =
        TableBuilder.of("importance", Importance.ranked(result, outputs));
    table.text(ResultTable.ownColumn(result.problem(), "variable"), row -> row.variable().name());
    // Further digits would be sampling error.
    outputs.forEach(o -> table.real(o.name(), r -> Precision.round(r.indices().get(o.index()), 3)));
    return table.table();
  }

  /**
   * Returns a verdict on the model of each output; see {@link Plots#crossValidation}.
   *
   * @throws IllegalStateException if no evaluation has succeeded
   */
  public static Table crossValidation(Result result) {
    List<Attribute> outputs = Attribute.outputs(result.problem());
    return TableBuilder.of("cross-validation", CrossValidation.of(result, outputs))
        .text("output", check -> check.output().title())
        .text("the model", CrossValidation::verdict)
        .real("typical error near the front", check -> check.accuracy().typicalError())
        .real("span near the front", check -> check.accuracy().span())
        .real("R squared", CrossValidation::explained)
        .real("share within the 95% intervals", CrossValidation::coverage)
        .table();
  }

  /** Returns what each variable does along the front; see {@link Plots#alongFront}. */
  public static Table alongFront(Result result) {
    Attribute first = Attribute.objectives(result.problem()).get(0);
    return TableBuilder.of("along the front", FrontVariable.of(result, first))
        .text("variable", row -> row.variable().title())
        .text("along the front it", FrontVariable::behaviour)
        .real("least", row -> row.variable().labels().isEmpty() ? row.low() : Double.NaN)
        .real("greatest", row -> row.variable().labels().isEmpty() ? row.high() : Double.NaN)
        .table();
  }

  /** Returns points that wait to be told, each with its id. */
  public static Table trials(List<Trial> trials) {
    TableBuilder<Trial> table = TableBuilder.of("points to evaluate", trials);
    if (trials.isEmpty()) {
      return table.integer("id", Trial::id).table();
    }
    Problem problem = trials.get(0).problem();
    table.integer(ResultTable.ownColumn(problem, "id"), Trial::id);
    return table.variables(problem, Trial::x).table();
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

  private static TableBuilder<Evaluation> of(
      String title, Problem problem, List<Evaluation> evaluations) {
    TableBuilder<Evaluation> table =
        TableBuilder.of(title, evaluations)
            .integer(ResultTable.ownColumn(problem, "number"), Evaluation::number)
            .text(ResultTable.ownColumn(problem, "phase"), Evaluation::phase)
            .text(ResultTable.ownColumn(problem, "status"), e -> e.succeeded() ? "ok" : "failed");
    addValues(table, problem);
    if (!evaluations.stream().allMatch(Evaluation::succeeded)) {
      table.text(ResultTable.ownColumn(problem, "reason"), e -> e.failure().orElse(""));
    }
    return table;
  }

  /** Adds the variables and outputs, and whether each design is feasible if that may vary. */
  private static Table addValues(TableBuilder<? extends Design> table, Problem problem) {
    table.variables(problem, Design::x);
    problem.definition().outputNames().forEach(name -> table.real(name, d -> d.get(name)));
    if (!problem.constraints().isEmpty()
        || table.rows().stream().anyMatch(design -> !design.violations().isEmpty())) {
      List<Boolean> feasible = table.rows().stream().map(Design::feasible).toList();
      String name = ResultTable.ownColumn(problem, "feasible");
      table.table().addColumns(BooleanColumn.create(name, feasible));
    }
    return table.table();
  }

  /** Returns a cell with all its digits, which the column's own formatting may round away. */
  private static String fullText(Column<?> column, int row) {
    return column.isMissing(row) ? "" : String.valueOf(column.get(row));
  }
}
