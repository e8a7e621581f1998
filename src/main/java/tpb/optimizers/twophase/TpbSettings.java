package tpb.optimizers.twophase;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import tpb.bezier.Simplex;
import tpb.common.internal.Settings;

/** The values behind {@link Tpb}'s settings, at the paper's defaults. */
final class TpbSettings extends Settings<TpbSettings> implements Serializable {
  private static final long serialVersionUID = 1;

  String name = "tpb-paper";

  /** K, or 0 for the default of M + 1. */
  int weightCount;

  int degree = 2;
  double firstPhaseRatio = 0.9;
  Scalarization scalarization = Scalarization.WEIGHTED_SUM;
  ScalarOptimizer scalarOptimizer = ScalarOptimizer.bobyqa();

  /** A fraction of each variable's range, or 0 for the paper's radius in the problem's units. */
  double firstRadius;

  boolean paidRepeats = true;
  boolean extremesFromCentre;
  boolean firstPhase = true;
  boolean secondPhase = true;

  /** Returns whether a run is the same whatever the units of variables and objectives. */
  boolean isUnitFree() {
    return firstRadius > 0;
  }

  /**
   * Returns whether the constrained form may stand in for these settings. It has its own scalar
   * optimizer and start, works in the unit box, and never repeats a design.
   */
  boolean hasConstrainedForm() {
    return scalarOptimizer.equals(ScalarOptimizer.bobyqa())
        && isUnitFree()
        && firstPhase
        && !paidRepeats
        && !extremesFromCentre;
  }

  /**
   * Returns the weight vectors W in the order in which they are solved: each objective alone, from
   * the last to the first, and then the others by rising weight of the first objective.
   */
  List<double[]> weights(int objectives) {
    List<double[]> weights = new ArrayList<>(Simplex.lattice(objectives, 1));
    Collections.reverse(weights);
    Simplex.spreadBetweenVertices(objectives, weightCount(objectives) - objectives).stream()
        .sorted(Arrays::compare)
        .forEach(weights::add);
    return weights;
  }

  /** Returns how many evaluations of a budget each scalar problem may use. */
  int allowance(int budget, int objectives) {
    // Decimal arithmetic is needed: with doubles, 0.7 * 90 is just below 63 and rounds down.
    BigDecimal share = BigDecimal.valueOf(firstPhaseRatio).multiply(new BigDecimal(budget));
    return share.intValue() / weightCount(objectives);
  }

  private int weightCount(int objectives) {
    return weightCount == 0 ? objectives + 1 : weightCount;
  }

  @Override
  public String toString() {
    return String.join(
        " ",
        "K=" + (weightCount == 0 ? "M+1" : weightCount),
        "D=" + degree,
        "r1st=" + firstPhaseRatio,
        "g=" + scalarization,
        "optimizer=" + scalarOptimizer.name(),
        "radius=" + (isUnitFree() ? firstRadius : "paper"),
        "repeats=" + (paidRepeats ? "paid" : "free"),
        "extremes=" + (extremesFromCentre ? "centre" : "best"),
        "phases=" + (firstPhase ? "first" : "hypercube") + (secondPhase ? "+second" : ""));
  }
}
