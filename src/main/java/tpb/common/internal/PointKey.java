package tpb.common.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point as a key of a map or set. */
public final class PointKey {
  private final double[] x;

  /** Copies the coordinates, making -0.0 the same as 0.0. */
  public PointKey(double[] point) {
    x = new double[point.length];
    for (int j = 0; j < x.length; j++) {
      x[j] = point[j] + 0.0;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PointKey that && Arrays.equals(x, that.x);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(x);
  }
}
