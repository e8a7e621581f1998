package tpb.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes a text file in whichever Unicode encoding an editor saved it. */
final class UnicodeText {
  private UnicodeText() {}

  /**
   * Returns the text. A legacy code page is refused, because guessing it wrongly would change
   * labels and units without anybody noticing.
   *
   * @param source the file's name, for the message
   */
  static String decode(byte[] bytes, String source) {
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (malformed) {
      throw new IllegalArgumentException(
          "%s, line %s: a character is not valid %s; save the file as UTF-8"
              .formatted(source, decoded.split("\\R", -1).length, charset));
    }
    return decoded;
  }

  /** Without a byte-order mark, the zero bytes of a first ASCII character tell the encoding. */
  private static Charset charset(byte[] bytes) {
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
}
