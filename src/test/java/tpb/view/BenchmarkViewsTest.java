package tpb.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import tpb.benchmark.Comparison;
import tpb.benchmark.Ecdf;
import tpb.benchmark.Experiment;
import tpb.optimizers.Optimizers;

class BenchmarkViewsTest {
  private static final Comparison COMPARISON =
      Comparison.of(
          Experiment.of(Optimizers.tpb1(), Optimizers.random())
              .withDimensions("2")
              .withFunctions("28")
              .run(),
          "20N");

  @Test
  void theEcdfShowsTheReferenceTheCrossesAndTheNumberOfRuns() throws IOException {
    Figure figure = BenchmarkPlots.ecdf(COMPARISON);
    XYChart chart = (XYChart) figure.charts().get(0);
    assertThat(chart.getTitle()).startsWith("f28 Rosenbrock / Rosenbrock, N = 2");
    assertThat(chart.getYAxisTitle()).contains("10 common runs");
    assertThat(chart.getSeriesMap()).containsKeys("best 2016", "tpb1", "random");
    assertThat(chart.getSeriesMap().get("random").getYData())
        .endsWith(COMPARISON.score("random", 2).share());
    assertThat(
            chart.getSeriesMap().values().stream()
                .filter(s -> s.getXData().length == 1)
                .map(s -> s.getXData()[0]))
        .containsExactly(18.0, 20.0);
    PlotsTest.assertDraws(figure, Ink.PALE);
  }

  @Test
  void aSavedCurveReadsBack(@TempDir Path folder) {
    Path file = Tables.saveCsv(BenchmarkTables.ecdf(COMPARISON), folder.resolve("ecdf.csv"));
    Ecdf.Curve read = BenchmarkTables.readCurve(file.toString(), "tpb1", 2, "again");
    Ecdf.Curve original = COMPARISON.ecdf(2).curve("tpb1");
    assertThat(read.budget()).isEqualTo(36);
    assertThat(read.steps()).containsAll(original.steps());
  }

  @Test
  void aHeatMapCanBeExported() {
    Figure map =
        BenchmarkPlots.heatMap("t", "x", List.of(1, 2), "y", List.of(3, 4), (x, y) -> x * y);
    assertThat(map.svg()).contains("rgb(247,251,255)", "rgb(62,142,196)");
  }
}
