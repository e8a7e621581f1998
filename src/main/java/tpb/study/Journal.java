package tpb.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.core.Problem;
import tpb.core.internal.storage.AppendOnlyFile;
import tpb.core.internal.storage.Fields;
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
  private final @Nullable AppendOnlyFile writer;
  private final JournalState state;

  private Journal(
      Path file,
      @Nullable AppendOnlyFile writer,
      @Nullable Problem problem,
      Consumer<String> warnings) {
    this.file = file;
    this.writer = writer;
    JournalState stored = Files.exists(file) ? read(problem, warnings) : null;
    if (stored == null && problem == null) {
      throw new IllegalArgumentException(
          file + " is empty; begin the study again with its problem");
    }
    state = stored != null ? stored : new JournalState(Objects.requireNonNull(problem));
  }

  /** Opens a journal for appending, and locks it. It must be of this problem. */
  static Journal open(Path folder, Problem problem, Consumer<String> warnings) {
    AppendOnlyFile writer =
        new AppendOnlyFile(
            folder,
            FILE_NAME,
            "journal.lock",
            LOCK_PATIENCE,
            "The study %s is in use by another process or cell; wait for it to end, or stop it"
                .formatted(folder));
    try {
      return new Journal(folder.resolve(FILE_NAME), writer, problem, warnings);
    } catch (RuntimeException | Error e) {
      writer.close();
      throw e;
    }
  }

  /** Reads a journal as it stands, without a lock. Without a problem, it must exist. */
  static Journal look(Path folder, @Nullable Problem problem, Consumer<String> warnings) {
    Path file = folder.resolve(FILE_NAME);
    if (problem == null && !Files.exists(file)) {
      throw new IllegalArgumentException(
          "There is no study in " + folder + ": it has no " + FILE_NAME);
    }
    return new Journal(file, null, problem, warnings);
  }

  JournalState state() {
    return state;
  }

  Path folder() {
    return file.resolveSibling("");
  }

  /** Returns once the records are on the disk itself. If that fails, the file is as it was. */
  synchronized void append(List<Fields> records) {
    List<Fields> all = new ArrayList<>();
    if (Objects.requireNonNull(writer).isEmpty()) {
      all.addAll(List.of(FORMAT.header(), Records.of(state.problem().definition())));
    }
    all.addAll(records);
    writer.append(RecordFormat.lines(all));
    records.forEach(state::apply);
  }

  @Override
  public void close() {
    if (writer != null) {
      writer.close();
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
      }
      if (writer != null) {
        writer.continueAfter(reader, found != null);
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
