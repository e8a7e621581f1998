package tpb.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tpb.storage.internal.AppendOnlyFile;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Fields;
import tpb.storage.internal.FileStart;
import tpb.storage.internal.LockedFile;
import tpb.storage.internal.RecordFormat;
import tpb.storage.internal.RecordReader;
import tpb.storage.internal.StudyFiles;

/**
 * The append-only file behind a {@link Journal}, which docs/formats.md describes, and its lock. It
 * stays in the oldest format that can hold it, so that older releases can open it.
 */
final class JournalFile {
  private static final String LOCK_NAME = "journal.lock";
  private static final RecordFormat NEWEST = new RecordFormat("tpb-journal", 3);
  private static final long MAX_BYTES = 1L << 30;

  final Path path;
  private final Path folder;
  private @Nullable AppendOnlyFile writer;

  /** The format of the file, or 0 if it has not been begun. */
  private int version;

  /** What the file held when it was last read or written; null unless it ended in a whole line. */
  private @Nullable FileStart contents;

  JournalFile(Path folder) {
    this.folder = folder;
    path = folder.resolve(StudyFiles.JOURNAL);
  }

  /** Takes the lock of a folder, after waiting for another process to finish with it. */
  static AppendOnlyFile lock(Path folder, Duration patience) {
    String busy =
        "The study %s is in use by another process or cell; wait for it to end, or stop it"
            .formatted(folder);
    AppendOnlyFile writer =
        new AppendOnlyFile(folder, StudyFiles.JOURNAL, LOCK_NAME, patience, busy);
    AtomicFiles.removeLeftovers(folder);
    return writer;
  }

  /** Passes every record to a parser, and prepares the writer, if there is one, to append. */
  void read(@Nullable AppendOnlyFile next, Function<Fields, ?> parser, Consumer<String> warnings) {
    writer = next;
    if (!Files.exists(path)) {
      return;
    }
    FileStart before = FileStart.of(path);
    try (RecordReader reader = new RecordReader(path, NEWEST, MAX_BYTES)) {
      boolean begun = reader.next(parser) != null;
      reader.forEach(parser);
      version = begun ? reader.version() : 0;
      AppendOnlyFile.End end = reader.end();
      boolean whole = !reader.isTorn() && !end.lacksLineEnd() && end.length() == before.length();
      contents = begun && whole ? before : null;
      if (next != null) {
        next.continueAfter(end, begun);
      }
      if (reader.isTorn()) {
        String torn = "dropped a torn last line, which was not written to its end";
        warnings.accept(reader.error(torn).getMessage());
      }
    }
  }

  /** Goes on without reading, and returns true, if the file holds just what it held last time. */
  boolean resume(@Nullable AppendOnlyFile next) {
    if (contents == null || !contents.equals(FileStart.of(path))) {
      return false;
    }
    writer = next;
    if (next != null) {
      next.continueAfter(new AppendOnlyFile.End(contents.length(), contents.length(), false), true);
    }
    return true;
  }

  /** Returns once the records are on the disk itself, after the header of the format they need. */
  void append(List<Fields> records, int neededVersion) {
    List<Fields> lines = new ArrayList<>(records);
    if (neededVersion > version) {
      lines.add(0, new RecordFormat(NEWEST.name(), neededVersion).header());
    }
    if (!lines.isEmpty()) {
      byte[] bytes = RecordFormat.lines(lines);
      Objects.requireNonNull(writer).append(bytes);
      contents = contents == null ? null : contents.plus(bytes);
    }
    version = Math.max(version, neededVersion);
  }

  boolean isBegun() {
    return version > 0;
  }

  boolean isWritable() {
    return writer != null;
  }

  /** Returns whether any process has the file open for appending. */
  boolean isInUse() {
    return LockedFile.isLocked(path) || LockedFile.isLocked(folder.resolve(LOCK_NAME));
  }
}
