package tpb.core;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import tpb.common.internal.Bounds;

/**
 * The bounds within which an optimizer searches, and their map to the unit box. Every point that is
 * passed in needs {@link #dimension()} coordinates, and is not changed. Immutable.
 */
public final class Box {
  private final Bounds bounds;

  Box(Bounds bounds) {
    this.bounds = bounds;
  }

  /** Returns the box from 0 to 1 in every coordinate. */
  public static Box unit(int dimension) {
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    return new Box(new Bounds(new double[dimension], ones));
  }

  /** Returns the smallest box that holds the points, of which there must be at least one. */
  public static Box around(List<double[]> points) {
    return new Box(Bounds.around(points));
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return bounds.dimension();
  }

  /** Returns a copy of the lower bounds. */
  public double[] lower() {
    return bounds.lower();
  }

  /** Returns a copy of the upper bounds. */
  public double[] upper() {
    return bounds.upper();
  }

  /** Returns the middle of the box. */
  public double[] centre() {
    double[] half = new double[dimension()];
    Arrays.fill(half, 0.5);
    return fromUnit(half);
  }

  /** Returns a uniformly distributed point, and draws one number per coordinate for it. */
  public double[] randomPoint(RandomGenerator random) {
    double[] unit = new double[dimension()];
    Arrays.setAll(unit, j -> random.nextDouble());
    return fromUnit(unit);
  }

  /** Returns the point of the box nearest to {@code x}. */
  public double[] clip(double[] x) {
    return bounds.clip(x);
  }

  /** Returns each coordinate as a fraction of its range; 0 where the bounds are equal. */
  public double[] toUnit(double[] x) {
    return bounds.toUnit(x);
  }

  /** Returns the point at the given fractions of each range, clipped to the box. */
  public double[] fromUnit(double[] unit) {
    return bounds.fromUnit(unit);
  }
}
