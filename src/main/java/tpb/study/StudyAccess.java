package tpb.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.core.RunSettings;
import tpb.problems.ExternalProgram;
import tpb.simulators.internal.SimulatorSession;
import tpb.storage.internal.AppendOnlyFile;
import tpb.storage.internal.AppendOnlyFile.End;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.FileStart;
import tpb.storage.internal.LockedFile;
import tpb.storage.internal.RecordReader;
import tpb.storage.internal.StudyFiles;

/**
 * Opens the journal for each call of a {@link Study}, with the lock if the call writes. It keeps
 * the journal of the last call, and reads the file again only if someone else has changed it.
 */
final class StudyAccess {
  /** This is long enough for another process to finish telling a result. */
  static final Duration PATIENCE_OF_A_RUN = Duration.ofSeconds(2);

  /** Several jobs may tell their results at the same moment, while another asks. */
  static final Duration PATIENCE = Duration.ofSeconds(8);

  private static final String LOCK_NAME = "journal.lock";
  private static final long MAX_BYTES = 1L << 30;

  final Path folder;
  private final Path path;

  /** Null follows the journal, so as not to undo a change that another process has made since. */
  private final @Nullable Problem problem;

  /** A call takes the journal out while it uses it, so that no two threads share one. */
  private final AtomicReference<@Nullable Journal> idle = new AtomicReference<>();

  StudyAccess(Path folder, @Nullable Problem problem) {
    this.folder = folder;
    this.problem = problem;
    path = folder.resolve(StudyFiles.JOURNAL);
  }

  /** Returns whether any process has the journal in a folder open for appending. */
  static boolean isInUse(Path folder) {
    return LockedFile.isLocked(folder.resolve(StudyFiles.JOURNAL))
        || LockedFile.isLocked(folder.resolve(LOCK_NAME));
  }

  /** Reads the journal as it stands, without a lock. */
  <T> T reading(Consumer<String> warnings, Function<Journal, T> action) {
    requireStudy();
    return using(null, warnings, action);
  }

  /** Reads the journal, and tries the settings out on it. */
  <T> T looking(StudySettings settings, Function<StudySearch, T> action) {
    return reading(
        settings.warnings, journal -> action.apply(new StudySearch(journal, settings, null)));
  }

  /** Stores the settings, and the points that an action asks for, which are at most so many. */
  <T> T asking(StudySettings settings, int count, Function<PointQueue, T> action) {
    RunSettings.budget(1).withParallel(count);
    return writing(
        settings,
        PATIENCE,
        journal -> action.apply(new PointQueue(new StudySearch(journal, settings, null))));
  }

  /** Stores what an action enters. Only a new study takes the settings here. */
  <T> T entering(StudySettings settings, Function<Journal, T> action) {
    return writing(
        settings,
        PATIENCE,
        journal -> {
          if (journal.plan.budget() == 0) {
            settings.stageIn(journal, null);
          }
          return action.apply(journal);
        });
  }

  /** Stores all that an action stages, or nothing, after waiting for another writer to finish. */
  private <T> T writing(StudySettings settings, Duration patience, Function<Journal, T> action) {
    requireStudy();
    if (problem != null && !Files.exists(path)) {
      // What is wrong with a new study is found out before its folder is made.
      settings.firstOptimizer(problem);
    }
    String busy =
        "The study %s is in use by another process or cell; wait for it to end, or stop it"
            .formatted(folder);
    try (var writer = new AppendOnlyFile(folder, StudyFiles.JOURNAL, LOCK_NAME, patience, busy)) {
      AtomicFiles.removeLeftovers(folder);
      if (!Files.exists(path)) {
        RunFiles.requireNoNamesakes(folder);
      }
      return using(writer, settings.warnings, action);
    }
  }

  /** Stores the settings, and what an action gets from the problem's function. */
  <T> T running(StudySettings settings, Duration patience, Function<StudySearch, T> action) {
    SimulatorSession program =
        problem != null && problem.function() instanceof ExternalProgram external
            ? new SimulatorSession(
                external.simulator(),
                problem,
                folder,
                settings.parallel,
                settings.sourceMayChange,
                settings.warnings)
            : null;
    return writing(
        settings, patience, journal -> action.apply(new StudySearch(journal, settings, program)));
  }

  /** A call that throws may have left its journal halfway, so that one is not kept. */
  private <T> T using(
      @Nullable AppendOnlyFile writer, Consumer<String> warnings, Function<Journal, T> action) {
    FileStart contents = FileStart.of(path);
    Journal journal = idle.getAndSet(null);
    if (journal == null || !journal.standsFor(contents)) {
      journal = read(contents, writer, warnings);
    } else if (writer != null) {
      writer.continueAfter(new End(contents.length(), contents.length(), false), true);
    }
    journal.writer = writer;
    journal.warnings = warnings;
    T outcome = action.apply(journal);
    if (writer != null) {
      journal.commit();
    }
    idle.set(journal);
    return outcome;
  }

  /** Reads the file, prepares the writer to append, and stages the problem if that is new. */
  private Journal read(FileStart contents, @Nullable AppendOnlyFile writer, Consumer<String> warn) {
    Journal journal = new Journal(folder);
    journal.contents = new FileStart(0, 0);
    if (Files.exists(path)) {
      try (RecordReader reader = new RecordReader(path, Journal.FORMAT, MAX_BYTES)) {
        reader.forEach(journal::apply);
        boolean begun = !journal.problems.isEmpty();
        End end = reader.end();
        boolean whole =
            !reader.isTorn() && !end.lacksLineEnd() && end.length() == contents.length();
        journal.version = begun ? reader.version() : 0;
        journal.contents = begun && whole ? contents : null;
        if (writer != null) {
          writer.continueAfter(end, begun);
        }
        if (reader.isTorn()) {
          String torn = "dropped a torn last line, which was not written to its end";
          warn.accept(reader.error(torn).getMessage());
        }
      }
    }
    if (problem != null) {
      ProblemChange.stage(journal, problem);
    } else if (journal.problems.isEmpty()) {
      throw Text.fault("%s is empty; begin the study again with its problem", path);
    }
    return journal;
  }

  private void requireStudy() {
    if (problem == null && !Files.exists(path)) {
      throw Text.fault("There is no study in %s: it has no %s", folder, StudyFiles.JOURNAL);
    }
  }
}
