package tpb.optimizers.internal;

import java.util.HashSet;
import java.util.Set;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.core.internal.PointKey;

/**
 * Uniform points, for the cases that the paper does not meet: a start that fails, a budget too
 * small for a first phase, and a simplex that has shrunk to a point.
 */
public final class Exploration {
  private static final String PHASE = "explore";

  private Exploration() {}

  /** Returns whether any evaluation has succeeded. */
  public static boolean anySuccess(Evaluator evaluator) {
    return evaluator.history().stream().anyMatch(Observation::succeeded);
  }

  /** Goes on until so many distinct points have succeeded, and returns how many have. */
  public static int untilSuccesses(Evaluator evaluator, int count) {
    Set<PointKey> successes = new HashSet<>();
    evaluator.history().forEach(observation -> note(observation, successes));
    while (successes.size() < count && evaluator.remaining() > 0) {
      note(next(evaluator), successes);
    }
    return successes.size();
  }

  /** Begins the evaluation of one uniform point. */
  public static void submit(Evaluator evaluator) {
    evaluator.beginPhase(PHASE);
    evaluator.submit(evaluator.box().randomPoint(evaluator.random()));
  }

  /** Spends what is left of the budget. */
  public static void withTheRest(Evaluator evaluator) {
    while (evaluator.remaining() > 0) {
      submit(evaluator);
    }
  }

  private static Observation next(Evaluator evaluator) {
    evaluator.beginPhase(PHASE);
    return evaluator.evaluate(
        evaluator.history().isEmpty()
            ? evaluator.box().centre()
            : evaluator.box().randomPoint(evaluator.random()));
  }

  private static void note(Observation observation, Set<PointKey> successes) {
    if (observation.succeeded()) {
      successes.add(new PointKey(observation.x()));
    }
  }
}
