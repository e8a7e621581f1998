package tpb.files.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.storage.internal.AtomicFiles;

/**
 * Opens a table of unknown format, encoding and delimiter. None is guessed from statistics or from
 * the file's name. The right ones are those under which an early row holds all expected names.
 */
public final class TableFiles {
  private static final int MAX_BYTES = 20 << 20;
  private static final int MAX_LINE_BYTES = 1 << 20;

  /** This holds 100,000 candidates with 29 descriptors that are written in full precision. */
  private static final int MAX_CATALOGUE_BYTES = 64 << 20;

  private static final Charset WESTERN = Charset.forName("windows-1252");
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

  /** A currency, degree or micro sign beside a digit, as Excel saves it on Western Windows. */
  private static final Pattern WESTERN_MARK = Pattern.compile("[€£¥] ?\\d|\\d\\h?[€£°µ]");

  private final UnaryOperator<List<String>> missingNames;

  /** The row that came nearest to being the header, for the message. */
  private List<String> nearest = List.of();

  private List<String> missing;

  /** Takes the function that returns the expected column names that a row lacks. */
  TableFiles(UnaryOperator<List<String>> missingNames) {
    this.missingNames = missingNames;
    missing = missingNames.apply(nearest);
  }

  /**
   * Reads a file, and finds its header.
   *
   * @param words labels and units that the file may hold, which help to tell its encoding
   * @throws IllegalArgumentException if the file is unreadable, too large, or has no such header
   */
  Table open(Path file, List<String> words) {
    byte[] bytes = readTable(file, MAX_BYTES);
    if (isWorkbook(bytes)) {
      Map<String, Table> tables = ExcelFile.open(file, bytes, this::isHeader);
      if (tables.size() > 1) {
        throw new IllegalArgumentException(
            "%s has the columns on several sheets, %s; hide all but the one that is meant"
                .formatted(file, Text.quote(String.join("', '", tables.keySet()))));
      }
      return tables.values().stream().findFirst().orElseThrow(() -> notFound(file));
    }
    for (Charset charset : likeliestFirst(bytes, words)) {
      String text = new String(bytes, charset).replaceFirst("^\uFEFF", "");
      // In the wrong encoding a whole file can be one line, which would take long to search.
      if (hasLongLine(text)) {
        continue;
      }
      Optional<Table> table = readings(file, text, this::isHeader).findFirst();
      if (table.isPresent()) {
        return table.get();
      }
    }
    throw notFound(file);
  }

  /** Returns a file of unknown headings as each sheet or delimiter shows it, from its first row. */
  static Stream<Table> readings(Path file) {
    byte[] bytes = readTable(file, MAX_CATALOGUE_BYTES);
    Predicate<List<String>> filled = cells -> !CellText.tidy(String.join("", cells)).isEmpty();
    if (isWorkbook(bytes)) {
      return ExcelFile.open(file, bytes, filled).values().stream();
    }
    String text = new String(bytes, unicodeCharset(bytes));
    // No expected word can tell a legacy code page, so the commonest one is taken.
    text = text.indexOf('\uFFFD') < 0 ? text : new String(bytes, WESTERN);
    return readings(file, text.replaceFirst("^\uFEFF", ""), filled);
  }

  /** Without a byte-order mark, the zero bytes of a first ASCII character tell the encoding. */
  public static Charset unicodeCharset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("0000")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("(fffe|..00).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }

  private static Stream<Table> readings(Path file, String text, Predicate<List<String>> isHeader) {
    return Stream.of((DELIMITERS + " ").split(""))
        .map(
            delimiter ->
                delimiter.equals(" ")
                    ? SpacedFile.open(file, text, isHeader)
                    : CsvFile.open(file, text, delimiter, isHeader))
        .flatMap(Optional::stream);
  }

  private static byte[] readTable(Path file, int maxBytes) {
    byte[] bytes = read(file, maxBytes);
    if (bytes.length == 0) {
      throw new IllegalArgumentException(file + " is empty");
    }
    String raw = new String(bytes, StandardCharsets.ISO_8859_1);
    if (raw.startsWith("\320\317\21\340")) {
      throw new IllegalArgumentException(
          file + " is an old or password-protected Excel file; save it as a plain .xlsx or as CSV");
    }
    if (!isWorkbook(bytes)
        && (hasLongLine(raw)
            || raw.chars().filter(c -> DELIMITERS.indexOf(c) >= 0).count() > Table.MAX_CELLS)) {
      throw new IllegalArgumentException(
          "%s is beyond the limits of %s cells and %s bytes a line"
              .formatted(file, Table.MAX_CELLS, MAX_LINE_BYTES));
    }
    return bytes;
  }

  private static boolean isWorkbook(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length)).equals("504b0304");
  }

  private boolean isHeader(List<String> cells) {
    List<String> absent = missingNames.apply(cells);
    // A title has one cell, so any row with several is a likelier header.
    boolean fuller = nearest.isEmpty() || (!hasSeveral(nearest) && hasSeveral(cells));
    if (absent.size() < missing.size() || (absent.size() == missing.size() && fuller)) {
      nearest = cells;
      missing = absent;
    }
    return absent.isEmpty();
  }

  private static boolean hasSeveral(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isBlank()).count() > 1;
  }

  private IllegalArgumentException notFound(Path file) {
    String names = Text.quote(String.join("', '", missing));
    return new IllegalArgumentException(
        "%s has no column named %s; its header seems to be %s. If a value was never measured, give it an empty column"
            .formatted(file, names, Text.quote(String.join(", ", nearest))));
  }

  /** A header in plain ASCII fits most encodings, so the bytes below it must decide. */
  private static List<Charset> likeliestFirst(byte[] bytes, List<String> words) {
    String asUtf8 = new String(bytes, StandardCharsets.UTF_8);
    if (asUtf8.indexOf('\uFFFD') < 0) {
      // Only UTF-16 and UTF-32 can pass for UTF-8, and they have zero bytes.
      return asUtf8.indexOf(0) < 0 ? List.of(StandardCharsets.UTF_8) : CHARSETS;
    }
    List<String> telling = words.stream().filter(w -> !w.matches("\\p{ASCII}*")).toList();
    boolean hasMarks = WESTERN_MARK.matcher(new String(bytes, WESTERN)).find();
    Charset best =
        hasMarks && asUtf8.chars().allMatch(c -> c < 128 || c == '\uFFFD')
            ? WESTERN
            : CHARSETS.get(0);
    long most = 0;
    for (Charset charset : telling.isEmpty() ? List.<Charset>of() : CHARSETS) {
      String text = CellText.fold(new String(bytes, 0, Math.min(bytes.length, 1 << 16), charset));
      long found = telling.stream().map(CellText::fold).filter(text::contains).count();
      if (found > most) {
        most = found;
        best = charset;
      }
    }
    return Stream.concat(Stream.of(best), CHARSETS.stream()).distinct().toList();
  }

  /**
   * Returns the bytes of a file that a user named.
   *
   * @throws IllegalArgumentException if it is unreadable, or larger than the limit
   */
  public static byte[] read(Path file, int maxBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new IllegalArgumentException(
            file + " is larger than the limit of " + (maxBytes >> 20) + " MB");
      }
      return bytes;
    } catch (IOException e) {
      throw AtomicFiles.unreadable("read", file, e);
    }
  }

  private static boolean hasLongLine(String text) {
    return text.lines().anyMatch(line -> line.length() > MAX_LINE_BYTES);
  }
}
