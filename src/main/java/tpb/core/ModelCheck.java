package tpb.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.ModelFile.CheckFigures;
import tpb.choice.internal.ModelProposal;
import tpb.common.internal.Text;
import tpb.model.internal.LeaveOneOut;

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

  static ModelCheck of(Estimates estimates, @Nullable ModelProposal proposal) {
    List<Evaluation> interpolated = estimates.interpolated(proposal);
    if (!interpolated.isEmpty()) {
      return of(of(interpolated, estimates.front.get()).figures(), estimates);
    }
    double[] errors = estimates.models().check().largestErrors();
    return of(summary(errors.length, errors, true).figures(), estimates);
  }

  /** Adds the accuracies to the figures, unless the model was saved without its data. */
  static ModelCheck of(CheckFigures f, @Nullable Estimates estimates) {
    List<Accuracy> all = new ArrayList<>();
    for (int k = 0; estimates != null && k < estimates.models().data().criterionCount(); k++) {
      LeaveOneOut.LeftOutErrors a = estimates.models().check().accuracy(k);
      String name = estimates.models().data().outputs().get(k).name();
      all.add(new Accuracy(name, a.typicalError(), a.span(), a.coverage(), a.trusted()));
    }
    boolean leftOut = estimates != null && f.leftOut();
    return new ModelCheck(f.designs(), f.failures(), f.median(), f.largest(), leftOut, all);
  }

  CheckFigures figures() {
    return new CheckFigures(designs, failures, medianDistance, largestDistance, leftOut);
  }

  private static ModelCheck summary(int count, double[] distances, boolean leftOut) {
    double median = new Median().evaluate(distances);
    double largest = Arrays.stream(distances).max().orElse(Double.NaN);
    return new ModelCheck(count, count - distances.length, median, largest, leftOut, List.of());
  }

  /** Sums up how far some designs lie behind the front. */
  static ModelCheck of(List<Evaluation> designs, List<Evaluation> front) {
    List<double[]> best = front.stream().map(Design::minimized).toList();
    List<double[]> found =
        designs.stream().filter(Evaluation::succeeded).map(Design::minimized).toList();
    if (found.isEmpty()) {
      return summary(designs.size(), new double[0], false);
    }
    // A front of one point has no extent of its own.
    Box range =
        Box.around(best.size() > 1 ? best : Stream.concat(best.stream(), found.stream()).toList());
    List<double[]> scaled = best.stream().map(range::toUnit).toList();
    double[] behind = found.stream().mapToDouble(v -> distance(range.toUnit(v), scaled)).toArray();
    return summary(designs.size(), behind, false);
  }

  @Override
  public String toString() {
    if (accuracies.isEmpty()) {
      return describeInterpolated();
    }
    StringJoiner errors = new StringJoiner(", ");
    StringJoiner doubtful = new StringJoiner(", ");
    for (Accuracy a : accuracies) {
      String span = " (of a span of " + Text.number(a.span, 3) + ")";
      errors.add(Text.number(a.typicalError, 2) + " in " + a.name + span);
      if (!a.trusted) {
        doubtful.add(a.name);
      }
    }
    String warning = ". The model of %s cannot be trusted, so only evaluated designs are chosen";
    return "Evaluations that are left out are predicted with a typical error of "
        + errors
        + (trusted() ? "" : warning.formatted(doubtful))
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
    return front.stream()
        .mapToDouble(point -> StatUtils.min(MathArrays.ebeSubtract(values, point)))
        .reduce(0, Math::max);
  }
}
