package tpb.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.problems.ExternalProgram;
import tpb.simulators.internal.SimulatorSession;
import tpb.storage.internal.AppendOnlyFile;
import tpb.storage.internal.StudyFiles;

/**
 * Opens the journal for each call of a {@link Study}, with the lock if the call writes. It keeps
 * the journal of the last call, and reads the file again only if someone else has changed it.
 */
final class StudyAccess {
  /** This is long enough for another process to finish telling a result. */
  private static final Duration PATIENCE_OF_A_RUN = Duration.ofSeconds(2);

  /** Several jobs may tell their results at the same moment, while another asks. */
  private static final Duration PATIENCE = Duration.ofSeconds(8);

  final Path folder;

  /** Null follows the journal, so as not to undo a change that another process has made since. */
  private final @Nullable Problem problem;

  /** A call takes the journal out while it uses it, so that no two threads share one. */
  private final AtomicReference<@Nullable Journal> idle = new AtomicReference<>();

  StudyAccess(Path folder, @Nullable Problem problem) {
    this.folder = Objects.requireNonNull(folder);
    this.problem = problem;
  }

  Problem storedProblem() {
    requireStudy();
    return using(null, warning -> {}, Journal::problem);
  }

  Result run(StudySettings settings) {
    SimulatorSession program = program(settings);
    return locked(
        settings, PATIENCE_OF_A_RUN, journal -> new StudySession(journal, settings, program).run());
  }

  Evaluation evaluate(StudySettings settings, double[] x) {
    SimulatorSession program = program(settings);
    return locked(
        settings, PATIENCE, journal -> new StudySession(journal, settings, program).evaluate(x));
  }

  <T> T asking(StudySettings settings, Function<StudySession, T> action) {
    return locked(
        settings, PATIENCE, journal -> action.apply(new StudySession(journal, settings, null)));
  }

  /** Stores all that an action stages, or nothing. Only a new study takes the settings here. */
  <T> T writing(StudySettings settings, Function<Journal, T> action) {
    return locked(
        settings,
        PATIENCE,
        journal -> {
          if (journal.plan() == null) {
            settings.stageIn(journal, null);
          }
          T outcome = action.apply(journal);
          journal.commit();
          return outcome;
        });
  }

  <T> T looking(StudySettings settings, Function<StudySession, T> action) {
    requireStudy();
    return using(
        null,
        settings.warnings,
        journal -> action.apply(new StudySession(journal, settings, null)));
  }

  private <T> T locked(StudySettings settings, Duration patience, Function<Journal, T> action) {
    requireStudy();
    if (problem != null && !Study.existsIn(folder)) {
      // What is wrong with a new study is found out before its folder is made.
      settings.firstPlan(problem);
    }
    try (AppendOnlyFile writer = JournalFile.lock(folder, patience)) {
      if (!Study.existsIn(folder)) {
        RunFiles.requireNoNamesakes(folder);
      }
      return using(writer, settings.warnings, action);
    }
  }

  /** A call that throws may have left its journal halfway, so that one is not kept. */
  private <T> T using(
      @Nullable AppendOnlyFile writer, Consumer<String> warnings, Function<Journal, T> action) {
    Journal journal = idle.getAndSet(null);
    if (journal == null || !journal.reopen(writer, warnings)) {
      journal = new Journal(folder, problem, writer, warnings);
    }
    T outcome = action.apply(journal);
    idle.set(journal);
    return outcome;
  }

  private void requireStudy() {
    if (problem == null && !Study.existsIn(folder)) {
      throw new IllegalArgumentException(
          "There is no study in " + folder + ": it has no " + StudyFiles.JOURNAL);
    }
  }

  /** Returns null unless the problem's function is a program. */
  private @Nullable SimulatorSession program(StudySettings settings) {
    return problem != null && problem.function() instanceof ExternalProgram program
        ? new SimulatorSession(
            program.simulator(),
            problem,
            folder,
            settings.parallel,
            settings.sourceMayChange,
            settings.warnings)
        : null;
  }
}
