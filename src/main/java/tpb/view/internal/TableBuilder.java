package tpb.view.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.core.Problem;
import tpb.view.internal.PlainTable.PlainColumn;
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
   * Returns a table of a problem's designs as a Tablesaw table. The units go into its name, because
   * the plain column names have no room for them.
   */
  public static Table convert(String name, Problem problem, PlainTable plain) {
    Map<String, String> namesByUnit = new LinkedHashMap<>();
    for (Attribute one : Attribute.all(problem)) {
      namesByUnit.merge(one.declaration().unit(), one.name(), (first, next) -> first + ", " + next);
    }
    namesByUnit.remove("");
    namesByUnit.replaceAll((unit, names) -> names + " in " + unit);
    String units = String.join("; ", namesByUnit.values());
    Table table = Table.create(units.isEmpty() ? name : name + ". " + UNITS + units);
    for (PlainColumn given : plain.columns()) {
      Column<?> column = emptyColumn(given);
      given.cells().forEach(column::appendObj);
      table.addColumns(column);
    }
    return table;
  }

  private static Column<?> emptyColumn(PlainColumn given) {
    if (given.type() != Double.class) {
      return given.type() == Integer.class
          ? IntColumn.create(given.name())
          : given.type() == Boolean.class
              ? BooleanColumn.create(given.name())
              : StringColumn.create(given.name());
    }
    return new DoubleColumn(given.name(), new DoubleArrayList()) {
      @Override
      public String getUnformattedString(int row) {
        return isMissing(row) ? "" : given.spelling().apply(getDouble(row));
      }
    };
  }
}
