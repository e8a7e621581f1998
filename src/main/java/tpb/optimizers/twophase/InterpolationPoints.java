package tpb.optimizers.twophase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.common.internal.PointKey;
import tpb.core.Box;
import tpb.core.Evaluator;

/** Spreads the second phase's points so that none falls on a point that is already known. */
final class InterpolationPoints {
  /**
   * Each range is divided into this many cells, and two points in one cell count as the same. The
   * fitted simplex passes through known points only up to rounding errors.
   */
  private static final double CELLS = 0x1p23;

  private static final int MAX_TRIES = 4;

  private InterpolationPoints() {}

  /**
   * Returns one parameter of the simplex for each remaining evaluation, or fewer if the simplex
   * holds too few new points.
   */
  static List<double[]> parameters(BezierSimplex unitSimplex, Evaluator evaluator) {
    Box box = evaluator.box();
    Set<PointKey> known = new HashSet<>();
    evaluator.history().forEach(observation -> known.add(cell(box, observation.x())));
    int wanted = evaluator.remaining();
    List<double[]> fresh = new ArrayList<>();
    int count = wanted;
    for (int tries = 0; tries < MAX_TRIES && fresh.size() < wanted; tries++) {
      fresh.clear();
      Set<PointKey> taken = new HashSet<>(known);
      for (double[] t : Simplex.spreadBetweenVertices(unitSimplex.vertexCount(), count)) {
        if (fresh.size() < wanted && taken.add(cell(box, box.fromUnit(unitSimplex.at(t))))) {
          fresh.add(t);
        }
      }
      count += wanted - fresh.size();
    }
    return fresh;
  }

  /** Returns a key that points share if they differ only by rounding errors. */
  static PointKey cell(Box box, double[] x) {
    return new PointKey(Arrays.stream(box.toUnit(x)).map(u -> Math.rint(u * CELLS)).toArray());
  }
}
