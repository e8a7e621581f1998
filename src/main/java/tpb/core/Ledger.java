package tpb.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.PointKey;

/**
 * The evaluator's books: what is known, what it cost, and what a resumed run has yet to be shown.
 *
 * <p>Stored evaluations are shown only as the optimizer asks for them again, so that it takes the
 * same decisions as it did the first time.
 */
final class Ledger {
  private final Problem problem;
  private final int[] freeVariables;
  private final List<Observation> history = new ArrayList<>();
  private final Map<PointKey, Observation> byPoint = new HashMap<>();
  private final Deque<Evaluation> stored = new ArrayDeque<>();
  private int spent;
  private int failures;
  private boolean anySuccess;

  Ledger(Problem problem, RunSettings settings) {
    this.problem = problem;
    List<Variable> variables = problem.variables();
    this.freeVariables =
        IntStream.range(0, variables.size())
            .filter(j -> variables.get(j).lower() < variables.get(j).upper())
            .toArray();
    for (Evaluation evaluation : settings.free()) {
      add(fitting(evaluation).placed(problem, 0, Evaluation.EARLIER_PHASE));
    }
    for (Evaluation evaluation : settings.paid()) {
      stored.add(fitting(evaluation).placed(problem, stored.size() + 1, evaluation.phase()));
    }
    if (stored.size() > settings.budget()) {
      throw new IllegalArgumentException(
          "The budget %s is less than the %s evaluations to resume from"
              .formatted(settings.budget(), stored.size()));
    }
  }

  /** Returns the box of the variables whose bounds differ. */
  Box freeBox() {
    return Box.of(IntStream.of(freeVariables).mapToObj(problem.variables()::get).toList());
  }

  /** Returns the user's design for an optimizer's point, with the fixed variables put back. */
  double[] design(double[] point) {
    double[] x = problem.box().lower();
    for (int j = 0; j < freeVariables.length; j++) {
      x[freeVariables[j]] = point[j];
    }
    return x;
  }

  Observation add(Evaluation evaluation) {
    double[] x = evaluation.x();
    double[] point = new double[freeVariables.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = x[freeVariables[j]];
    }
    Observation observation = new Observation(evaluation, point);
    history.add(observation);
    byPoint.merge(new PointKey(x), observation, (old, next) -> old.succeeded() ? old : next);
    anySuccess |= evaluation.succeeded();
    if (evaluation.number() > 0) {
      spent++;
      failures += evaluation.succeeded() ? 0 : 1;
    }
    return observation;
  }

  @Nullable Observation recall(double[] design) {
    return byPoint.get(new PointKey(design));
  }

  /** Shows stored evaluations up to the one for this design; all of them if there is none. */
  @Nullable Observation replayUpTo(double[] design) {
    while (!stored.isEmpty()) {
      Observation next = add(stored.remove());
      if (new PointKey(design).equals(new PointKey(next.evaluation().x()))) {
        return next;
      }
    }
    return null;
  }

  List<Observation> history() {
    return Collections.unmodifiableList(history);
  }

  /** Returns every evaluation, whether or not the optimizer came to see it. */
  List<Evaluation> evaluations() {
    List<Evaluation> all = new ArrayList<>();
    history.forEach(observation -> all.add(observation.evaluation()));
    all.addAll(stored);
    return all;
  }

  int spent() {
    return spent;
  }

  int failures() {
    return failures;
  }

  boolean anySuccess() {
    return anySuccess;
  }

  private Evaluation fitting(Evaluation evaluation) {
    Problem other = evaluation.problem();
    if (!other.names().equals(problem.names())) {
      throw new IllegalArgumentException(
          "An evaluation of %s cannot be used for a problem of %s"
              .formatted(other.names(), problem.names()));
    }
    problem.requireInside(evaluation.x());
    return evaluation;
  }
}
