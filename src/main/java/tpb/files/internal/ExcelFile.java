package tpb.files.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.Text;

/** The one visible sheet of an .xlsx workbook that has the expected columns. */
final class ExcelFile implements Table {
  private static final long MAX_UNPACKED_BYTES = 100 << 20;
  private static final Cell EMPTY = new Cell("", false);

  private final Path file;
  private final byte[] bytes;
  private final List<String> sheetsWithHeader = new ArrayList<>();
  private List<String> header = List.of();
  private long headerRow;
  private boolean hasStyles;

  ExcelFile(Path file, byte[] bytes, HeaderSearch search) {
    this.file = file;
    this.bytes = bytes;
    if (guarded(this::unpackedSize) > MAX_UNPACKED_BYTES) {
      throw new IllegalArgumentException(
          "%s unpacks to more than the limit of %s MB".formatted(file, MAX_UNPACKED_BYTES >> 20));
    }
    try (ReadableWorkbook workbook = guarded(this::open)) {
      for (Sheet sheet : workbook.getSheets().toList()) {
        if (sheet.getVisibility() != SheetVisibility.HIDDEN
            && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN) {
          findHeader(sheet, search);
        }
      }
    } catch (IOException e) {
      throw damaged(e);
    }
    if (sheetsWithHeader.isEmpty()) {
      throw search.notFound(file);
    }
    if (sheetsWithHeader.size() > 1) {
      throw new IllegalArgumentException(
          "%s has the columns on several sheets, %s; hide all but the one that is meant"
              .formatted(file, Text.quote(String.join("', '", sheetsWithHeader))));
    }
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public String place(long row) {
    return file + ", row " + row;
  }

  @Override
  public String place(long row, int column) {
    return place(row) + ", cell " + new CellAddress((int) row - 1, column);
  }

  @Override
  public void forEachRow(ObjLongConsumer<List<Cell>> action) {
    try (ReadableWorkbook workbook = guarded(this::open)) {
      readRows(
          workbook.findSheet(sheetsWithHeader.get(0)).orElseThrow(),
          (cells, row) -> {
            if (row > headerRow) {
              // A remark to the right of the table is no sign of shifted cells, as it is in CSV.
              action.accept(cells.subList(0, Math.min(cells.size(), header.size())), row);
            }
            return true;
          });
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private void findHeader(Sheet sheet, HeaderSearch search) {
    readRows(
        sheet,
        (cells, row) -> {
          List<String> texts = cells.stream().map(Cell::text).toList();
          if (!search.isHeader(texts)) {
            return row <= MAX_TITLE_ROWS;
          }
          sheetsWithHeader.add(sheet.getName());
          header = texts;
          headerRow = row;
          return false;
        });
  }

  /** Passes rows to a reader for as long as it returns true. */
  private void readRows(Sheet sheet, BiPredicate<List<Cell>, Integer> reader) {
    long cellCount = 0;
    long characters = 0;
    try (Stream<Row> stream = guarded(sheet::openStream)) {
      Iterator<Row> rows = stream.iterator();
      while (guarded(rows::hasNext)) {
        Row row = guarded(rows::next);
        List<Cell> cells = guarded(() -> row.stream().map(ExcelFile::cell).toList());
        // A workbook stores a repeated text once, so its size alone does not bound these.
        cellCount += cells.size();
        characters += cells.stream().mapToLong(cell -> cell.text().length()).sum();
        if (cellCount > MAX_CELLS || characters > MAX_UNPACKED_BYTES) {
          throw new IllegalArgumentException(
              "%s is beyond the limits of %s cells and %s MB of text"
                  .formatted(file, MAX_CELLS, MAX_UNPACKED_BYTES >> 20));
        }
        if (!reader.test(cells, row.getRowNum())) {
          return;
        }
      }
    }
  }

  /** Returns a cell as its reader sees it, but with all its digits. */
  private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return EMPTY;
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      String text = cell.getText();
      boolean neverComputed = cell.getValue() == null && cell.getFormula() != null;
      return new Cell(neverComputed ? "=" + cell.getFormula() : text, false);
    }
    String format =
        Objects.requireNonNullElse(cell.getDataFormatString(), "")
            .replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    if (format.matches("(?i)[^0#]*(d|yy|mmm|h|ss).*")) {
      // Excel turns 1.5 or 3/4 into a date in some locales. Its serial number must not be read.
      return new Cell("a date or time", false);
    }
    return format.contains("%")
        ? new Cell(number.scaleByPowerOfTen(2).doubleValue() + "%", true)
        : new Cell(number.toString(), true);
  }

  private ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(
        new ByteArrayInputStream(bytes), new ReadingOptions(hasStyles, true));
  }

  /** Counts by unpacking, up to just beyond the limit, since the stated sizes may be wrong. */
  private long unpackedSize() throws IOException {
    long size = 0;
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        hasStyles |= entry.getName().endsWith("styles.xml");
        try (InputStream in = zip.getInputStream(entry)) {
          long room = MAX_UNPACKED_BYTES + 1 - size;
          size += IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, room);
        }
      }
    }
    return size;
  }

  private interface Step<T> {
    T get() throws IOException;
  }

  /** The library reports a damaged workbook with many kinds of exception. */
  private <T> T guarded(Step<T> step) {
    try {
      return step.get();
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  private IllegalArgumentException damaged(Exception cause) {
    return new IllegalArgumentException(
        file + " is damaged, or is no Excel workbook; save it again as .xlsx or as CSV", cause);
  }
}
