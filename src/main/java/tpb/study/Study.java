package tpb.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.internal.history.TrialRecord;
import tpb.problems.ExternalProgram;
import tpb.simulators.internal.SimulatorSession;

/**
 * A run that is kept in a folder, so that it survives its process. Each result is synced to the
 * folder's journal before the optimizer sees it, and the same call goes on where the last one
 * ended.
 *
 * <p>This object is only a handle: it is immutable, and every call opens the journal and locks it
 * for its own duration. The journal remembers the optimizer, the budget and the seed. They may be
 * changed at any time, and all evaluations so far are still counted and used.
 *
 * <pre>{@code
 * Study study = Study.of("runs/beam", problem).withBudget(40);
 * Trial trial = study.ask();
 * study.tell(trial.id(), 12.5, 0.8);
 * }</pre>
 */
public final class Study {
  private final Path folder;
  private final Problem problem;
  private final StudySettings settings;

  private Study(Path folder, Problem problem, StudySettings settings) {
    this.folder = Objects.requireNonNull(folder);
    this.problem = Objects.requireNonNull(problem);
    this.settings = settings;
  }

  /** Returns the study in a folder, new or not. One of a different problem is refused on use. */
  public static Study of(Path folder, Problem problem) {
    return new Study(folder, problem, new StudySettings());
  }

  /** Like {@link #of(Path, Problem)}. */
  public static Study of(String folder, Problem problem) {
    return of(Path.of(folder), problem);
  }

  /** Returns an existing study with the problem from its journal, for all but {@link #run}. */
  public static Study open(Path folder) {
    try (Journal journal = Journal.look(folder, null, warning -> {})) {
      return of(folder, journal.state().problem());
    }
  }

  /** Returns whether a folder holds a study. */
  public static boolean existsIn(Path folder) {
    return Files.exists(folder.resolve(Journal.FILE_NAME));
  }

  /** Returns the problem. */
  public Problem problem() {
    return problem;
  }

  /** Sets the most evaluations of the whole study, those so far included. A new study needs it. */
  public Study withBudget(int budget) {
    RunSettings.budget(budget);
    JournalState.requireRoom(problem, budget);
    return with(copy -> copy.budget = budget);
  }

  /** Sets the optimizer. A new study's default is {@code tpb-gp}. */
  public Study withOptimizer(Optimizer optimizer) {
    optimizer.requireSupported(problem);
    return with(copy -> copy.optimizer = optimizer);
  }

  /** Sets the seed. A new study's default is {@link RunSettings#DEFAULT_SEED}. */
  public Study withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Lets {@link #run} keep so many evaluations under way; see {@link RunSettings#withParallel}. */
  public Study withParallel(int evaluations) {
    RunSettings.budget(1).withParallel(evaluations);
    return with(copy -> copy.parallel = evaluations);
  }

  /** See {@link RunSettings#withFailureLimit}. */
  public Study withFailureLimit(int failures) {
    RunSettings.budget(1).withFailureLimit(failures);
    return with(copy -> copy.failureLimit = failures);
  }

  /** Adds evaluations from elsewhere, at no cost. Those that the study already has are left out. */
  public Study withEarlier(List<Evaluation> evaluations) {
    List<Evaluation> all = Stream.concat(settings.earlier.stream(), evaluations.stream()).toList();
    return with(copy -> copy.earlier = all);
  }

  /**
   * Spends the rest of the budget on the trade-off model's designs between two values of one
   * objective, instead of on the optimizer's search.
   */
  public Study withRefinement(String objective, double from, double to) {
    return with(copy -> copy.focus = new StudySettings.Focus(objective, from, to));
  }

  /**
   * Names what computes the objectives, such as a program and its version. Once an evaluation has
   * succeeded, another source counts as a different problem unless it {@code mayChange}.
   */
  public Study withSource(String source, boolean mayChange) {
    return with(
        copy -> {
          copy.source = source;
          copy.sourceMayChange = mayChange;
        });
  }

  /** Replaces the progress display of {@link #run}. */
  public Study withProgress(Progress progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress));
  }

  /** Sends warnings here instead of to standard error. */
  public Study withWarnings(Consumer<String> warnings) {
    return with(copy -> copy.warnings = Objects.requireNonNull(warnings));
  }

  /**
   * Calls the problem's function until the budget is spent, and returns the whole study's result.
   *
   * @throws IllegalStateException if the study is in use, or has points that wait to be told
   */
  public Result run() {
    if (problem.function() instanceof ExternalProgram program) {
      SimulatorSession.check(program.simulator(), problem, folder, settings.parallel);
    }
    return inSession(StudySession::run);
  }

  /**
   * Returns the oldest pending point, or else a new one.
   *
   * @throws IllegalStateException if there is none, as when the budget is spent
   */
  public Trial ask() {
    return ask(1).stream()
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException("There is no further point: " + summary().stopMessage()));
  }

  /**
   * Returns up to so many points, the pending ones first. They are fewer if the budget runs out, or
   * if the optimizer needs their values before it can choose more.
   */
  public List<Trial> ask(int count) {
    RunSettings.budget(1).withParallel(count);
    return inSession(session -> session.ask(count));
  }

  /** Stores the objective values of a pending point. NaN or infinity makes it a failure. */
  public Evaluation tell(int id, double... values) {
    return inSession(
        session -> session.tell(id, x -> TrialRecord.measured(problem.definition(), x, values)));
  }

  /** Stores that a pending point could not be evaluated. It costs one evaluation. */
  public Evaluation tellFailure(int id, String reason) {
    return inSession(
        session -> session.tell(id, x -> TrialRecord.failed(problem.definition(), x, reason)));
  }

  /** Returns the points that were asked for and not told. */
  public List<Trial> pending() {
    return looking(StudySession::pending);
  }

  /**
   * Returns the result so far. To rebuild its models, the optimizer is replayed over the stored
   * answers.
   */
  public Result result() {
    return looking(StudySession::result);
  }

  /** Returns the result so far at once, without the optimizer's own models. */
  public Result summary() {
    return looking(StudySession::summary);
  }

  @Override
  public String toString() {
    return "Study of " + problem.name() + " in " + folder;
  }

  private <T> T inSession(Function<StudySession, T> action) {
    if (!existsIn(folder)) {
      // What is wrong with a new study is found out before its folder is made.
      StudySession.plan(settings, new JournalState(problem));
    }
    try (Journal journal = Journal.open(folder, problem, settings.warnings)) {
      return action.apply(new StudySession(journal, settings));
    }
  }

  private <T> T looking(Function<StudySession, T> action) {
    try (Journal journal = Journal.look(folder, problem, settings.warnings)) {
      return action.apply(new StudySession(journal, settings));
    }
  }

  private Study with(Consumer<StudySettings> change) {
    return new Study(folder, problem, settings.with(change));
  }
}
