package tpb.study;

import static tpb.study.StudyAccess.PATIENCE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
import tpb.problems.ExternalProgram;
import tpb.storage.internal.StudyFiles;

/**
 * A run that is kept in a folder, so that it survives its process. Each result is synced to the
 * folder's journal before the optimizer sees it, and the same call goes on where the last one
 * ended.
 *
 * <p>This object is only a handle: it is immutable, and every call looks at the journal anew. A
 * call that writes locks it for its own duration, and throws {@link IllegalStateException} if it is
 * in use. A call that only reads works during a run. The journal remembers the problem, the
 * optimizer, the budget and the seed. They may be changed at any time, and all evaluations so far
 * are still counted and used.
 *
 * <pre>{@code
 * Study study = Study.of("runs/beam", problem).withBudget(40);
 * Trial trial = study.ask();
 * study.tell(trial.id(), 12.5, 0.8);
 * }</pre>
 */
public final class Study {
  private final Problem problem;
  private final StudySettings settings;
  private final StudyAccess access;

  private Study(Problem problem, StudySettings settings, StudyAccess access) {
    this.problem = Objects.requireNonNull(problem);
    this.settings = settings;
    this.access = access;
  }

  /**
   * Returns the study in a folder, new or not. If it has other bounds, labels, rules, outputs or
   * formulas, it goes on with those of this problem, and keeps every evaluation. One with other
   * variables, goals or units is refused on use, with {@link IllegalArgumentException}.
   */
  public static Study of(Path folder, Problem problem) {
    return new Study(problem, new StudySettings(), new StudyAccess(folder, problem));
  }

  /** Like {@link #of(Path, Problem)}. */
  public static Study of(String folder, Problem problem) {
    return of(Path.of(folder), problem);
  }

  /** Returns an existing study with the problem from its journal, for all but {@link #run}. */
  public static Study open(Path folder) {
    StudyAccess access = new StudyAccess(folder, null);
    return new Study(access.reading(warning -> {}, Journal::problem), new StudySettings(), access);
  }

  /** Like {@link #open(Path)}. */
  public static Study open(String folder) {
    return open(Path.of(folder));
  }

  /** Returns whether a folder holds a study. */
  public static boolean existsIn(Path folder) {
    return Files.exists(folder.resolve(StudyFiles.JOURNAL));
  }

  /** Returns the problem. */
  public Problem problem() {
    return problem;
  }

  /** Returns the folder. */
  public Path folder() {
    return access.folder;
  }

