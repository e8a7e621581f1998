package tpb.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.PointKey;
import tpb.common.internal.Text;
import tpb.core.internal.running.Checkpoint;
import tpb.core.internal.running.Fingerprint;
import tpb.core.internal.running.RunEnded;
import tpb.core.internal.running.SearchLedger;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.history.internal.TrialState;
import tpb.space.internal.Domain;
import tpb.space.internal.VariableKind;

/**
 * Answers one search's requests from memory or from the stored trials, and pays only for the
 * others. In a resumed run it withholds each stored trial until the optimizer asks for it again, so
 * that the optimizer sees the same data in the same order, and decides as it did the first time.
 */
final class Requests implements SearchLedger {
  /** A run ends after so many requests in a row for known designs, far more than a batch holds. */
  private static final int MIN_REPEAT_STREAK = 20_000;

  /** An optimizer may well revisit what it knows, so that limit grows with the history. */
  private static final int REPEATS_PER_KNOWN_POINT = 10;

  /** A design that lies more widths of the box outside it would only distort a model's scales. */
  private static final double FARTHEST_SHOWN = 20;

  /** What the optimizer has been shown. */
  final List<Observation> observations = new ArrayList<>();

  /** The trials that were shown, and those that cannot be. */
  final List<TrialRecord> known = new ArrayList<>();

  /** The history as it stood when the search began. */
  final History atStart;

  String phase = "search";

  private final RunState run;
  private final ProblemDefinition problem;
  private final EvaluationExecutor executor;
  private final boolean paysForRepeats;
  private final Map<PointKey, Request> requested = new HashMap<>();
  private final Map<PointKey, Deque<Request>> stored = new HashMap<>();
  private final Set<Request> submitted = new LinkedHashSet<>();
  private final Fingerprint seen = new Fingerprint();
  private final int knownFromStart;

  /** The designs of a small finite space that have not been asked for; null for a larger space. */
  private final @Nullable Deque<double[]> untried;

  private int withheld;
  private int repeatStreak;
  private double spent;

  /** A handle on one trial, which changes once, from pending to finished. */
  private static final class Request {
    volatile TrialRecord trial;

    /** Null until the optimizer has been shown the trial. */
    @Nullable Observation observation;

    Request(TrialRecord trial) {
      this.trial = trial;
    }

    boolean is(TrialState state) {
      return trial.state() == state;
    }
  }

  /**
   * Shows the earlier trials and those that the settings call visible, and withholds the others. An
   * abandoned design counts as submitted for good, so that the search does not come back to it.
   *
   * @param afresh whether to withhold nothing, and to count the pending trials as submitted
   */
  Requests(Optimizer optimizer, RunState run, EvaluationExecutor executor, boolean afresh) {
    this.run = run;
    this.executor = executor;
    problem = run.problem().definition();
    paysForRepeats =
        optimizer.paysForRepeats() || (problem.isNoisy() && optimizer.supports(Feature.NOISE));
    atStart = run.history().copy();
    atStart.related().values().forEach(rows -> rows.forEach(seen::add));
    for (TrialRecord trial : atStart.finished()) {
      boolean showable = canShow(trial, optimizer);
      if (showable && !afresh && trial.number() > run.options().visibleFromStart) {
        withhold(trial);
        continue;
      }
      spent += trial.number() > 0 ? problem.cost(trial.x()) : 0;
      if (showable) {
        show(new Request(trial));
      } else {
        known.add(trial);
        seen.add(trial);
      }
    }
    for (TrialRecord trial : atStart.abandoned().values()) {
      Request request = new Request(trial);
      if (canShow(trial, optimizer)
          && requested.putIfAbsent(new PointKey(trial.x()), request) == null) {
        submitted.add(request);
        seen.add(trial);
      }
    }
    for (TrialRecord trial : atStart.pending().values()) {
      if (!canShow(trial, optimizer)) {
        spent += problem.cost(trial.x());
      } else if (afresh) {
        submitted.add(charge(store(trial)));
      } else {
        withhold(trial);
      }
    }
    knownFromStart = known.size();
    int reachable = (int) unspent() + observations.size() + submitted.size();
    untried = problem.space().all(reachable).map(ArrayDeque::new).orElse(null);
  }

