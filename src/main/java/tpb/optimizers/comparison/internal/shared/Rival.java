package tpb.optimizers.comparison.internal.shared;

import java.io.Serializable;
import tpb.common.internal.Text;
import tpb.core.Evaluator;
import tpb.core.Optimizer;

/**
 * One of the paper's six rivals. None of them reads its budget, so a long run holds every shorter
 * one.
 */
public record Rival(
    String name, String settings, Capacity capacity, boolean paysForRepeats, Optimizer algorithm)
    implements Optimizer {
  /** The problems that a rival accepts. */
  public record Capacity(int leastObjectives, int mostObjectives, int mostVariables)
      implements Serializable {}

  @Override
  public void search(Evaluator evaluator) {
    algorithm.search(evaluator);
  }

  @Override
  public void requireSupported(int dimension, int objectiveCount) {
    int least = capacity.leastObjectives;
    int most = capacity.mostObjectives;
    if (objectiveCount < least || objectiveCount > most) {
      throw Text.fault(
          "%s takes %s %s objectives, not %s; use tpb-gp",
          name, least == most ? "exactly" : least + " to", most, objectiveCount);
    }
    if (dimension > capacity.mostVariables) {
      throw Text.fault(
          "%s takes at most %s variables, not %s", name, capacity.mostVariables, dimension);
    }
  }

  @Override
  public boolean plansByBudget() {
    return false;
  }

  @Override
  public String toString() {
    return name;
  }
}
