package tpb.study;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.core.Problem;
import tpb.core.internal.storage.AtomicFiles;
import tpb.core.internal.storage.Fields;
import tpb.core.internal.storage.LockedFile;
import tpb.core.internal.storage.RecordFormat;
import tpb.core.internal.storage.RecordReader;
import tpb.core.internal.storage.Records;

/** A study's append-only file, locked while it is open. docs/formats.md describes it. */
final class Journal implements AutoCloseable {
  static final String FILE_NAME = "journal.txt";

  private static final RecordFormat FORMAT = new RecordFormat("tpb-journal", 1);
  private static final long MAX_BYTES = 1L << 30;

  /** This is long enough for another process to finish telling a result. */
  private static final Duration LOCK_PATIENCE = Duration.ofSeconds(2);

  private final Path file;
  private final LockedFile lock;
  private final JournalState state;
  private long intactBytes;
  private boolean lacksLineEnd;

  private Journal(
      Path file, LockedFile lock, @Nullable Problem problem, Consumer<String> warnings) {
    this.file = file;
    this.lock = lock;
    JournalState stored = Files.exists(file) ? read(problem, warnings) : null;
    if (stored == null && problem == null) {
      throw new IllegalArgumentException(
          file + " is empty; begin the study again with its problem");
    }
    state = stored != null ? stored : new JournalState(Objects.requireNonNull(problem));
  }

  /** Opens a journal, which must be of this problem; without one, it must exist. */
  static Journal open(Path folder, @Nullable Problem problem, Consumer<String> warnings) {
    Path file = folder.resolve(FILE_NAME);
    if (problem == null && !Files.exists(file)) {
      throw new IllegalArgumentException(
          "There is no study in " + folder + ": it has no " + FILE_NAME);
    }
    LockedFile lock =
        LockedFile.acquire(
            folder,
            "journal.lock",
            LOCK_PATIENCE,
            "The study %s is in use by another process or cell; wait for it to end, or stop it"
                .formatted(folder));
    try {
      return new Journal(file, lock, problem, warnings);
    } catch (RuntimeException | Error e) {
      lock.close();
      throw e;
    }
  }

  JournalState state() {
    return state;
  }

  /** Returns once the records are on the disk itself. If that fails, the file is as it was. */
  synchronized void append(List<Fields> records) {
    boolean first = intactBytes == 0;
    List<Fields> all =
        new ArrayList<>(
            first ? List.of(FORMAT.header(), Records.of(state.problem().definition())) : List.of());
    all.addAll(records);
    byte[] bytes = RecordFormat.lines(all);
    // Unlike a channel, this file is not closed by an interrupt.
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      write(out, bytes);
    } catch (IOException e) {
      throw AtomicFiles.failure("write", file, e);
    }
    if (first) {
      syncFolder();
    }
    records.forEach(state::apply);
  }

  @Override
  public void close() {
    lock.close();
  }

  private void write(RandomAccessFile out, byte[] bytes) throws IOException {
    try {
      out.setLength(intactBytes);
      out.seek(intactBytes);
      if (lacksLineEnd) {
        out.write('\n');
      }
      out.write(bytes);
      out.getFD().sync();
    } catch (IOException e) {
      try {
        out.setLength(intactBytes);
      } catch (IOException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
    intactBytes = out.getFilePointer();
    lacksLineEnd = false;
  }

  /** A new file's name is safe from a power cut only once its folder is synced too. */
  private void syncFolder() {
    try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."))) {
      folder.force(true);
    } catch (IOException expected) {
      // Windows cannot open a folder, and has no need to.
    }
  }

  private @Nullable JournalState read(@Nullable Problem given, Consumer<String> warnings) {
    try (RecordReader reader = new RecordReader(file, FORMAT, MAX_BYTES)) {
      Problem stored = reader.next(record -> Problem.of(Records.problem(record)));
      JournalState found = null;
      if (stored != null) {
        found = new JournalState(given == null ? stored : requireSame(stored, given));
        while (reader.next(found::apply) != null) {
          // Each record has been applied.
        }
        intactBytes = reader.intactBytes();
        lacksLineEnd = reader.lacksLineEnd();
      }
      if (reader.isTorn()) {
        warnings.accept(
            "%s, line %s: dropped a torn last line, which was not written to its end"
                .formatted(file, reader.lineNumber()));
      }
      return found;
    }
  }

  private Problem requireSame(Problem stored, Problem given) {
    if (Records.of(stored.definition()).equals(Records.of(given.definition()))) {
      return given;
    }
    List<String> theirs = parts(stored);
    List<String> ours = parts(given);
    int at = 0;
    while (at < Math.min(theirs.size(), ours.size()) - 1 && theirs.get(at).equals(ours.get(at))) {
      at++;
    }
    throw new IllegalArgumentException(
        "%s is of a different problem: it has %s, not %s; choose another folder"
            .formatted(file, theirs.get(at), ours.get(at)));
  }

  private static List<String> parts(Problem problem) {
    List<String> parts = new ArrayList<>();
    parts.add("N = " + problem.dimension() + " and M = " + problem.objectiveCount());
    problem.variables().forEach(variable -> parts.add(variable.toString()));
    problem.objectives().forEach(objective -> parts.add("'" + objective + "'"));
    parts.add("the name '" + problem.name() + "'");
    return parts;
  }
}
