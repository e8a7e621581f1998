package tpb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;
import tpb.benchmark.Campaign;
import tpb.benchmark.Comparison;
import tpb.benchmark.Experiment;
import tpb.benchmark.Score;
import tpb.optimizers.Optimizers;
import tpb.problems.ConstrainedProblem;

/** The manual's tables of measured quality state what the runs in data/ give. */
class ManualFiguresTest {
  private static final Path PAGE = Path.of("docs/measurements.md");
  private static final Table RUNS =
      Table.read().csv("data/quality-runs.csv").append(Table.read().csv("data/optuna-runs.csv"));

  @ParameterizedTest
  @CsvSource({
    "tpb-gp, guided-20N, 20N",
    "tpb-gp, guided-7N, 7N",
    "tpb, ablation, 20N",
    "tpb-paper, ablation, 20N"
  })
  void theGaps(String name, String file, String budget) throws IOException {
    Campaign runs =
        Experiment.of(Optimizers.named(name))
            .withInstances("6-10")
            .withBudget(budget)
            .withSpotChecks(0)
            .runOrLoad(Path.of("data", file + ".csv"), false);
    assertRow(
        "`" + name + "` | " + budget,
        Comparison.of(runs, budget).scores().stream().map(Score::gap));
  }

  @Test
  void thePublishedGaps() throws IOException {
    Table scores = Table.read().csv("data/published-scores-6-10.csv");
    assertRow(
        "Published TPB | 20N",
        where(scores, "algorithm", "TPB").doubleColumn("gap").asList().stream());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed-tuning", "mixed-held-out", "arylation"})
  void theMixedProblems(String bed) throws IOException {
    assertRow(
        bed,
        Stream.of("tpb-gp", "optuna-gp", "rounding", "random")
            .map(name -> means(bed, name).getAverage()));
  }

  @Test
  void theConstrainedProblems() throws IOException {
    List<DoubleSummaryStatistics> columns =
        List.of(
            means("constrained-told", "tpb-gp"),
            means("constrained", "tpb-gp"),
            means("constrained", "optuna-gp"),
            means("constrained", "tpb"),
            means("constrained", "random"));
    assertThat(columns).allMatch(column -> column.getCount() == ConstrainedProblem.values().length);
    assertRow("Mean", columns.stream().map(DoubleSummaryStatistics::getAverage));
    assertRow("Worst problem", columns.stream().map(DoubleSummaryStatistics::getMin));
  }

  /** Requires one table row that consists of the heading and these values. */
  private static void assertRow(String heading, Stream<Double> values) throws IOException {
    String start = "| " + heading + " | ";
    String row =
        values
            .map(value -> String.format(Locale.ROOT, "%.3f", value))
            .collect(Collectors.joining(" | ", start, " |"));
    assertThat(Files.readAllLines(PAGE))
        .filteredOn(line -> line.startsWith(start))
        .containsExactly(row);
  }

  /** Summarises an optimizer's mean scores on the problems of a bed. */
  private static DoubleSummaryStatistics means(String bed, String optimizer) {
    return where(where(RUNS, "bed", bed), "optimizer", optimizer)
        .splitOn("problem")
        .asTableList()
        .stream()
        .mapToDouble(runs -> runs.doubleColumn("score").mean())
        .summaryStatistics();
  }

  private static Table where(Table table, String column, String value) {
    return table.where(table.stringColumn(column).isEqualTo(value));
  }
}
