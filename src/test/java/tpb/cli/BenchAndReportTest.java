package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tpb.support.Shell.Outcome;

class BenchAndReportTest {
  private static final String SAMPLE = "src/test/resources/formats/experiment-1";

  @TempDir Path folder;

  @Test
  void benchThenReport() {
    Path runs = folder.resolve("my runs");
    Path report = folder.resolve("report");
    Cli.run(
            "bench --optimizer tpb,random --dimensions 2,3 --functions 1-2 --instances 5-11 --out",
            runs)
        .succeeded();
    Outcome outcome =
        Cli.run(
            "report --budget 10N --instances 6-10 --out",
            report,
            runs.resolve("tpb"),
            runs.resolve("random"));
    assertThat(outcome.succeeded()).hasLineCount(5);
    assertThat(outcome.err()).hasLineCount(1).contains("warning: tpb plans by its budget");
    assertThat(report.resolve("scores.csv"))
        .content()
        .startsWith("algorithm,dimension,runs,share,gap\ntpb,2,10,0.");
    assertThat(report.resolve("rank-sum.csv"))
        .content()
        .contains("fewer than ten runs")
        .doesNotContain("tie");
    assertThat(report.toFile().list())
        .contains("ecdf-N2.png", "ecdf-N3.svg", "ert.csv", "ecdf.csv");
    assertThat(Cli.run("report --dimensions 2 --out", report, runs.resolve("tpb")).err())
        .contains("ecdf-N3.png belongs to an earlier report")
        .doesNotContain("ecdf-N2");
  }

  @ParameterizedTest
  @CsvSource({
    "bench --optimizer tpb --dimensions 4, not 4",
    "bench --optimizer tpb --functions 1-999999999, not 1-999999999",
    "bench --optimizer tpb --functions 5-1, not 5-1",
    "bench --optimizer tpb --instances all, 'all'",
    "bench --optimizer tpb --budget 999999N, 999999N",
    "bench --optimizer tpb --shard 0/4, 0/4",
    "bench --optimizer tpb --shard half, half",
    "bench --optimizer tpb --threads 0, not 0",
    "bench --optimizer tpb --optimizer tpb, Two optimizers",
    "report nowhere, nowhere",
    "report " + SAMPLE + " --instances 11-15, no reference",
    "report " + SAMPLE + " --instances 6-10, Nothing to score",
    "report " + SAMPLE + " --group easy, 'easy'"
  })
  void aMistakeGetsOneLine(String command, String message) {
    Cli.assertOneLine(Cli.run(command + " --out", folder), 2, message);
    assertThat(folder).isEmptyDirectory();
  }
}
