package tpb.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;
import tpb.benchmark.Comparison;
import tpb.benchmark.Difference;
import tpb.benchmark.Ecdf;
import tpb.benchmark.Ecdf.Curve;
import tpb.benchmark.Ert;
import tpb.benchmark.RankSum;
import tpb.benchmark.RankSum.Verdict;
import tpb.benchmark.Score;
import tpb.common.internal.Text;
import tpb.optimizers.Optimizers;
import tpb.view.internal.TableBuilder;

/**
 * The results of a comparison of optimizers, as Tablesaw tables.
 *
 * <pre>{@code
 * var runs = Experiment.of(Optimizers.tpb(), Optimizers.random()).withDimensions("2").run();
 * Table shares = BenchmarkTables.shares(Comparison.of(runs, "20N"));
 * }</pre>
 */
public final class BenchmarkTables {
  private BenchmarkTables() {}

  /**
   * Returns the columns algorithm, dimension, runs, share and gap; {@link Score} defines the last
   * two.
   */
  public static Table scores(Comparison comparison) {
    return TableBuilder.of("scores", comparison.scores())
        .text("algorithm", Score::algorithm)
        .integer("dimension", Score::dimension)
        .integer("runs", Score::runs)
        .real("share", Score::share)
        .real("gap", Score::gap)
        .table();
  }

  /** Returns the shares to three decimals, with a row per algorithm and a column per dimension. */
  public static Table shares(Comparison comparison) {
    return byDimension(comparison, "share", score -> Math.rint(1e3 * score.share()) / 1e3);
  }

  /** Returns the gaps to four decimals, in the layout of {@link #shares}. */
  public static Table gaps(Comparison comparison) {
    return byDimension(comparison, "gap", score -> Math.rint(1e4 * score.gap()) / 1e4);
  }

  /** Returns differences with their 95% intervals, to four decimals. */
  public static Table differences(List<Difference> differences) {
    return TableBuilder.of("differences", differences)
        .text("first", Difference::first)
        .text("second", Difference::second)
        .real("difference", d -> Math.rint(1e4 * d.estimate()) / 1e4)
        .real("low", d -> Math.rint(1e4 * d.low()) / 1e4)
        .real("high", d -> Math.rint(1e4 * d.high()) / 1e4)
        .text("interval excludes 0", d -> d.isClear() ? "yes" : "no")
        .table();
  }

  /**
   * Returns the steps of every empirical cumulative distribution function (ECDF), in the columns
   * algorithm, dimension, evaluations and share. Each algorithm's curve also has a row at its
   * budget.
   */
  public static Table ecdf(Comparison comparison) {
    record Height(String algorithm, int dimension, double evaluations, double share) {}
    List<Height> heights = new ArrayList<>();
    for (int n : comparison.dimensions()) {
      Ecdf ecdf = comparison.ecdf(n);
      for (Curve curve :
          Stream.concat(ecdf.curves().stream(), Stream.of(ecdf.best2016())).toList()) {
        Stream.concat(curve.steps().stream().map(Ecdf.Step::evaluations), Stream.of(curve.budget()))
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .forEach(at -> heights.add(new Height(curve.algorithm(), n, at, curve.shareAt(at))));
      }
    }
    return TableBuilder.of("ecdf", heights)
        .text("algorithm", Height::algorithm)
        .integer("dimension", Height::dimension)
        .real("evaluations", Height::evaluations)
        .real("share", Height::share)
        .table();
  }

  /**
   * Reads one curve back from an {@link #ecdf} table that was saved as CSV.
   *
   * @param label the name that the curve gets in a legend
   * @throws IllegalArgumentException if the file has no curve of this algorithm and dimension
   */
  public static Curve readCurve(String file, String algorithm, int dimension, String label) {
    List<Ecdf.Step> steps =
        read(file, algorithm, dimension)
            .map(row -> new Ecdf.Step(row.getDouble("evaluations"), row.getDouble("share")))
            .toList();
    if (steps.isEmpty()) {
      throw Text.fault("%s has no curve of '%s' at N = %s", file, algorithm, dimension);
    }
    return new Curve(label, steps, steps.get(steps.size() - 1).evaluations());
  }

  /**
   * Reads one score back from a {@link #scores} table that was saved as CSV. The result is empty if
   * the file has none of this algorithm and dimension.
   */
  public static Optional<Score> readScore(String file, String algorithm, int dimension) {
    Optional<Row> saved = read(file, algorithm, dimension).findFirst();
    return saved.map(
        r -> new Score(algorithm, dimension, (int) r.getDouble(2), r.getDouble(3), r.getDouble(4)));
  }

