package tpb.core;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import tpb.core.internal.Text;

/**
 * How far a trade-off model's interpolated designs fell from the run's front when they were
 * evaluated. A distance is the least amount by which a design must improve in some objective for no
 * point of the front to beat it, as a share of the front's extent.
 *
 * @param designs how many were evaluated: TPB's second phase, and any refinement
 * @param failures how many of these failed
 * @param medianDistance over the others; NaN if there are none
 * @param largestDistance likewise
 */
public record ModelCheck(int designs, int failures, double medianDistance, double largestDistance) {
  static ModelCheck of(List<Evaluation> interpolated, List<Evaluation> front) {
    List<double[]> best = front.stream().map(Design::minimized).toList();
    List<double[]> found =
        interpolated.stream().filter(Evaluation::succeeded).map(Design::minimized).toList();
    if (found.isEmpty()) {
      return new ModelCheck(interpolated.size(), interpolated.size(), Double.NaN, Double.NaN);
    }
    // A front of one point has no extent of its own.
    Box range =
        Box.around(best.size() > 1 ? best : Stream.concat(best.stream(), found.stream()).toList());
    List<double[]> scaled = best.stream().map(range::toUnit).toList();
    double[] distances =
        found.stream().map(range::toUnit).mapToDouble(v -> distance(v, scaled)).toArray();
    return new ModelCheck(
        interpolated.size(),
        interpolated.size() - found.size(),
        new Median().evaluate(distances),
        Arrays.stream(distances).max().orElseThrow());
  }

  @Override
  public String toString() {
    if (designs == 0) {
      return "None of the model's designs has been evaluated yet; refining does that";
    }
    String evaluated = Text.count(designs, "interpolated design");
    if (failures == designs) {
      return evaluated + " all failed";
    }
    return String.format(
        Locale.ROOT,
        "%s fell behind the front by %.1f%% of its extent in the median, and by %.1f%% at most%s",
        evaluated,
        100 * medianDistance,
        100 * largestDistance,
        failures == 0 ? "" : "; " + failures + " failed");
  }

  private static double distance(double[] values, List<double[]> front) {
    double largest = 0;
    for (double[] point : front) {
      double lead = Double.POSITIVE_INFINITY;
      for (int m = 0; m < values.length; m++) {
        lead = Math.min(lead, values[m] - point[m]);
      }
      largest = Math.max(largest, lead);
    }
    return largest;
  }
}