  @Override
  public double unspent() {
    // Ten tenths must make one, whatever the rounding.
    return run.options().budget - spent + 1e-9;
  }

  @Override
  public void submit(double[] x, int level) {
    Request request = request(List.of(problem.atLevel(design(x), level))).get(0);
    if (request.observation == null) {
      submitted.add(request);
    }
    if (request.is(TrialState.PENDING)) {
      executor.awaitRoom();
    }
    executor.await(() -> true);
    for (Request each : List.copyOf(submitted)) {
      if (!each.is(TrialState.PENDING) && !each.is(TrialState.ABANDONED)) {
        show(each);
        submitted.remove(each);
      }
    }
  }

  @Override
  public List<double[]> pendingDesigns() {
    return submitted.stream().map(request -> request.trial.x()).toList();
  }

  @Override
  public boolean awaits(TrialRecord trial) {
    return run.options().handOver != null && atStart.awaited().containsValue(trial.number());
  }

  @Override
  public int batchSize() {
    int parallel = run.options().parallel;
    return parallel > 1 && problem.space().shared().length > 0
        ? Math.min((int) unspent(), Math.max(1, parallel - submitted.size()))
        : 0;
  }

  /** Returns the design for a point of the optimizer's box. */
  double[] design(double[] x) {
    int dimension = problem.space().bounds().dimension();
    if (x.length != dimension || Arrays.stream(x).anyMatch(Double::isNaN)) {
      throw Text.fault(
          "The optimizer asked for %s, which is not a point with %s",
          Arrays.toString(x), Text.count(dimension, "coordinate"));
    }
    return problem.space().decode(x);
  }

  /** Waits for the answers to some designs, and shows them in that order. */
  List<Observation> evaluate(List<double[]> designs) {
    List<Observation> answers = new ArrayList<>(designs.size());
    for (Request request : request(designs)) {
      executor.await(() -> !request.is(TrialState.PENDING));
      answers.add(show(request));
    }
    return answers;
  }

  /** Returns whether there is a stored trial that the optimizer has not asked for again. */
  boolean withholdsTrials() {
    return withheld > 0;
  }

  /** If stored trials are still withheld, only this search ends, and the runner restarts it. */
  RunEnded end(StopReason reason) {
    return withholdsTrials() ? new RunEnded() : executor.end(reason);
  }

  /** Shows the paid trials that the search ended too early to see. */
  void showRest() {
    Set<Integer> numbers = known.stream().map(TrialRecord::number).collect(Collectors.toSet());
    run.history().paid().stream()
        .filter(trial -> !numbers.contains(trial.number()))
        .forEach(trial -> show(new Request(trial)));
  }

  /** Returns a checkpoint with the state of the requests and that of the caller. */
  Checkpoint checkpoint(long settings, long draws, byte[] state) {
    List<Integer> shown = known.stream().skip(knownFromStart).map(TrialRecord::number).toList();
    List<double[]> underWay =
        submitted.stream()
            .filter(request -> !request.is(TrialState.ABANDONED))
            .map(request -> atStart.askedDesign(request.trial))
            .toList();
    return new Checkpoint(seen.value() + settings, shown, underWay, draws, phase, state);
  }

  /** Shows and submits what had been at a checkpoint, or returns false if that does not fit. */
  boolean restore(Checkpoint checkpoint, long settings) {
    phase = checkpoint.phase();
    for (int number : checkpoint.shown()) {
      if (number < 1 || number > atStart.paid().size()) {
        return false;
      }
      TrialRecord trial = atStart.paid().get(number - 1);
      Deque<Request> matches = stored.get(askedKey(trial));
      if (matches == null || !matches.removeIf(request -> request.trial.number() == number)) {
        return false;
      }
      withheld--;
      show(charge(new Request(trial)));
    }
    for (double[] design : checkpoint.submitted()) {
      Request request = replay(design);
      if (request == null) {
        return false;
      }
      submitted.add(request);
    }
    return seen.value() + settings == checkpoint.fingerprint();
  }

