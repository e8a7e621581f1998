package tpb.view.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/**
 * One axis of a panel, and the round values at which it is labelled.
 *
 * @param whole whether only whole numbers get a tick
 * @param labels the names of the values 0, 1, 2 and so on, if they are not shown as numbers
 */
public record PlotAxis(String title, Range range, boolean whole, @Nullable List<String> labels) {
  private static final int MAX_DIGITS = 17;

  record Tick(double value, String label) {}

  /** Gives a range of a single value some room on both sides. */
  public PlotAxis {
    if (range.low() == range.high()) {
      double size = Math.abs(range.low());
      range = range.padded(size < Double.MIN_NORMAL ? 1 : size / 10);
    }
  }

  /** Makes an axis of real numbers. */
  public PlotAxis(String title, Range range) {
    this(title, range, false, null);
  }

  /** Returns an axis of categories, which stand at 0, 1, 2 and so on. */
  public static PlotAxis categories(String title, List<String> names) {
    return new PlotAxis(title, new Range(-0.5, names.size() - 0.5), false, names);
  }

  /** Returns this axis as XChart has it now, because a user may change it there. */
  PlotAxis as(String newTitle, @Nullable Double min, @Nullable Double max, boolean logarithmic) {
    Range now =
        new Range(min == null ? range.low() : min, max == null ? range.high() : max, logarithmic);
    return new PlotAxis(newTitle, now, whole, labels);
  }

  /** Returns ticks that divide the range into about so many steps, or one tick for each label. */
  List<Tick> ticks(int steps) {
    List<String> names = labels;
    if (names != null) {
      return IntStream.range(0, names.size())
          .mapToObj(i -> new Tick(i, Lettering.oneLine(names.get(i))))
          .toList();
    }
    boolean decades = range.logarithmic() && range.high() / range.low() > 6;
    List<Tick> ticks = List.of();
    // A single tick would not show the scale.
    for (int tried = steps; ticks.size() < 2 && tried <= steps + 3; tried++) {
      // A tick just beyond the range still falls within the panel's margin.
      ticks =
          (decades ? logTicks(tried) : linearTicks(tried))
              .stream().filter(tick -> Math.abs(range.share(tick.value) - 0.5) <= 0.53).toList();
    }
    return ticks;
  }

  private List<Tick> linearTicks(int steps) {
    double rough =
        Math.max(whole ? 1 : Double.MIN_NORMAL, range.high() / steps - range.low() / steps);
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double ratio = rough / decade;
    double step = decade * (ratio <= 1.3 ? 1 : ratio <= 2.8 ? 2 : ratio <= 7 ? 5 : 10);
    double size = Math.max(Math.abs(range.low()), Math.abs(range.high()));
    int digits = (int) Math.max(1, Math.min(MAX_DIGITS, Math.log10(size / step) + 2));
    double first = Math.floor(range.low() / step);
    return IntStream.rangeClosed(0, 2 * steps + 2)
        .mapToDouble(i -> (first + i) * step)
        .distinct()
        .mapToObj(value -> new Tick(value, Text.number(value, digits)))
        .toList();
  }

  private List<Tick> logTicks(int steps) {
    double low = Math.log10(range.low());
    double high = Math.log10(range.high());
    double decades = high - low;
    int[] factors =
        3 * decades <= steps ? new int[] {1, 2, 5} : decades < 2 ? new int[] {1, 3} : new int[] {1};
    int stride = (int) Math.ceil(decades / steps);
    List<Tick> ticks = new ArrayList<>();
    for (int power = stride * (int) Math.floor(low / stride); power < high + 1; power += stride) {
      for (int factor : factors) {
        String text = factor + "e" + power;
        double value = Double.parseDouble(text);
        boolean plain = power == 0 || (low >= -4 && high <= 6);
        ticks.add(new Tick(value, plain ? Text.number(value) : text));
      }
    }
    return ticks;
  }
}
