package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.GaussianProcess.ValueAndGradient;
import tpb.surrogate.internal.Rows;

/**
 * A short descent that follows the boundaries of the rules and of the predicted constraints, within
 * a cube about its start. It is sequential quadratic programming whose Hessian is a multiple of the
 * identity: each Barzilai-Borwein step is projected onto the linearised constraints. It treats
 * ordered variables as continuous, and never changes a label.
 */
final class ConstrainedDescent {
  private static final int STEPS = 14;
  private static final int REPAIR_STEPS = 3;

  /** The first and the longest step before projection, as shares of the cube's half-width. */
  private static final double FIRST_STEP = 0.3;

  private static final double LONGEST_STEP = 4;

  /** Violating a constraint by some distance costs this many times the gain of going that far. */
  private static final double PENALTY = 3;

  /** The projection stops after so many sweeps, or when a sweep moves less than the tolerance. */
  private static final int SWEEPS = 100;

  private static final double TOLERANCE = 1e-7;

  /** Caps a multiplier, so that linearised constraints that conflict still give a compromise. */
  private static final double LARGEST_MULTIPLIER = 20;

  private final ScaledSpace space;
  private final List<ConstraintModel> constraints;
  private final double[] start;
  private final double halfWidth;
  private final double[] lower;
  private final double[] upper;

  /** Per constraint, its last linearisation, and how far inside its limit a point should be. */
  private final HalfSpace[] latest;

  private final double[] margins;

  /** The points x with distance + normal·(x - origin) at most 0. The normal has length 1, or 0. */
  @SuppressWarnings("ArrayRecordComponent")
  private record HalfSpace(double[] origin, double distance, double[] normal) {
    double distanceAt(double[] x) {
      return distance + Rows.dot(normal, x) - Rows.dot(normal, origin);
    }
  }

  /** Leaves all discrete variables as they are at the start, unless it {@code movesDiscrete}. */
  ConstrainedDescent(
      ScaledSpace space,
      List<ConstraintModel> constraints,
      double[] start,
      double halfWidth,
      boolean movesDiscrete) {
    this.space = space;
    this.constraints = constraints;
    this.start = start;
    this.halfWidth = halfWidth;
    lower = start.clone();
    upper = start.clone();
    for (int j = 0; j < start.length; j++) {
      if (!space.isDiscrete(j) || (movesDiscrete && !space.unordered()[j])) {
        lower[j] = space.clip(j, start[j] - Math.max(halfWidth, space.gap(j)));
        upper[j] = space.clip(j, start[j] + Math.max(halfWidth, space.gap(j)));
      }
    }
    latest = new HalfSpace[constraints.size()];
    margins = new double[constraints.size()];
  }

  /** Returns the best point that the descent passes, which lies about on any active boundary. */
  double[] minimize(Function<double[], ValueAndGradient> function) {
    double[] point = start;
    ValueAndGradient here = function.apply(point);
    double[] gradient = movablePart(here.gradient());
    List<HalfSpace> bounds = linearize(point);
    double slope = length(gradient);
    double[] best = point;
    double bestValue = here.value();
    double bestViolation = violation(bounds, point);
    double rate = FIRST_STEP * halfWidth / slope;
    for (int step = 0; step < STEPS && slope > 0; step++) {
      double[] aim = point.clone();
      Rows.add(aim, -rate, gradient, 0, aim.length);
      double[] multipliers = new double[bounds.size()];
      double[] next = project(aim, bounds, multipliers);
      double[] move = MathArrays.ebeSubtract(next, point);
      if (!(length(move) > TOLERANCE)) {
        break;
      }
      here = function.apply(next);
      List<HalfSpace> nextBounds = linearize(next);
      // The curvature is the Lagrangian's, so a bent boundary shortens the steps along it.
      double curvature = Rows.dot(move, here.gradient()) - Rows.dot(move, gradient);
      for (int k = 0; k < multipliers.length; k++) {
        double turn =
            Rows.dot(move, nextBounds.get(k).normal) - Rows.dot(move, bounds.get(k).normal);
        curvature += multipliers[k] / rate * turn;
      }
      point = next;
      bounds = nextBounds;
      gradient = movablePart(here.gradient());
      slope = length(gradient);
      rate = curvature > 0 ? Rows.dot(move, move) / curvature : 2 * rate;
      rate = Math.min(rate, LONGEST_STEP * halfWidth / slope);
      double violation = violation(bounds, point);
      if (here.value() - bestValue + PENALTY * slope * (violation - bestViolation) < 0) {
        best = point;
        bestValue = here.value();
        bestViolation = violation;
      }
    }
    return best;
  }

