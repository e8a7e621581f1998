package tpb.optimizers.twophase;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The scale on which {@link LocalModel} sees an output: asinh((y - origin) / width) / height. It is
 * linear within the width and logarithmic beyond, which suits a stress that spans several decades.
 * The height brings the known values into [-1, 1].
 */
record Compression(double origin, double width, double height) {
  /** A width of this many times the largest value makes the scale linear for practical purposes. */
  private static final double WIDE = 1e3;

  /** Values are cut off here, so that differences and squares cannot overflow. */
  private static final double LARGEST = 1e150;

  /**
   * Returns a linear scale and two compressing ones. The origin is an objective's least value, or a
   * constraint's limit.
   */
  static List<Compression> candidates(double[] values, boolean objective) {
    double origin = objective ? cut(Arrays.stream(values).min().orElseThrow()) : 0;
    double[] sizes =
        Arrays.stream(values)
            .map(y -> Math.abs(cut(y) - origin))
            .filter(y -> y > 0)
            .sorted()
            .toArray();
    if (sizes.length == 0) {
      return List.of(new Compression(origin, 1, 1));
    }
    double largest = sizes[sizes.length - 1];
    double median = Math.max(sizes[sizes.length / 2], largest / LARGEST);
    return Arrays.stream(new double[] {WIDE * largest, median, median / 8})
        .mapToObj(width -> new Compression(origin, width, FastMath.asinh(largest / width)))
        .toList();
  }

  double apply(double value) {
    return FastMath.asinh(cut((cut(value) - origin) / width)) / height;
  }

  double invert(double compressed) {
    return origin + width * cut(FastMath.sinh(compressed * height));
  }

  /** Returns the logarithm of the derivative of {@link #apply}. */
  double logSlope(double value) {
    return -StrictMath.log(StrictMath.hypot(width, cut(value) - origin) * height);
  }

  private static double cut(double value) {
    return Math.max(-LARGEST, Math.min(LARGEST, value));
  }
}
