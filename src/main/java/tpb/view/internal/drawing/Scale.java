package tpb.view.internal.drawing;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/**
 * The range of an axis, and the round values at which it is labelled.
 *
 * @param whole whether only whole numbers get a tick
 * @param labels the names of the values 0, 1, 2 and so on, if they are not shown as numbers
 */
record Scale(
    double low, double high, boolean logarithmic, boolean whole, @Nullable List<String> labels) {
  private static final int MAX_DIGITS = 17;

  record Tick(double value, String label) {}

  /** Returns where a value lies, from 0 at the low end to 1 at the high end. */
  double fraction(double value) {
    // Halving keeps the differences of huge values finite.
    return logarithmic
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value / 2 - low / 2) / (high / 2 - low / 2);
  }

  /** Returns the value at a fraction of the range. */
  double at(double fraction) {
    return logarithmic
        ? Math.pow(low, 1 - fraction) * Math.pow(high, fraction)
        : (1 - fraction) * low + fraction * high;
  }

  boolean shows(double value) {
    return value >= low && value <= high;
  }

  /** Returns ticks that divide the range into about so many steps, or one tick for each label. */
  List<Tick> ticks(int steps) {
    List<String> names = labels;
    if (names != null) {
      return IntStream.range(0, names.size()).mapToObj(i -> new Tick(i, names.get(i))).toList();
    }
    List<Tick> ticks = List.of();
    // A single tick would not show the scale.
    for (int tried = steps; ticks.size() < 2 && tried <= steps + 3; tried++) {
      ticks = logarithmic && high / low > 6 ? logTicks(tried) : linearTicks(tried);
    }
    return ticks;
  }

  private List<Tick> linearTicks(int steps) {
    double rough = Math.max(whole ? 1 : Double.MIN_NORMAL, high / steps - low / steps);
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double ratio = rough / decade;
    double step = decade * (ratio <= 1.3 ? 1 : ratio <= 2.8 ? 2 : ratio <= 7 ? 5 : 10);
    double size = Math.max(Math.abs(low), Math.abs(high));
    int digits = (int) Math.max(1, Math.min(MAX_DIGITS, Math.log10(size / step) + 2));
    double first = Math.floor(low / step);
    return IntStream.rangeClosed(0, 2 * steps + 2)
        .mapToDouble(i -> (first + i) * step)
        .filter(this::nearlyShows)
        .distinct()
        .mapToObj(value -> new Tick(value, Text.number(value, digits)))
        .toList();
  }

  private List<Tick> logTicks(int steps) {
    double decades = Math.log10(high) - Math.log10(low);
    int[] factors =
        3 * decades <= steps ? new int[] {1, 2, 5} : decades < 2 ? new int[] {1, 3} : new int[] {1};
    int stride = (int) Math.ceil(decades / steps);
    boolean plain = low >= 1e-4 && high <= 1e6;
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
        .filter(power -> power % stride == 0)
        .boxed()
        .flatMap(power -> IntStream.of(factors).mapToObj(factor -> factor + "e" + power))
        .map(text -> new Tick(Double.parseDouble(text), text))
        .filter(tick -> nearlyShows(tick.value))
        .map(
            tick ->
                plain || tick.label.endsWith("e0")
                    ? new Tick(tick.value, Text.number(tick.value))
                    : tick)
        .toList();
  }

  /** A tick just beyond the range still falls within the panel's margin. */
  private boolean nearlyShows(double value) {
    return Math.abs(fraction(value) - 0.5) <= 0.53;
  }
}
