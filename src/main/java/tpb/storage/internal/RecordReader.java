package tpb.storage.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/** Reads a file in a {@link RecordFormat} line by line. Every complaint names the file and line. */
public final class RecordReader implements AutoCloseable {
  private static final int CHUNK_BYTES = 1 << 16;

  private final Path file;
  private final RecordFormat format;
  private final InputStream in;

  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();

  /** The bytes last read, and how many of them have been taken. A short chunk is the last. */
  private byte[] chunk = new byte[CHUNK_BYTES];

  private int taken = CHUNK_BYTES;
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
    if (file.toFile().length() > maxBytes) {
      throw AtomicFiles.tooLarge(file, maxBytes);
    }
    in = AtomicFiles.attempt("read", file, () -> LockedFile.read(file));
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
    if (!hasBytes()) {
      return null;
    }
    lineNumber++;
    buffer.reset();
    lineEnded = false;
    for (int limit = RecordFormat.MAX_LINE_BYTES; !lineEnded && hasBytes(); ) {
      int from = taken;
      while (taken < chunk.length && !lineEnded) {
        lineEnded = chunk[taken++] == '\n';
      }
      buffer.write(chunk, from, taken - from);
      if (buffer.size() > limit) {
        // A power cut may leave any number of zero bytes.
        String start = buffer.toString(ISO_8859_1);
        limit = start.contains("\0") ? Integer.MAX_VALUE : RecordFormat.maxBytes(start);
        if (buffer.size() > limit) {
          throw error("it is longer than the limit of " + limit + " bytes");
        }
      }
    }
    position += buffer.size();
    String text = buffer.toString(UTF_8);
    int end = text.length() - (lineEnded ? 1 : 0);
    zeros = 0;
    while (end > 0 && text.charAt(end - 1) == 0) {
      // A line end that stands after the zero bytes is dropped with them.
      end--;
      zeros = (long) text.length() - end;
      lineEnded = false;
    }
    // An editor or a version control system may add a byte-order mark and carriage returns.
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0, end).stripTrailing();
  }

  /** What a writer appends later is not read, since it might complete a line already judged. */
  private boolean hasBytes() {
    if (taken == CHUNK_BYTES) {
      chunk = AtomicFiles.attempt("read", file, () -> in.readNBytes(CHUNK_BYTES));
      taken = 0;
    }
    return taken < chunk.length;
  }

  /** Returns a complaint about the last line read. */
  public IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(
        file + ", line " + Math.max(1, lineNumber) + ": " + problem);
  }
}
