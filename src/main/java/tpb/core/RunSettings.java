package tpb.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Lazy;
import tpb.common.internal.PointKey;
import tpb.common.internal.Settings;
import tpb.common.internal.Text;
import tpb.core.internal.running.RunKeeper;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;

/**
 * The budget of a run, its seed, and how its evaluations are made. Immutable.
 *
 * <pre>{@code
 * Result result = optimizer.run(problem, RunSettings.budget(60).withSeed(7).withParallel(4));
 * }</pre>
 */
public final class RunSettings {
  /** The seed of a run that is not given one. */
  public static final long DEFAULT_SEED = 1;

  /** The largest budget of one run, all of whose evaluations are kept in memory. */
  public static final int MAX_BUDGET = 1_000_000;

  /** The most evaluations that may be under way at once. Each of them takes a thread. */
  public static final int MAX_PARALLEL = 256;

  /** The progress service is looked up once and only if needed, since that opens every jar. */
  static final Supplier<Progress> STANDARD_PROGRESS =
      new Lazy<>(
          () ->
              ServiceLoader.load(Progress.class, Progress.class.getClassLoader())
                  .findFirst()
                  .orElseGet(Progress::silent));

  final RunOptions options;

  /** The values behind the settings. A failure limit of 0 stands for the optimizer's own. */
  static final class RunOptions extends Settings<RunOptions> {
    int budget;
    long seed = DEFAULT_SEED;
    int failureLimit;
    double stopWhen;
    List<Evaluation> earlier = List.of();
    List<Evaluation> resumed = List.of();
    Map<String, List<Evaluation>> related = Map.of();
    @Nullable History history;
    int visibleFromStart;
    int parallel = 1;
    List<double[]> pending = List.of();
    @Nullable Consumer<TrialRecord> handOver;
    RunKeeper keeper = RunKeeper.NONE;
    List<RunListener> listeners = List.of();
    Supplier<Progress> progress = STANDARD_PROGRESS;
  }

  private RunSettings(RunOptions options) {
    this.options = options;
  }

  /**
   * Returns the settings for at most so many calls of the objective function.
   *
   * @throws IllegalArgumentException unless the budget is from 1 to {@link #MAX_BUDGET}
   */
  public static RunSettings budget(int budget) {
    if (budget < 1 || budget > MAX_BUDGET) {
      throw Text.fault("The budget must be from 1 to %s evaluations, not %s", MAX_BUDGET, budget);
    }
    return new RunSettings(new RunOptions()).with(copy -> copy.budget = budget);
  }

