package tpb.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells the encoding of a text file from its first bytes, and from the words that it should hold.
 */
public final class Encodings {
  /** The legacy code pages of Windows, DOS and the Macintosh, the commonest first. */
  private static final String CODE_PAGES =
      "windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 IBM850 IBM437 x-MacRoman"
          + " windows-31j GB18030 Big5 x-windows-949";

  /** So many words and bytes are enough to tell code pages apart. */
  private static final int MOST_WORDS = 2000;

  private static final int MOST_BYTES = 1 << 16;

  private Encodings() {}

  /** Without a byte-order mark, the zero bytes of a first ASCII character tell the encoding. */
  public static Charset unicodeOf(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|..000000|0000.*")) {
      return Charset.forName(start.startsWith("0000") ? "UTF-32BE" : "UTF-32LE");
    }
    if (start.matches("(fffe|..00).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : UTF_8;
  }

  /**
   * Reads valid or marked Unicode as such, and other text in the code page that shows most of the
   * words.
   */
  static String decode(byte[] bytes, List<String> words) {
    String text = new String(bytes, unicodeOf(bytes));
    if (text.startsWith("\uFEFF") || Arrays.equals(text.getBytes(unicodeOf(bytes)), bytes)) {
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
    List<String> telling =
        words.stream()
            .flatMap(Pattern.compile("[-_. ]")::splitAsStream)
            .filter(word -> word.chars().anyMatch(c -> c >= 128))
            .limit(MOST_WORDS)
            .map(CellText::fold)
            .toList();
    // Other code pages seldom form more valid characters of UTF-8 than invalid ones.
    boolean mostlyUtf8 =
        text.chars().filter(c -> c >= 128).map(c -> c == '\uFFFD' ? -1 : 1).sum() >= 0;
    String names = mostlyUtf8 ? "UTF-8 " + CODE_PAGES : CODE_PAGES + " UTF-8";
    Charset best =
        Stream.of(names.split(" ", -1))
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .max(Comparator.comparingLong(charset -> countFound(telling, bytes, charset)))
            .orElseThrow();
    return new String(bytes, best);
  }

  private static long countFound(List<String> words, byte[] bytes, Charset charset) {
    String start = CellText.fold(new String(bytes, 0, Math.min(bytes.length, MOST_BYTES), charset));
    return words.stream().filter(start::contains).count();
  }
}
