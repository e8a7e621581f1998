package tpb.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;
import tpb.view.internal.plots.Diagnosis;
import tpb.view.internal.plots.FrontVariable;
import tpb.view.internal.plots.ResultView;

/** The words about a result, for problems whose truth is known. */
class DiagnosisTest {
  /** The front has b on its lower bound, and a from 0.3 to 0.8, where the rule ends it. */
  public static final class Known implements Supplier<String> {
    @Override
    public String get() {
      Problem problem =
          Problem.builder()
              .variable("a", 0, 1)
              .variable("b", 2, 3)
              .unit("b", "mm")
              .rule("a <= 0.8")
              .rule("a + b <= 3.7")
              .minimize("f")
              .minimize("g")
              .atLeast("tight", 0.3)
              .atMost("idle", 50)
              .build(x -> new double[] {2 * x[0] + x[1], x[1] - x[0], x[0], x[1]});
      return Diagnosis.of(Optimizers.tpbGp().run(problem, 20));
    }
  }

  @Test
  void namesWhatMattersAndWhatBindsWithoutAChartLibrary() throws Exception {
    List<URL> withoutCharts = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.contains("xchart")) {
        withoutCharts.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(
            withoutCharts.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            assertThat(name).doesNotContain("xchart");
            return super.findClass(name);
          }
        }) {
      Object known = loader.loadClass(Known.class.getName()).getConstructor().newInstance();
      assertThat((String) ((Supplier<?>) known).get())
          .containsPattern("f: a 0\\.[67]\\d, b 0\\.[23]\\d\n")
          .containsPattern("tight: a (1\\.00|0\\.9\\d)\n")
          .contains(
              "The model of f can be trusted",
              "The limit tight at least 0.3 binds",
              "The limit idle at most 50 does not bind",
              "The rule 'a <= 0.8' binds at ",
              "The rule 'a + b <= 3.7' does not bind",
              "b is at its lower bound of 2 mm")
          .doesNotContain("a is at its");
    }
  }

  @Test
  void saysThatItIsTooEarlyAfterAFewEvaluations() {
    assertThat(Diagnosis.of(Optimizers.random().run(TestProblems.of(2, x -> x), 4)))
        .startsWith("It is too early");
  }

  @Test
  void aTrendIsThatOfTheWholeFrontAndNotOfItsCrowdedEnd() {
    assertThat(course(t -> t < 0.1 ? 0.8 + t : 1 - t))
        .isEqualTo("drives the trade-off: falls as f rises");
    assertThat(course(t -> Math.abs(t - 0.4))).isEqualTo("falls and then rises as f rises");
    assertThat(course(t -> 1 - t)).isEqualTo("drives the trade-off: falls as f rises");
  }

  @Test
  void aTrendIsToldByTheObjectiveThatIsDrawn() {
    Result result = crowded(t -> 1 - t);
    ResultView view = new ResultView(result);
    assertThat(FrontVariable.of(view, view.objectives().get(1)).get(1))
        .extracting(FrontVariable::behaviour)
        .isEqualTo("drives the trade-off: rises as g rises");
  }

  @Test
  void theDescriptorThatMattersIsNamedInALongList() {
    Result result = Optimizers.random().run(Gallery.candidates(2000), 30);
    assertThat(Diagnosis.of(result))
        .containsPattern("material.pore accounts for (9\\d|100)% .* on uptake")
        .containsPattern("material.density accounts for (9\\d|100)% .* on mass");
    assertThat(Plots.slices(result).charts())
        .extracting(Chart::getXAxisTitle)
        .containsExactly("material.pore", "material.density");
  }

  @Test
  void cheapRowsStayOffTheFrontAndTheSourcesAndTolerancesAreShown() {
    Result result = Gallery.RESULTS.get("beam").get();
    Map<String, XYSeries> meshes =
        ((XYChart) Plots.front(result, "mesh", "width").charts().get(0)).getSeriesMap();
    assertThat(meshes.get("cheap level").getXMax()).isLessThan(0.5);
    Stream.of("front", "infeasible")
        .filter(meshes::containsKey)
        .forEach(name -> assertThat(meshes.get(name).getXMin()).isGreaterThan(0.5));
    assertThat(meshes).containsKey("front");
    assertThat(Plots.sources(result).charts())
        .extracting(Chart::getTitle)
        .contains("last year", "What was spent where")
        .anyMatch(title -> title.contains("coarse"));
    // On the limit, half of the copies are too slender.
    Figure costs = Plots.tolerances(result, result.predict(16, 40, 1), Map.of());
    assertThat(costs.caption()).containsPattern("About (4[5-9]|5[0-4])\\.\\d% of the built copies");
    // The height causes over 99% of the variance, so its bar has nearly all the bad copies.
    XYSeries height = List.copyOf(((XYChart) costs.charts().get(0)).getSeriesMap().values()).get(1);
    assertThat(height.getXMax()).isBetween(44.0, 56.0);
    assertThat(Explorer.of(result).html())
        .contains("of the built copies are good", "\"approximate\"");
  }

  private static String course(DoubleUnaryOperator second) {
    return Tables.alongFront(crowded(second)).stringColumn(1).get(1);
  }

  /** Sixty designs lie in the first tenth of the front, and six in the rest. */
  private static Result crowded(DoubleUnaryOperator second) {
    Problem problem =
        Problem.builder()
            .variable("t", 0, 1)
            .variable("second", 0, 1)
            .minimize("f")
            .minimize("g")
            .build(x -> new double[] {x[0], 1 - x[0]});
    Optimizer walk =
        evaluator ->
            IntStream.range(0, 66)
                .mapToDouble(i -> i < 60 ? i / 600.0 : (i - 59) / 6.0)
                .forEach(t -> evaluator.evaluate(new double[] {t, second.applyAsDouble(t)}));
    return walk.run(problem, 66);
  }
}
