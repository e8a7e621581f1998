package tpb.optimizers.comparison;

import tpb.core.Optimizer;

/** Makes the optimizers of this package, with the settings of the paper's Section 5. */
public final class Rivals {
  private Rivals() {}

  /** Returns ParEGO. */
  public static Optimizer parEgo() {
    return new ParEgo();
  }

  /** Returns K-RVEA. */
  public static Optimizer kRvea() {
    return new KRvea();
  }

  /** Returns KTA2. */
  public static Optimizer kta2() {
    return new Kta2();
  }

  /** Returns KTA2 with other sizes of its initial design and its archives. */
  public static Optimizer kta2(int designSize, int archiveSize) {
    return new Kta2(designSize, archiveSize);
  }

  /** Returns EDN-ARMOEA. */
  public static Optimizer ednArmoea() {
    return new EdnArmoea();
  }

  /** Returns MOTPE. */
  public static Optimizer motpe() {
    return new Motpe();
  }

  /** Returns our approximation of HMO-CMA-ES. */
  public static Optimizer hmoCmaEs() {
    return new HmoCmaEs();
  }
}
