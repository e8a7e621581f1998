package tpb.core;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.PointKey;
import tpb.core.internal.Settings;

/** The budget of a run and what else is not the optimizer's business. Immutable. */
public final class RunSettings {
  /** The seed of a run that is not given one. */
  public static final long DEFAULT_SEED = 1;

  /** The largest budget of one run. */
  public static final int MAX_BUDGET = 1_000_000;

  /** The most evaluations that may be under way at once. */
  public static final int MAX_PARALLEL = 256;

  private final int budget;
  private final Values values;

  private static final class Values extends Settings<Values> {
    long seed = DEFAULT_SEED;
    int failureLimit;
    List<Evaluation> earlier = List.of();
    List<Evaluation> resumed = List.of();
    int inView;
    int parallel = 1;
    List<double[]> pending = List.of();
    @Nullable BiConsumer<double[], String> elsewhere;
    List<RunListener> listeners = List.of();
    Progress progress = Progress.standard();
  }

  private RunSettings(int budget, Values values) {
    this.values = values;
    this.budget = budget;
  }

  /** Returns the settings for at most so many calls of the objective function. */
  public static RunSettings budget(int budget) {
    if (budget < 1 || budget > MAX_BUDGET) {
      throw new IllegalArgumentException(
          "The budget must be from 1 to %s evaluations, not %s".formatted(MAX_BUDGET, budget));
    }
    return new RunSettings(budget, new Values());
  }

  /** Sets the seed; the same seed gives the same run. */
  public RunSettings withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Gives up if so many evaluations fail before one succeeds. The default is max(10, 2N + 2). */
  public RunSettings withFailureLimit(int failures) {
    if (failures < 1) {
      throw new IllegalArgumentException("The failure limit must be at least 1, not " + failures);
    }
    return with(copy -> copy.failureLimit = failures);
  }

  /** Begins with evaluations from elsewhere. They are used and reported, and cost no budget. */
  public RunSettings withEarlier(List<Evaluation> evaluations) {
    return with(copy -> copy.earlier = List.copyOf(evaluations));
  }

  /**
   * Goes on from the evaluations of a run that was cut short. They count against the budget, and
   * none is made again. With the same optimizer, seed and budget, the result is that of an unbroken
   * run; otherwise the optimizer starts afresh with all of them as its data.
   */
  public RunSettings withResumed(List<Evaluation> evaluations) {
    return withResumed(evaluations, 0);
  }

  /** Like {@link #withResumed(List)}, for a run that started afresh after so many paid ones. */
  public RunSettings withResumed(List<Evaluation> evaluations, int inView) {
    return with(
        copy -> {
          copy.resumed = List.copyOf(evaluations);
          copy.inView = Math.max(0, inView);
        });
  }

  /**
   * Keeps up to so many evaluations under way, as far as the optimizer has points that do not
   * depend on each other. The function must then be safe to call from several threads.
   */
  public RunSettings withParallel(int evaluations) {
    if (evaluations < 1 || evaluations > MAX_PARALLEL) {
      throw new IllegalArgumentException(
          "The number of evaluations at once must be from 1 to %s, not %s"
              .formatted(MAX_PARALLEL, evaluations));
    }
    return with(copy -> copy.parallel = evaluations);
  }

  /**
   * Hands each new design and its phase over instead of calling the function. The run ends as
   * {@link StopReason#WAITING} once it needs an answer. Ask and tell are built on this.
   *
   * @param pending designs that were handed over before and have no answer yet
   */
  public RunSettings withEvaluationsElsewhere(
      List<double[]> pending, BiConsumer<double[], String> receiver) {
    return with(
        copy -> {
          copy.pending = pending.stream().map(double[]::clone).toList();
          copy.elsewhere = Objects.requireNonNull(receiver);
        });
  }

  /** Adds a listener. */
  public RunSettings withListener(RunListener listener) {
    return with(copy -> copy.listeners = concat(copy.listeners, List.of(listener)));
  }

  /** Replaces the progress display. */
  public RunSettings withProgress(Progress progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress));
  }

  int budget() {
    return budget;
  }

  int inView() {
    return values.inView;
  }

  int parallel() {
    return values.parallel;
  }

  List<double[]> pending() {
    return values.pending;
  }

  @Nullable BiConsumer<double[], String> elsewhere() {
    return values.elsewhere;
  }

  long seed() {
    return values.seed;
  }

  int failureLimit(int dimension) {
    return values.failureLimit > 0 ? values.failureLimit : Math.max(10, 2 * dimension + 2);
  }

  /** The resumed run's own earlier evaluations stay free. */
  List<Evaluation> free() {
    List<Evaluation> carried = values.resumed.stream().filter(e -> !wasPaid(e)).toList();
    return values.earlier.isEmpty()
        ? carried
        : concat(values.earlier, notAmong(carried, values.earlier));
  }

  List<Evaluation> paid() {
    return values.resumed.stream().filter(RunSettings::wasPaid).toList();
  }

  List<RunListener> listeners() {
    return values.listeners;
  }

  Progress progress() {
    return values.progress;
  }

  private static boolean wasPaid(Evaluation evaluation) {
    return evaluation.number() > 0;
  }

  private static List<Evaluation> notAmong(List<Evaluation> all, List<Evaluation> known) {
    var points = known.stream().map(e -> new PointKey(e.x())).collect(Collectors.toSet());
    return all.stream().filter(e -> !points.contains(new PointKey(e.x()))).toList();
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private RunSettings with(Consumer<Values> change) {
    return new RunSettings(budget, values.with(change));
  }
}
