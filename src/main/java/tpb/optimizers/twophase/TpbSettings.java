package tpb.optimizers.twophase;

import java.io.Serializable;
import java.util.OptionalDouble;
import tpb.core.internal.Settings;

/** The values behind {@link Tpb}'s settings, at the paper's defaults. */
final class TpbSettings extends Settings<TpbSettings> implements Serializable {
  private static final long serialVersionUID = 1;

  String name = "tpb-paper";

  /** 0 stands for M + 1. */
  int weightCount;

  int degree = 2;
  double firstPhaseRatio = 0.9;
  Scalarization scalarization = Scalarization.WEIGHTED_SUM;
  ScalarOptimizer scalarOptimizer = ScalarOptimizer.bobyqa();

  /** 0 stands for Py-BOBYQA's rule. */
  double firstRadius;

  boolean paidRepeats = true;
  boolean extremesFromCentre;
  boolean firstPhase = true;
  boolean secondPhase = true;

  OptionalDouble radiusFraction() {
    return firstRadius > 0 ? OptionalDouble.of(firstRadius) : OptionalDouble.empty();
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
        "radius=" + (firstRadius > 0 ? firstRadius : "paper"),
        "repeats=" + (paidRepeats ? "paid" : "free"),
        "extremes=" + (extremesFromCentre ? "centre" : "best"),
        "phases=" + (firstPhase ? "first" : "hypercube") + (secondPhase ? "+second" : ""));
  }
}
