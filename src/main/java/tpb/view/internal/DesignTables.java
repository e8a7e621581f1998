package tpb.view.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.files.internal.ResultTable;
import tpb.study.Trial;
import tpb.view.internal.PlainTable.PlainColumn;

/** The columns of every table of designs, for the commands and for the Tablesaw tables alike. */
public final class DesignTables {
  private DesignTables() {}

  /** Returns the front, with an interval for each noisy output. */
  public static PlainTable front(Result result) {
    Problem problem = result.problem();
    List<String> noisy =
        problem.definition().outputs().stream().filter(Output::noisy).map(Output::name).toList();
    return withIntervals(evaluations(problem, result.front()), problem, result.front(), noisy);
  }

  /** Returns evaluations with their numbers, phases and states. */
  public static PlainTable evaluations(Problem problem, List<Evaluation> rows) {
    List<PlainColumn> columns = new ArrayList<>();
    columns.add(own(problem, "number", Integer.class, rows, Evaluation::number));
    columns.add(own(problem, "phase", String.class, rows, Evaluation::phase));
    columns.add(own(problem, "status", String.class, rows, e -> e.succeeded() ? "ok" : "failed"));
    columns.addAll(designs(problem, rows).columns());
    if (!rows.stream().allMatch(Evaluation::succeeded)) {
      columns.add(own(problem, "reason", String.class, rows, e -> e.failure().orElse("")));
    }
    return new PlainTable(columns);
  }

  /** Returns the variables and outputs, and whether each design is feasible if that may vary. */
  public static PlainTable designs(Problem problem, List<? extends Design> rows) {
    List<PlainColumn> columns = variables(problem, rows.stream().map(Design::x).toList());
    for (String name : problem.definition().outputNames()) {
      columns.add(PlainColumn.of(name, Double.class, rows, design -> design.get(name)));
    }
    if (!problem.constraints().isEmpty()
        || rows.stream().anyMatch(design -> !design.violations().isEmpty())) {
      columns.add(own(problem, "feasible", Boolean.class, rows, Design::feasible));
    }
    return new PlainTable(columns);
  }

  /** Returns one design with an interval for every output, and says whether it was evaluated. */
  public static PlainTable estimate(Design design) {
    Problem problem = design.problem();
    List<Design> row = List.of(design);
    String source = design.evaluated() ? "evaluated" : "predicted";
    return withIntervals(designs(problem, row), problem, row, problem.definition().outputNames())
        .with(own(problem, "source", String.class, row, unused -> source));
  }

  /** Returns points that wait to be told, each with its id. */
  public static PlainTable trials(Problem problem, List<Trial> rows) {
    List<PlainColumn> columns = variables(problem, rows.stream().map(Trial::x).toList());
    columns.add(0, own(problem, "id", Integer.class, rows, Trial::id));
    return new PlainTable(columns);
  }

  private static PlainTable withIntervals(
      PlainTable table, Problem problem, List<? extends Design> rows, List<String> outputs) {
    for (String name : outputs) {
      table = table.with(own(problem, name + "_low", Double.class, rows, row -> row.low(name)));
      table = table.with(own(problem, name + "_high", Double.class, rows, row -> row.high(name)));
    }
    return table;
  }

  /** Returns one of our own columns, whose name gives way to the problem's names. */
  private static <T, C> PlainColumn own(
      Problem problem, String name, Class<C> type, List<T> rows, Function<? super T, C> cell) {
    return PlainColumn.of(ResultTable.ownColumn(problem, name), type, rows, cell);
  }

  private static List<PlainColumn> variables(Problem problem, List<double[]> designs) {
    List<PlainColumn> columns = new ArrayList<>();
    for (int j = 0; j < problem.dimension(); j++) {
      int index = j;
      columns.add(column(problem.variables().get(j), designs.stream().map(x -> x[index]).toList()));
    }
    return columns;
  }

  private static PlainColumn column(Variable variable, List<Double> values) {
    String name = variable.name();
    if (variable.kind() == Variable.Kind.CHOICE) {
      return PlainColumn.of(name, String.class, values, variable::text);
    }
    // Tablesaw takes the smallest int for a missing value.
    if (variable.kind() == Variable.Kind.INTEGER
        && values.stream().allMatch(v -> v == v.intValue() && v > Integer.MIN_VALUE)) {
      return PlainColumn.of(name, Integer.class, values, Double::intValue);
    }
    // Steps and levels are written as 100 and 0.0001, instead of 100.0 and 1.0E-4.
    PlainColumn reals = PlainColumn.of(name, Double.class, values, value -> value);
    return new PlainColumn(name, Double.class, reals.cells(), v -> variable.text((Double) v));
  }
}