  /**
   * Looks for the stored answers of the whole batch before it pays for any. A batch that was cut
   * short may lack an early answer and have a later one.
   */
  private List<Request> request(List<double[]> designs) {
    executor.requireRunning();
    List<@Nullable Request> found = new ArrayList<>(designs.size());
    designs.forEach(design -> found.add(find(design)));
    List<Request> requests = new ArrayList<>(designs.size());
    for (int i = 0; i < designs.size(); i++) {
      Request request = found.get(i) == null && i > 0 ? find(designs.get(i)) : found.get(i);
      requests.add(request != null ? request : payFor(designs.get(i)));
    }
    return requests;
  }

  private @Nullable Request find(double[] design) {
    Request earlier = requested.get(new PointKey(design));
    if (earlier == null || (paysForRepeats && !earlier.is(TrialState.ABANDONED))) {
      repeatStreak = 0;
      return replay(design);
    }
    int patience = MIN_REPEAT_STREAK + REPEATS_PER_KNOWN_POINT * observations.size();
    if (isExhausted() || ++repeatStreak > patience) {
      throw end(StopReason.NO_NEW_POINTS);
    }
    return earlier;
  }

  private boolean isExhausted() {
    while (untried != null
        && !untried.isEmpty()
        && requested.containsKey(new PointKey(problem.space().decode(untried.getFirst())))) {
      untried.removeFirst();
    }
    return untried != null && untried.isEmpty();
  }

  /** Returns a stored or pending trial of a design. Each one is handed out only once. */
  private @Nullable Request replay(double[] design) {
    Deque<Request> matches = stored.isEmpty() ? null : stored.get(new PointKey(design));
    Request request = matches == null ? null : matches.poll();
    if (request != null && withholdsTrials()) {
      withheld--;
      charge(request);
    }
    return request;
  }

  private Request payFor(double[] design) {
    if (withholdsTrials() || unspent() < problem.cost(design)) {
      throw end(StopReason.OPTIMIZER_FINISHED);
    }
    Request request = charge(new Request(TrialRecord.pending(problem, design, phase)));
    executor.start(request.trial, finished -> request.trial = finished);
    return request;
  }

  /** Counts a request against the budget, remembers it, and returns it. */
  private Request charge(Request request) {
    spent += problem.cost(request.trial.x());
    requested.putIfAbsent(askedKey(request.trial), request);
    return request;
  }

  /** Adds an answered request to the observations, unless it is there. */
  private Observation show(Request request) {
    if (request.observation == null) {
      TrialRecord trial = request.trial;
      request.observation = new Observation(problem, trial);
      observations.add(request.observation);
      known.add(trial);
      seen.add(trial);
      requested.putIfAbsent(askedKey(trial), request);
      // A design that failed once and succeeded once is recalled as the success.
      Request old = requested.putIfAbsent(new PointKey(trial.x()), request);
      if (old != null && trial.succeeded() && (old.observation == null || !old.trial.succeeded())) {
        requested.put(new PointKey(trial.x()), request);
      }
    }
    return request.observation;
  }

  /** After a study's problem has changed, the optimizer may have no use for some of its designs. */
  private boolean canShow(TrialRecord trial, Optimizer optimizer) {
    for (int j = 0; j < trial.x().length; j++) {
      Domain variable = problem.space().domains().get(j);
      double value = trial.x()[j];
      boolean extrapolates =
          optimizer.supports(Feature.OUTSIDE_DATA) && (value > 0 || !variable.logarithmic());
      double reach = extrapolates ? FARTHEST_SHOWN * (variable.upper() - variable.lower()) : 0;
      boolean usable =
          variable.kind() == VariableKind.LEVELS
              ? variable.contains(value)
              : value >= variable.lower() - reach && value <= variable.upper() + reach;
      if (!usable && !(variable.isFidelity() && extrapolates)) {
        return false;
      }
    }
    return true;
  }

  /** A replayed optimizer asks for the same design again, whatever was really set. */
  private PointKey askedKey(TrialRecord trial) {
    return new PointKey(atStart.askedDesign(trial));
  }

  private void withhold(TrialRecord trial) {
    store(trial);
    withheld++;
  }

  private Request store(TrialRecord trial) {
    Request request = new Request(trial);
    stored.computeIfAbsent(askedKey(trial), key -> new ArrayDeque<>(1)).add(request);
    return request;
  }
}
