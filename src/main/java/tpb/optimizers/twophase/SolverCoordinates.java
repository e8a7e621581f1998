package tpb.optimizers.twophase;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;

/** The coordinates in which a scalar optimizer works: the problem's own, or the unit box. */
final class SolverCoordinates {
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

  private final Box problemBox;
  private final boolean unit;
  private final Box box;
  private final double[] problemStart;
  private final double[] start;
  private final double firstRadius;

  /** Unless the settings give a first radius, it follows Py-BOBYQA's default, as in the paper. */
  SolverCoordinates(Box problemBox, double[] problemStart, TpbSettings settings) {
    this.problemBox = problemBox;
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
}
