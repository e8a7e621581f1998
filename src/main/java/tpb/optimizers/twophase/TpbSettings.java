package tpb.optimizers.twophase;

import java.io.Serializable;
import tpb.core.internal.Settings;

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
