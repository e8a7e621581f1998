package tpb.core.internal.running;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.PointKey;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;

/**
 * One search's view of the history. It answers a repeated design from memory. In a resumed run it
 * also withholds each stored trial until the optimizer asks for it again, so that the optimizer
 * sees the same data in the same order, and decides as it did the first time.
 *
 * @param <T> the form in which the optimizer is shown a finished trial
 */
public final class ReplayCache<T> {
  private final History history;
  private final Function<TrialRecord, T> view;
  private final List<T> observations = new ArrayList<>();
  private final Map<Request, T> shown = new HashMap<>();
  private final Map<PointKey, Request> requested = new HashMap<>();
  private final Map<PointKey, Deque<Request>> stored = new HashMap<>();
  private final List<Request> submitted = new ArrayList<>();
  private final List<TrialRecord> known = new ArrayList<>();
  private final int knownFromStart;
  private final Fingerprint seen = new Fingerprint();
  private int withheld;
  private final ToDoubleFunction<double[]> cost;
  private double spent;

  /**
   * Shows the earlier trials and the first {@code visible} paid ones, and withholds the others. An
   * abandoned design counts as submitted for good, so that the search does not come back to it.
   *
   * @param pendingVisible whether the pending trials count as submitted from the start
   * @param canShow whether the optimizer can be shown a design; others are only {@link #known}
   * @param cost the share of the budget that a design takes
   */
  public ReplayCache(
      History history,
      int visible,
      boolean pendingVisible,
      Predicate<double[]> canShow,
      ToDoubleFunction<double[]> cost,
      Function<TrialRecord, T> view) {
    this.cost = cost;
    this.history = history.copy();
    this.view = view;
    history.related().values().forEach(rows -> rows.forEach(seen::add));
    for (TrialRecord trial : history.finished()) {
      if (trial.number() > visible && canShow.test(trial.x())) {
        store(trial);
        withheld++;
        continue;
      }
      spent += trial.number() > 0 ? cost.applyAsDouble(trial.x()) : 0;
      if (canShow.test(trial.x())) {
        show(new Request(trial));
      } else {
        known.add(trial);
        seen.add(trial);
      }
    }
    for (TrialRecord trial : history.abandoned().values()) {
      Request request = new Request(trial);
      if (canShow.test(trial.x())
          && requested.putIfAbsent(new PointKey(trial.x()), request) == null) {
        submitted.add(request);
        seen.add(trial);
      }
    }
    for (TrialRecord trial : history.pending().values()) {
      if (!canShow.test(trial.x())) {
        spent += cost.applyAsDouble(trial.x());
      } else if (pendingVisible) {
        showWhenAnswered(charge(store(trial)));
      } else {
        store(trial);
        withheld++;
      }
    }
    history.related().values().forEach(rows -> rows.forEach(seen::add));
    knownFromStart = known.size();
  }

  /** Returns this search's earlier request for a design, or the user's withdrawal of it, if any. */
  public @Nullable Request recall(double[] design) {
    return requested.get(new PointKey(design));
  }

  /** Returns a stored or pending trial of a design. Each one is handed out only once. */
  public @Nullable Request replay(double[] design) {
    Deque<Request> matches = stored.isEmpty() ? null : stored.get(new PointKey(design));
    Request request = matches == null ? null : matches.poll();
    if (request != null && withheld > 0) {
      withheld--;
      charge(request);
    }
    return request;
  }

  /** Counts a request against the budget, remembers it, and returns it. */
  public Request charge(Request request) {
    spent += cost.applyAsDouble(request.trial.x());
    requested.putIfAbsent(askedKey(request.trial), request);
    return request;
  }

  /** Adds an answered request to the observations, unless it is there, and returns its view. */
  public T show(Request request) {
    T observation = shown.get(request);
    if (observation == null) {
      observation = view.apply(request.trial);
      shown.put(request, observation);
      observations.add(observation);
      known.add(request.trial);
      seen.add(request.trial);
      requested.putIfAbsent(askedKey(request.trial), request);
      // A design that failed once and succeeded once is recalled as the success.
      requested.merge(
          new PointKey(request.trial.x()),
          request,
          (old, next) ->
              next.trial.succeeded() && !(shown.containsKey(old) && old.trial.succeeded())
                  ? next
                  : old);
    }
    return observation;
  }

  /** Marks a request as submitted: {@link #showAnswered} will show it once it has its answer. */
  public void showWhenAnswered(Request request) {
    if (!shown.containsKey(request) && !submitted.contains(request)) {
      submitted.add(request);
    }
  }

  /** Shows the submitted requests whose answers have arrived. */
  public void showAnswered() {
    List<Request> answered =
        submitted.stream().filter(r -> r.isAnswered() && !r.isAbandoned()).toList();
    answered.forEach(this::show);
    submitted.removeAll(answered);
  }

  /** Shows the paid trials that the search ended too early to see. */
  public void showRest(History whole) {
    Set<Integer> numbers = known.stream().map(TrialRecord::number).collect(Collectors.toSet());
    whole.paid().stream()
        .filter(trial -> !numbers.contains(trial.number()))
        .forEach(trial -> show(new Request(trial)));
  }

  /** Returns the designs that were submitted and are not among the observations yet. */
  public List<double[]> submittedDesigns() {
    return submitted.stream().map(request -> request.trial.x()).toList();
  }

  /** Returns the history as it stood when the search began. It must not be changed. */
  public History atStart() {
    return history;
  }

  /** Returns a live view of what the optimizer has been shown. */
  public List<T> observations() {
    return Collections.unmodifiableList(observations);
  }

  /** Returns a live view of the trials that were shown, and of those that cannot be. */
  public List<TrialRecord> known() {
    return Collections.unmodifiableList(known);
  }

  /** Returns whether there is a stored trial that the optimizer has not asked for again. */
  public boolean withholdsTrials() {
    return withheld > 0;
  }

  /** Returns how much of the budget this search has accounted for. */
  public double spent() {
    return spent;
  }

  /** Returns a checkpoint with this cache's state and the caller's. */
  public Checkpoint checkpoint(long settings, long draws, String phase, byte[] state) {
    return new Checkpoint(
        seen.value() + settings,
        known.stream().skip(knownFromStart).map(TrialRecord::number).toList(),
        submitted.stream()
            .filter(request -> !request.isAbandoned())
            .map(request -> history.askedDesign(request.trial))
            .toList(),
        draws,
        phase,
        state);
  }

  /**
   * Shows and submits what had been at a checkpoint. If this returns false, the checkpoint belongs
   * to other settings or data, and the cache must not be used.
   */
  public boolean restore(Checkpoint checkpoint, long settings) {
    for (int number : checkpoint.shown()) {
      if (number < 1 || number > history.paid().size()) {
        return false;
      }
      Deque<Request> matches = stored.get(askedKey(history.paid().get(number - 1)));
      if (matches == null || !matches.removeIf(request -> request.trial.number() == number)) {
        return false;
      }
      withheld--;
      show(charge(new Request(history.paid().get(number - 1))));
    }
    for (double[] design : checkpoint.submitted()) {
      Request request = replay(design);
      if (request == null) {
        return false;
      }
      showWhenAnswered(request);
    }
    return seen.value() + settings == checkpoint.fingerprint();
  }

  /** A replayed optimizer asks for the same design again, whatever was really set. */
  private PointKey askedKey(TrialRecord trial) {
    return new PointKey(history.askedDesign(trial));
  }

  private Request store(TrialRecord trial) {
    Request request = new Request(trial);
    stored.computeIfAbsent(askedKey(trial), key -> new ArrayDeque<>(1)).add(request);
    return request;
  }
}
