package tpb.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.core.Catalogue;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.files.internal.ResultTable;
import tpb.storage.internal.AtomicFiles;
import tpb.study.EarlierData;
import tpb.study.Trial;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable;
import tpb.view.internal.TableBuilder;
import tpb.view.internal.TableText;
import tpb.view.internal.plots.Attribute;
import tpb.view.internal.plots.CrossValidation;
import tpb.view.internal.plots.FrontVariable;
import tpb.view.internal.plots.Importance;
import tpb.view.internal.plots.ResultView;

/**
 * Results as Tablesaw tables, in the user's own names, units and signs.
 *
 * <pre>{@code
 * Table front = Tables.front(result);
 * Tables.saveCsv(front, "front.csv");
 * }</pre>
 *
 * <p>A choice is a column of its labels, and an integer variable a column of integers. A cell is
 * missing where a variable does not apply, or an output has no value. Beside the variables and
 * outputs, a table of evaluations has the columns number, phase and status ("ok", "partial" or
 * "failed"); feasible if the problem has constraints, or if a design lies outside today's search
 * space; reason if any evaluation failed; NAME_se for standard errors that were given; and any
 * further keys of the answers. If a name is taken, our own column gets a leading underscore, and a
 * key the prefix "extra_".
 */
public final class Tables {
  private Tables() {}

  /**
   * Returns the front, best first in the first objective. A noisy output's column holds the
   * estimate of its true value, and NAME_low and NAME_high hold a 95% interval.
   */
  public static Table front(Result result) {
    return TableBuilder.convert("front", result.problem(), DesignTables.front(result));
  }

  /** Returns all evaluations in the order made. */
  public static Table evaluations(Result result) {
    PlainTable rows = DesignTables.evaluations(result.problem(), result.evaluations());
    return TableBuilder.convert("evaluations", result.problem(), rows);
  }

  /** Returns designs of one problem, such as a sample of a trade-off model. */
  public static Table designs(List<? extends Design> designs) {
    if (designs.isEmpty()) {
      return Table.create("designs");
    }
    boolean measured = designs.stream().allMatch(Evaluation.class::isInstance);
    String title = measured ? "designs" : "predicted designs";
    Problem problem = designs.get(0).problem();
    return TableBuilder.convert(title, problem, DesignTables.designs(problem, designs));
  }

  /**
   * Returns the total Sobol index of each variable for each output; see {@link Plots#importance}.
   *
   * @throws IllegalStateException if no evaluation has succeeded
   */
  public static Table importance(Result result) {
    ResultView view = new ResultView(result);
    Importance importance = new Importance(view, view.modelled());
    TableBuilder<Attribute> table = TableBuilder.of("importance", importance.ranked());
    table.text(ResultTable.ownColumn(result.problem(), "variable"), Attribute::name);
    // Further digits would be sampling error.
    view.modelled()
        .forEach(o -> table.real(o.name(), v -> Precision.round(importance.index(v, o), 3)));
    if (result.problem().variables().stream().anyMatch(v -> !v.descriptors().isEmpty())) {
      table.text(ResultTable.ownColumn(result.problem(), "descriptors"), importance::descriptors);
    }
    return table.table();
  }

  /**
   * Returns a verdict on the model of each output; see {@link Plots#crossValidation}.
   *
   * @throws IllegalStateException if no evaluation has succeeded
   */
  public static Table crossValidation(Result result) {
    ResultView view = new ResultView(result);
    return TableBuilder.of("cross-validation", CrossValidation.of(view, view.modelled()))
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
    ResultView view = new ResultView(result);
    return TableBuilder.of("along the front", FrontVariable.of(view, view.objectives().get(0)))
        .text("variable", row -> row.variable().title())
        .text("along the front it", FrontVariable::behaviour)
        .real("least", FrontVariable::low)
        .real("greatest", FrontVariable::high)
        .table();
  }

  /** Returns points that wait to be told, each with its id. */
  public static Table trials(List<Trial> trials) {
    String title = "points to evaluate";
    if (trials.isEmpty()) {
      return TableBuilder.of(title, trials).integer("id", Trial::id).table();
    }
    Problem problem = trials.get(0).problem();
    return TableBuilder.convert(title, problem, DesignTables.trials(problem, trials));
  }

  /**
   * Returns a table as a catalogue for {@link Problem.Builder#table}. Its first column has the
   * labels, and its numeric columns describe them. Other columns are left out.
   *
   * @throws IllegalArgumentException if it has no column, or a value is infinite
   */
  public static Catalogue toCatalogue(Table table) {
    if (table.columnCount() == 0) {
      throw new IllegalArgumentException("A catalogue needs a first column, with the labels");
    }
    List<NumericColumn<?>> numeric = new ArrayList<>(table.numericColumns());
    numeric.remove(table.column(0));
    List<String> labels = cells(table).stream().map(row -> row.get(0)).toList();
    double[][] rows = new double[labels.size()][];
    Arrays.setAll(rows, i -> numeric.stream().mapToDouble(column -> column.getDouble(i)).toArray());
    return Catalogue.of(labels, numeric.stream().map(Column::name).toList(), rows);
  }

  /**
   * Returns a table's rows as evaluations, by the rules of {@link EarlierData}. Warnings go to
   * standard error.
   *
   * @throws IllegalArgumentException if a column is missing or a cell cannot be read
   */
  public static List<Evaluation> toEvaluations(Problem problem, Table table) {
    return EarlierData.of(problem, table.columnNames(), cells(table), System.err::println);
  }

  /**
   * Returns a table of a similar problem as evaluations for {@link RunSettings#withRelated(String,
   * List)}. It may lack some of the variables and outputs. Warnings go to standard error.
   *
   * @throws IllegalArgumentException if it has none of the variables or of the outputs
   */
  public static List<Evaluation> toRelated(Problem problem, Table table) {
    return EarlierData.related(problem, table.columnNames(), cells(table), System.err::println)
        .stream()
        .map(trial -> Evaluation.of(problem, trial))
        .toList();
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

  /** Returns the cells with all their digits, which a column's own formatting may round away. */
  private static List<List<String>> cells(Table table) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            i ->
                table.columns().stream()
                    .map(c -> c.isMissing(i) ? "" : String.valueOf(c.get(i)))
                    .toList())
        .toList();
  }
}
