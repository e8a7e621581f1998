package tpb.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import tpb.benchmark.RankSum.Verdict;
import tpb.benchmark.TargetRuntimes.RankStatistic;
import tpb.benchmark.internal.coco.ReferenceData;

/**
 * All algorithms' runs for one function and target of cocopp's tables.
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
    TargetRuntimes own = sample(name);
    int n = common.dimension();
    int runs = own.runs().size();
    double best = ReferenceData.best2016(function, n).firstReaching(target);
    return new Ert(
        name, n, function, runLength, target, own.ert(), own.successes(), runs, best, star(name));
  }

  private RankSum rankSum(String first, String second) {
    RankStatistic test = sample(first).against(sample(second));
    int n = common.dimension();
    int runs = sample(first).runs().size();
    Verdict verdict = test.z() > 0 ? Verdict.WIN : Verdict.LOSS;
    if (runs < LEAST_RUNS || tests * test.p() >= LEVEL) {
      verdict = runs < LEAST_RUNS ? Verdict.FEWER_THAN_TEN_RUNS : Verdict.TIE;
    }
    return new RankSum(
        first, second, n, function, runLength, target, runs, test.z(), test.p(), verdict);
  }

  /** Only the algorithm with the least ERT can get a star, and its weakest test decides. */
  private String star(String name) {
    TargetRuntimes own = sample(name);
    List<TargetRuntimes> others =
        common.algorithms().stream()
            .filter(other -> !other.equals(name))
            .map(this::sample)
            .toList();
    if (others.isEmpty() || own.runs().size() < LEAST_RUNS) {
      return others.isEmpty() ? "" : Verdict.FEWER_THAN_TEN_RUNS.label();
    }
    Comparator<TargetRuntimes> promise =
        Comparator.comparingDouble(TargetRuntimes::ert)
            .thenComparingDouble(TargetRuntimes::medianFinalIndicator);
    if (others.stream().anyMatch(other -> promise.compare(other, own) < 0)) {
      return "";
    }
    Stream<RankStatistic> duels = others.stream().map(own::against);
    double p = tests * duels.mapToDouble(t -> t.z() > 0 ? t.p() : 1).max().orElseThrow();
    int figure = (int) Math.min(9, -Math.ceil(Math.log10(p)));
    return p >= LEVEL ? "" : figure > 1 ? "*" + figure : "*";
  }

  private TargetRuntimes sample(String name) {
    return new TargetRuntimes(common.runs(name), target);
  }
}
