package tpb.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tpb.core.ObjectiveFunction;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

class PlotsTest {
  private static final Result GAIN =
      Optimizers.tpb()
          .run(
              Problem.builder()
                  .variable("a", -5, 5)
                  .variable("b", -5, 5)
                  .minimize("<b>cost</b>")
                  .maximize("gain")
                  .build(x -> new double[] {x[0] * x[0] + x[1] * x[1], x[0] + x[1]}),
              40);

  @Test
  void noDesignOfANoisyFrontIsDrawnAsInfeasible() {
    SplittableRandom scatter = new SplittableRandom(1);
    Problem problem =
        Problem.builder()
            .variable("x", 0, 1)
            .minimize("f")
            .maximize("g")
            .atMost("c", 0.6)
            .noisy("c")
            .build(x -> new double[] {x[0], x[0], x[0] + 0.15 * scatter.nextGaussian()});
    Result result = Optimizers.random().run(problem, 60);
    double[] front = result.front().stream().mapToDouble(e -> e.get("f")).toArray();

    XYChart chart = (XYChart) Plots.front(result).charts().get(0);

    assertThat(result.front()).anyMatch(e -> !e.measured().feasible());
    assertThat(chart.getSeriesMap().get("infeasible").getXData())
        .isNotEmpty()
        .doesNotContain(front);
  }

  @Test
  void theFrontIsDrawnInTheUsersNamesAndSigns() {
    XYChart chart = (XYChart) Plots.front(GAIN).charts().get(0);
    assertThat(chart.getXAxisTitle()).isEqualTo("<b>cost</b>, minimized");
    assertThat(chart.getYAxisTitle()).isEqualTo("gain, maximized");
    assertThat(chart.getSeriesMap().get("front").getYData())
        .containsExactly(GAIN.front().stream().mapToDouble(e -> e.get("gain")).toArray());
  }

  @Test
  void theHypervolumeRisesToTheResultsOwn() {
    XYChart chart = (XYChart) Plots.hypervolume(List.of(GAIN), 60, -1).charts().get(0);
    assertThat(chart.getSeriesMap().get("tpb").getYData())
        .isSorted()
        .endsWith(GAIN.hypervolume(60, -1));
  }

  @Test
  void manyObjectivesGetAPanelPerPair() throws IOException {
    Result result = Optimizers.tpb().run(TestProblems.corners(5, 4), 100);
    assertThat(Plots.front(result).charts()).hasSize(6);
    assertDraws(Plots.searchSpace(result), Ink.ORANGE);
  }

  @Test
  void anyScaleAndAnyFrontCanBeDrawn() throws IOException {
    List<ObjectiveFunction> functions =
        List.of(
            x -> new double[] {1e-14 * x[0], -1e200 * x[0]},
            x -> new double[] {1e9 + 1e-6 * x[0], -1e-300 * x[0]},
            x -> new double[] {0, 7},
            x -> new double[] {1 + 1e-16 * x[0], -1e307 * x[0]});
    for (ObjectiveFunction function : functions) {
      Result result = Optimizers.random().run(TestProblems.of(1, function), 12);
      assertDraws(Plots.front(result), Ink.BLUE);
      assertDraws(Plots.searchSpace(result), Ink.BLUE);
    }
    Result failed = Optimizers.tpb().run(TestProblems.of(2, x -> null), 12);
    assertThat(Plots.front(failed).toString()).contains("no successful evaluation");
    assertDraws(Plots.searchSpace(failed), Ink.VERMILION);
    assertDraws(Plots.front(Optimizers.random().run(TestProblems.corners(2, 1), 9)), Ink.BLUE);
  }

  @Test
  void aLogAxisLeavesOutWhatItCannotShow() throws IOException {
    List<double[]> points = List.of(new double[] {1, 0}, new double[] {2, 5}, new double[] {3, 50});
    assertDraws(Plot.of("", "x", "y").line("y", points).logY().figure(), Ink.BLUE);
  }

  @Test
  void changingAChartChangesItsFigure() {
    for (Figure figure : List.of(Plots.front(GAIN), Plots.summary(GAIN))) {
      byte[] before = figure.draftPng();
      assertThat(figure.draftPng()).isEqualTo(before);
      figure.charts().get(0).setXAxisTitle("price");
      assertThat(figure.draftPng()).isNotEqualTo(before);
    }
  }

  @Test
  void aChartOfOnesOwnLooksTheSameEachTime() {
    XYChart chart = new XYChart(400, 300);
    chart.getStyler().setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    chart.addSeries("mine", new double[] {1, 2}, new double[] {3, 4});
    Figure figure = Figure.of(chart);
    assertThat(figure.draftPng()).isEqualTo(figure.draftPng());
  }

  @Test
  void savesPngAndSvg(@TempDir Path folder) throws IOException {
    Figure figure = Plots.front(GAIN);
    assertThat(ImageIO.read(figure.save(folder.resolve("a.PNG")).toFile()).getWidth())
        .isEqualTo(2 * figure.width());
    assertThat(Files.readString(figure.save(folder.resolve("a.svg"))))
        .contains("<svg", "rgb(0,114,178)")
        .doesNotContain("<b>");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.save("a.gif"))
        .withMessageContaining("'a.gif'");
  }

  @Test
  void inAnSvgTheGridAndTheFrameHaveTheSamePlace() {
    List<String> places = new ArrayList<>();
    for (String group : Plots.front(GAIN).svg().split("<g ", -1)) {
      if (group.contains("rgb(235,235,235)") || group.contains("rgb(102,102,102)")) {
        places.add(StringUtils.substringBetween(group, "transform=\"", "\""));
      }
    }
    assertThat(places).isNotEmpty().doesNotContainNull().containsOnly(places.get(0));
  }

  @Test
  void neighboursShareAnAxisOnlyWhileItIsTheSame() {
    Figure figure = Figure.sideBySide(Plots.front(GAIN), Plots.front(GAIN));
    byte[] shared = figure.draftPng();
    figure.charts().get(1).setYAxisTitle("profit");
    assertThat(figure.draftPng()).isNotEqualTo(shared);
  }

  static void assertDraws(Figure figure, Ink ink) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.png()));
    int[] aboveLegend =
        image.getRGB(0, 0, image.getWidth(), image.getHeight() - 60, null, 0, image.getWidth());
    assertThat(Arrays.stream(aboveLegend).filter(rgb -> rgb == ink.color().getRGB()).count())
        .as("pixels in %s", ink)
        .isGreaterThan(20);
  }

  @Test
  void anOptimizerLooksTheSameInEveryPictureAndLikeNoOther() {
    List<String> names = Optimizers.names();
    List<Color> colours = coloursOfLines(names);
    assertThat(colours).doesNotHaveDuplicates();
    for (int i = 0; i < names.size(); i++) {
      assertThat(coloursOfLines(List.of("mine", Optimizers.label(names.get(i)), "yours")))
          .doesNotHaveDuplicates()
          .element(1)
          .isEqualTo(colours.get(i));
    }
  }

  private static List<Color> coloursOfLines(List<String> names) {
    Plot plot = Plot.of("", "x", "y");
    names.forEach(name -> plot.line(name, List.of(new double[] {0, 0}, new double[] {1, 1})));
    return plot.chart().getSeriesMap().values().stream().map(XYSeries::getLineColor).toList();
  }
}