  /**
   * Returns a table with a cell for each pair of a row and a column. Numbers are rounded to three
   * significant digits, NaN is an empty cell, and anything else is shown as text.
   *
   * @param corner the heading above the rows' labels
   * @param prefix the start of each column's heading, such as "N = "
   */
  public static <R, C> Table crossTable(
      String corner, List<R> rows, String prefix, List<C> columns, BiFunction<R, C, ?> cell) {
    TableBuilder<R> table = TableBuilder.of(corner, rows).text(corner, String::valueOf);
    for (C column : columns) {
      List<?> values = rows.stream().map(row -> cell.apply(row, column)).toList();
      TableBuilder<?> cells = new TableBuilder<>(table.table(), values);
      if (values.stream().allMatch(Number.class::isInstance)) {
        cells.real(
            prefix + column, n -> Double.valueOf(Text.number(((Number) n).doubleValue(), 3)));
      } else {
        cells.text(prefix + column, String::valueOf);
      }
    }
    return table.table();
  }

  /** Returns the expected running times; see {@link Ert} for the columns. */
  public static Table expectedRuntimes(Comparison comparison) {
    return TableBuilder.of("expected running times", comparison.expectedRuntimes())
        .text("algorithm", Ert::algorithm)
        .integer("dimension", Ert::dimension)
        .integer("function", Ert::function)
        .real("run_length", Ert::runLength)
        .real("target", Ert::target)
        .real("ert", Ert::ert)
        .integer("successes", Ert::successes)
        .integer("runs", Ert::runs)
        .real("best_2016", Ert::best2016)
        .text("significance", Ert::significance)
        .table();
  }

  /** Returns the rank-sum tests; see {@link RankSum} for the columns. */
  public static Table rankSums(Comparison comparison) {
    return TableBuilder.of("rank-sum tests", comparison.rankSums())
        .text("first", RankSum::first)
        .text("second", RankSum::second)
        .integer("dimension", RankSum::dimension)
        .integer("function", RankSum::function)
        .real("run_length", RankSum::runLength)
        .real("target", RankSum::target)
        .integer("runs", RankSum::runs)
        .real("z", RankSum::z)
        .real("p", RankSum::p)
        .text("verdict", test -> test.verdict().label())
        .table();
  }

  /**
   * Counts one algorithm's wins, ties and losses in the rank-sum tests against each other
   * algorithm, by dimension. Tests with fewer than ten runs are left out.
   */
  public static Table winsTiesLosses(Comparison comparison, String algorithm) {
    record Tally(String other, int dimension, List<Verdict> verdicts) {}
    List<Tally> tallies = new ArrayList<>();
    for (String other :
        comparison.algorithms().stream().filter(a -> !a.equals(algorithm)).toList()) {
      List<RankSum> tests = comparison.withAlgorithms(algorithm, other).rankSums();
      for (int n : comparison.dimensions()) {
        Stream<RankSum> own = tests.stream().filter(test -> test.dimension() == n);
        tallies.add(new Tally(other, n, own.map(RankSum::verdict).toList()));
      }
    }
    tallies.removeIf(t -> t.verdicts().stream().allMatch(Verdict.FEWER_THAN_TEN_RUNS::equals));
    return TableBuilder.of("rank-sum tests", tallies)
        .text(algorithm + " against", tally -> Optimizers.label(tally.other()))
        .integer("N", Tally::dimension)
        .integer("wins", tally -> Collections.frequency(tally.verdicts(), Verdict.WIN))
        .integer("ties", tally -> Collections.frequency(tally.verdicts(), Verdict.TIE))
        .integer("losses", tally -> Collections.frequency(tally.verdicts(), Verdict.LOSS))
        .table();
  }

  /** Returns the saved rows of one algorithm and dimension. Its other columns hold numbers. */
  private static Stream<Row> read(String file, String algorithm, int dimension) {
    Function<String, ColumnType> type =
        name -> name.equals("algorithm") ? ColumnType.STRING : ColumnType.DOUBLE;
    return Table.read().csv(CsvReadOptions.builder(file).columnTypes(type)).stream()
        .filter(row -> row.getString(0).equals(algorithm) && row.getDouble(1) == dimension);
  }

  private static Table byDimension(
      Comparison comparison, String measure, ToDoubleFunction<Score> cell) {
    Map<List<?>, Double> cells = new HashMap<>();
    comparison
        .scores()
        .forEach(s -> cells.put(List.of(s.algorithm(), s.dimension()), cell.applyAsDouble(s)));
    TableBuilder<String> table =
        TableBuilder.of(measure + "s", comparison.algorithms()).text(measure, Optimizers::label);
    for (int n : comparison.dimensions()) {
      table.real("N = " + n, name -> cells.getOrDefault(List.of(name, n), Double.NaN));
    }
    return table.table();
  }
}
