package tpb.optimizers.internal;

import java.util.HashSet;
import java.util.Set;
import tpb.common.internal.PointKey;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;

/**
 * Evaluates uniform random points when an optimizer has nothing better to try: its start has
 * failed, the budget is too small for a first phase, or its Bezier simplex has shrunk to a point.
 */
public final class Exploration {
  private static final String PHASE = "explore";

  /** So many points that are spread out almost always hit a region of a twentieth of the space. */
  private static final int SPREAD_POINTS = 60;

  private Exploration() {}

  /**
   * Returns after how many failures a search that keeps spreading out should give up. A quarter of
   * the budget is left, in case the cause is a fault that can be mended.
   */
  public static int failureLimit(int budget) {
    return Math.min(SPREAD_POINTS, budget - budget / 4);
  }

  /** Returns whether any evaluation has succeeded. */
  public static boolean anySuccess(Evaluator evaluator) {
    return evaluator.history().stream().anyMatch(Observation::succeeded);
  }

  /**
   * Evaluates points until {@code count} distinct ones have succeeded or the budget is spent, and
   * returns how many have succeeded. An empty history begins with the centre of the box.
   */
  public static int untilSuccesses(Evaluator evaluator, int count) {
    Set<PointKey> successes = new HashSet<>();
    evaluator.history().forEach(observation -> addIfSuccess(observation, successes));
    Box box = evaluator.box();
    while (successes.size() < count && evaluator.remaining() > 0) {
      evaluator.beginPhase(PHASE);
      boolean first = evaluator.history().isEmpty();
      double[] x = first ? box.centre() : box.randomPoint(evaluator.random());
      addIfSuccess(evaluator.evaluate(x), successes);
    }
    return successes.size();
  }

  /** Spends the rest of the budget on uniform points. */
  public static void spendRemainingBudget(Evaluator evaluator) {
    while (evaluator.remaining() > 0) {
      evaluator.beginPhase(PHASE);
      evaluator.submit(evaluator.box().randomPoint(evaluator.random()));
    }
  }

  private static void addIfSuccess(Observation observation, Set<PointKey> successes) {
    if (observation.succeeded()) {
      successes.add(new PointKey(observation.x()));
    }
  }
}
