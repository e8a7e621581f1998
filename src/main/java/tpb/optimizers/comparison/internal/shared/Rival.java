package tpb.optimizers.comparison.internal.shared;

import tpb.core.Optimizer;

/**
 * One of the paper's six rivals. None of them reads its budget, so a long run holds every shorter
 * one.
 */
public abstract class Rival implements Optimizer {
  private static final long serialVersionUID = 1;

  private final String name;

  /** Takes the name by which the optimizer is chosen. */
  protected Rival(String name) {
    this.name = name;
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
