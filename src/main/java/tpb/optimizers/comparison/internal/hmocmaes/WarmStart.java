package tpb.optimizers.comparison.internal.hmocmaes;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.optimizers.internal.Bobyqa;
import tpb.optimizers.internal.ScalarValues;

/** HMO-CMA-ES's first 10N evaluations: short BOBYQA runs, each from the last one's best point. */
final class WarmStart {
  static final int EVALUATIONS_PER_VARIABLE = 10;
  private static final int PER_RUN_AND_VARIABLE = 5;
  private static final double FIRST_RADIUS = 0.5;
  private static final double LATER_RADIUS = 0.2;
  private static final double LEAST_RELATIVE_GAIN = 1e-3;

  private final Evaluator evaluator;
  private final Box box;
  private final double[] scales;
  private Observation best;
  private double bestValue;
  private int calls;

  /** The first successful evaluation, which is usually the centre, sets the objectives' scales. */
  WarmStart(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.box = evaluator.box();
    List<Observation> successes =
        evaluator.history().stream().filter(Observation::succeeded).toList();
    scales = Arrays.stream(successes.get(0).values()).map(v -> v == 0 ? 1 : Math.abs(v)).toArray();
    best =
        Collections.min(successes, Comparator.comparingDouble(o -> weightedSum(0.5, o.values())));
  }

  void run() {
    evaluator.beginPhase("warm start");
    minimize(0.5, FIRST_RADIUS);
    minimize(0, LATER_RADIUS);
    for (int k = 0; k <= 20; k++) {
      minimize(1 - k / 20.0, LATER_RADIUS);
    }
  }

  private double weightedSum(double weight, double[] f) {
    return weight * f[0] / scales[0] + (1 - weight) * f[1] / scales[1];
  }

  private void minimize(double weight, double radius) {
    ScalarValues values = new ScalarValues(f -> weightedSum(weight, f), evaluator.history(), false);
    bestValue = values.of(best);
    calls = 0;
    Bobyqa.minimize(
        unit -> value(unit, values), Box.unit(box.dimension()), box.toUnit(best.x()), radius);
  }

  /**
   * Evaluates a point for BOBYQA. To end the run early, it throws what BOBYQA itself throws when it
   * gives up.
   */
  private double value(double[] unit, ScalarValues values) {
    int dimension = box.dimension();
    int spent = evaluator.budget() - evaluator.remaining();
    if (++calls > PER_RUN_AND_VARIABLE * dimension
        || spent >= EVALUATIONS_PER_VARIABLE * dimension) {
      throw new MathIllegalStateException();
    }
    // Converting from the unit box rounds, which would turn the best point into a new one.
    boolean known = Arrays.equals(unit, box.toUnit(best.x()));
    Observation observation = known ? best : evaluator.evaluate(box.fromUnit(unit));
    double value = values.of(observation);
    if (observation.succeeded() && value < bestValue) {
      boolean stalled = bestValue - value < LEAST_RELATIVE_GAIN * Math.abs(bestValue);
      best = observation;
      bestValue = value;
      if (stalled && calls > 2 * dimension + 1) {
        throw new MathIllegalStateException();
      }
    }
    return value;
  }
}
