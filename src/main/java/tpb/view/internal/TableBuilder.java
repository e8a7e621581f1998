package tpb.view.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.view.internal.plots.Attribute;

/**
 * Builds a table with a row for each item of a list, one column at a time.
 *
 * @param table the table so far
 * @param rows the items
 */
public record TableBuilder<T>(Table table, List<T> rows) {
  /** What precedes the units in a table's name. */
  static final String UNITS = "Units: ";

  /** Starts a table with this name and no columns. */
  public static <T> TableBuilder<T> of(String name, List<T> rows) {
    return new TableBuilder<>(Table.create(name), rows);
  }

  /** Adds a column of text. */
  public TableBuilder<T> text(String name, Function<T, String> cell) {
    table.addColumns(StringColumn.create(name, rows.stream().map(cell).toList()));
    return this;
  }

  /** Adds a column of integers. */
  public TableBuilder<T> integer(String name, ToIntFunction<T> cell) {
    table.addColumns(IntColumn.create(name, rows.stream().mapToInt(cell).toArray()));
    return this;
  }

  /** Adds a column of real numbers, in which NaN is a missing value. */
  public TableBuilder<T> real(String name, ToDoubleFunction<T> cell) {
    table.addColumns(DoubleColumn.create(name, rows.stream().mapToDouble(cell).toArray()));
    return this;
  }

  /**
   * Adds a column for each variable, of the type that suits it. The problem's units go into the
   * table's name, because the plain column names have no room for them.
   */
  public TableBuilder<T> variables(Problem problem, Function<T, double[]> design) {
    Map<String, String> namesByUnit = new LinkedHashMap<>();
    for (Attribute one : Attribute.all(problem)) {
      namesByUnit.merge(one.declaration().unit(), one.name(), (first, next) -> first + ", " + next);
    }
    namesByUnit.remove("");
    namesByUnit.replaceAll((unit, names) -> names + " in " + unit);
    if (!namesByUnit.isEmpty()) {
      table.setName(table.name() + ". " + UNITS + String.join("; ", namesByUnit.values()));
    }
    List<double[]> designs = rows.stream().map(design).toList();
    for (int j = 0; j < problem.dimension(); j++) {
      int index = j;
      double[] values = designs.stream().mapToDouble(x -> x[index]).toArray();
      table.addColumns(column(problem.variables().get(j), values));
    }
    return this;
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
    // Steps and levels are written as 100 and 0.0001, instead of 100.0 and 1.0E-4.
    return new DoubleColumn(name, new DoubleArrayList(values)) {
      @Override
      public String getUnformattedString(int row) {
        return isMissing(row) ? "" : variable.text(getDouble(row));
      }
    };
  }
}
