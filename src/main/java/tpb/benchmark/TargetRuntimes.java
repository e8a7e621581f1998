package tpb.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** One algorithm's runs on one function, measured against one target. */
record TargetRuntimes(List<Run> runs, double target) {
  /** The statistic, positive if it favours the first sample, and the two-sided p-value. */
  record RankStatistic(double z, double p) {}

  /** Returns how many runs reached the target. */
  int successes() {
    return (int) runs.stream().filter(this::succeeds).count();
  }

  /** Returns the evaluations spent per success, or infinity if there is none. */
  double ert() {
    return successes() == 0 ? Double.POSITIVE_INFINITY : effort() / successes();
  }

  /** Returns the median of the runs' final indicator values. */
  double medianFinalIndicator() {
    return new Median().evaluate(runs.stream().mapToDouble(Run::finalIndicator).toArray());
  }

  /** The rank-sum test as cocopp makes it, with no correction for ties or continuity. */
  RankStatistic against(TargetRuntimes other) {
    List<Run> all = Stream.concat(runs.stream(), other.runs.stream()).toList();
    // Runs are comparable only as far as the shortest unsuccessful one got.
    double horizon =
        all.stream()
            .filter(run -> !succeeds(run))
            .mapToDouble(run -> (double) run.evaluations())
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double[] ranks = ranks(all, horizon);
    double m = runs.size();
    double n = other.runs.size();
    double sum = Arrays.stream(ranks, 0, runs.size()).sum();
    double z = (sum - m * (m + n + 1) / 2) / Math.sqrt(m * n * (m + n + 1) / 12);
    boolean consistent = z > 0 ? costsLessThan(other) : other.costsLessThan(this);
    return new RankStatistic(z, consistent ? Erf.erfc(Math.abs(z) / Math.sqrt(2)) : 1);
  }

  /** Rank 1 is the worst. Those that succeeded in time rank by runtime, above all others. */
  private double[] ranks(List<Run> all, double horizon) {
    double[] values = all.stream().mapToDouble(run -> -run.byTime.valueAt(horizon)).toArray();
    double[] merit = new NaturalRanking().rank(values);
    for (int i = 0; i < merit.length; i++) {
      double runtime = all.get(i).runtime(target);
      merit[i] =
          Double.isFinite(runtime) && runtime <= horizon ? 1 / runtime : merit[i] - merit.length;
    }
    return new NaturalRanking().rank(merit);
  }

  /** cocopp withdraws a significance that the running times contradict. */
  private boolean costsLessThan(TargetRuntimes other) {
    return ert() <= other.ert() && effort() / runs.size() < other.effort() / other.runs.size();
  }

  private double effort() {
    return runs.stream()
        .mapToDouble(run -> Math.min(run.runtime(target), (double) run.evaluations()))
        .sum();
  }

  private boolean succeeds(Run run) {
    return Double.isFinite(run.runtime(target));
  }
}
