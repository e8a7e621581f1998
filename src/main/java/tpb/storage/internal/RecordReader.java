package tpb.storage.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.apache.commons.io.input.UnsynchronizedBufferedInputStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/** Reads a file in a {@link RecordFormat} line by line. Every complaint names the file and line. */
public final class RecordReader implements AutoCloseable {
  private final Path file;
  private final RecordFormat format;
  private final InputStream in;

  /** The bytes of a line, one to a character. A stream would take a lock for each of them. */
  private final StringBuilder buffer = new StringBuilder();

  private boolean atEnd;
  private int version;
  private long lineNumber;
  private long position;
  private long intactBytes;
  private boolean lineEnded = true;
  private boolean intactLineEnded = true;
  private long zeros;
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
      in =
          new UnsynchronizedBufferedInputStream.Builder()
              .setInputStream(LockedFile.read(file))
              .get();
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
  }

  /** Parses the next record after the header; returns null at the end, or at a torn last line. */
  public <T> @Nullable T next(Function<Fields, T> parser) {
    for (String line = readLine(); line != null; line = readLine()) {
      if (version == 0 && !line.isEmpty()) {
        requireHeader(line);
      }
      boolean intact = line.isEmpty() ? zeros == 0 : RecordFormat.isIntact(line);
      if (!intact) {
        requireTornEnd(line);
        torn = true;
        return null;
      }
      intactBytes = position - zeros;
      intactLineEnded = lineEnded;
      torn = zeros > 0;
      if (line.startsWith(format.name() + "\t")) {
        // A file that needs a newer version halfway says so there, as it is only appended to.
        version = requireHeader(line);
      } else if (!line.isEmpty()) {
        try {
          return parser.apply(RecordFormat.parse(line));
        } catch (IllegalArgumentException e) {
          throw error(String.valueOf(e.getMessage()));
        }
      }
    }
    return null;
  }

  /** Passes each of the remaining records to a parser, which must not return null. */
  public void forEach(Function<Fields, ?> parser) {
    while (next(parser) != null) {
      // The parser has taken the record in.
    }
  }

  /** Returns the version that the records so far are written in. */
  public int version() {
    return version;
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

  /** Returns where the file ends, once it has been read to its end. */
  public AppendOnlyFile.End end() {
    return new AppendOnlyFile.End(position, intactBytes, !intactLineEnded);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw AtomicFiles.failure("close", file, e);
    }
  }

  /** A write that was cut short leaves a line without its end. A power cut may leave zero bytes. */
  private void requireTornEnd(String line) {
    boolean cutShort = !lineEnded || line.indexOf(0) >= 0;
    IllegalArgumentException damage =
        error("it does not match its checksum, so it was damaged or edited");
    long tornLine = lineNumber;
    for (String rest = readLine(); cutShort && rest != null; rest = readLine()) {
      cutShort = rest.isEmpty();
    }
    if (!cutShort) {
      throw damage;
    }
    lineNumber = tornLine;
  }

  /** Returns the version that a header, or the start of one, stands for. */
  private int requireHeader(String line) {
    for (int known = 1; known <= format.version(); known++) {
      if (RecordFormat.withChecksum(format.name() + "\t" + known).startsWith(line)) {
        return known;
      }
    }
    String[] fields = line.split("\t", 3);
    if (fields.length > 1 && fields[0].equals(format.name())) {
      int stated = fields[1].matches("\\d{1,9}") ? Integer.parseInt(fields[1]) : 0;
      if (stated < 1 || stated > format.version()) {
        throw error(
            "its format is %s, but this version of the library reads only up to format %s"
                .formatted(Text.quote(fields[1]), format.version()));
      }
    }
    throw error("a " + format.name() + " file in UTF-8 does not begin with " + Text.quote(line));
  }

  /** Returns the next line without the zero bytes at its end, which it counts. */
  private @Nullable String readLine() {
    int next = readByte();
    if (next < 0) {
      return null;
    }
    lineNumber++;
    buffer.setLength(0);
    zeros = 0;
    int limit = RecordFormat.MAX_LINE_BYTES;
    for (; next >= 0 && next != '\n'; next = readByte()) {
      if (next == 0) {
        zeros++;
        continue;
      }
      if (zeros > 0) {
        buffer.append('\0');
        zeros = 0;
      }
      buffer.append((char) next);
      if (buffer.length() > limit) {
        limit = RecordFormat.maxBytes(buffer.toString());
        if (buffer.length() > limit) {
          throw error("it is longer than the limit of " + limit + " bytes");
        }
      }
    }
    lineEnded = next >= 0;
    if (lineEnded && zeros > 0) {
      // The line end stands after the zero bytes, and is dropped with them.
      zeros++;
      lineEnded = false;
    }
    // An editor or a version control system may add a byte-order mark and carriage returns.
    String line = new String(buffer.toString().getBytes(ISO_8859_1), UTF_8).stripTrailing();
    return line.startsWith("\uFEFF") ? line.substring(1) : line;
  }

  private int readByte() {
    try {
      // What a writer appends later is not read, since it might complete a line already judged.
      int next = atEnd ? -1 : in.read();
      atEnd = next < 0;
      position += atEnd ? 0 : 1;
      return next;
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
  }

  /** Returns a complaint about the last line read. */
  public IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(
        file + ", line " + Math.max(1, lineNumber) + ": " + problem);
  }
}
