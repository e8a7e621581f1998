package tpb.view.internal.drawing;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The settings of one axis. Panels that share an axis with a range have the same scale. */
public final class Axis {
  private final String title;
  private boolean logarithmic;
  private boolean whole;
  private @Nullable List<String> labels;
  private @Nullable DoubleSummaryStatistics range;

  /** Makes a linear axis that covers the points of its panel. */
  public Axis(String title) {
    this.title = title;
  }

  /** Sets whether the axis is logarithmic. */
  public Axis logarithmic(boolean on) {
    logarithmic = on;
    return this;
  }

  /** Puts ticks at whole numbers only. */
  public Axis whole() {
    whole = true;
    return this;
  }

  /** Makes the axis one of categories, which stand at 0, 1, 2 and so on. */
  public Axis categories(List<String> names) {
    return range(-0.4, names.size() - 0.6).labels(names);
  }

  /** Replaces the numbers with labels at 0, 1, 2 and so on. An empty list leaves the axis bare. */
  public Axis labels(List<String> names) {
    labels = names.stream().map(ChartStyle::label).toList();
    return this;
  }

  /**
   * Fixes the range.
   *
   * @throws IllegalArgumentException unless both ends are finite and {@code low <= high}
   */
  public Axis range(double low, double high) {
    if (!(Double.isFinite(low) && Double.isFinite(high) && low <= high)) {
      throw new IllegalArgumentException(
          "The range of '%s' must be finite and rising, not %s to %s".formatted(title, low, high));
    }
    range = DoubleStream.of(low, high).summaryStatistics();
    return this;
  }

  /** Fixes the range so that it covers those of the values that can be drawn. */
  public Axis covering(DoubleStream values) {
    range = values.filter(this::accepts).summaryStatistics();
    return this;
  }

  String title() {
    return ChartStyle.label(title);
  }

  boolean accepts(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  /** Returns the scale for the fixed range, or else for the values. */
  Scale scale(DoubleStream values) {
    DoubleSummaryStatistics span =
        range == null || (logarithmic && range.getMin() <= 0) ? values.summaryStatistics() : range;
    double low = span.getCount() == 0 ? 1 : span.getMin();
    double high = span.getCount() == 0 ? 1 : span.getMax();
    if (low == high) {
      double margin = Math.abs(low) < Double.MIN_NORMAL ? 1 : Math.abs(low) / 10;
      low = Math.max(-Double.MAX_VALUE, low - margin);
      high = Math.min(Double.MAX_VALUE, high + margin);
    }
    return new Scale(low, high, logarithmic, whole, labels);
  }
}
