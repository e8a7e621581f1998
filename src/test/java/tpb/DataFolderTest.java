package tpb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import tpb.benchmark.Comparison;
import tpb.benchmark.Experiment;
import tpb.benchmark.Runs;
import tpb.benchmark.Score;
import tpb.optimizers.Optimizers;
import tpb.support.Shell;

/** The notebooks check the other files against new runs, when NotebooksTest executes them. */
class DataFolderTest {
  private static final List<File> FILES =
      List.of(new File("data").listFiles((folder, name) -> name.endsWith(".csv")));

  @Test
  void isSmallDocumentedAndReadableByTablesawAndPandas() {
    assertThat(FILES.stream().mapToLong(File::length).sum()).isBetween(1L, 20_000_000L);
    FILES.forEach(file -> assertThat(Path.of("data/README.md")).content().contains(file.getName()));
    assertThat(
            Shell.python("tools", "read_data.py", FILES.toArray())
                .succeeded()
                .lines()
                .map(Integer::valueOf))
        .containsExactlyElementsOf(
            FILES.stream().map(file -> Table.read().csv(file).rowCount()).toList());
  }

  @Test
  void theStoredRunsAreCurrentAndReachTheRequiredShares() {
    Comparison stored =
        Comparison.of(
            Experiment.of(Optimizers.tpb(), Optimizers.tpbPaper())
                .runOrLoad(Path.of("data/ablation.csv"), false),
            "20N");
    double[] least = {0.825, 0.855, 0.855, 0.885, 0.890};
    double[] published = {0.718, 0.781, 0.741, 0.790, 0.808};
    for (int i = 0; i < least.length; i++) {
      int dimension = stored.dimensions().get(i);
      assertThat(stored.score("tpb", dimension).share()).isGreaterThanOrEqualTo(least[i]);
      assertThat(stored.score("tpb-paper", dimension).share())
          .isBetween(published[i] - 0.04, published[i] + 0.04);
    }
  }

  @Test
  void theRivalsAreNotWeak() {
    Comparison motpe =
        stored("comparison-cheap.csv", Experiment.of(Optimizers.motpe()).withBudget("40N"), "20N");
    double[] published = {0.7426, 0.7264, 0.6455, 0.4383, 0.2030};
    assertThat(motpe.scores().stream().mapToDouble(Score::share).toArray())
        .containsExactly(published, within(0.02));

    Experiment small =
        Experiment.of(
            Stream.of("parego", "k-rvea", "kta2", "edn-armoea").map(Optimizers::named).toList());
    List<Runs> runs =
        new ArrayList<>(
            small
                .withDimensions("2,3,5")
                .withInstances("1")
                .withBudget("40N")
                .withSpotChecks(0)
                .runOrLoad(Path.of("data/comparison-costly-40N.csv"), false)
                .runs());
    runs.addAll(
        Experiment.of(Optimizers.random())
            .withDimensions("2,3,5")
            .withInstances("1")
            .withBudget("40N")
            .run()
            .runs());
    Comparison all = Comparison.of(runs, "40N");
    for (String name : all.algorithms().subList(0, 4)) {
      assertThat(all.dimensions())
          .hasSize(3)
          .allMatch(n -> all.gapDifference(name, "random", n).high() < 0, name + " beats random");
    }
  }

  @Test
  void tpbGpReachesTheRequiredGapsOnInstancesThatItWasNotTunedOn() {
    Experiment unseen = Experiment.of(Optimizers.tpbGp()).withInstances("6-10");
    Map<String, double[]> required =
        Map.of(
            "20N",
            new double[] {0.030, 0.026, 0.023, 0.020, 0.020},
            "7N",
            new double[] {0.158, 0.114, 0.105, 0.083, 0.077});
    required.forEach(
        (budget, most) -> {
          List<Score> scores =
              stored("guided-" + budget + ".csv", unseen.withBudget(budget), budget).scores();
          for (int i = 0; i < most.length; i++) {
            assertThat(scores.get(i).gap()).as(scores.get(i) + " at " + budget).isLessThan(most[i]);
          }
        });
  }

  private static Comparison stored(String file, Experiment experiment, String budget) {
    return Comparison.of(
        experiment.withSpotChecks(3).runOrLoad(Path.of("data", file), false), budget);
  }
}