  /**
   * Returns about the nearest point to the start that obeys the rules, and whose predictions lie so
   * many standard deviations inside the constraints' limits.
   */
  double[] repair(double deviations) {
    double[] point = start;
    Arrays.setAll(margins, k -> deviations * constraints.get(k).deviation(start));
    for (int step = 0; step < REPAIR_STEPS; step++) {
      List<HalfSpace> bounds = linearize(point);
      if (violation(bounds, point) < TOLERANCE) {
        break;
      }
      point = project(point, bounds, new double[bounds.size()]);
    }
    return point;
  }

  /** A constraint keeps its last linearisation until the point has gone halfway to its boundary. */
  private List<HalfSpace> linearize(double[] point) {
    for (int k = 0; k < latest.length; k++) {
      if (latest[k] == null
          || MathArrays.distance(point, latest[k].origin) > -latest[k].distance / 2) {
        latest[k] = halfSpace(point, constraints.get(k).excess(point), margins[k]);
      }
    }
    List<HalfSpace> bounds = new ArrayList<>(Arrays.asList(latest));
    space.linearizeRules(point).forEach(rule -> bounds.add(halfSpace(point, rule, 0)));
    return bounds;
  }

  /** A constraint that the movable variables do not affect, or that is undefined, is left alone. */
  private HalfSpace halfSpace(double[] point, ValueAndGradient excess, double margin) {
    double[] normal = movablePart(excess.gradient());
    double slope = length(normal);
    double distance = (excess.value() + margin) / slope;
    if (!Double.isFinite(distance) || !Double.isFinite(slope)) {
      return new HalfSpace(point, 0, new double[point.length]);
    }
    Rows.scale(normal, 1 / slope, 0, normal.length);
    return new HalfSpace(point, distance, normal);
  }

  /**
   * Returns the nearest point of the cube within all half-spaces, by Hildreth's (1957) coordinate
   * ascent on the dual problem, and writes the Lagrange multipliers.
   */
  private double[] project(double[] aim, List<HalfSpace> bounds, double[] multipliers) {
    double[] free = aim.clone();
    double[] point = new double[aim.length];
    clip(free, point);
    double moved = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < SWEEPS && moved > TOLERANCE; sweep++) {
      moved = 0;
      for (int k = 0; k < multipliers.length; k++) {
        double wanted = multipliers[k] + bounds.get(k).distanceAt(point);
        double change = Math.max(0, Math.min(LARGEST_MULTIPLIER, wanted)) - multipliers[k];
        if (change != 0) {
          multipliers[k] += change;
          moved += Math.abs(change);
          Rows.add(free, -change, bounds.get(k).normal, 0, free.length);
          clip(free, point);
        }
      }
    }
    return point;
  }

  private void clip(double[] point, double[] target) {
    for (int j = 0; j < point.length; j++) {
      target[j] = Math.max(lower[j], Math.min(upper[j], point[j]));
    }
  }

  private double[] movablePart(double[] gradient) {
    double[] part = new double[gradient.length];
    Arrays.setAll(part, j -> lower[j] < upper[j] ? gradient[j] : 0);
    return part;
  }

  private static double violation(List<HalfSpace> bounds, double[] point) {
    double sum = 0;
    for (HalfSpace bound : bounds) {
      sum += Math.max(0, bound.distanceAt(point));
    }
    return sum;
  }

  private static double length(double[] vector) {
    return Math.sqrt(Rows.dot(vector, vector));
  }
}
