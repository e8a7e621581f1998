package tpb.view.internal.drawing;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** An interval of numbers, on a linear or a logarithmic scale. */
public record Range(double low, double high, boolean logarithmic) {
  /** Values that span this ratio, and crowd at its low end, get a log scale. */
  private static final double LOG_RATIO = 200;

  /** Makes a range on a linear scale. */
  public Range(double low, double high) {
    this(low, high, false);
  }

  /** Returns the range of the finite ones among some values; 0 to 1 if there is none. */
  public static Range of(DoubleStream... values) {
    double[] sorted =
        Stream.of(values).flatMapToDouble(part -> part).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return new Range(0, 1);
    }
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    boolean crowded = sorted.length > 3 && sorted[sorted.length / 2] < high / 10;
    return new Range(low, high, low > 0 && high > LOG_RATIO * low && crowded);
  }

  /** Returns the range of one value of each item. */
  public static <T> Range of(List<T> items, ToDoubleFunction<T> value) {
    return of(items.stream().mapToDouble(value));
  }

  /** Returns its two ends. */
  public DoubleStream ends() {
    return DoubleStream.of(low, high);
  }

  /** Returns whether a value lies within it. */
  public boolean holds(double value) {
    return low <= value && value <= high;
  }

  /** Returns whether its scale has a place for a value, which may lie beyond its ends. */
  public boolean hasPlaceFor(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  /** Returns the same interval on a linear scale. */
  public Range linear() {
    return new Range(low, high);
  }

  /** Returns this range with a share of its length added at each end, on a linear scale. */
  public Range widened(double share) {
    return linear().padded(share * high - share * low);
  }

  /** Returns this range with a margin added at each end, as far as numbers reach. */
  Range padded(double margin) {
    return new Range(
        Math.max(-Double.MAX_VALUE, low - margin),
        Math.min(Double.MAX_VALUE, high + margin),
        logarithmic);
  }

  /** Returns where a value lies, from 0 at the low end to 1; or one half if the ends are equal. */
  public double share(double value) {
    if (low == high && !Double.isNaN(value)) {
      return 0.5;
    }
    // Halving keeps the differences of huge values finite.
    return logarithmic
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value / 2 - low / 2) / (high / 2 - low / 2);
  }

  /** Returns the value at a {@link #share}. */
  public double at(double share) {
    return logarithmic
        ? Math.pow(low, 1 - share) * Math.pow(high, share)
        : (1 - share) * low + share * high;
  }

  /** Moves a value that lies far outside this range to just outside it, where it can be drawn. */
  public double near(double value) {
    return Math.max(at(-0.2), Math.min(at(1.2), value));
  }
}
