package tpb.view;

import java.util.DoubleSummaryStatistics;
import tpb.core.internal.Text;

/**
 * Maps the values on an axis to numbers that XChart can label. If the range is tiny, huge, or
 * narrow compared with its values, XChart leaves out the ticks or never finishes. So it is given
 * (value - offset) / unit instead.
 */
record AxisScale(double low, double high, boolean logarithmic, double offset, double unit) {
  private static final double MIN_SPAN = 1e-2;
  private static final double MAX_SPAN = 1e7;
  private static final double MIN_RELATIVE_SPAN = 1e-5;

  static AxisScale covering(DoubleSummaryStatistics values, boolean logarithmic) {
    double low = values.getCount() == 0 ? 1 : values.getMin();
    double high = values.getCount() == 0 ? 1 : values.getMax();
    if (logarithmic) {
      return new AxisScale(low == high ? low / 2 : low, low == high ? high * 2 : high, true, 0, 1);
    }
    if (low == high) {
      double margin = Math.abs(low) < Double.MIN_NORMAL ? 1 : Math.abs(low) / 10;
      low = Math.max(-Double.MAX_VALUE, low - margin);
      high = Math.min(Double.MAX_VALUE, high + margin);
    }
    double span = Math.max(Double.MIN_NORMAL, Math.min(Double.MAX_VALUE, high - low));
    double decade = Math.pow(10, Math.floor(Math.log10(span)));
    boolean narrow = span < MIN_RELATIVE_SPAN * Math.abs(high);
    double offset = narrow ? Math.floor(low / (10 * decade)) * 10 * decade : 0;
    return new AxisScale(low, high, false, offset, span < MIN_SPAN || span > MAX_SPAN ? decade : 1);
  }

  double toChart(double value) {
    return (value - offset) / unit;
  }

  /** Returns the chart's value at this fraction of the axis. */
  double chartAt(double fraction) {
    return logarithmic
        ? Math.pow(low, 1 - fraction) * Math.pow(high, fraction)
        : (1 - fraction) * toChart(low) + fraction * toChart(high);
  }

  boolean shows(double value) {
    return value >= low && value <= high;
  }

  String tick(double chartValue) {
    return Text.number(chartValue * unit, 9);
  }

  /** Returns the pattern for the tick labels of a log axis. */
  String logPattern() {
    return low >= 1e-4 && high <= 1e6 ? "0.######" : "0.#E0";
  }

  /** Returns three unevenly spaced chart values that span the axis. */
  double[] unevenPoints() {
    return new double[] {
      toChart(low), toChart(low) + (toChart(high) - toChart(low)) / 7, toChart(high)
    };
  }

  /** Returns the axis's title, which states the offset if there is one. */
  String title(String name) {
    String sign = offset > 0 ? " - " : " + ";
    return ChartStyle.label(name) + (offset == 0 ? "" : sign + Text.number(Math.abs(offset), 15));
  }
}
