package tpb.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * The local solver for every problem on the models: a short descent within a box, which keeps some
 * smooth constraints at or below 0. It is sequential quadratic programming whose Hessian is a
 * multiple of the identity, so each Barzilai-Borwein step is projected onto the linearised
 * constraints. A coordinate whose bounds are equal does not move.
 */
public final class LocalSolver {
  /** The models are only approximate, so a descent need not converge. */
  private static final int STEPS = 14;

  /** Newton's method nearly reaches a boundary in so many steps. */
  private static final int REPAIR_STEPS = 3;

  /** The first and the longest step before projection, as multiples of the reach. */
  private static final double FIRST_STEP = 0.3;

  private static final double LONGEST_STEP = 4;

  /** A descent ends once a step is shorter than this share of the reach. */
  private static final double LEAST_MOVE = 1e-3;

  /** Violating a constraint by some distance costs this many times the gain of going that far. */
  private static final double PENALTY = 3;

  /** The projection stops after so many sweeps, or when a sweep moves less than the tolerance. */
  private static final int SWEEPS = 100;

  private static final double TOLERANCE = 1e-7;

  /** Caps a multiplier, so that linearised constraints that conflict still give a compromise. */
  private static final double LARGEST_MULTIPLIER = 20;

  private final double[] lower;
  private final double[] upper;
  private final double reach;
  private final List<SmoothFunction> constraints;

  /** The points x with distance + normal·(x - origin) at most 0. The normal has length 1, or 0. */
  @SuppressWarnings("ArrayRecordComponent")
  private record HalfSpace(double[] origin, double distance, double[] normal) {
    double distanceAt(double[] x) {
      return distance + Rows.dot(normal, x) - Rows.dot(normal, origin);
    }
  }

  /** Takes the box, and as {@code reach} about the distance that a descent is expected to go. */
  public LocalSolver(
      double[] lower, double[] upper, double reach, List<SmoothFunction> constraints) {
    this.lower = lower;
    this.upper = upper;
    this.reach = reach;
    this.constraints = constraints;
  }

  /** Returns the best point that the descent passes, which lies about on any active boundary. */
  public double[] minimize(SmoothFunction function, double[] start) {
    return minimize(function, start, Double.POSITIVE_INFINITY);
  }

