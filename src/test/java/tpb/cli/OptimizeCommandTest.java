package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;

class OptimizeCommandTest {
  private static final String RUN = "optimize --problem bbob-biobj:28:3:2 --budget 20N";

  @TempDir Path folder;

  @Test
  void writesWhatTheLibraryFindsInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    String printed;
    try {
      printed = Cli.run(RUN + " --optimizer tpb2 --seed 5 --out", folder).succeeded();
    } finally {
      Locale.setDefault(before);
    }
    Result expected = Optimizers.tpb2().run(Problems.bbobBiobj(28, 3, 2), 60, 5);
    Table table = Table.read().csv(folder.resolve("evaluations.csv").toFile());
    assertThat(table.columnNames())
        .containsExactly("number", "phase", "status", "x1", "x2", "x3", "f1", "f2");
    assertThat(table.doubleColumn("f2").asDoubleArray())
        .containsExactly(expected.evaluations().stream().mapToDouble(e -> e.get("f2")).toArray());
    assertThat(folder.resolve("front.csv")).content().hasLineCount(expected.front().size() + 1);
    assertThat(printed).hasLineCount(expected.front().size() + 1).doesNotContain(",");
    assertThat(folder.resolve("front.png")).isNotEmptyFile();
  }

  @Test
  void neverMixesTheResultsOfTwoProblems() {
    Cli.run(RUN + " --out", folder).succeeded();
    Cli.run(RUN + " --out", folder).succeeded();
    Cli.assertOneLine(
        Cli.run(RUN.replace(":28:", ":29:") + " --out", folder), 2, "different problem");
  }

  @Test
  void findsOutFirstThatItCannotWrite() throws Exception {
    Path file = Files.createFile(folder.resolve("taken"));
    Cli.assertOneLine(Cli.run(RUN + " --out", file), 1, "is a file, not a folder");
  }

  @ParameterizedTest
  @CsvSource({
    "--problem bbob-biobj:99:2:1 --budget 40, not 99",
    "--problem zdt9 --budget 40, zdt9",
    "--problem bbob-biobj:1:2:1 --budget lots, lots",
    "--problem bbob-biobj:1:2:1 --budget 9999999, 9999999",
    "--problem bbob-biobj:1:2:1 --budget 40 --optimizer best, best",
    "--problem bbob-biobj:1:2:1 --budget 40 --seed x, --seed",
    "--problem bbob-biobj:1:2:1, --budget"
  })
  void aMistakeGetsOneLine(String options, String message) {
    Cli.assertOneLine(Cli.run("optimize " + options + " --out", folder), 2, message);
    assertThat(folder).isEmptyDirectory();
  }
}
