package tpb.surrogate.internal;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** A function of a point that also gives its gradient. */
@FunctionalInterface
public interface SmoothFunction {
  /** Returns the value and the gradient at a point. */
  ValueAndGradient at(double[] point);

  /** The value of a function at a point, and its gradient there. */
  @SuppressWarnings("ArrayRecordComponent")
  record ValueAndGradient(double value, double[] gradient) {
    /** Returns the value and the gradient of {@code factor * f + constant}. */
    public ValueAndGradient affine(double factor, double constant) {
      return new ValueAndGradient(factor * value + constant, MathArrays.scale(factor, gradient));
    }
  }

  /**
   * Returns the components of a function with several values. They share one call of it for as long
   * as they are asked about the same array.
   */
  static List<SmoothFunction> components(
      int count, Function<double[], List<ValueAndGradient>> all) {
    IdentityHashMap<double[], List<ValueAndGradient>> known = new IdentityHashMap<>();
    return IntStream.range(0, count)
        .<SmoothFunction>mapToObj(k -> point -> known.computeIfAbsent(point, all).get(k))
        .toList();
  }
}
