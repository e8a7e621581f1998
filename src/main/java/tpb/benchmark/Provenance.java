package tpb.benchmark;

import java.util.Locale;
import tpb.core.Budget;
import tpb.core.Optimizer;

/** The comment line of our result folders: everything that decides a run's numbers. */
final class Provenance {
  private static final String OURS = "TPB for Java;";
  private static final String PLANS = "plans by its budget";

  private Provenance() {}

  /** Returns the comment line for these settings, in ASCII. */
  static String of(Optimizer optimizer, Budget budget, long seed) {
    return "%s box [-5, 5]^N; budget %s; seed %s; %s; settings: %s"
        .formatted(
            OURS,
            budget,
            seed,
            optimizer.plansByBudget() ? PLANS : "ignores its budget",
            optimizer.settings().isBlank() ? "none" : optimizer.settings())
        .replaceAll("[^ -~]", "?")
        .strip();
  }

  /** Returns whether this library wrote the comment line. */
  static boolean isOurs(String comment) {
    return comment.startsWith(OURS);
  }

  /**
   * Returns whether the runs depend on their budget. Other people's folders do not say so, and for
   * them the paper's account of its algorithms is used.
   */
  static boolean plansByBudget(Runs runs) {
    return isOurs(runs.comment)
        ? runs.comment.contains(PLANS)
        : runs.algorithm().toLowerCase(Locale.ROOT).matches("(tpb|k-rvea|kta2).*");
  }
}
