package tpb.surrogate.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Noise whose standard deviation the user has stated, for an output or for single measurements. */
public final class KnownNoise {
  private final IntToDoubleFunction ofPoint;
  private final DoubleUnaryOperator usual;

  /** The variance of each training point on the scale of the targets. */
  private final List<Double> variances = new ArrayList<>();

  /**
   * Takes standard deviations in the units of the process's values.
   *
   * @param ofPoint that of a training point, by its position
   * @param usual that of a further measurement, by its value
   */
  public KnownNoise(IntToDoubleFunction ofPoint, DoubleUnaryOperator usual) {
    this.ofPoint = ofPoint;
    this.usual = usual;
  }

  /** Keeps the variances of the first points, and transforms those of the further ones. */
  void placeFrom(int first, BoxCox transform) {
    variances.subList(Math.min(first, variances.size()), variances.size()).clear();
    for (int i = variances.size(); i < transform.targets().length; i++) {
      variances.add(
          variance(transform, transform.invert(transform.targets()[i]), ofPoint.applyAsDouble(i)));
    }
  }

  /** A pending point, which has no value yet, gets the variance of an average one. */
  double variance(int point, BoxCox transform) {
    return point < variances.size() ? variances.get(point) : varianceAt(transform, 0);
  }

  double varianceAt(BoxCox transform, double target) {
    double value = transform.invert(target);
    return variance(transform, value, usual.applyAsDouble(value));
  }

  void save(DoubleConsumer out) {
    variances.forEach(out::accept);
  }

  void restore(DoubleSupplier in, int pointCount) {
    variances.clear();
    DoubleStream.generate(in).limit(pointCount).forEach(variances::add);
  }

  /** The secant stays within the values, since the transform may be nearly vertical beyond them. */
  private static double variance(BoxCox transform, double value, double deviation) {
    DoubleSummaryStatistics ends = transform.extremes();
    double low =
        Math.max(ends.getMin(), Math.min(value - deviation, ends.getMax() - 2 * deviation));
    double half = (transform.apply(low + 2 * deviation) - transform.apply(low)) / 2;
    return half * half;
  }
}
