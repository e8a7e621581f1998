package tpb.view.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.common.internal.Text;
import tpb.storage.internal.Csv;

/** Writes a table as CSV, HTML or aligned text. A user's text never becomes a formula or markup. */
public final class TableText {

  private static final int MAX_HTML_COLUMNS = 60;

  private TableText() {}

  /** Returns all rows with full precision; a missing value is an empty cell. */
  public static String csv(Table table) {
    return String.join("\n", rows(table.columns(), ",", TableText::csvCells)) + "\n";
  }

  /** Returns the first and last rows, at most {@code maxRows} in all, as an HTML table. */
  public static String html(Table table, int maxRows) {
    List<Column<?>> columns = new ArrayList<>(table.columns());
    if (columns.size() > MAX_HTML_COLUMNS) {
      columns.subList(MAX_HTML_COLUMNS / 2, columns.size() - MAX_HTML_COLUMNS / 2).clear();
    }
    List<String> rows = rows(columns, "", column -> htmlCells(column, maxRows));
    String body =
        rows.stream().skip(1).map(row -> "<tr>" + row + "</tr>").collect(Collectors.joining());
    boolean cut = table.rowCount() > maxRows || columns.size() < table.columnCount();
    String part = "Part of %s rows and %s columns".formatted(table.rowCount(), table.columnCount());
    String name = String.valueOf(table.name());
    int units = name.indexOf(TableBuilder.UNITS);
    return "<table><thead><tr>%s</tr></thead><tbody>%s</tbody></table>".formatted(rows.get(0), body)
        + paragraph(cut ? part : "")
        + (units < 0 ? "" : "<p><small>" + escapeHtml(name.substring(units)) + "</small></p>");
  }

  /** Returns the first and last rows, at most {@code maxRows} in all, as aligned text. */
  public static String plain(Table table, int maxRows) {
    List<String> rows = rows(table.columns(), "  ", column -> paddedCells(column, maxRows));
    return rows.stream().map(String::stripTrailing).collect(Collectors.joining("\n"));
  }

  /**
   * Escapes HTML markup. Dollar signs and backslashes are wrapped in elements of their own, because
   * Jupyter would otherwise read them as the start of a LaTeX formula.
   */
  public static String escapeHtml(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("$", "<span>$</span>")
        .replace("\\", "<span>\\</span>");
  }

  /** Returns a text as an HTML paragraph, or nothing if it is empty. */
  public static String paragraph(String text) {
    return text.isEmpty() ? "" : "<p>" + escapeHtml(text) + "</p>";
  }

  /** Joins the cells of some columns, whose first is the heading, row by row. */
  private static List<String> rows(
      List<Column<?>> columns, String separator, Function<Column<?>, List<String>> cellsOf) {
    List<List<String>> cells = columns.stream().map(cellsOf).toList();
    return IntStream.range(0, cells.isEmpty() ? 1 : cells.get(0).size())
        .mapToObj(i -> cells.stream().map(c -> c.get(i)).collect(Collectors.joining(separator)))
        .toList();
  }

  private static List<String> csvCells(Column<?> column) {
    List<String> cells = new ArrayList<>(List.of(Csv.text(column.name())));
    for (int row = 0; row < column.size(); row++) {
      String cell = column.isMissing(row) ? "" : column.getUnformattedString(row);
      cells.add(column instanceof NumericColumn ? cell : Csv.text(cell));
    }
    return cells;
  }

  private static List<String> htmlCells(Column<?> column, int maxRows) {
    String style = column instanceof NumericColumn ? "" : " style=\"text-align:left\"";
    List<String> cells = readableCells(column, maxRows);
    cells.replaceAll(cell -> "<td%s>%s</td>".formatted(style, escapeHtml(cell)));
    cells.set(0, "<th%s>%s</th>".formatted(style, escapeHtml(column.name())));
    return cells;
  }

  private static List<String> paddedCells(Column<?> column, int maxRows) {
    List<String> cells = readableCells(column, maxRows);
    int width = cells.stream().mapToInt(String::length).reduce(1, Math::max);
    String format = (column instanceof NumericColumn ? "%" : "%-") + width + "s";
    return cells.stream()
        .map(cell -> format.formatted(cell.replaceAll("\\p{Cntrl}", " ")))
        .toList();
  }

  /** Rounds numbers, and puts dots in place of the middle of a long column. */
  private static List<String> readableCells(Column<?> column, int maxRows) {
    List<String> cells = new ArrayList<>(List.of(column.name()));
    for (int row = 0; row < column.size(); row++) {
      if (column.size() <= maxRows || Math.min(row, column.size() - 1 - row) < maxRows / 2) {
        String text =
            column instanceof DoubleColumn real
                ? Text.number(real.getDouble(row))
                : column.getUnformattedString(row);
        cells.add(column.isMissing(row) ? "" : text);
      } else if (row == maxRows / 2) {
        cells.add("...");
      }
    }
    return cells;
  }
}
