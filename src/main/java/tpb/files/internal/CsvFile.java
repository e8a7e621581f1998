package tpb.files.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tpb.core.internal.Text;
import tpb.core.internal.storage.AtomicFiles;
import tpb.core.internal.storage.RecordFormat;

/**
 * A CSV file of unknown encoding and delimiter. Neither is guessed from statistics. The right pair
 * is the one under which one of the first rows holds all the expected column names.
 */
public final class CsvFile {
  private static final int MAX_BYTES = 20 << 20;
  private static final int MAX_CELLS = 3_000_000;
  private static final int MAX_TITLE_ROWS = 50;
  private static final String DELIMITERS = ",;\t|";
  private static final List<Charset> CHARSETS =
      Stream.of(
              "UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE",
              "windows-1252 windows-1250 windows-1251 windows-1253 windows-1254",
              "IBM850 IBM437 x-MacRoman",
              "windows-31j GB18030 Big5 x-windows-949")
          .flatMap(family -> Stream.of(family.split(" ", -1)))
          .filter(Charset::isSupported)
          .map(Charset::forName)
          .toList();

  private final Path file;
  private final UnaryOperator<List<String>> missingNames;
  private final byte[] bytes;
  private Charset charset = CHARSETS.get(0);
  private char delimiter;
  private int titleRows;

  /** The header or, during the search for it, the row that lacks the fewest names so far. */
  private List<String> header = List.of();

  /**
   * Reads a file, and finds its encoding, delimiter and header.
   *
   * @param missingNames returns the expected column names that a row lacks
   * @throws IllegalArgumentException if the file is unreadable, too large, or has no such header
   */
  public CsvFile(Path file, UnaryOperator<List<String>> missingNames) {
    this.file = file;
    this.missingNames = missingNames;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new IllegalArgumentException(AtomicFiles.failure("read", file, e).getMessage(), e);
    }
    requireWithinLimits();
    for (Charset candidate : CHARSETS) {
      charset = candidate;
      for (int i = 0; i < DELIMITERS.length(); i++) {
        delimiter = DELIMITERS.charAt(i);
        if (findHeader()) {
          return;
        }
      }
    }
    String missing = Text.quote(String.join("', '", missingNames.apply(header)));
    throw new IllegalArgumentException(
        "%s has no column named %s; its header seems to be %s"
            .formatted(file, missing, Text.quote(String.join(", ", header))));
  }

  /** Returns the cells of the row that names the columns. */
  public List<String> header() {
    return header;
  }

  /** Returns whether the delimiter is the semicolon, which usually goes with decimal commas. */
  public boolean usesSemicolons() {
    return delimiter == ';';
  }

  /**
   * Passes each row below the header to an action, with the number of its last line, from 1.
   *
   * @throws IllegalArgumentException if a quotation mark is not closed
   */
  public void forEachRow(ObjLongConsumer<List<String>> action) {
    long line = 0;
    try (CSVParser parser = parser(bytes.length)) {
      for (CSVRecord row : parser) {
        line = parser.getCurrentLineNumber();
        if (row.getRecordNumber() > titleRows + 1) {
          action.accept(row.toList(), line);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          file + ", line " + (line + 1) + ": a quotation mark is not closed", e);
    }
  }

  private void requireWithinLimits() {
    if (bytes.length == 0) {
      throw new IllegalArgumentException(file + " is empty");
    }
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException(
          file + " is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
    }
    if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
      throw new IllegalArgumentException(file + " is a workbook or an archive; save it as CSV");
    }
    int cells = 0;
    int lineStart = 0;
    for (int i = 0; i < bytes.length; i++) {
      cells += DELIMITERS.indexOf(bytes[i]) >= 0 ? 1 : 0;
      lineStart = bytes[i] == '\n' || bytes[i] == '\r' ? i : lineStart;
      if (i - lineStart > RecordFormat.MAX_LINE_BYTES || cells > MAX_CELLS) {
        throw new IllegalArgumentException(
            "%s is beyond the limits of %s cells and %s bytes a line"
                .formatted(file, MAX_CELLS, RecordFormat.MAX_LINE_BYTES));
      }
    }
  }

  /** Returns whether the header is found with the current encoding and delimiter. */
  private boolean findHeader() {
    try (CSVParser parser = parser(Math.min(bytes.length, 2 * RecordFormat.MAX_LINE_BYTES))) {
      Iterator<CSVRecord> records = parser.iterator();
      for (titleRows = 0; titleRows <= MAX_TITLE_ROWS && records.hasNext(); titleRows++) {
        List<String> cells = records.next().toList();
        int missing = missingNames.apply(cells).size();
        if (header.isEmpty() || missing < missingNames.apply(header).size()) {
          header = cells;
        }
        if (missing == 0) {
          return true;
        }
      }
    } catch (IOException | UncheckedIOException expected) {
      // With this encoding and delimiter the file is not valid CSV, so the next pair is tried.
    }
    return false;
  }

  /** Returns a parser of the first bytes of the file, which skips a byte order mark. */
  private CSVParser parser(int length) throws IOException {
    byte[] mark = "\uFEFF".getBytes(charset);
    boolean marked =
        charset.name().startsWith("UTF")
            && length >= mark.length
            && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
    int start = marked ? mark.length : 0;
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get()
        .parse(
            new InputStreamReader(new ByteArrayInputStream(bytes, start, length - start), charset));
  }
}
