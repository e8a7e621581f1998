package tpb.study;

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
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.internal.Text;
import tpb.core.internal.storage.AtomicFiles;
import tpb.core.internal.storage.RecordFormat;

/**
 * A CSV file of unknown encoding and delimiter. Neither is guessed from statistics: the right pair
 * is the one under which some early row holds all of the problem's names.
 */
final class CsvFile {
  private static final int MAX_BYTES = 20 << 20;
  private static final int MAX_CELLS = 3_000_000;
  private static final int MAX_TITLE_ROWS = 50;
  private static final String DELIMITERS = ",;\t|";
  private static final List<Charset> CHARSETS =
      Stream.of(
              "UTF-8",
              "UTF-16LE",
              "UTF-16BE",
              "UTF-32LE",
              "UTF-32BE",
              "windows-1252",
              "windows-1250",
              "windows-1251",
              "windows-1253",
              "windows-1254",
              "IBM850",
              "IBM437",
              "x-MacRoman",
              "windows-31j",
              "GB18030",
              "Big5",
              "x-windows-949")
          .filter(Charset::isSupported)
          .map(Charset::forName)
          .toList();

  private final Problem problem;
  private final Path file;
  private final byte[] bytes;

  /** The row that came nearest to being the header, for the message if none is. */
  private List<String> nearest = List.of();

  private List<String> missing;

  private CsvFile(Problem problem, Path file) {
    this.problem = problem;
    this.file = file;
    missing = DataRows.missingNames(problem, nearest);
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new IllegalArgumentException(AtomicFiles.failure("read", file, e).getMessage(), e);
    }
  }

  static List<Evaluation> read(Problem problem, Path file, Consumer<String> warnings) {
    CsvFile csv = new CsvFile(problem, file);
    csv.requireWithinLimits();
    for (Charset charset : CHARSETS) {
      for (int i = 0; i < DELIMITERS.length(); i++) {
        long titleRows = csv.findHeader(charset, DELIMITERS.charAt(i));
        if (titleRows >= 0) {
          return csv.rows(charset, DELIMITERS.charAt(i), titleRows)
              .finish(file.toString(), warnings);
        }
      }
    }
    if (csv.bytes.length == 0) {
      throw new IllegalArgumentException(file + " is empty");
    }
    throw new IllegalArgumentException(
        "%s has no column named %s; its header seems to be %s"
            .formatted(
                file,
                Text.quote(String.join("', '", csv.missing)),
                Text.quote(String.join(", ", csv.nearest))));
  }

  private void requireWithinLimits() {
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

  /** Returns the number of records before the header, or -1. */
  private long findHeader(Charset charset, char delimiter) {
    try (CSVParser parser =
        parser(charset, delimiter, Math.min(bytes.length, 2 * RecordFormat.MAX_LINE_BYTES))) {
      Iterator<CSVRecord> records = parser.iterator();
      for (int row = 0; row <= MAX_TITLE_ROWS && records.hasNext(); row++) {
        List<String> cells = records.next().toList();
        List<String> absent = DataRows.missingNames(problem, cells);
        if (absent.isEmpty()) {
          return row;
        }
        if (absent.size() < missing.size() || nearest.isEmpty()) {
          nearest = cells;
          missing = absent;
        }
      }
    } catch (IOException | UncheckedIOException expected) {
      // Under this encoding and delimiter it is no CSV file.
    }
    return -1;
  }

  private DataRows rows(Charset charset, char delimiter, long titleRows) {
    long line = 0;
    try (CSVParser parser = parser(charset, delimiter, bytes.length)) {
      Iterator<CSVRecord> records = parser.iterator();
      for (long row = 0; row < titleRows; row++) {
        records.next();
      }
      DataRows data =
          new DataRows(problem, records.next().toList(), file + ", line", delimiter == ';');
      for (line = parser.getCurrentLineNumber();
          records.hasNext();
          line = parser.getCurrentLineNumber()) {
        data.add(records.next().toList(), parser.getCurrentLineNumber());
      }
      return data;
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          file + ", line " + (line + 1) + ": a quotation mark is not closed", e);
    }
  }

  private CSVParser parser(Charset charset, char delimiter, int length) throws IOException {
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
