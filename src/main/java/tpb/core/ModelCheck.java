package tpb.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import tpb.common.internal.Text;
import tpb.model.internal.OutputModels;

/**
 * How far a trade-off model can be trusted. Each evaluation on or near the front is left out in
 * turn and predicted from the others, which gives the {@link Accuracy} of every output.
 *
 * <p>The first four figures sum the check up. If the run has evaluated interpolated designs, in
 * TPB's second phase or in a refinement, they describe those: a distance is then the least amount
 * by which a design must improve in some objective for no point of the front to beat it. Otherwise
 * they describe the left-out evaluations, and a distance is the largest error in any objective.
 * Either is a share of the front's extent.
 *
 * @param designs how many were checked
 * @param failures how many of these failed
 * @param medianDistance over the others; NaN if there are none
 * @param largestDistance likewise
 * @param leftOut whether the four figures describe left-out evaluations
 * @param accuracies one per objective and constraint; none for a model saved without its data
 */
public record ModelCheck(
    int designs,
    int failures,
    double medianDistance,
    double largestDistance,
    boolean leftOut,
    List<Accuracy> accuracies) {
  /**
   * How well one output is predicted for evaluations that are left out.
   *
   * @param name of the objective or constraint
   * @param typicalError the median size of the errors, in the output's unit; it includes any noise
   * @param span the range of the values that were checked, in the same unit
   * @param coverage the share of them, from 0 to 1, that lie within their 95% interval
   * @param trusted whether the typical error, beyond the noise, is within 5% of the span
   */
  public record Accuracy(
      String name, double typicalError, double span, double coverage, boolean trusted) {}

  /** Copies the list. */
  public ModelCheck {
    accuracies = List.copyOf(accuracies);
  }

  /** Creates a check of interpolated designs alone. */
  public ModelCheck(int designs, int failures, double medianDistance, double largestDistance) {
    this(designs, failures, medianDistance, largestDistance, false, List.of());
  }

  /**
   * Returns whether every output is predicted well. If not, the model chooses among the evaluated
   * designs only.
   */
  public boolean trusted() {
    return !accuracies.isEmpty() && accuracies.stream().allMatch(Accuracy::trusted);
  }

  static ModelCheck of(List<Evaluation> interpolated, List<Evaluation> front, OutputModels models) {
    if (!interpolated.isEmpty()) {
      return of(interpolated, front).with(false, models);
    }
    double[] errors = models.largestErrors();
    double largest = Arrays.stream(errors).max().orElse(Double.NaN);
    return new ModelCheck(errors.length, 0, new Median().evaluate(errors), largest)
        .with(true, models);
  }

  ModelCheck with(boolean ofLeftOut, OutputModels models) {
    List<Accuracy> all = new ArrayList<>();
    for (int k = 0; k < models.data().criterionCount(); k++) {
      OutputModels.LeftOutErrors a = models.accuracy(k);
      String name = models.data().outputs().get(k).name();
      all.add(new Accuracy(name, a.typicalError(), a.span(), a.coverage(), a.trusted()));
    }
    return new ModelCheck(designs, failures, medianDistance, largestDistance, ofLeftOut, all);
  }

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
    if (accuracies.isEmpty()) {
      return describeInterpolated();
    }
    String errors =
        accuracies.stream()
            .map(
                a ->
                    "%s in %s (of a span of %s)"
                        .formatted(Text.number(a.typicalError, 2), a.name, Text.number(a.span, 3)))
            .collect(Collectors.joining(", "));
    String doubtful =
        accuracies.stream()
            .filter(a -> !a.trusted)
            .map(Accuracy::name)
            .collect(Collectors.joining(", "));
    return "Evaluations that are left out are predicted with a typical error of "
        + errors
        + (trusted()
            ? ""
            : ". The model of "
                + doubtful
                + " cannot be trusted, so only evaluated designs are chosen")
        + (leftOut ? "" : ". " + describeInterpolated());
  }

  private String describeInterpolated() {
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
