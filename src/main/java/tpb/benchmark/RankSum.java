package tpb.benchmark;

import java.util.Locale;

/**
 * Wilcoxon's rank-sum test of two algorithms for one target, with cocopp's corrections.
 *
 * @param z positive if the ranks favour the first algorithm
 * @param p two-sided, before Bonferroni's correction
 * @param verdict for the first algorithm, at the level 0.05 over the functions of the dimension
 */
public record RankSum(
    String first,
    String second,
    int dimension,
    int function,
    double runLength,
    double target,
    int runs,
    double z,
    double p,
    Verdict verdict) {

  /** What the test says of the first algorithm. */
  public enum Verdict {
    /** It reaches the target significantly sooner. */
    WIN,
    /** The difference is not significant. */
    TIE,
    /** It reaches the target significantly later. */
    LOSS,
    /** So few runs can hardly show a difference, which is no evidence of a tie. */
    FEWER_THAN_TEN_RUNS;

    /** Returns the verdict in words. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