  /** Like {@link #minimize(SmoothFunction, double[])}, within a ball about the start. */
  public double[] minimize(SmoothFunction function, double[] start, double radius) {
    double[] point = start;
    ValueAndGradient here = function.at(point);
    double[] gradient = movablePart(here.gradient());
    HalfSpace[] bounds = linearize(point, new HalfSpace[constraints.size()]);
    double slope = length(gradient);
    double[] best = point;
    double bestValue = here.value();
    double bestViolation = violation(bounds, point);
    double rate = FIRST_STEP * reach / slope;
    for (int step = 0; step < STEPS && slope > 0; step++) {
      double[] aim = point.clone();
      Rows.add(aim, -rate, gradient, 0, aim.length);
      double[] multipliers = new double[bounds.length];
      double[] next = intoBall(project(aim, bounds, multipliers), start, radius);
      double[] move = MathArrays.ebeSubtract(next, point);
      if (!(length(move) > LEAST_MOVE * reach)) {
        break;
      }
      here = function.at(next);
      HalfSpace[] nextBounds = linearize(next, bounds);
      // The curvature is the Lagrangian's, so a bent boundary shortens the steps along it.
      double curvature = Rows.dot(move, here.gradient()) - Rows.dot(move, gradient);
      for (int k = 0; k < multipliers.length; k++) {
        double turn = Rows.dot(move, nextBounds[k].normal) - Rows.dot(move, bounds[k].normal);
        curvature += multipliers[k] / rate * turn;
      }
      point = next;
      bounds = nextBounds;
      gradient = movablePart(here.gradient());
      slope = length(gradient);
      rate = curvature > 0 ? Rows.dot(move, move) / curvature : 2 * rate;
      rate = Math.min(rate, LONGEST_STEP * reach / slope);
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
   * Minimises the largest of several functions, which has a kink where two are equal. It minimises
   * a further coordinate instead, which no function may exceed.
   */
  public double[] minimizeLargest(List<SmoothFunction> functions, double[] start) {
    if (functions.size() == 1) {
      return minimize(functions.get(0), start);
    }
    int n = start.length;
    List<ValueAndGradient> first = functions.stream().map(f -> f.at(start)).toList();
    double largest = first.stream().mapToDouble(ValueAndGradient::value).max().orElseThrow();
    // In this unit, the further coordinate moves about as far as the others.
    double unit = first.stream().mapToDouble(f -> length(f.gradient())).max().orElseThrow();
    IdentityHashMap<double[], double[]> shortened = new IdentityHashMap<>();
    BiFunction<SmoothFunction, Double, SmoothFunction> lifted =
        (function, slope) ->
            point -> {
              var at = function.at(shortened.computeIfAbsent(point, p -> Arrays.copyOf(p, n)));
              return new ValueAndGradient(
                  at.value() + slope * point[n], extended(at.gradient(), slope));
            };
    List<SmoothFunction> all = new ArrayList<>();
    constraints.forEach(constraint -> all.add(lifted.apply(constraint, 0.0)));
    functions.forEach(f -> all.add(lifted.apply(x -> f.at(x).affine(1, -largest), -unit)));
    double far = Double.POSITIVE_INFINITY;
    double[] end =
        new LocalSolver(extended(lower, -far), extended(upper, far), reach, all)
            .minimize(
                point -> new ValueAndGradient(point[n], extended(new double[n], 1)),
                extended(start, 0));
    return Arrays.copyOf(end, n);
  }

  /** Returns about the nearest point to the start that meets the constraints. */
  public double[] repair(double[] start) {
    double[] point = start;
    HalfSpace[] bounds = new HalfSpace[constraints.size()];
    for (int step = 0; step < REPAIR_STEPS; step++) {
      bounds = linearize(point, bounds);
      if (violation(bounds, point) < TOLERANCE) {
        break;
      }
      point = project(point, bounds, new double[bounds.length]);
    }
    return point;
  }

  /** A constraint keeps its last linearisation until the point has gone halfway to its boundary. */
  private HalfSpace[] linearize(double[] point, HalfSpace[] last) {
    HalfSpace[] bounds = last.clone();
    for (int k = 0; k < bounds.length; k++) {
      if (last[k] == null || MathArrays.distance(point, last[k].origin) > -last[k].distance / 2) {
        bounds[k] = halfSpace(point, constraints.get(k).at(point));
      }
    }
    return bounds;
  }

  /** A constraint that the movable coordinates do not affect, or that is undefined, is ignored. */
  private HalfSpace halfSpace(double[] point, ValueAndGradient excess) {
    double[] normal = movablePart(excess.gradient());
    double slope = length(normal);
    double distance = excess.value() / slope;
    if (!Double.isFinite(distance) || !Double.isFinite(slope)) {
      return new HalfSpace(point, 0, new double[point.length]);
    }
    Rows.scale(normal, 1 / slope, 0, normal.length);
    return new HalfSpace(point, distance, normal);
  }

  /**
   * Returns the nearest point of the box within all half-spaces, by Hildreth's (1957) coordinate
   * ascent on the dual problem, and writes the Lagrange multipliers.
   */
  private double[] project(double[] aim, HalfSpace[] bounds, double[] multipliers) {
    double[] free = aim.clone();
    double[] point = new double[aim.length];
    clip(free, point);
    double moved = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < SWEEPS && moved > TOLERANCE; sweep++) {
      moved = 0;
      for (int k = 0; k < multipliers.length; k++) {
        double wanted = multipliers[k] + bounds[k].distanceAt(point);
        double change = Math.max(0, Math.min(LARGEST_MULTIPLIER, wanted)) - multipliers[k];
        if (change != 0) {
          multipliers[k] += change;
          moved += Math.abs(change);
          Rows.add(free, -change, bounds[k].normal, 0, free.length);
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

  private static double[] intoBall(double[] point, double[] centre, double radius) {
    double distance = MathArrays.distance(point, centre);
    for (int j = 0; j < point.length && distance > radius; j++) {
      point[j] = centre[j] + radius / distance * (point[j] - centre[j]);
    }
    return point;
  }

  private double[] movablePart(double[] gradient) {
    double[] part = new double[gradient.length];
    for (int j = 0; j < part.length; j++) {
      part[j] = lower[j] < upper[j] ? gradient[j] : 0;
    }
    return part;
  }

  private static double violation(HalfSpace[] bounds, double[] point) {
    double sum = 0;
    for (HalfSpace bound : bounds) {
      sum += Math.max(0, bound.distanceAt(point));
    }
    return sum;
  }

  private static double[] extended(double[] vector, double last) {
    double[] longer = Arrays.copyOf(vector, vector.length + 1);
    longer[vector.length] = last;
    return longer;
  }

  private static double length(double[] vector) {
    return Math.sqrt(Rows.dot(vector, vector));
  }
}
