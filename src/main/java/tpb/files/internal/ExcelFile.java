package tpb.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import tpb.common.internal.Text;

/** Reads the visible sheets of an .xlsx workbook that have the expected columns. */
final class ExcelFile {
  /** The text of a cell in a format for dates or for the time of day. */
  static final String DATE = "a date or time";

  private static final int MAX_UNPACKED_BYTES = 100 << 20;

  /** A workbook writes a control character as its code, such as _x000D_ for a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** The numbers of the built-in formats of dates and times, East Asian and Thai ones included. */
  private static final Pattern DATE_FORMAT_ID =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

  private final Path file;
  private long unpackedBytes;
  private long cellCount;
  private long characters;
  private boolean hasStyles;
  private boolean asksToBeCalculated;

  private ExcelFile(Path file) {
    this.file = file;
  }

  /** Returns the tables that have such a header. */
  static List<Table> open(Path file, byte[] bytes, Predicate<List<String>> isHeader) {
    ExcelFile excel = new ExcelFile(file);
    try {
      return excel.tables(excel.repacked(bytes), isHeader);
    } catch (IOException | RuntimeException e) {
      // Unless a limit was the cause, this is one of the library's many exceptions for damage.
      excel.requireWithinLimits();
      throw new IllegalArgumentException(
          file + " is damaged, or is no Excel workbook; save it again as .xlsx or as CSV", e);
    }
  }

  /** Protects text that would be read as the code of a character. */
  static String escaped(String text) {
    return ESCAPE.matcher(text).replaceAll("_x005F$0");
  }

  /**
   * Unpacks the workbook, since its stated sizes may be wrong, and mends what the library cannot
   * read. It knows no ISO date cell, and takes a formula's empty text for a missing result.
   */
  private byte[] repacked(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
        ZipOutputStream out = new ZipOutputStream(packed)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        String xml;
        try (InputStream in = zip.getInputStream(entry)) {
          xml = new String(in.readNBytes(MAX_UNPACKED_BYTES + 1), ISO_8859_1);
        }
        unpackedBytes += xml.length();
        requireWithinLimits();
        hasStyles |= entry.getName().endsWith("styles.xml");
        asksToBeCalculated |=
            xml.contains("fullCalcOnLoad=\"1") || xml.contains("fullCalcOnLoad=\"t");
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            xml.replaceAll(" t=\"d\"(?=[^<>]{0,200}+>)", " t=\"str\"")
                .replaceAll(
                    "( t=\"str\"[^<>]{0,200}+>\\s*+<f[^<>]*+>(?:[^<]*+</f>)?\\s*+)<v(?: ?/>|></v>)",
                    "$1<v>_x0020_</v>")
                .getBytes(ISO_8859_1));
      }
    }
    return packed.toByteArray();
  }

  private List<Table> tables(byte[] bytes, Predicate<List<String>> isHeader) throws IOException {
    List<Table> tables = new ArrayList<>();
    ReadingOptions options = new ReadingOptions(hasStyles, true);
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), options)) {
      for (Sheet sheet : workbook.getSheets().toList()) {
        boolean hidden = String.valueOf(sheet.getVisibility()).endsWith("HIDDEN");
        Stream<TableRow> rows = hidden ? Stream.empty() : sheet.openStream().map(this::row);
        Table table = Table.find("", sheet.getName(), rows.iterator(), isHeader).orElse(null);
        if (table != null) {
          // The rows are fetched now, while the workbook is open.
          List<TableRow> below = new ArrayList<>();
          table.rows().forEachRemaining(below::add);
          tables.add(new Table("", table.sheet(), table.header(), below.iterator()));
        }
      }
    }
    return tables;
  }

  private TableRow row(Row row) {
    List<String> cells = row.stream().map(cell -> cell == null ? "" : text(cell)).toList();
    // A workbook stores a repeated text once, so its size alone does not bound these.
    cellCount += Math.max(1, cells.size());
    characters += cells.stream().mapToLong(String::length).sum();
    requireWithinLimits();
    BitSet numbers = new BitSet();
    row.stream()
        .filter(cell -> cell != null && cell.getValue() instanceof BigDecimal)
        .forEach(cell -> numbers.set(cell.getColumnIndex()));
    return new TableRow(file + ", row", row.getRowNum(), cells, numbers, row.isHidden());
  }

  /** Returns a cell as its reader sees it, but with all its digits. */
  private String text(Cell cell) {
    Object value = cell.getValue();
    // A script that writes a formula stores no result, or stores 0 and asks Excel to calculate it.
    boolean placeholder = asksToBeCalculated && value instanceof BigDecimal n && n.signum() == 0;
    if (cell.getFormula() != null && (value == null || placeholder)) {
      return "=" + cell.getFormula();
    }
    if (value instanceof BigDecimal number) {
      return formatted(number, cell);
    }
    return ESCAPE
        .matcher(cell.getText())
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private static String formatted(BigDecimal number, Cell cell) {
    // Literal text, colours and conditions say nothing about what the number means.
    String format =
        Objects.requireNonNullElse(cell.getDataFormatString(), "")
            .replaceAll("(?i)\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|general|standard", "");
    if (format.startsWith("[") && number.signum() >= 0) {
      long millis = Math.round(number.doubleValue() * 86_400_000);
      return String.format(
          Locale.ROOT,
          "%d:%02d:%06.3f",
          millis / 3_600_000,
          millis / 60_000 % 60,
          millis % 60_000 / 1e3);
    }
    if (format.matches("(?i)[^0#?]*[dmyhs].*")
        || (format.isEmpty() && DATE_FORMAT_ID.matcher("" + cell.getDataFormatId()).matches())) {
      // Excel turns 1.5 or 3/4 into a date in some locales. Its serial number must not be read.
      return DATE;
    }
    // Excel stores 7% as 7.0000000000000007E-2, of which 15 digits count.
    return format.contains("%")
        ? number.round(new MathContext(15)).scaleByPowerOfTen(2).doubleValue() + "%"
        : number.toString();
  }

  private void requireWithinLimits() {
    if (unpackedBytes > MAX_UNPACKED_BYTES) {
      throw Text.fault(
          "%s unpacks to more than the limit of %s MB", file, MAX_UNPACKED_BYTES >> 20);
    }
    if (cellCount > Table.MAX_CELLS || characters > MAX_UNPACKED_BYTES) {
      throw Text.fault(
          "%s is beyond the limits of %s cells and %s MB of text",
          file, Table.MAX_CELLS, MAX_UNPACKED_BYTES >> 20);
    }
  }
}
