package tpb.view.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Builds a table with a row for each item of a list, one column at a time.
 *
 * @param table the table so far
 * @param rows the items
 */
public record TableBuilder<T>(Table table, List<T> rows) {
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
}
