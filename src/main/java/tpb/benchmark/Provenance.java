package tpb.benchmark;

import java.util.Locale;
import tpb.core.Budget;
import tpb.core.Optimizer;

/** The comment line of our result folders: everything that decides a run's numbers. */
final class Provenance {
  private static final String OURS = "TPB for Java;";
  private static final String PLANS = "plans by its budget";

  private Provenance() {}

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

  static boolean isOurs(String comment) {
    return comment.startsWith(OURS);
  }

  /** Other people's folders do not say, but the paper does for the algorithms that it ran. */
  static boolean plansByBudget(Runs runs) {
    return isOurs(runs.comment())
        ? runs.comment().contains(PLANS)
        : runs.algorithm().toLowerCase(Locale.ROOT).matches("(tpb|k-rvea|kta2).*");
  }
}
