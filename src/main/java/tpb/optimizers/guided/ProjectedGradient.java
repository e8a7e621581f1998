package tpb.optimizers.guided;

import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.GaussianProcess.ValueAndGradient;
import tpb.surrogate.internal.Rows;

/**
 * A short descent by projected Barzilai-Borwein steps, within [-1, 1]^N and a ball about the start.
 *
 * @param start where the descent begins
 * @param function the function to minimise
 */
@SuppressWarnings("ArrayRecordComponent")
record ProjectedGradient(double[] start, Function<double[], ValueAndGradient> function) {
  private static final int STEPS = 14;

  /** The length of the first step, as a share of the ball's radius. */
  private static final double FIRST_STEP_OF_RADIUS = 0.3;

  /** Returns the best point that the descent passes within the given distance of the start. */
  double[] minimize(double radius) {
    double[] point = start;
    ValueAndGradient here = function.apply(point);
    double[] best = point;
    double least = here.value();
    double rate =
        FIRST_STEP_OF_RADIUS * radius / Math.sqrt(Rows.dot(here.gradient(), here.gradient()));
    for (int step = 0; step < STEPS; step++) {
      double[] next = point.clone();
      Rows.add(next, -rate, here.gradient(), 0, next.length);
      next = project(next, radius);
      double[] move = MathArrays.ebeSubtract(next, point);
      if (!(Rows.dot(move, move) > 0)) {
        break;
      }
      ValueAndGradient there = function.apply(next);
      double curvature = Rows.dot(move, there.gradient()) - Rows.dot(move, here.gradient());
      rate = curvature > 0 ? Rows.dot(move, move) / curvature : 2 * rate;
      point = next;
      here = there;
      if (here.value() < least) {
        least = here.value();
        best = point;
      }
    }
    return best;
  }

  /** Returns the nearest point of [-1, 1]^N. */
  static double[] intoBox(double[] point) {
    double[] inside = new double[point.length];
    for (int j = 0; j < inside.length; j++) {
      inside[j] = Math.max(-1, Math.min(1, point[j]));
    }
    return inside;
  }

  private double[] project(double[] point, double radius) {
    double[] inside = intoBox(point);
    double distance = MathArrays.distance(inside, start);
    for (int j = 0; j < inside.length && distance > radius; j++) {
      inside[j] = start[j] + radius / distance * (inside[j] - start[j]);
    }
    return inside;
  }
}
