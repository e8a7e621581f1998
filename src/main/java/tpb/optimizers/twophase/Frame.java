package tpb.optimizers.twophase;

import java.util.Arrays;
import java.util.OptionalDouble;
import tpb.core.Box;

/** The coordinates in which a scalar optimizer works: the problem's own, or the unit box. */
final class Frame {
  /** The paper's radius, as a fraction of the paper's box. */
  private static final double PAPER_FRACTION = 0.01;

  /** BOBYQA's products overflow or vanish, and it can hang, on ranges far outside these. */
  private static final double LEAST_RANGE = 1e-6;

  private static final double GREATEST_RANGE = 1e12;

  /** Points that differ by rounding alone, such as x and x + r - r, meet on this grid. */
  private static final double GRID = 0x1p40;

  private final Box problemBox;
  private final boolean unit;
  private final Box box;
  private final double[] problemStart;
  private final double[] start;
  private final double firstRadius;

  /** Without a radius as a fraction of each range, this follows Py-BOBYQA's default. */
  Frame(Box problemBox, double[] problemStart, OptionalDouble radiusFraction) {
    this.problemBox = problemBox;
    this.problemStart = problemStart;
    this.unit = radiusFraction.isPresent() || !hasModerateRanges(problemBox);
    if (unit) {
      box = Box.unit(problemStart.length);
      start = onGrid(problemBox.toUnit(problemStart));
      firstRadius = radiusFraction.orElse(PAPER_FRACTION);
    } else {
      box = problemBox;
      start = problemStart;
      firstRadius = 0.1 * Arrays.stream(start).map(Math::abs).reduce(1, Math::max);
    }
  }

  boolean isUnitFree() {
    return unit;
  }

  Box box() {
    return box;
  }

  double[] start() {
    return start.clone();
  }

  double firstRadius() {
    return firstRadius;
  }

  double[] toProblem(double[] point) {
    if (point.length != start.length) {
      throw new IllegalArgumentException(
          "The scalar optimizer asked for %s, but a point has %s coordinates"
              .formatted(Arrays.toString(point), start.length));
    }
    if (!unit) {
      return point;
    }
    double[] snapped = onGrid(point);
    double[] x = problemBox.fromUnit(snapped);
    for (int j = 0; j < x.length; j++) {
      // The way there and back rounds, which would make the known start a new point.
      if (snapped[j] == start[j]) {
        x[j] = problemStart[j];
      }
    }
    return x;
  }

  private static double[] onGrid(double[] point) {
    double[] snapped = new double[point.length];
    for (int j = 0; j < snapped.length; j++) {
      snapped[j] = Math.rint(point[j] * GRID) / GRID;
    }
    return snapped;
  }

  private static boolean hasModerateRanges(Box box) {
    double[] lower = box.lower();
    double[] upper = box.upper();
    for (int j = 0; j < lower.length; j++) {
      if (upper[j] - lower[j] < LEAST_RANGE || upper[j] - lower[j] > GREATEST_RANGE) {
        return false;
      }
    }
    return true;
  }
}
