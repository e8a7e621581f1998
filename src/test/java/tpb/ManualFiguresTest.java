package tpb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Table;
import tpb.benchmark.Comparison;
import tpb.benchmark.Experiment;
import tpb.benchmark.Score;
import tpb.optimizers.Optimizers;
import tpb.problems.ConstrainedProblem;

/** The manual's tables of measured quality state what the runs in data/ give. */
class ManualFiguresTest {
  private static final Path README = Path.of("README.md");
  private static final Path OPTIMIZERS = Path.of("docs/optimizers.md");
  private static final Table RUNS =
      Table.read().csv("data/quality-runs.csv").append(Table.read().csv("data/optuna-runs.csv"));

  @ParameterizedTest
  @CsvSource({"tpb-gp, guided-20N, 20", "tpb-gp, guided-7N, 7", "tpb, ablation, 20"})
  void theHeadlineGaps(String name, String file, int perVariable) throws IOException {
    List<Score> scores = scores(name, file, "6-10", perVariable + "N");
    assertRow(
        README, "`" + name + "` | " + perVariable, scores, score -> format("%.3f", score.gap()));
  }

  @ParameterizedTest
  @CsvSource({
    "tpb-gp, guided-20N, 6-10, ''",
    "tpb, ablation, 1-10, ''",
    "tpb, ablation, 6-10, ''",
    "tpb-paper, ablation, 1-10, ''",
    "tpb-paper, ablation, 6-10, ''",
    "motpe, comparison-cheap, 1-10, ''",
    "hmo-cma-es, comparison-cheap, 1-10, ' (approximation)'"
  })
  void theSharesAndGaps(String name, String file, String instances, String remark)
      throws IOException {
    assertRow(
        OPTIMIZERS,
        "`" + name + "`" + remark + " | " + instances,
        scores(name, file, instances, "20N"),
        score -> format("%.3f / %.3f", score.share(), score.gap()));
  }

  @ParameterizedTest
  @CsvSource({"TPB", "MOTPE"})
  void thePublishedSharesAndGaps(String name) throws IOException {
    Table all = Table.read().csv("data/published-scores.csv");
    Table own = all.where(all.stringColumn("algorithm").isEqualTo(name));
    assertRow(
        OPTIMIZERS,
        "Published " + name + " | 1-10",
        own.stream()
            .map(row -> format("%.3f / %.3f", row.getDouble("share"), row.getDouble("gap")))
            .toList(),
        Function.identity());
  }

  @ParameterizedTest
  @CsvSource({
    "mixed-tuning, gear-train",
    "mixed-tuning, pressure-vessel",
    "mixed-tuning, shelf-beam",
    "mixed-tuning, integer-f2",
    "mixed-held-out, coil-spring",
    "mixed-held-out, catalogue-truss",
    "mixed-held-out, reactor",
    "mixed-held-out, integer-f29"
  })
  void theMixedProblems(String bed, String problem) throws IOException {
    assertRow(
        OPTIMIZERS,
        problem + (bed.equals("mixed-held-out") ? ", held out" : ""),
        List.of("tpb-gp", "optuna-gp", "rounding", "tpb", "random"),
        name -> mean(bed, problem, name, "score"));
  }

  @ParameterizedTest
  @EnumSource(ConstrainedProblem.class)
  void theConstrainedProblems(ConstrainedProblem known) throws IOException {
    assertRow(
        OPTIMIZERS,
        known.name(),
        List.of(
            mean("constrained-told", known.id(), "tpb-gp", "score"),
            mean("constrained-told", known.id(), "tpb-gp", "halfway"),
            mean("constrained", known.id(), "tpb-gp", "score"),
            mean("constrained", known.id(), "optuna-gp", "score"),
            mean("constrained-told", known.id(), "tpb", "score"),
            mean("constrained", known.id(), "tpb", "score"),
            mean("constrained", known.id(), "random", "score")),
        Function.identity());
  }

  /** Requires a table row that begins with the heading and goes on with one cell per value. */
  private static <T> void assertRow(
      Path page, String heading, List<T> values, Function<T, String> cell) throws IOException {
    assertThat(values).hasSizeGreaterThanOrEqualTo(5);
    String start = "| " + heading + " | ";
    String cells = values.stream().map(cell).collect(Collectors.joining(" | ", "", " |"));
    try (Stream<String> lines = Files.lines(page)) {
      assertThat(lines.filter(line -> line.startsWith(start)))
          .singleElement()
          .asString()
          .startsWith(start + cells);
    }
  }

  private static List<Score> scores(String name, String file, String instances, String budget) {
    // The cheap rivals ignore their budget, so their long runs are stored and cut here.
    String storedBudget = file.equals("comparison-cheap") ? "40N" : budget;
    return Comparison.of(
            Experiment.of(Optimizers.named(name))
                .withInstances(instances)
                .withBudget(storedBudget)
                .withSpotChecks(0)
                .runOrLoad(Path.of("data", file + ".csv"), false),
            budget)
        .scores();
  }

  private static String mean(String bed, String problem, String optimizer, String column) {
    Table runs =
        RUNS.where(
            RUNS.stringColumn("bed")
                .isEqualTo(bed)
                .and(RUNS.stringColumn("problem").isEqualTo(problem))
                .and(RUNS.stringColumn("optimizer").isEqualTo(optimizer)));
    return runs.isEmpty() ? "refuses" : format("%.4f", runs.doubleColumn(column).mean());
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
