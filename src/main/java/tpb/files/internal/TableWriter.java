package tpb.files.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import tpb.core.Variable;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Csv;

/** Writes a table that a person will open in a spreadsheet, and that {@link ResultTable} reads. */
public final class TableWriter {
  private static final int NARROWEST_COLUMN = 12;
  private static final int WIDEST_COLUMN = 60;

  private TableWriter() {}

  /**
   * Returns a variable's value as a cell: a choice's label, or a number with no needless digit. NaN
   * leaves it empty.
   */
  public static Object cell(Variable variable, double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    String text = variable.text(value);
    return variable.kind() == Variable.Kind.CHOICE ? text : new BigDecimal(text);
  }

  /** Returns a number as a cell, which is empty for NaN. */
  public static Object cell(double value) {
    return Double.isNaN(value) ? "" : value;
  }

  /**
   * Writes an Excel workbook if the file's name ends in .xlsx, and otherwise CSV. An existing file
   * is replaced in one step. Text is never written as a formula.
   *
   * @param rows cells that are numbers or text; the empty text leaves a cell empty
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static void write(Path file, List<String> header, List<List<Object>> rows) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      AtomicFiles.write(file, workbook(file, header, rows));
      return;
    }
    String text =
        Stream.<List<?>>concat(Stream.of(header), rows.stream())
            .map(row -> row.stream().map(TableWriter::csv).collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n", "", "\n"));
    // Without a byte order mark, Excel reads CSV in the local code page and garbles a unit like µm.
    AtomicFiles.write(file, text.chars().allMatch(c -> c < 128) ? text : "\uFEFF" + text);
  }

  private static String csv(Object cell) {
    return cell instanceof Number ? cell.toString() : Csv.text(cell.toString());
  }

  private static byte[] workbook(Path file, List<String> header, List<List<Object>> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "TPB", null)) {
      Worksheet sheet = workbook.newWorksheet("Runs");
      sheet.freezePane(0, 1);
      for (int column = 0; column < header.size(); column++) {
        sheet.value(0, column, ExcelFile.escaped(header.get(column)));
        sheet.style(0, column).bold().set();
        int width = Math.max(NARROWEST_COLUMN, header.get(column).length() + 2);
        for (int row = 0; row < rows.size(); row++) {
          Object cell = column < rows.get(row).size() ? rows.get(row).get(column) : "";
          if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
            sheet.value(row + 1, column, number);
          } else if (!cell.toString().isEmpty()) {
            sheet.value(row + 1, column, ExcelFile.escaped(cell.toString()));
            width = Math.max(width, cell.toString().length() + 2);
          }
        }
        sheet.width(column, Math.min(width, WIDEST_COLUMN));
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("write", file, e);
    }
    return bytes.toByteArray();
  }
}
