package tpb.optimizers.guided;

import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.GaussianProcess.Slope;
import tpb.surrogate.internal.Rows;

/** A few projected Barzilai-Borwein steps, within [-1, 1]^N and a ball about the start. */
final class Descent {
  private static final int STEPS = 14;
  private static final double FIRST_STEP_OF_RADIUS = 0.3;

  private Descent() {}

  /** Returns the best point that it passed. */
  static double[] minimize(Function<double[], Slope> function, double[] start, double radius) {
    double[] point = start;
    Slope here = function.apply(point);
    double[] best = point;
    double least = here.value();
    double rate =
        FIRST_STEP_OF_RADIUS * radius / Math.sqrt(Rows.dot(here.gradient(), here.gradient()));
    for (int step = 0; step < STEPS; step++) {
      double[] next = point.clone();
      Rows.add(next, -rate, here.gradient(), 0, next.length);
      next = project(next, start, radius);
      double[] move = MathArrays.ebeSubtract(next, point);
      if (!(Rows.dot(move, move) > 0)) {
        break;
      }
      Slope there = function.apply(next);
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

  static double[] intoBox(double[] point) {
    double[] inside = new double[point.length];
    for (int j = 0; j < inside.length; j++) {
      inside[j] = Math.max(-1, Math.min(1, point[j]));
    }
    return inside;
  }

  private static double[] project(double[] point, double[] centre, double radius) {
    double[] inside = intoBox(point);
    double distance = MathArrays.distance(inside, centre);
    for (int j = 0; j < inside.length && distance > radius; j++) {
      inside[j] = centre[j] + radius / distance * (inside[j] - centre[j]);
    }
    return inside;
  }
}