  /** Sets the seed; the same seed gives the same run. */
  public RunSettings withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Gives up if so many evaluations fail before one succeeds. The default is {@link
   * Optimizer#defaultFailureLimit}.
   *
   * @throws IllegalArgumentException if the limit is below 1
   */
  public RunSettings withFailureLimit(int failures) {
    Validate.isTrue(failures >= 1, "The failure limit must be at least 1, not %s", failures);
    return with(copy -> copy.failureLimit = failures);
  }

  /**
   * Ends the run once doubling it would add less than a share of the hypervolume, such as 0.01; see
   * {@link Outlook#isBelow}. Evaluations that are under way are finished.
   *
   * @throws IllegalArgumentException unless the share is above 0 and below 1
   */
  public RunSettings withStopWhen(double gain) {
    if (!(gain > 0 && gain < 1)) {
      throw Text.fault(
          "The gain at which to stop must be a share above 0 and below 1, such as 0.01, not %s",
          gain);
    }
    return with(copy -> copy.stopWhen = gain);
  }

  /** Begins with evaluations from elsewhere. They are used and reported, and cost no budget. */
  public RunSettings withEarlier(List<Evaluation> evaluations) {
    return with(copy -> copy.earlier = List.copyOf(evaluations));
  }

  /**
   * Lets the models learn from a run on a similar problem; see {@link #withRelated(String, List)}.
   */
  public RunSettings withRelated(Result similar) {
    String name = similar.problem().name();
    return withRelated(
        options.related.containsKey(name) ? name + " " + (options.related.size() + 1) : name,
        similar.evaluations());
  }

  /**
   * Lets the models learn from the evaluations of a similar problem, as far as those turn out to
   * predict this one. Variables and outputs match by name. These evaluations cost no budget, and
   * are never on the front.
   *
   * @param source the name by which summaries call them
   */
  public RunSettings withRelated(String source, List<Evaluation> evaluations) {
    Map<String, List<Evaluation>> all = new LinkedHashMap<>(options.related);
    all.put(source, List.copyOf(evaluations));
    return with(copy -> copy.related = all);
  }

  /**
   * Goes on from the evaluations of a run that was cut short. They count against the budget, and
   * none is made again. With the same optimizer, seed and budget, the result is that of an unbroken
   * run; otherwise the optimizer starts afresh with all of them as its data.
   */
  public RunSettings withResumed(List<Evaluation> evaluations) {
    return withResumed(evaluations, 0);
  }

  /**
   * Like {@link #withResumed(List)}, for a run whose search restarted after so many paid ones.
   *
   * @deprecated Use {@link #withResumed(List)}, or a study, which keeps track of restarts.
   */
  @Deprecated
  public RunSettings withResumed(List<Evaluation> evaluations, int inView) {
    return with(
        copy -> {
          copy.resumed = List.copyOf(evaluations);
          copy.visibleFromStart = Math.max(0, inView);
        });
  }

  /**
   * Keeps up to so many evaluations under way, as far as the optimizer has points that do not
   * depend on each other. The function must then be safe to call from several threads.
   *
   * @throws IllegalArgumentException unless the number is from 1 to {@link #MAX_PARALLEL}
   */
  public RunSettings withParallel(int evaluations) {
    if (evaluations < 1 || evaluations > MAX_PARALLEL) {
      throw Text.fault(
          "The number of evaluations at once must be from 1 to %s, not %s",
          MAX_PARALLEL, evaluations);
    }
    return with(copy -> copy.parallel = evaluations);
  }

  /**
   * Hands each new design and its phase over instead of calling the function. The run ends as
   * {@link StopReason#WAITING} once it needs an answer.
   *
   * @param pending designs that were handed over before and have no answer yet
   * @deprecated Use a study's ask and tell, which also store the pending designs.
   */
  @Deprecated
  public RunSettings withEvaluationsElsewhere(
      List<double[]> pending, BiConsumer<double[], String> receiver) {
    return with(
        copy -> {
          copy.pending = pending.stream().map(double[]::clone).toList();
          copy.handOver = trial -> receiver.accept(trial.x().clone(), trial.phase());
        });
  }

  /**
   * Resumes a study's history. The first {@code visible} paid trials are shown to the optimizer
   * from the start, and the others are replayed.
   *
   * @param handOver if not null, it receives each new trial and the function is never called
   * @hidden
   */
  public RunSettings withHistory(
      History history, int visible, @Nullable Consumer<TrialRecord> handOver) {
    return with(
        copy -> {
          copy.history = history.copy();
          copy.visibleFromStart = visible;
          copy.handOver = handOver;
        });
  }

  /**
   * Lets a study keep the run's checkpoints.
   *
   * @hidden
   */
  public RunSettings withKeeper(RunKeeper keeper) {
    return with(copy -> copy.keeper = keeper);
  }

  /** Adds a listener. */
  public RunSettings withListener(RunListener listener) {
    List<RunListener> all = new ArrayList<>(options.listeners);
    all.add(Objects.requireNonNull(listener));
    return with(copy -> copy.listeners = all);
  }

  /** Replaces the progress display. */
  public RunSettings withProgress(Progress progress) {
    Objects.requireNonNull(progress);
    return with(copy -> copy.progress = () -> progress);
  }

  /** Returns a run of this problem before its first step. */
  RunState start(Problem problem, String optimizer) {
    History history = options.history != null ? options.history.copy() : new History();
    options.earlier.forEach(evaluation -> history.addEarlier(evaluation.trialOf(problem)));
    Set<PointKey> given =
        options.earlier.stream().map(e -> new PointKey(e.x())).collect(Collectors.toSet());
    for (Evaluation evaluation : options.resumed) {
      if (evaluation.number() > 0) {
        history.addPaid(evaluation.trialOf(problem), evaluation.phase());
      } else if (!given.contains(new PointKey(evaluation.x()))) {
        // The resumed run's own earlier evaluations stay free.
        history.addEarlier(evaluation.trialOf(problem));
      }
    }
    options.pending.forEach(
        x -> history.addPending(TrialRecord.pending(problem.definition(), x, "")));
    options.related.forEach(
        (source, rows) ->
            history.relate(source, rows.stream().map(row -> row.relatedTo(problem)).toList()));
    if (history.committedCost(problem.definition()) > options.budget) {
      throw Text.fault(
          "The budget %s is less than the %s evaluations to resume from",
          options.budget, history.committed());
    }
    return new RunState(problem, optimizer, options, history);
  }

  private RunSettings with(Consumer<RunOptions> change) {
    return new RunSettings(options.with(change));
  }
}