  /** Sets the most evaluations of the whole study, those so far included. A new study needs it. */
  public Study withBudget(int budget) {
    RunSettings.budget(budget);
    Journal.requireRoom(problem, budget);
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

  /** See {@link RunSettings#withFailureLimit}. Above 10, it also delays refusing a program. */
  public Study withFailureLimit(int failures) {
    RunSettings.budget(1).withFailureLimit(failures);
    return with(copy -> copy.failureLimit = failures);
  }

  /** Ends {@link #run} and {@link #ask(int)} early; see {@link RunSettings#withStopWhen}. */
  public Study withStopWhen(double gain) {
    RunSettings.budget(1).withStopWhen(gain);
    return with(copy -> copy.leastGain = gain);
  }

  /** Adds evaluations from elsewhere, at no cost. Those that the study already has are left out. */
  public Study withEarlier(List<Evaluation> evaluations) {
    List<Evaluation> all = Stream.concat(settings.earlier.stream(), evaluations.stream()).toList();
    return with(copy -> copy.earlier = all);
  }

  /**
   * Lets the models learn from a similar problem; see {@link RunSettings#withRelated(String,
   * List)}. The study keeps a copy, which serves if the source is gone later.
   *
   * @param source the folder of another study, or a table that {@link EarlierData} can read
   */
  public Study withRelated(Path source) {
    return with(copy -> copy.relate(RelatedData.read(problem, source, folder(), copy.warnings)));
  }

  /** Like {@link #withRelated(Path)}, from a result. */
  public Study withRelated(Result similar) {
    return withRelated(similar.problem().name(), similar.evaluations());
  }

  /** Like {@link #withRelated(Path)}. These evaluations replace stored ones of the same name. */
  public Study withRelated(String name, List<Evaluation> evaluations) {
    return with(copy -> copy.relate(RelatedData.of(problem, name, evaluations)));
  }

  /**
   * Makes {@link #ask(int)} and {@link #askSheet} give only points with these settings. The study
   * does not remember them.
   *
   * @param settings a number or a label for some of the variables' names
   * @throws IllegalArgumentException if a name is unknown, or a value is not allowed
   */
  public Study withHeld(Map<String, ?> settings) {
    return with(copy -> copy.hold(problem, settings));
  }

  /** Makes run sheets name a well for each point, on plates of this size, such as 96. */
  public Study withWells(int wells) {
    SheetWriter.requirePlate(wells);
    return with(copy -> copy.wells = wells);
  }

  /** Spends the rest of the budget on the model's designs between two values of one objective. */
  public Study withRefinement(String objective, double from, double to) {
    return with(copy -> copy.range = new StudySettings.RefinementRange(objective, from, to));
  }

  /**
   * Names what computes the objectives, such as a program and its version. Once an evaluation has
   * succeeded, another source counts as a different problem unless it {@code mayChange}. The same
   * holds for an edit of an {@link ExternalProgram}'s template, or of a file that its command
   * names.
   */
  public Study withSource(String source, boolean mayChange) {
    return with(copy -> copy.source = source).with(copy -> copy.sourceMayChange = mayChange);
  }

  /** Replaces the progress display of {@link #run}. */
  public Study withProgress(Progress progress) {
    Objects.requireNonNull(progress);
    return with(copy -> copy.progress = () -> progress);
  }

  /** Sends warnings here instead of to standard error. */
  public Study withWarnings(Consumer<String> warnings) {
    return with(copy -> copy.warnings = Objects.requireNonNull(warnings));
  }

  /** Stores the problem, the settings and the given data without asking for a point. */
  public void save() {
    access.asking(settings, 1, queue -> queue.ask(0));
  }

  /**
   * Calls the problem's function until the budget is spent, and returns the whole study's result.
   *
   * @throws IllegalStateException if the study is in use, or has points that wait to be told
   * @throws tpb.core.CannotEvaluateException if a program keeps failing at once, whatever the
   *     design. Those tries are not stored, and cost no budget.
   */
  public Result run() {
    return access.running(settings, StudyAccess.PATIENCE_OF_A_RUN, StudySearch::run);
  }

  /**
   * Returns the oldest pending point, or else a new one.
   *
   * @throws IllegalStateException if there is none, as when the budget is spent
   */
  public Trial ask() {
    List<Trial> trials = ask(1);
    if (trials.isEmpty()) {
      throw new IllegalStateException("There is no further point: " + summary().stopMessage());
    }
    return trials.get(0);
  }

  /**
   * Returns up to so many points, the pending ones first. They are fewer if the budget runs out, or
   * if the optimizer needs their values before it can choose more. A point that was told in part
   * has been made already, and is not among them. All share the values of per-batch variables.
   */
  public List<Trial> ask(int count) {
    return access.asking(settings, count, queue -> queue.ask(count));
  }

  /**
   * Asks for a design of your own, to confirm a choice or to get a replicate. If that design is
   * pending already, this returns that point. A budget that is spent is raised by one.
   *
   * @throws IllegalArgumentException if the design breaks a bound or a rule, or if it has been
   *     evaluated and nothing is noisy
   */
  public Trial ask(double[] x) {
    return ask(x, 1).get(0);
  }

  /** Like {@link #ask(double[])}, for 1 to 256 replicates of a noisy problem. */
  public List<Trial> ask(double[] x, int count) {
    return access.asking(settings, count, queue -> queue.ask(x, count));
  }

  /**
   * Calls the problem's function at a design of your own, and stores the outcome. A budget that is
   * spent is raised by one. A known design is answered from memory, unless the problem is noisy.
   *
   * @throws IllegalArgumentException if the design breaks a bound or a rule
   */
  public Evaluation evaluate(double[] x) {
    return access.running(settings, PATIENCE, search -> new PointQueue(search).evaluate(x));
  }

  /** Stores all values of a pending point, in the order of {@link Measurement#of(double...)}. */
  public Evaluation tell(int id, double... values) {
    return tell(id, Measurement.of(values));
  }

  /**
   * Stores what came of a pending point. If an objective or a constraint is missing, the point
   * stays pending until a later call gives the rest, or until it is {@link #abandon abandoned}.
   *
   * @throws IllegalArgumentException if the point is not pending, or the measurement does not fit
   */
  public Evaluation tell(int id, Measurement measurement) {
    return entering(entries -> entries.tell(id, measurement));
  }

  /**
   * Stores an experiment that was not asked for, as earlier data that costs no budget. If its
   * design is not one of the problem's, the models learn from it, but it stays off the front.
   *
   * @throws IllegalArgumentException unless the measurement has a design
   */
  public Evaluation tell(Measurement measurement) {
    return entering(entries -> entries.add(measurement));
  }

  /** Stores that a pending point could not be evaluated. It costs one evaluation. */
  public Evaluation tellFailure(int id, String reason) {
    return tell(id, Measurement.failed(reason));
  }

  /** Corrects the values that were told for a point. */
  public Evaluation amend(int id, double... values) {
    return amend(id, Measurement.of(values));
  }

  /**
   * Corrects or fills in what was told for a point. Values that are left out stay. The journal
   * keeps the old record, and the next point is chosen from the corrected data.
   *
   * @throws IllegalArgumentException if nothing was told for it, or the measurement does not fit
   */
  public Evaluation amend(int id, Measurement measurement) {
    return entering(entries -> entries.amendPoint(id, measurement));
  }

  /** Like {@link #amend(int, Measurement)}, by {@link Evaluation#number()}, as after a run. */
  public Evaluation amendEvaluation(int number, Measurement measurement) {
    return entering(entries -> entries.amendAt(number, false, measurement));
  }

  /** Like {@link #amend(int, Measurement)}, by the place among the earlier data, from 1. */
  public Evaluation amendEarlier(int place, Measurement measurement) {
    return entering(entries -> entries.amendAt(place, true, measurement));
  }

  /**
   * Withdraws a pending point and returns its budget. The optimizer will not ask for it again. For
   * a point that was told in part, this says that the rest will never come, and keeps its values.
   *
   * @throws IllegalArgumentException if the point is not pending
   */
  public Trial abandon(int id) {
    return entering(entries -> entries.abandon(id));
  }

  /**
   * Like {@link #ask(int)}, and writes the points to a run sheet with empty cells for the results.
   *
   * @param file a name that ends in .csv or .xlsx; it is not written if there is no point
   * @throws IllegalArgumentException if the file exists and holds anything that was not told yet
   */
  public List<Trial> askSheet(int count, Path file) {
    return access.asking(settings, count, queue -> queue.askSheet(count, file));
  }

  /** Writes all pending points, with what was told of them, or else one new point to a sheet. */
  public List<Trial> askSheet(Path file) {
    return access.asking(settings, 1, queue -> queue.askSheet(0, file));
  }

  /**
   * Stores the results in a run sheet, and returns those that are new. Its rows may be in any
   * order, unfilled or told before. A changed setting is stored as what was really set.
   *
   * @throws IllegalArgumentException with the cell and the cause, if any row is bad or contradicts
   *     what was told; then nothing is stored
   */
  public List<Evaluation> tellFrom(Path sheet) {
    return access.entering(settings, journal -> new RunSheet(journal, false).enter(sheet));
  }

  /**
   * Like {@link #tellFrom}, but a row that contradicts what was told corrects that. A row without
   * an id is matched by its settings, and is never added.
   */
  public List<Evaluation> amendFrom(Path sheet) {
    return access.entering(settings, journal -> new RunSheet(journal, true).enter(sheet));
  }

  /** Returns the progress, the pending points, the failures and the changes, also during a run. */
  public StudyStatus status() {
    return access.looking(settings, StudyStatus::new);
  }

  /** Returns the points that were asked for, and were not told or told only in part. */
  public List<Trial> pending() {
    return access.looking(settings, search -> search.journal.pending());
  }

  /**
   * Returns the result so far. To rebuild its models, the optimizer is replayed over the stored
   * answers, from its latest checkpoint if it has one.
   */
  public Result result() {
    return access.looking(settings, StudySearch::result);
  }

  /** Returns the result so far at once, without the optimizer's own models. */
  public Result summary() {
    return access.looking(settings, StudySearch::summary);
  }

  @Override
  public String toString() {
    return "Study of " + problem.name() + " in " + access.folder;
  }

  private <T> T entering(Function<ManualEntries, T> action) {
    return access.entering(settings, journal -> action.apply(new ManualEntries(journal)));
  }

  private Study with(Consumer<StudySettings> change) {
    return new Study(problem, settings.with(change), access);
  }
}
