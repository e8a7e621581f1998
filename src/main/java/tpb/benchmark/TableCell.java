package tpb.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import tpb.benchmark.RankSum.Verdict;
import tpb.benchmark.internal.coco.ReferenceData;

/**
 * All algorithms' runs for one function and target of cocopp's tables, and their statistics.
 *
 * @param tests Bonferroni's factor: the number of functions in the table
 */
record TableCell(CommonProblems common, int function, double runLength, double target, int tests) {
  private static final double[] RUN_LENGTHS_FOR_ONE = {0.5, 1.2, 3, 10, 50};
  private static final double[] RUN_LENGTHS_FOR_SEVERAL = {2, 10, 50};
  private static final double LEVEL = 0.05;
  private static final int LEAST_RUNS = 10;

  static Stream<TableCell> all(CommonProblems common) {
    List<TableCell> cells = new ArrayList<>();
    double[] lengths = common.present().size() == 1 ? RUN_LENGTHS_FOR_ONE : RUN_LENGTHS_FOR_SEVERAL;
    List<Integer> functions = common.functions();
    for (int function : functions) {
      double[] targets = Targets.forTable(function, common.dimension(), lengths);
      for (int j = 0; j < targets.length; j++) {
        cells.add(
            new TableCell(common.on(function), function, lengths[j], targets[j], functions.size()));
      }
    }
    return cells.stream();
  }

  Stream<Ert> erts() {
    return common.algorithms().stream().map(this::ert);
  }

  /** Tests each algorithm against each later one. */
  Stream<RankSum> rankSums() {
    List<String> names = common.algorithms();
    return names.stream()
        .flatMap(a -> names.stream().skip(names.indexOf(a) + 1L).map(b -> rankSum(a, b)));
  }

  private Ert ert(String name) {
    List<Run> own = common.runs(name);
    int n = common.dimension();
    double best = ReferenceData.best2016(function, n).firstReaching(target);
    return new Ert(
        name,
        n,
        function,
        runLength,
        target,
        ert(own),
        successes(own),
        own.size(),
        best,
        star(name));
  }

  /** Returns the evaluations spent per success, or infinity if there is none. */
  private double ert(List<Run> runs) {
    return successes(runs) == 0 ? Double.POSITIVE_INFINITY : effort(runs) / successes(runs);
  }

  /** The rank-sum test as cocopp makes it, with no correction for ties or continuity. */
  private RankSum rankSum(String first, String second) {
    List<Run> a = common.runs(first);
    List<Run> b = common.runs(second);
    int runs = a.size();
    double sum =
        Arrays.stream(ranks(Stream.concat(a.stream(), b.stream()).toList()), 0, runs).sum();
    double z = (sum - runs * (2.0 * runs + 1) / 2) / Math.sqrt(runs * runs * (2.0 * runs + 1) / 12);
    // cocopp withdraws a significance that the running times contradict.
    boolean consistent = z > 0 ? costsLess(a, b) : costsLess(b, a);
    double p = consistent ? Erf.erfc(Math.abs(z) / Math.sqrt(2)) : 1;
    Verdict verdict = z > 0 ? Verdict.WIN : Verdict.LOSS;
    if (runs < LEAST_RUNS || tests * p >= LEVEL) {
      verdict = runs < LEAST_RUNS ? Verdict.FEWER_THAN_TEN_RUNS : Verdict.TIE;
    }
    return new RankSum(
        first, second, common.dimension(), function, runLength, target, runs, z, p, verdict);
  }

  /** Only the algorithm with the least ERT can get a star, and its weakest test decides. */
  private String star(String name) {
    List<String> others = common.algorithms().stream().filter(o -> !o.equals(name)).toList();
    if (others.isEmpty() || common.keys().size() < LEAST_RUNS) {
      return others.isEmpty() ? "" : Verdict.FEWER_THAN_TEN_RUNS.label();
    }
    Comparator<List<Run>> promise =
        Comparator.<List<Run>>comparingDouble(this::ert)
            .thenComparingDouble(TableCell::medianIndicator);
    if (others.stream().anyMatch(o -> promise.compare(common.runs(o), common.runs(name)) < 0)) {
      return "";
    }
    Stream<RankSum> duels = others.stream().map(other -> rankSum(name, other));
    double p = tests * duels.mapToDouble(t -> t.z() > 0 ? t.p() : 1).max().orElseThrow();
    int figure = (int) Math.min(9, -Math.ceil(Math.log10(p)));
    return p >= LEVEL ? "" : figure > 1 ? "*" + figure : "*";
  }

  private static double medianIndicator(List<Run> runs) {
    return new Median().evaluate(runs.stream().mapToDouble(Run::finalIndicator).toArray());
  }

  /** Rank 1 is the worst. Those that succeeded in time rank by runtime, above all others. */
  private double[] ranks(List<Run> all) {
    // Runs are comparable only as far as the shortest unsuccessful one got.
    Stream<Run> failed = all.stream().filter(run -> Double.isInfinite(run.runtime(target)));
    double horizon = failed.mapToDouble(this::effort).min().orElse(Double.POSITIVE_INFINITY);
    double[] values = all.stream().mapToDouble(run -> -run.byTime.valueAt(horizon)).toArray();
    double[] merit = new NaturalRanking().rank(values);
    for (int i = 0; i < merit.length; i++) {
      double runtime = all.get(i).runtime(target);
      merit[i] =
          Double.isFinite(runtime) && runtime <= horizon ? 1 / runtime : merit[i] - merit.length;
    }
    return new NaturalRanking().rank(merit);
  }

  private boolean costsLess(List<Run> runs, List<Run> others) {
    return ert(runs) <= ert(others) && effort(runs) < effort(others);
  }

  private int successes(List<Run> runs) {
    return (int) runs.stream().filter(run -> Double.isFinite(run.runtime(target))).count();
  }

  private double effort(List<Run> runs) {
    return runs.stream().mapToDouble(this::effort).sum();
  }

  private double effort(Run run) {
    return Math.min(run.runtime(target), (double) run.evaluations());
  }
}
