package tpb.common.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A lower and an upper bound per coordinate, and their map to the unit box. Immutable. */
public final class Bounds {
  private final double[] lower;
  private final double[] upper;

  /** Takes the arrays over; the caller must not change them afterwards. */
  public Bounds(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the box with one coordinate for each item. */
  public static <T> Bounds of(List<T> items, ToDoubleFunction<T> lower, ToDoubleFunction<T> upper) {
    return new Bounds(
        items.stream().mapToDouble(lower).toArray(), items.stream().mapToDouble(upper).toArray());
  }

  /** Returns the smallest box that holds the points, of which there must be at least one. */
  public static Bounds around(List<double[]> points) {
    double[] lower = points.get(0).clone();
    double[] upper = points.get(0).clone();
    for (double[] point : points) {
      for (int j = 0; j < lower.length; j++) {
        lower[j] = Math.min(lower[j], point[j]);
        upper[j] = Math.max(upper[j], point[j]);
      }
    }
    return new Bounds(lower, upper);
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return lower.length;
  }

  /** Returns a copy of the lower bounds. */
  public double[] lower() {
    return lower.clone();
  }

  /** Returns a copy of the upper bounds. */
  public double[] upper() {
    return upper.clone();
  }

  /** Returns the point of the box nearest to {@code x}. */
  public double[] clip(double[] x) {
    double[] clipped = new double[dimension()];
    Arrays.setAll(clipped, j -> Math.max(lower[j], Math.min(upper[j], x[j])));
    return clipped;
  }

  /** Returns each coordinate as a fraction of its range; 0 where the bounds are equal. */
  public double[] toUnit(double[] x) {
    double[] unit = new double[dimension()];
    for (int j = 0; j < unit.length; j++) {
      // The range of finite bounds can overflow; half of it cannot.
      double scale = Double.isFinite(upper[j] - lower[j]) ? 1 : 0.5;
      double range = scale * upper[j] - scale * lower[j];
      unit[j] = range == 0 ? 0 : (scale * x[j] - scale * lower[j]) / range;
    }
    return unit;
  }

  /** Returns the point at the given fractions of each range, clipped to the box. */
  public double[] fromUnit(double[] unit) {
    double[] inside = new double[dimension()];
    Arrays.setAll(inside, j -> Math.max(0, Math.min(1, unit[j])));
    return clip(extrapolate(inside));
  }

  /** Like {@link #fromUnit}, without clipping. */
  public double[] extrapolate(double[] unit) {
    double[] x = new double[dimension()];
    Arrays.setAll(x, j -> (1 - unit[j]) * lower[j] + unit[j] * upper[j]);
    return x;
  }
}
