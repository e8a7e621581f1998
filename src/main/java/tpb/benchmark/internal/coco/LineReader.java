package tpb.benchmark.internal.coco;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, of bounded length, whatever its line ends and its encoding. */
final class LineReader {
  static final int MAX_LENGTH = 100_000;

  private final String file;
  private final Reader reader;
  private final boolean encodingKnown;
  private final char[] buffer = new char[4096];
  private int position;
  private int limit;
  private long number;
  private boolean afterReturn;
  private boolean terminated = true;

  LineReader(String file, InputStream bytes) throws IOException {
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    this.file = file;
    this.encodingKnown = marked.hasBOM();
    this.reader =
        new InputStreamReader(marked, encodingKnown ? marked.getBOMCharsetName() : "ISO-8859-1");
  }

  /** Returns the next line that is not blank, without space around it; null at the end. */
  @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    number++;
    for (int c = read(); c >= 0; c = read()) {
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        if (line.append((char) c).length() > MAX_LENGTH) {
          throw error("the line is longer than the limit of " + MAX_LENGTH + " characters");
        }
      } else if (!line.toString().isBlank()) {
        return decoded(line.toString().strip());
      } else if (!secondHalf) {
        line.setLength(0);
        number++;
      }
    }
    if (line.toString().isBlank()) {
      number--;
      return null;
    }
    terminated = false;
    return decoded(line.toString().strip());
  }

  /** Returns the number of the last line read, from 1. */
  long number() {
    return Math.max(1, number);
  }

  /** Returns whether the last line read had its line end. */
  boolean terminated() {
    return terminated;
  }

  BadDataException error(String problem) {
    return new BadDataException(file, number(), problem);
  }

  private int read() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, reader.read(buffer));
    }
    return position < limit ? buffer[position++] : -1;
  }

  /** Published files hold Latin-1 as well as UTF-8; what is valid UTF-8 is taken as such. */
  private String decoded(String latin1) {
    if (encodingKnown || latin1.chars().allMatch(c -> c < 0x80)) {
      return latin1;
    }
    try {
      ByteBuffer bytes = ByteBuffer.wrap(latin1.getBytes(StandardCharsets.ISO_8859_1));
      return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      return latin1;
    }
  }
}
