package tpb.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tpb.benchmark.RankSum.Verdict;
import tpb.benchmark.TargetRuntimes.RankStatistic;
import tpb.benchmark.internal.coco.ReferenceData;
import tpb.benchmark.internal.coco.Trace;

/** The rows of cocopp's tables: expected running times and rank-sum tests. */
final class RuntimeTables {
  private static final double[] RUN_LENGTHS_FOR_ONE = {0.5, 1.2, 3, 10, 50};
  private static final double[] RUN_LENGTHS_FOR_SEVERAL = {2, 10, 50};
  private static final double LEVEL = 0.05;
  private static final int LEAST_RUNS = 10;

  /** All algorithms' samples for one function and target; {@code tests} is Bonferroni's factor. */
  private record TableCell(
      int function, double runLength, double target, List<TargetRuntimes> samples, int tests) {
    int runs() {
      return samples.get(0).runs().size();
    }
  }

  private RuntimeTables() {}

  static List<Ert> erts(CommonProblems common) {
    List<Ert> rows = new ArrayList<>();
    for (TableCell cell : cells(common)) {
      Trace best2016 = ReferenceData.best2016(cell.function(), common.dimension());
      for (int a = 0; a < cell.samples().size(); a++) {
        TargetRuntimes sample = cell.samples().get(a);
        rows.add(
            new Ert(
                common.algorithms().get(a),
                common.dimension(),
                cell.function(),
                cell.runLength(),
                cell.target(),
                sample.ert(),
                sample.successes(),
                cell.runs(),
                best2016.firstReaching(cell.target()),
                significance(cell, a)));
      }
    }
    return rows;
  }

  static List<RankSum> rankSums(CommonProblems common) {
    List<RankSum> rows = new ArrayList<>();
    List<String> names = common.algorithms();
    for (TableCell cell : cells(common)) {
      for (int a = 0; a < names.size(); a++) {
        for (int b = a + 1; b < names.size(); b++) {
          RankStatistic test = cell.samples().get(a).against(cell.samples().get(b));
          rows.add(
              new RankSum(
                  names.get(a),
                  names.get(b),
                  common.dimension(),
                  cell.function(),
                  cell.runLength(),
                  cell.target(),
                  cell.runs(),
                  test.z(),
                  test.p(),
                  verdict(cell, test)));
        }
      }
    }
    return rows;
  }

  private static List<TableCell> cells(CommonProblems common) {
    List<TableCell> cells = new ArrayList<>();
    double[] runLengths =
        common.algorithms().size() == 1 ? RUN_LENGTHS_FOR_ONE : RUN_LENGTHS_FOR_SEVERAL;
    List<List<Run>> all = common.algorithms().stream().map(common::runs).toList();
    List<Integer> functions = common.functions();
    for (int function : functions) {
      List<List<Run>> runs =
          all.stream()
              .map(own -> own.stream().filter(run -> run.key().function() == function).toList())
              .toList();
      double[] targets = Targets.forTable(function, common.dimension(), runLengths);
      for (int j = 0; j < targets.length; j++) {
        double target = targets[j];
        List<TargetRuntimes> samples =
            runs.stream().map(own -> new TargetRuntimes(own, target)).toList();
        cells.add(new TableCell(function, runLengths[j], target, samples, functions.size()));
      }
    }
    return cells;
  }

  private static Verdict verdict(TableCell cell, RankStatistic test) {
    if (cell.runs() < LEAST_RUNS) {
      return Verdict.FEWER_THAN_TEN_RUNS;
    }
    return cell.tests() * test.p() >= LEVEL
        ? Verdict.TIE
        : test.z() > 0 ? Verdict.WIN : Verdict.LOSS;
  }

  /** Only the algorithm with the least ERT can get a star, and its weakest test decides. */
  private static String significance(TableCell cell, int algorithm) {
    List<TargetRuntimes> others = new ArrayList<>(cell.samples());
    TargetRuntimes own = others.remove(algorithm);
    if (others.isEmpty()) {
      return "";
    }
    if (cell.runs() < LEAST_RUNS) {
      return Verdict.FEWER_THAN_TEN_RUNS.label();
    }
    Comparator<TargetRuntimes> promise =
        Comparator.comparingDouble(TargetRuntimes::ert)
            .thenComparingDouble(TargetRuntimes::medianFinalIndicator);
    if (others.stream().anyMatch(other -> promise.compare(other, own) < 0)) {
      return "";
    }
    double p =
        others.stream()
            .map(own::against)
            .mapToDouble(t -> t.z() > 0 ? t.p() : 1)
            .max()
            .orElseThrow();
    double corrected = cell.tests() * p;
    int figure = (int) Math.min(9, -Math.ceil(Math.log10(corrected)));
    return corrected >= LEVEL ? "" : figure > 1 ? "*" + figure : "*";
  }
}
