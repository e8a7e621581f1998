package tpb.view.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.view.internal.PlainTable.PlainColumn;

/** Writes a table as CSV, HTML or aligned text. A user's text never becomes a formula or markup. */
public final class TableText {

  private static final int MAX_HTML_COLUMNS = 60;

  private TableText() {}

  /** Returns all rows with full precision; a missing value is an empty cell. */
  public static String csv(Table table) {
    return convert(table.columns()).csv();
  }

  /** Returns the first and last rows, at most {@code maxRows} in all, as an HTML table. */
  public static String html(Table table, int maxRows) {
    List<Column<?>> columns = new ArrayList<>(table.columns());
    if (columns.size() > MAX_HTML_COLUMNS) {
      columns.subList(MAX_HTML_COLUMNS / 2, columns.size() - MAX_HTML_COLUMNS / 2).clear();
    }
    List<String> rows = convert(columns).lines("", column -> htmlCells(column, maxRows));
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
    return convert(table.columns()).text(maxRows);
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

  private static PlainTable convert(List<Column<?>> columns) {
    return new PlainTable(columns.stream().map(TableText::convert).toList());
  }

  /** A column may have a spelling of its own, which is asked for by row and not by value. */
  private static PlainColumn convert(Column<?> column) {
    Map<Object, String> spellings = new HashMap<>();
    List<@Nullable Object> cells = new ArrayList<>();
    for (int row = 0; row < column.size(); row++) {
      cells.add(column.isMissing(row) ? null : column.get(row));
      if (cells.get(row) != null) {
        spellings.put(column.get(row), column.getUnformattedString(row));
      }
    }
    Class<?> type = column instanceof NumericColumn ? Double.class : String.class;
    return new PlainColumn(column.name(), type, cells, cell -> spellings.getOrDefault(cell, ""));
  }

  private static List<String> htmlCells(PlainColumn column, int maxRows) {
    String style = column.isNumeric() ? "" : " style=\"text-align:left\"";
    List<String> cells = column.readable(maxRows);
    cells.replaceAll(cell -> "<td%s>%s</td>".formatted(style, escapeHtml(cell)));
    cells.set(0, "<th%s>%s</th>".formatted(style, escapeHtml(column.name())));
    return cells;
  }
}
