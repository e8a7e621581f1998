package tpb.optimizers.comparison.internal.shared;

import tpb.core.Optimizer;

/**
 * One of the paper's six rivals. None of them reads its budget, so a long run holds every shorter
 * one.
 */
public abstract class Rival implements Optimizer {
  private static final long serialVersionUID = 1;

  private final String name;
  private final int leastObjectives;
  private final int mostObjectives;

  /** Takes the name by which the optimizer is chosen, and how many objectives it accepts. */
  protected Rival(String name, int leastObjectives, int mostObjectives) {
    this.name = name;
    this.leastObjectives = leastObjectives;
    this.mostObjectives = mostObjectives;
  }

  @Override
  public void requireSupported(int dimension, int objectiveCount) {
    if (objectiveCount < leastObjectives || objectiveCount > mostObjectives) {
      String range = leastObjectives == mostObjectives ? "exactly " : leastObjectives + " to ";
      throw new IllegalArgumentException(
          "%s takes %s objectives, not %s; use tpb-gp"
              .formatted(name, range + mostObjectives, objectiveCount));
    }
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final boolean plansByBudget() {
    return false;
  }
}
