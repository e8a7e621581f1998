package tpb.view.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tpb.common.internal.Text;
import tpb.storage.internal.Csv;

/** Writes a table as CSV, HTML or aligned text. A user's text never becomes a formula or markup. */
public final class TableText {
  /** Stands for the rows that a long table leaves out. */
  private static final int GAP = -1;

  private static final int MAX_HTML_COLUMNS = 60;

  private TableText() {}

  /** Returns all rows with full precision; a missing value is an empty cell. */
  public static String csv(Table table) {
    StringBuilder csv = new StringBuilder();
    csv.append(table.columnNames().stream().map(Csv::text).collect(Collectors.joining(",")));
    for (int row = 0; row < table.rowCount(); row++) {
      for (int c = 0; c < table.columnCount(); c++) {
        Column<?> column = table.column(c);
        String cell = column.isMissing(row) ? "" : column.getUnformattedString(row);
        csv.append(c == 0 ? '\n' : ',').append(isNumeric(column) ? cell : Csv.text(cell));
      }
    }
    return csv.append('\n').toString();
  }

  /** Returns the first and last rows, at most {@code maxRows} in all, as an HTML table. */
  public static String html(Table table, int maxRows) {
    List<Column<?>> columns = new ArrayList<>(table.columns());
    if (columns.size() > MAX_HTML_COLUMNS) {
      columns.subList(MAX_HTML_COLUMNS / 2, columns.size() - MAX_HTML_COLUMNS / 2).clear();
    }
    StringBuilder html = new StringBuilder("<table><thead><tr>");
    columns.forEach(column -> html.append(htmlCell("th", column, column.name())));
    html.append("</tr></thead><tbody>");
    for (int row : shownRows(table, maxRows)) {
      html.append("<tr>");
      columns.forEach(column -> html.append(htmlCell("td", column, readable(column, row))));
      html.append("</tr>");
    }
    html.append("</tbody></table>");
    if (table.rowCount() > maxRows || columns.size() < table.columnCount()) {
      html.append(
          "<p>Part of %s rows and %s columns</p>".formatted(table.rowCount(), table.columnCount()));
    }
    String name = String.valueOf(table.name());
    int units = name.indexOf(TableBuilder.UNITS);
    return html
        + (units < 0 ? "" : "<p><small>" + escapeHtml(name.substring(units)) + "</small></p>");
  }

  /** Returns the first and last rows, at most {@code maxRows} in all, as aligned text. */
  public static String plain(Table table, int maxRows) {
    int[] rows = shownRows(table, maxRows);
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.length + 1L).toList();
    for (Column<?> column : table.columns()) {
      List<String> cells = new ArrayList<>(List.of(column.name()));
      IntStream.of(rows).forEach(row -> cells.add(readable(column, row)));
      cells.replaceAll(cell -> cell.replaceAll("\\p{Cntrl}", " "));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int line = 0; line < cells.size(); line++) {
        String cell = cells.get(line);
        String padding = " ".repeat(width - cell.length());
        lines.get(line).append(isNumeric(column) ? padding + cell : cell + padding).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n"));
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

  private static int[] shownRows(Table table, int maxRows) {
    int count = table.rowCount();
    if (count <= maxRows) {
      return IntStream.range(0, count).toArray();
    }
    int half = maxRows / 2;
    return IntStream.rangeClosed(0, 2 * half)
        .map(i -> i < half ? i : i == half ? GAP : count - 2 * half - 1 + i)
        .toArray();
  }

  private static String readable(Column<?> column, int row) {
    if (row == GAP) {
      return "...";
    }
    if (column.isMissing(row)) {
      return "";
    }
    return column instanceof DoubleColumn numbers
        ? Text.number(numbers.getDouble(row))
        : column.getUnformattedString(row);
  }

  private static String htmlCell(String tag, Column<?> column, String text) {
    String open = isNumeric(column) ? tag : tag + " style=\"text-align:left\"";
    return "<" + open + ">" + escapeHtml(text) + "</" + tag + ">";
  }

  private static boolean isNumeric(Column<?> column) {
    return column instanceof NumericColumn;
  }
}
