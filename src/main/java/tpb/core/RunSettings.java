package tpb.core;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.core.internal.PointKey;

/** The budget of a run and what else is not the optimizer's business. Immutable. */
public final class RunSettings {
  /** The seed of a run that is not given one. */
  public static final long DEFAULT_SEED = 1;

  /** The largest budget of one run. */
  public static final int MAX_BUDGET = 1_000_000;

  private final int budget;
  private long seed = DEFAULT_SEED;
  private int failureLimit;
  private List<Evaluation> earlier = List.of();
  private List<Evaluation> resumed = List.of();
  private List<RunListener> listeners = List.of();
  private Progress progress = Progress.standard();

  private RunSettings(int budget) {
    this.budget = budget;
  }

  /** Returns the settings for at most so many calls of the objective function. */
  public static RunSettings budget(int budget) {
    if (budget < 1 || budget > MAX_BUDGET) {
      throw new IllegalArgumentException(
          "The budget must be from 1 to %s evaluations, not %s".formatted(MAX_BUDGET, budget));
    }
    return new RunSettings(budget);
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
   * run; otherwise the optimizer still gets them all as data.
   */
  public RunSettings withResumed(List<Evaluation> evaluations) {
    return with(copy -> copy.resumed = List.copyOf(evaluations));
  }

  /** Adds a listener. */
  public RunSettings withListener(RunListener listener) {
    return with(copy -> copy.listeners = concat(listeners, List.of(listener)));
  }

  /** Replaces the progress display. */
  public RunSettings withProgress(Progress progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress));
  }

  int budget() {
    return budget;
  }

  long seed() {
    return seed;
  }

  int failureLimit(int dimension) {
    return failureLimit > 0 ? failureLimit : Math.max(10, 2 * dimension + 2);
  }

  /** The resumed run's own earlier evaluations stay free. */
  List<Evaluation> free() {
    List<Evaluation> carried = resumed.stream().filter(e -> !wasPaid(e)).toList();
    return earlier.isEmpty() ? carried : concat(earlier, notAmong(carried, earlier));
  }

  List<Evaluation> paid() {
    return resumed.stream().filter(RunSettings::wasPaid).toList();
  }

  List<RunListener> listeners() {
    return listeners;
  }

  Progress progress() {
    return progress;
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

  private RunSettings with(Consumer<RunSettings> change) {
    RunSettings copy = new RunSettings(budget);
    copy.seed = seed;
    copy.failureLimit = failureLimit;
    copy.earlier = earlier;
    copy.resumed = resumed;
    copy.listeners = listeners;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
