package tpb.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.benchmark.internal.coco.Trace;
import tpb.optimizers.Optimizers;
import tpb.support.Shared;
import tpb.support.Shell;

/** Compares with the real COCO logger and the real cocopp. */
class AgainstCocoTest {
  private static final double NEVER = 1e300;

  @TempDir Path folder;

  @Test
  void logsTheSameRowsAsCoco() {
    List<String> lines =
        Shell.python("tools", "coco_logger.py", folder).succeeded().lines().toList();
    Runs theirs = CocoFolders.read(List.of(folder)).get(0);
    assertThat(lines).hasSize(110);
    assertThat(theirs.warnings()).isEmpty();
    for (String line : lines) {
      double[] row = numbers(line, 0);
      RunKey key = new RunKey((int) row[0], 3, (int) row[1]);
      Run ours =
          Run.of(
              key,
              IntStream.range(1, 124)
                  .mapToObj(i -> Arrays.copyOfRange(row, 2 * i, 2 * i + 2))
                  .toList());
      assertSameRows(ours.byTarget, theirs.on(key).orElseThrow().byTarget);
      assertSameRows(ours.byTime, theirs.on(key).orElseThrow().byTime);
    }
  }

  @Test
  void theResourcesAreWhatTheScriptMakes() {
    Shell.python("tools", "../../../tools/make_reference_data.py", folder).succeeded();
    for (String name : List.of("reference-hypervolumes.csv", "best-2016.csv")) {
      assertThat(folder.resolve(name))
          .hasSameTextualContentAs(Path.of("src/main/resources/tpb/benchmark", name));
    }
  }

  @Test
  void theTargetsAreCocopps() throws IOException {
    Map<RunKey, List<Double>> expected =
        Files.readAllLines(Shared.file("reference/expensive-targets.csv")).stream()
            .skip(1)
            .map(line -> numbers(line.replace(',', ' '), 0))
            .collect(
                Collectors.groupingBy(
                    row -> new RunKey((int) row[0], (int) row[1], 1),
                    Collectors.mapping(row -> row[2], Collectors.toList())));
    assertThat(expected).hasSize(330);
    expected.forEach(
        (key, targets) -> {
          double[] ours = Targets.expensive(key.function(), key.dimension());
          assertThat(ours).as("%s", key).hasSameSizeAs(targets);
          for (int j = 0; j < ours.length; j++) {
            assertThat(ours[j]).isCloseTo(targets.get(j), withinPercentage(1e-12));
          }
        });
  }

  /** tpb1's runs are shorter than its rival's, which exercises the test's common horizon. */
  @Test
  void cocoppFindsTheSameEcdfErtsAndRankSums() {
    Campaign campaign =
        Experiment.of(Optimizers.tpb1(), Optimizers.tpb2())
            .withDimensions("2,5")
            .withInstances("1-11")
            .withFolder(folder)
            .run();
    List<String> lines =
        Shell.python(
                "tools", "cocopp_assessment.py", folder.resolve("tpb1"), folder.resolve("tpb2"))
            .succeeded()
            .lines()
            .toList();
    Comparison ours = Comparison.of(campaign, "20N");
    for (int dimension : List.of(2, 5)) {
      assertSameCurve(
          ours.ecdf(dimension).curve("tpb1"), lines, "runtimes first " + dimension + " ");
      assertSameCurve(
          ours.ecdf(dimension).curve("tpb2"), lines, "runtimes second " + dimension + " ");
    }
    List<Ert> erts = ours.expectedRuntimes();
    List<RankSum> tests = ours.rankSums();
    List<String> cells = lines.stream().filter(line -> line.startsWith("cell")).toList();
    assertThat(cells).hasSize(2 * 55 * 3).hasSameSizeAs(tests);
    for (String cell : cells) {
      double[] row = numbers(cell, 1);
      int index = ((row[1] == 2 ? 0 : 55) + (int) row[0] - 1) * 3 + (int) row[2];
      assertThat(tests.get(index).target()).as(cell).isCloseTo(row[3], withinPercentage(1e-10));
      assertThat(tests.get(index).z()).as(cell).isCloseTo(row[6], within(1e-12));
      // cocopp approximates the normal distribution to about six decimals.
      assertThat(tests.get(index).p()).as(cell).isCloseTo(row[7], within(1e-6));
      for (int a = 0; a < 2; a++) {
        Ert ert = erts.get(2 * index + a);
        assertThat(Math.min(NEVER, ert.ert()))
            .as(cell)
            .isCloseTo(row[4 + a], withinPercentage(1e-10));
        assertThat(ert.significance().startsWith("*"))
            .as(cell)
            .isEqualTo(row[8] == a && 55 * row[9] < 0.05);
      }
    }
    assertThat(tests)
        .extracting(RankSum::verdict)
        .contains(RankSum.Verdict.WIN, RankSum.Verdict.TIE);
  }

  private static void assertSameCurve(Ecdf.Curve curve, List<String> lines, String prefix) {
    List<Double> runtimes = new ArrayList<>();
    lines.stream()
        .filter(line -> line.startsWith(prefix))
        .forEach(line -> Arrays.stream(numbers(line, 3)).forEach(runtimes::add));
    for (int count = 1; count <= 101; count++) {
      int limit = count;
      double height =
          (double) runtimes.stream().filter(runtime -> runtime <= limit).count() / runtimes.size();
      assertThat(curve.shareAt(count))
          .as("%s at %s", prefix, count)
          .isCloseTo(height, within(1e-12));
    }
  }

  private static void assertSameRows(Trace ours, Trace theirs) {
    assertThat(ours.rows())
        .extracting(Trace.LogRow::evaluation)
        .isEqualTo(theirs.rows().stream().map(Trace.LogRow::evaluation).toList());
    for (int row = 0; row < ours.rows().size(); row++) {
      double expected = theirs.rows().get(row).value();
      assertThat(ours.rows().get(row).value())
          .isCloseTo(expected, within(1e-11 * Math.max(1, expected)));
    }
  }

  private static double[] numbers(String line, int skipped) {
    return Arrays.stream(line.split(" ")).skip(skipped).mapToDouble(Double::parseDouble).toArray();
  }
}
