package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tpb.model.internal.Estimate;
import tpb.model.internal.Measurements;
import tpb.model.internal.OutputModels;

/**
 * Predicts designs that were not evaluated, and says how far the prediction may be relied on. It
 * may if its intervals are narrow, and if the design keeps away from failures and penalties.
 */
final class Predictor {
  /** An interval may reach this share of the value, or of the front's middle span, to each side. */
  private static final double WIDEST = 0.05;

  /** A design must keep this share of its nearest success's distance from a failure. */
  private static final double CLEARANCE = 0.97;

  private static final int NEAREST_FAILURES = 3;

  private final OutputModels models;
  private final Measurements data;
  private final Scales scales;
  private final List<double[]> avoided = new ArrayList<>();
  private final List<double[]> successes;

  Predictor(OutputModels models, Scales scales, List<double[]> failedDesigns) {
    this.models = models;
    this.scales = scales;
    data = models.data();
    successes =
        IntStream.range(0, data.size()).filter(data::isUsual).mapToObj(data::pointAt).toList();
    failedDesigns.stream()
        .filter(design -> data.rowsOf(design).isEmpty())
        .forEach(design -> avoided.add(data.point(design)));
    for (int k = 0; k < models.outputCount(); k++) {
      data.wild(k).penalties().forEach(row -> avoided.add(data.pointAt(row)));
    }
  }

  Candidate predict(double[] design) {
    return new Candidate(design, models.predict(design), false);
  }

  /** Predicts the medians only, and gives them the intervals of a design nearby. */
  Candidate predictLike(Candidate nearby, double[] design) {
    List<Estimate> outputs = new ArrayList<>();
    for (Estimate known : nearby.outputs()) {
      double shift = models.median(outputs.size(), design) - known.value();
      outputs.add(new Estimate(known.value() + shift, known.low() + shift, known.high() + shift));
    }
    return new Candidate(design, outputs, false);
  }

  /** Returns whether a design is new and gives no cause for {@link #doubts}. */
  boolean admits(Candidate candidate, boolean exploring) {
    return data.rowsOf(candidate.x()).isEmpty()
        && Arrays.stream(doubts(candidate, exploring)).allMatch(doubt -> doubt <= 0);
  }

  /** Returns whether every model has passed its leave-one-out check. */
  boolean isTrusted() {
    return IntStream.range(0, models.outputCount()).allMatch(k -> models.accuracy(k).trusted());
  }

  double distance(Candidate a, Candidate b) {
    return data.distance(data.point(a.x()), data.point(b.x()));
  }

  /**
   * Returns one number per output and one for the failures, each 0 or less if it gives no cause for
   * doubt. Wide intervals give none while {@code exploring}, since the design will be evaluated.
   */
  double[] doubts(Candidate candidate, boolean exploring) {
    double[] doubts = new double[models.outputCount() + 1];
    for (int k = 0; k < models.outputCount(); k++) {
      Estimate estimate = candidate.outputs().get(k);
      double size = Math.max(scales.middleSpan(k), Math.abs(estimate.value()));
      // Under noise, the evaluated designs have wide intervals too.
      boolean exempt = exploring || data.outputs().get(k).noisy();
      doubts[k] = exempt ? -1 : estimate.halfWidth() / size - WIDEST;
    }
    doubts[models.outputCount()] = avoided.isEmpty() ? -1 : nearnessToFailure(candidate.x());
    return doubts;
  }

  private double nearnessToFailure(double[] design) {
    double[] point = data.point(design);
    Comparator<double[]> byDistance =
        Comparator.comparingDouble(other -> data.distance(point, other));
    double[] nearest = Collections.min(successes, byDistance);
    return avoided.stream()
        .sorted(byDistance)
        .limit(NEAREST_FAILURES)
        .mapToDouble(
            failure -> safeDistance(point, nearest, failure) - data.distance(point, failure))
        .max()
        .orElseThrow();
  }

  /**
   * The edge of a failing region may lie anywhere between a failure and the successes around it. So
   * a point may come hardly nearer to a failure than its nearest success is, unless some success
   * lies between the two: in the ball that has them at its poles.
   */
  private double safeDistance(double[] point, double[] nearest, double[] failure) {
    double safe = CLEARANCE * data.distance(nearest, failure);
    for (double[] success : successes) {
      double here = data.distance(point, success);
      double there = data.distance(success, failure);
      safe = Math.min(safe, Math.sqrt(here * here + there * there));
    }
    return safe;
  }
}
