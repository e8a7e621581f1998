package tpb.view.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.core.Design;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.files.internal.ResultTable;
import tpb.view.internal.insight.Quantity;

/** The columns that show a problem's variables and outputs, each with the type that suits it. */
public final class DesignColumns {
  private static final String UNITS = "Units: ";

  private DesignColumns() {}

  /** Adds a column for each variable. */
  public static <T> void addVariables(
      TableBuilder<T> table, Problem problem, Function<T, double[]> design) {
    table.table().setName(withUnits(table.table().name(), problem));
    List<double[]> designs = table.rows().stream().map(design).toList();
    for (int j = 0; j < problem.dimension(); j++) {
      int index = j;
      double[] values = designs.stream().mapToDouble(x -> x[index]).toArray();
      table.table().addColumns(column(problem.variables().get(j), values));
    }
  }

  /** Adds the objectives and constraints, and whether each design is feasible if that may vary. */
  public static void addOutputs(TableBuilder<? extends Design> table, Problem problem) {
    for (Output output : problem.definition().outputs()) {
      table.real(output.name(), design -> design.get(output.name()));
    }
    if (!problem.constraints().isEmpty()
        || table.rows().stream().anyMatch(design -> !design.violations().isEmpty())) {
      BooleanColumn feasible = BooleanColumn.create(ResultTable.ownColumn(problem, "feasible"));
      table.rows().forEach(design -> feasible.append(design.feasible()));
      table.table().addColumns(feasible);
    }
  }

  /** Adds the ends of the 95% interval of each noisy output. */
  public static void addIntervals(TableBuilder<? extends Design> table, Problem problem) {
    for (Output output : problem.definition().outputs()) {
      String name = output.name();
      if (output.noisy()) {
        table.real(ResultTable.ownColumn(problem, name + "_low"), design -> design.low(name));
        table.real(ResultTable.ownColumn(problem, name + "_high"), design -> design.high(name));
      }
    }
  }

  private static Column<?> column(Variable variable, double[] values) {
    String name = variable.name();
    if (variable.kind() == Variable.Kind.CHOICE) {
      return StringColumn.create(name, DoubleStream.of(values).mapToObj(variable::text).toList());
    }
    // Tablesaw takes the smallest int for a missing value.
    if (variable.kind() == Variable.Kind.INTEGER
        && DoubleStream.of(values).allMatch(v -> v == (int) v && v > Integer.MIN_VALUE)) {
      return IntColumn.create(name, DoubleStream.of(values).mapToInt(v -> (int) v).toArray());
    }
    if (variable.kind() == Variable.Kind.REAL) {
      return DoubleColumn.create(name, values);
    }
    DoubleColumn column = new AsTypedColumn(variable);
    DoubleStream.of(values).forEach(column::append);
    return column;
  }

  /** Steps and levels, which are written as 100 and 0.0001 instead of 100.0 and 1.0E-4. */
  private static final class AsTypedColumn extends DoubleColumn {
    private final Variable variable;

    AsTypedColumn(Variable variable) {
      super(variable.name(), new it.unimi.dsi.fastutil.doubles.DoubleArrayList());
      this.variable = variable;
    }

    @Override
    public String getUnformattedString(int row) {
      return isMissing(row) ? "" : variable.text(getDouble(row));
    }
  }

  /**
   * Returns a table's name with the problem's units, for which the plain column names have no room.
   */
  private static String withUnits(String name, Problem problem) {
    String units =
        Quantity.all(problem).stream()
            .filter(quantity -> !quantity.unit().isEmpty())
            .collect(
                Collectors.groupingBy(
                    Quantity::unit,
                    LinkedHashMap::new,
                    Collectors.mapping(Quantity::name, Collectors.joining(", "))))
            .entrySet()
            .stream()
            .map(unit -> unit.getValue() + " in " + unit.getKey())
            .collect(Collectors.joining("; "));
    return units.isEmpty() ? name : name + ". " + UNITS + units;
  }

  /** Returns the units that {@link #withUnits} put in a table's name, or "". */
  public static String unitsOf(Table table) {
    String name = Objects.requireNonNullElse(table.name(), "");
    return name.contains(UNITS) ? name.substring(name.indexOf(UNITS)) : "";
  }
}
