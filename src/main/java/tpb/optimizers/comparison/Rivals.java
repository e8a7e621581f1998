package tpb.optimizers.comparison;

import tpb.core.Optimizer;

/** Makes the optimizers of this package, with the settings of the paper's Section 5. */
public final class Rivals {
  private Rivals() {}

  /** Returns MOTPE. */
  public static Optimizer motpe() {
    return new Motpe();
  }

  /** Returns our approximation of HMO-CMA-ES. */
  public static Optimizer hmoCmaEs() {
    return new HmoCmaEs();
  }
}
