package tpb.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.storage.internal.AppendOnlyFile;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Fields;
import tpb.storage.internal.LockedFile;
import tpb.storage.internal.RecordFormat;
import tpb.storage.internal.RecordReader;
import tpb.storage.internal.Records;
import tpb.storage.internal.StudyFiles;

/**
 * A study's append-only file, which docs/formats.md describes. It stays in the oldest format that
 * can hold it, so that older releases open as many studies as they can.
 */
final class Journal implements AutoCloseable {
  private static final String LOCK_NAME = "journal.lock";
  private static final RecordFormat NEWEST = new RecordFormat("tpb-journal", 2);
  private static final long MAX_BYTES = 1L << 30;

  private final Path folder;
  private final @Nullable AppendOnlyFile writer;
  private final Consumer<String> warnings;
  private final JournalState state;

  /** The format of the file, or 0 if it has not been begun. */
  private int version;

  /** Whether the state has a revised problem that the file does not have yet. */
  private boolean problemChanged;

  private Journal(
      Path folder,
      @Nullable AppendOnlyFile writer,
      @Nullable Problem problem,
      Consumer<String> warnings) {
    this.folder = folder;
    this.writer = writer;
    this.warnings = warnings;
    Path file = folder.resolve(StudyFiles.JOURNAL);
    JournalState stored = Files.exists(file) ? read(file) : null;
    if (stored == null && problem == null) {
      throw new IllegalArgumentException(
          file + " is empty; begin the study again with its problem");
    }
    state = stored != null ? stored : new JournalState(Objects.requireNonNull(problem));
    try {
      problemChanged = problem != null && state.adopt(problem);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "%s is of a different problem: %s. Undo that change, or choose another folder"
              .formatted(file, e.getMessage()),
          e);
    }
  }

  /**
   * Opens a journal for appending, and locks it.
   *
   * @param problem the problem to go on with; null keeps that of the journal, which must exist
   * @param patience how long to wait for another process to finish with the study
   */
  static Journal open(
      Path folder, @Nullable Problem problem, Duration patience, Consumer<String> warnings) {
    requireStudyOrProblem(folder, problem);
    String busy =
        "The study %s is in use by another process or cell; wait for it to end, or stop it"
            .formatted(folder);
    AppendOnlyFile writer =
        new AppendOnlyFile(folder, StudyFiles.JOURNAL, LOCK_NAME, patience, busy);
    try {
      AtomicFiles.removeLeftovers(folder);
      return new Journal(folder, writer, problem, warnings);
    } catch (RuntimeException | Error e) {
      writer.close();
      throw e;
    }
  }

  /** Reads a journal as it stands, without a lock. Nothing can be appended to it. */
  static Journal look(Path folder, @Nullable Problem problem, Consumer<String> warnings) {
    requireStudyOrProblem(folder, problem);
    return new Journal(folder, null, problem, warnings);
  }

  /** Returns the current problem of an existing journal, without the work of reading its trials. */
  static Problem problemIn(Path folder) {
    requireStudyOrProblem(folder, null);
    Path file = folder.resolve(StudyFiles.JOURNAL);
    List<Problem> versions = new ArrayList<>();
    try (RecordReader reader = new RecordReader(file, NEWEST, MAX_BYTES)) {
      reader.forEach(
          r -> r.kind().equals("problem") && versions.add(Problem.of(Records.problem(r))));
    }
    return versions.isEmpty()
        ? look(folder, null, warning -> {}).state.problem()
        : versions.get(versions.size() - 1);
  }

  JournalState state() {
    return state;
  }

  /** Returns the files beside the journal. Only the holder of the lock may change them. */
  RunFiles runFiles(boolean toWrite) {
    return new RunFiles(folder, state.problem().dimension(), toWrite && writer != null);
  }

  /** Returns whether any process has the journal open for appending. */
  boolean isInUse() {
    return LockedFile.isLocked(folder.resolve(StudyFiles.JOURNAL))
        || LockedFile.isLocked(folder.resolve(LOCK_NAME));
  }

  /**
   * Appends the records, after the problem if that is new or has changed. It returns once they are
   * on the disk itself. If that fails, the file is as it was.
   */
  synchronized void append(List<Fields> records) {
    List<Fields> lines = new ArrayList<>(records);
    int needed = records.stream().mapToInt(JournalState::versionOf).max().orElse(1);
    if (version == 0 || problemChanged) {
      lines.add(0, Records.of(state.problem().definition()));
      needed = Math.max(needed, problemChanged ? 2 : Records.version(state.problem().definition()));
    }
    if (needed > version) {
      lines.add(0, new RecordFormat(NEWEST.name(), needed).header());
    }
    if (!lines.isEmpty()) {
      Objects.requireNonNull(writer).append(RecordFormat.lines(lines));
    }
    version = Math.max(version, needed);
    if (problemChanged) {
      problemChanged = false;
      showChange();
    }
    records.forEach(state::apply);
  }

  @Override
  public void close() {
    if (writer != null) {
      writer.close();
    }
  }

  private void showChange() {
    long outside =
        state.history().finished().stream()
            .filter(trial -> !state.problem().definition().space().violations(trial.x()).isEmpty())
            .count();
    String offFront =
        "; %s now outside the bounds or rules will stay off the front"
            .formatted(Text.count(outside, "evaluation"));
    warnings.accept(
        "%s. Every evaluation is kept%s"
            .formatted(
                state.changes().get(state.changes().size() - 1), outside > 0 ? offFront : ""));
  }

  private @Nullable JournalState read(Path file) {
    try (RecordReader reader = new RecordReader(file, NEWEST, MAX_BYTES)) {
      JournalState found =
          reader.next(record -> new JournalState(Problem.of(Records.problem(record))));
      if (found != null) {
        reader.forEach(found::apply);
        version = reader.version();
      }
      if (writer != null) {
        writer.continueAfter(reader.end(), found != null);
      }
      if (reader.isTorn()) {
        warnings.accept(
            reader
                .error("dropped a torn last line, which was not written to its end")
                .getMessage());
      }
      return found;
    }
  }

  private static void requireStudyOrProblem(Path folder, @Nullable Problem problem) {
    if (problem == null && !Files.exists(folder.resolve(StudyFiles.JOURNAL))) {
      throw new IllegalArgumentException(
          "There is no study in " + folder + ": it has no " + StudyFiles.JOURNAL);
    }
  }
}
