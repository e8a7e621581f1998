package tpb.core.internal.running;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.running.EvaluationExecutor.Halt;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/** Answers one search's requests from memory or from the journal, and pays only for the others. */
public final class Requests {
  /** A run ends after so many requests in a row for known designs, far more than a batch holds. */
  private static final int MIN_REPEAT_STREAK = 20_000;

  /** An optimizer may well revisit what it knows, so that limit grows with the history. */
  private static final int REPEATS_PER_KNOWN_POINT = 10;

  private final ProblemDefinition problem;
  private final int budget;
  private final boolean paysForRepeats;
  private final ReplayCache<?> cache;
  private final EvaluationExecutor executor;

  /** The designs of a small finite space that have not been asked for; null for a larger space. */
  private final @Nullable Deque<double[]> untried;

  private int repeatStreak;

  /** With {@code paysForRepeats}, a known design is evaluated again. */
  public Requests(
      ProblemDefinition problem,
      int budget,
      boolean paysForRepeats,
      ReplayCache<?> cache,
      EvaluationExecutor executor) {
    this.problem = problem;
    this.budget = budget;
    this.paysForRepeats = paysForRepeats;
    this.cache = cache;
    this.executor = executor;
    untried =
        problem
            .space()
            .all((int) unspent() + cache.observations().size() + cache.submittedDesigns().size())
            .map(ArrayDeque::new)
            .orElse(null);
  }

  /** Returns what is left of the budget. */
  public double unspent() {
    // Ten tenths must make one, whatever the rounding.
    return budget - cache.spent() + 1e-9;
  }

  /**
   * Looks for the stored answers of the whole batch before it pays for any. A batch that was cut
   * short may lack an early answer and have a later one.
   */
  public List<Request> request(List<double[]> designs, String phase) {
    executor.requireRunning();
    List<@Nullable Request> found = new ArrayList<>(designs.size());
    designs.forEach(design -> found.add(find(design)));
    List<Request> requests = new ArrayList<>(designs.size());
    for (int i = 0; i < designs.size(); i++) {
      Request request = found.get(i) == null && i > 0 ? find(designs.get(i)) : found.get(i);
      requests.add(request != null ? request : payFor(designs.get(i), phase));
    }
    return requests;
  }

  private @Nullable Request find(double[] design) {
    Request known = cache.recall(design);
    if (known == null || (paysForRepeats && !known.isAbandoned())) {
      repeatStreak = 0;
      return cache.replay(design);
    }
    if (isExhausted()
        || ++repeatStreak
            > MIN_REPEAT_STREAK + REPEATS_PER_KNOWN_POINT * cache.observations().size()) {
      throw end(Halt.NO_NEW_POINTS);
    }
    return known;
  }

  private boolean isExhausted() {
    if (untried == null) {
      return false;
    }
    while (!untried.isEmpty() && cache.recall(problem.space().decode(untried.getFirst())) != null) {
      untried.removeFirst();
    }
    return untried.isEmpty();
  }

  private Request payFor(double[] design, String phase) {
    if (cache.withholdsTrials() || unspent() < problem.cost(design)) {
      throw end(Halt.DONE);
    }
    Request request = cache.charge(new Request(TrialRecord.pending(problem, design, phase)));
    executor.start(request);
    return request;
  }

  /** If stored trials are still withheld, only this search ends, and the runner restarts it. */
  public RunEnded end(Halt reason) {
    return cache.withholdsTrials() ? new RunEnded() : executor.end(reason);
  }
}
