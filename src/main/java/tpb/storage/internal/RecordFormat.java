package tpb.storage.internal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import tpb.common.internal.Text;

/**
 * A kind of stored file: UTF-8 text with a record per line, tabs between the fields, and a CRC-32
 * of the line as its last field. The first record is the name and the version.
 *
 * @param version the version to write, and the newest to read
 */
public record RecordFormat(String name, int version) {
  /** The longest line that is written or read, unless it is a problem's. */
  static final int MAX_LINE_BYTES = 1 << 20;

  /** A problem holds its tables of descriptors, which may have millions of numbers. */
  private static final int MAX_PROBLEM_BYTES = 64 << 20;

  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}]");
  private static final Pattern ESCAPED = Pattern.compile("\\\\(u[0-9a-f]{4}|[\\\\nt])");

  /** Returns the first record. */
  public Fields header() {
    return Fields.of(name, version);
  }

  /** Returns the records as they are stored. */
  public static byte[] lines(List<Fields> records) {
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    for (Fields record : records) {
      String body = String.join("\t", record.all().stream().map(RecordFormat::escape).toList());
      byte[] line = withChecksum(body).getBytes(StandardCharsets.UTF_8);
      if (line.length >= maxBytes(body)) {
        throw Text.fault(
            "The %s is too long to store: a line may have %s bytes", record.kind(), maxBytes(body));
      }
      lines.writeBytes(line);
    }
    return lines.toByteArray();
  }

  /** Returns a line with its checksum and its line end. */
  public static String withChecksum(String body) {
    return body + "\t" + checksum(body) + "\n";
  }

  /**
   * Returns whether a line, without its line end, ends in its own checksum. Experiment folders may
   * hold checksums without their leading zeros, so those count too.
   */
  public static boolean isIntact(String line) {
    int tab = line.lastIndexOf('\t');
    String stored = line.substring(tab + 1);
    return tab > 0
        && checksum(line.substring(0, tab))
            .equals("0".repeat(Math.max(0, 8 - stored.length())) + stored);
  }

  /** Returns the limit of a line that begins so. */
  static int maxBytes(String start) {
    return start.startsWith("problem\t") ? MAX_PROBLEM_BYTES : MAX_LINE_BYTES;
  }

  static Fields parse(String intactLine) {
    String[] fields = intactLine.substring(0, intactLine.lastIndexOf('\t')).split("\t", -1);
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].indexOf('\\') >= 0) {
        fields[i] =
            ESCAPED
                .matcher(fields[i])
                .replaceAll(match -> Matcher.quoteReplacement(meaningOf(match.group())));
      }
    }
    return new Fields(List.of(fields));
  }

  private static String checksum(String body) {
    CRC32 crc = new CRC32();
    crc.update(body.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /** Patterns are slow on the megabytes of a table, so they see only a field that may need them. */
  private static String escape(String field) {
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c < ' ' || c > '~' || c == '\\') {
        return UNPRINTABLE
            .matcher(field.replace("\\", "\\\\").replace("\n", "\\n").replace("\t", "\\t"))
            .replaceAll(match -> "\\\\u" + HexFormat.of().toHexDigits(match.group().charAt(0)));
      }
    }
    return field;
  }

  private static String meaningOf(String escape) {
    return escape.length() == 2
        ? escape.translateEscapes()
        : Character.toString(HexFormat.fromHexDigits(escape.substring(2)));
  }
}
