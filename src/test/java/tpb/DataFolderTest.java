package tpb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import tpb.benchmark.Comparison;
import tpb.benchmark.Experiment;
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
}
