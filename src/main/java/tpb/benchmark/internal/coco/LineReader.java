package tpb.benchmark.internal.coco;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.UnsynchronizedBufferedReader;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, of bounded length, whatever its line ends and its encoding. */
public final class LineReader {
  static final int MAX_LENGTH = 100_000;

  private final String file;
  private final UnsynchronizedBufferedReader reader;
  private final boolean encodingKnown;
  private long number;
  private boolean terminated = true;

  /** Takes the file's name for messages, and its content. */
  public LineReader(String file, InputStream bytes) throws IOException {
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    this.file = file;
    this.encodingKnown = marked.hasBOM();
    String encoding = encodingKnown ? marked.getBOMCharsetName() : "ISO-8859-1";
    this.reader = new UnsynchronizedBufferedReader(new InputStreamReader(marked, encoding));
  }

  /** Returns the next line that is not blank, without space around it; null at the end. */
  public @Nullable String next() throws IOException {
    while (reader.peek() >= 0) {
      number++;
      StringBuilder line = new StringBuilder();
      int c = reader.read();
      for (; c >= 0 && c != '\n' && c != '\r'; c = reader.read()) {
        if (line.append((char) c).length() > MAX_LENGTH) {
          throw error("the line is longer than the limit of " + MAX_LENGTH + " characters");
        }
      }
      if (c == '\r' && reader.peek() == '\n') {
        reader.read();
      }
      if (!line.toString().isBlank()) {
        terminated = c >= 0;
        return decoded(line.toString().strip());
      }
    }
    return null;
  }

  /** Returns the number of the last line read, from 1. */
  long number() {
    return Math.max(1, number);
  }

  /** Returns whether the last line read had its line end. */
  public boolean terminated() {
    return terminated;
  }

  /** Returns a fault that names the last line read. */
  public IllegalArgumentException error(String problem) {
    return error(file, number(), problem);
  }

  /** Returns a fault at a line of any file. */
  static IllegalArgumentException error(String file, long line, String problem) {
    return new IllegalArgumentException(file + ", line " + line + ": " + problem);
  }

  /** Published files hold Latin-1 as well as UTF-8; what is valid UTF-8 is taken as such. */
  private String decoded(String latin1) {
    String utf8 = new String(latin1.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return encodingKnown || utf8.contains("\uFFFD") ? latin1 : utf8;
  }
}
