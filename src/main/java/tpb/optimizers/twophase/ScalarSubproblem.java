package tpb.optimizers.twophase;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.PointKey;
import tpb.common.internal.Text;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.optimizers.internal.ScalarValues;

/**
 * One scalar problem of the first phase. It passes the requests of a scalar optimizer to the
 * evaluator, and stops that optimizer when its allowance of evaluations is spent. The optimizer
 * works in the problem's own coordinates, or in the unit box.
 */
final class ScalarSubproblem implements ScalarProblem {
  private static final int MIN_REPEAT_STREAK = 100;

  /** The paper's first radius, 0.1, as a fraction of its range from -5 to 5. */
  private static final double PAPER_FRACTION = 0.01;

  /**
   * On ranges far outside these two limits, BOBYQA's products overflow or underflow and it can
   * hang. Such problems are always solved in the unit box.
   */
  private static final double LEAST_RANGE = 1e-6;

  private static final double GREATEST_RANGE = 1e12;

  /**
   * Unit coordinates are rounded to multiples of 1 / GRID, so that points that differ only by
   * rounding errors, such as x and x + r - r, count as the same point.
   */
  private static final double GRID = 0x1p40;

  private final Evaluator evaluator;
  private final Box problemBox;
  private final boolean unit;
  private final Box box;
  private final double[] problemStart;
  private final double[] start;
  private final double firstRadius;
  private final ScalarValues values;
  private final int allowance;
  private final Map<PointKey, Observation> announced = new HashMap<>();
  private int paid;
  private int repeatStreak;

  /** Unless the settings give a first radius, it follows Py-BOBYQA's default, as in the paper. */
  ScalarSubproblem(
      Evaluator evaluator,
      TpbSettings settings,
      ToDoubleFunction<double[]> function,
      double[] problemStart,
      int allowance) {
    this.evaluator = evaluator;
    this.problemBox = evaluator.box();
    this.problemStart = problemStart;
    this.unit = settings.isUnitFree() || !hasModerateRanges(problemBox);
    if (unit) {
      box = Box.unit(problemStart.length);
      start = onGrid(problemBox.toUnit(problemStart));
      firstRadius = settings.isUnitFree() ? settings.firstRadius : PAPER_FRACTION;
    } else {
      box = problemBox;
      start = problemStart;
      firstRadius = 0.1 * Arrays.stream(start).map(Math::abs).reduce(1, Math::max);
    }
    this.values = new ScalarValues(function, evaluator.history(), unit);
    this.allowance = allowance;
  }

  void solveWith(ScalarOptimizer optimizer) {
    try {
      optimizer.minimize(this);
    } catch (SubproblemEnded expected) {
      // Nothing is lost, since the evaluator's history holds every point.
    }
  }

  @Override
  public double value(double[] x) {
    Observation ready = announced.remove(new PointKey(toProblem(x)));
    if (ready != null) {
      return valueOf(ready);
    }
    // Known points are free, so an optimizer that asks only for them would never be stopped.
    int stuck = MIN_REPEAT_STREAK + 2 * x.length + evaluator.history().size();
    if (paid >= allowance || repeatStreak > stuck) {
      throw new SubproblemEnded();
    }
    int before = evaluator.remaining();
    Observation observation = evaluator.evaluate(toProblem(x));
    boolean free = evaluator.remaining() == before;
    paid += free ? 0 : 1;
    repeatStreak = free ? repeatStreak + 1 : 0;
    return valueOf(observation);
  }

  @Override
  public void announce(Supplier<List<double[]>> points) {
    if (evaluator.parallel() == 1) {
      return;
    }
    List<double[]> batch =
        points.get().stream().limit(allowance - paid).map(this::toProblem).toList();
    int before = evaluator.remaining();
    List<Observation> answers = evaluator.evaluateAll(batch);
    paid += before - evaluator.remaining();
    for (int i = 0; i < batch.size(); i++) {
      announced.put(new PointKey(batch.get(i)), answers.get(i));
    }
    if (!values.hasAny()) {
      answers.stream().filter(Observation::succeeded).limit(1).forEach(values::of);
    }
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public double[] start() {
    return start.clone();
  }

  @Override
  public double firstRadius() {
    return firstRadius;
  }

  @Override
  public int allowance() {
    return allowance;
  }

  @Override
  public RandomGenerator random() {
    return evaluator.random();
  }

  private double valueOf(Observation observation) {
    if (!observation.succeeded() && !values.hasAny()) {
      // A failure can be given a value only after a success, so TPB looks for another start.
      throw new SubproblemEnded();
    }
    return values.of(observation);
  }

  private double[] toProblem(double[] point) {
    if (point.length != start.length) {
      throw Text.fault(
          "The scalar optimizer asked for %s, but a point has %s coordinates",
          Arrays.toString(point), start.length);
    }
    if (!unit) {
      return point;
    }
    double[] snapped = onGrid(point);
    double[] x = problemBox.fromUnit(snapped);
    for (int j = 0; j < x.length; j++) {
      // Converting to the unit box and back would turn the known start into a new point.
      if (snapped[j] == start[j]) {
        x[j] = problemStart[j];
      }
    }
    return x;
  }

  private static double[] onGrid(double[] point) {
    return Arrays.stream(point).map(u -> Math.rint(u * GRID) / GRID).toArray();
  }

  private static boolean hasModerateRanges(Box box) {
    return Arrays.stream(MathArrays.ebeSubtract(box.upper(), box.lower()))
        .allMatch(range -> range >= LEAST_RANGE && range <= GREATEST_RANGE);
  }

  /** Ends a scalar optimizer's run. It is an Error so that the optimizer does not catch it. */
  @SuppressWarnings("serial")
  private static final class SubproblemEnded extends Error {
    SubproblemEnded() {
      super("The allowance is spent; scalar optimizers must not catch this", null, false, false);
    }
  }
}
