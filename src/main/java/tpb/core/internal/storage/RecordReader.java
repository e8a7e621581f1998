package tpb.core.internal.storage;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.Text;

/** Reads a file in a {@link RecordFormat} line by line. Every complaint names the file and line. */
public final class RecordReader implements AutoCloseable {
  private final Path file;
  private final RecordFormat format;
  private final InputStream in;
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private long lineNumber;
  private long position;
  private long intactBytes;
  private boolean lineEnded = true;
  private boolean headerRead;
  private boolean torn;

  /** Opens a file, unless it is larger than this. */
  public RecordReader(Path file, RecordFormat format, long maxBytes) {
    this.file = file;
    this.format = format;
    try {
      if (Files.size(file) > maxBytes) {
        throw new IllegalArgumentException(
            file + " is larger than the limit of " + (maxBytes >> 20) + " MB");
      }
      // Unlike a channel, this stream is not closed by an interrupt.
      in = new BufferedInputStream(new FileInputStream(file.toFile()));
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
  }

  /** Parses the next record after the header; returns null at the end, or at a torn last line. */
  public <T> @Nullable T next(Function<Fields, T> parser) {
    for (String line = readLine(); line != null; line = readLine()) {
      if (!headerRead && !line.isEmpty()) {
        requireHeader(line);
      }
      if (!line.isEmpty() && !RecordFormat.isIntact(line)) {
        if (lineEnded) {
          throw error("it does not match its checksum, so it was damaged or edited");
        }
        torn = true;
        return null;
      }
      intactBytes = position;
      if (headerRead && !line.isEmpty()) {
        return parse(line, parser);
      }
      headerRead |= !line.isEmpty();
    }
    return null;
  }

  /** Parses the next record, which must be there and of this kind. */
  public <T> T require(String kind, Function<Fields, T> parser) {
    T value =
        next(
            fields -> {
              if (!fields.kind().equals(kind)) {
                throw new IllegalArgumentException(
                    "expected '" + kind + "', not " + Text.quote(fields.kind()));
              }
              return parser.apply(fields);
            });
    if (value == null) {
      throw error("the file ends where '" + kind + "' should follow");
    }
    return value;
  }

  /** Returns whether the file ended within a record. */
  public boolean isTorn() {
    return torn;
  }

  /** Returns the number of the last line read. */
  public long lineNumber() {
    return lineNumber;
  }

  /** Returns the length of the file without a torn last line. */
  public long intactBytes() {
    return intactBytes;
  }

  /** Returns whether the last intact line lacks its line end. */
  public boolean lacksLineEnd() {
    return !lineEnded && !torn;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw AtomicFiles.failure("close", file, e);
    }
  }

  private <T> T parse(String line, Function<Fields, T> parser) {
    try {
      return parser.apply(RecordFormat.parse(line));
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private void requireHeader(String line) {
    String expected =
        new String(RecordFormat.lines(List.of(format.header())), StandardCharsets.UTF_8);
    if (expected.startsWith(line)) {
      return;
    }
    String[] fields = line.split("\t", 3);
    if (fields.length > 1
        && fields[0].equals(format.name())
        && !fields[1].equals("" + format.version())) {
      throw error(
          "its format is %s, but this version of the library reads only format %s"
              .formatted(Text.quote(fields[1]), format.version()));
    }
    throw error("a " + format.name() + " file in UTF-8 does not begin with " + Text.quote(line));
  }

  private @Nullable String readLine() {
    buffer.reset();
    int next;
    try {
      while ((next = in.read()) >= 0
          && next != '\n'
          && buffer.size() <= RecordFormat.MAX_LINE_BYTES) {
        buffer.write(next);
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
    if (next < 0 && buffer.size() == 0) {
      return null;
    }
    lineNumber++;
    if (buffer.size() > RecordFormat.MAX_LINE_BYTES) {
      throw error("it is longer than the limit of " + RecordFormat.MAX_LINE_BYTES + " bytes");
    }
    lineEnded = next >= 0;
    position += buffer.size() + (lineEnded ? 1L : 0L);
    // An editor or a version control system may add a byte-order mark and carriage returns.
    String line = buffer.toString(StandardCharsets.UTF_8).stripTrailing();
    return line.startsWith("\uFEFF") ? line.substring(1) : line;
  }

  private IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(
        file + ", line " + Math.max(1, lineNumber) + ": " + problem);
  }
}
