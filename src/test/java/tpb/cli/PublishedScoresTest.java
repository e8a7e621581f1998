package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.support.Shared;

class PublishedScoresTest {
  @TempDir Path folder;

  @Test
  void theThreeArchivesGiveTheIndependentlyComputedTable() throws IOException {
    List<String> table = Files.readAllLines(Shared.file("README.md"));
    report("TPB_Tanabe", "MOTPE_Tanabe", "MO-DIRECT-HV-Rank_Wong_bbob-biobj");
    List<String[]> scores =
        Files.readAllLines(folder.resolve("scores.csv")).stream()
            .map(line -> line.split(","))
            .toList();
    for (String algorithm : List.of("TPB", "MOTPE", "MO-DIRECT-HV-Rank")) {
      assertThat(table)
          .contains(
              scores.stream()
                  .filter(row -> row[0].equals(algorithm))
                  .map(
                      row ->
                          String.format(
                              Locale.ROOT,
                              "%.4f / %.4f",
                              Double.valueOf(row[3]),
                              Double.valueOf(row[4])))
                  .collect(Collectors.joining(" | ", "| " + algorithm + " | ", " |")));
    }
  }

  @Test
  void ourSummariesOfThemAreUpToDate() {
    report("TPB_Tanabe", "MOTPE_Tanabe");
    assertThat(folder.resolve("scores.csv"))
        .hasSameTextualContentAs(Path.of("data/published-scores.csv"));
    assertThat(folder.resolve("ecdf.csv"))
        .hasSameTextualContentAs(Path.of("data/published-ecdf.csv"));
  }

  @Test
  void soIsTheOneOfTheInstancesThatNothingWasTunedOn() {
    Cli.run(
            "report --budget 20N --dimensions 2-20 --instances 6-10 --out",
            folder,
            Shared.file("published/TPB_Tanabe.tgz"))
        .succeeded();
    assertThat(folder.resolve("scores.csv"))
        .hasSameTextualContentAs(Path.of("data/published-scores-6-10.csv"));
  }

  private void report(String... names) {
    Object[] arguments = new Object[names.length + 1];
    arguments[0] = folder;
    for (int i = 0; i < names.length; i++) {
      arguments[i + 1] = Shared.file("published/" + names[i] + ".tgz");
    }
    var outcome = Cli.run("report --budget 20N --dimensions 2-20 --out", arguments);
    outcome.succeeded();
    assertThat(outcome.err()).isEmpty();
  }
}
