package tpb.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tech.tablesaw.api.Table;
import tpb.core.Evaluation;
import tpb.core.Evaluator;
import tpb.core.Feature;
import tpb.core.ObjectiveFunction;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;
import tpb.view.internal.TableText;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.plots.ResultView;
import tpb.view.internal.plots.Section;

/** What the pictures say about a result, against functions whose truth is known. */
class InsightTest {
  private static final Problem ISHIGAMI =
      Problem.builder()
          .variable("a", -Math.PI, Math.PI)
          .variable("b", -Math.PI, Math.PI)
          .variable("c", -Math.PI, Math.PI)
          .minimize("f")
          .build(
              x ->
                  new double[] {
                    Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2)
                  });

  @Test
  void theImportanceOfIshigamisVariablesIsThatOfTheClosedForm() {
    double first = 0.5 * Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2);
    double second = 49.0 / 8;
    double interaction = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double variance = first + second + interaction;
    Table table = Tables.importance(Optimizers.random().run(ISHIGAMI, 150));
    assertThat(table.stringColumn("variable").asList()).containsExactly("a", "b", "c");
    assertThat(table.doubleColumn("f").asDoubleArray())
        .containsExactly(
            new double[] {
              (first + interaction) / variance, second / variance, interaction / variance
            },
            within(0.05));
  }

  @Test
  void importanceFollowsLogScalesAndLabelsAndSkipsAFixedVariable() {
    Problem problem =
        Problem.builder()
            .variable("fixed", 1, 1)
            .logVariable("rate", 1e-6, 1)
            .choice("kind", "p", "q", "r")
            .integer("idle", 0, 5)
            .maximize("f")
            .build(x -> new double[] {Math.log10(x[1]) + (x[2] == 1 ? 3 : 0)});
    // The variances of the two terms are 36 / 12 and 9 * 2 / 9.
    Table table = Tables.importance(Optimizers.random().run(problem, 40));
    assertThat(table.stringColumn("variable").asList()).containsExactly("rate", "kind", "idle");
    assertThat(table.doubleColumn("f").asDoubleArray())
        .containsExactly(new double[] {0.6, 0.4, 0}, within(0.02));
  }

  @Test
  void crossValidationTellsASmoothOutputFromAnErraticOne() {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .minimize("smooth")
            .minimize("erratic")
            .build(
                x -> new double[] {Math.sin(3 * x[0]) + x[1], Math.sin(1e6 * x[0] + 1e5 * x[1])});
    Result result = Optimizers.random().run(problem, 40);
    assertThat(Plots.crossValidation(result).caption())
        .contains("smooth can be trusted", "erratic cannot be trusted");
    assertThat(Plots.slices(result).caption()).contains("no reliable model of erratic,");
    assertThat(Tables.crossValidation(result).doubleColumn("R squared").asList())
        .satisfiesExactly(
            smooth -> assertThat(smooth).isGreaterThan(0.99),
            erratic -> assertThat(erratic).isLessThan(0.3));
  }

  @Test
  void aSliceFollowsTheFunctionAndEndsAtARule() {
    Problem problem = Gallery.drone();
    Result result = Optimizers.random().run(problem, 60);
    Evaluation design = problem.evaluate(45, 220, 6, 24, 1);
    XYSeries line = series(Plots.slices(result, design, "diameter", "endurance"), "predicted");
    // With six rotors, the rule allows a diameter of 50 cm.
    assertThat(line.getXData()[line.getXData().length - 1]).isBetween(49.0, 50.0);
    for (int i = 0; i < line.getXData().length; i++) {
      Evaluation truth = problem.evaluate(line.getXData()[i], 220, 6, 24, 1);
      assertThat(line.getYData()[i]).isCloseTo(truth.get("endurance"), within(0.5));
      assertThat(truth.get("sound")).isLessThan(79.1);
    }
  }

  @Test
  void aSliceOfAMixtureKeepsItsSum() {
    Problem problem = Gallery.noisyMixture();
    ResultView view = new ResultView(Optimizers.random().run(problem, 1));
    Section section = new Section(view, problem.evaluate(0.5, 0.3, 0.2, 80));
    double[] moved = section.moved(Map.of(view.variables().get(0), 0.7));
    assertThat(problem.admits(moved)).isTrue();
    assertThat(moved).containsExactly(new double[] {0.7, 0.2, 0.1, 80}, within(0.005));
  }

  @Test
  void contoursAreHatchedWhereAConstraintIsViolated() throws IOException {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .minimize("f")
            .atMost("g", 0.25)
            .build(x -> new double[] {x[1], x[0]});
    BufferedImage image =
        ImageIO.read(
            new ByteArrayInputStream(
                Plots.contours(Optimizers.random().run(problem, 15), "a", "b").png()));
    int[] row =
        image.getRGB(0, image.getHeight() / 3, image.getWidth(), 1, null, 0, image.getWidth());
    List<Color> pixels = Arrays.stream(row).mapToObj(Color::new).toList();
    double coloured = pixels.stream().filter(c -> c.getRed() != c.getBlue()).count();
    double grey =
        pixels.stream().filter(c -> c.getRed() == c.getBlue() && c.getRed() < 255).count();
    assertThat(coloured / (coloured + grey)).isCloseTo(0.25, within(0.05));
  }

  @Test
  void slicesAndContoursShowWhereARunWouldProbablyFail() throws IOException {
    Result result = Optimizers.random().run(failingAbove(0.7), 60);
    Evaluation design = result.problem().evaluate(0.3, 0.5);
    double[] shaded = series(Plots.slices(result, design, "a"), "would probably fail").getXData();
    assertThat(Arrays.stream(shaded).min().orElseThrow()).isCloseTo(0.7, within(0.05));
    assertThat(Arrays.stream(shaded).max().orElseThrow()).isEqualTo(1);
    assertThat(series(Plots.slices(result, design, "b"), "would probably fail")).isNull();

    Figure contours = Plots.contours(result, design, "a", "b", "f");
    assertThat(contours.caption()).contains("would probably fail").doesNotContain("infeasible");
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(contours.png()));
    int[] row =
        image.getRGB(0, image.getHeight() / 3, image.getWidth(), 1, null, 0, image.getWidth());
    assertThat(IntStream.range(0, row.length).filter(i -> row[i] == Palette.FAILING.getRGB()))
        .hasSizeGreaterThan(10)
        .allMatch(i -> i > 0.55 * row.length);

    Result safe = Optimizers.random().run(failingAbove(1), 20);
    assertThat(series(Plots.slices(safe, "a"), "would probably fail")).isNull();
    assertThat(Plots.contours(safe).caption()).doesNotContain("fail");
  }

  @Test
  void theBezierCurveIsMarkedWhereItCrossesFailures() {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .minimize("f")
            .minimize("g")
            .build(
                x ->
                    Math.abs(x[0] - 0.5) < 0.15
                        ? null
                        : new double[] {x[0] + x[1] / 10, 1 - x[0] + x[1] / 10});
    Figure figure = Plots.searchSpace(Optimizers.random().run(problem, 80));
    assertThat(Arrays.stream(series(figure, "would probably fail").getXData()))
        .isNotEmpty()
        .allMatch(a -> Math.abs(a - 0.5) < 0.2);
  }

  private static Problem failingAbove(double limit) {
    return Problem.builder()
        .variable("a", 0, 1)
        .variable("b", 0, 1)
        .minimize("f")
        .minimize("g")
        .build(x -> x[0] > limit ? null : new double[] {x[0] + x[1], 1 - x[0] + x[1]});
  }

  @Test
  void alongTheFrontEachVariableGetsItsRole() {
    Problem problem =
        Problem.builder()
            .variable("driver", 0, 1)
            .variable("low", 0, 1)
            .logVariable("steady", 1, 1e4)
            .variable("idle", 0, 1)
            .choice("kind", "p", "q")
            .minimize("f")
            .minimize("g")
            .build(x -> new double[] {x[0], 1 - x[0]});
    Optimizer along =
        evaluator ->
            IntStream.range(0, 12)
                .forEach(
                    i ->
                        evaluator.evaluate(
                            problem
                                .definition()
                                .space()
                                .encode(
                                    new double[] {
                                      1 - i / 11.0, 0, 100 + i % 3, i * 5 % 12 / 11.0, 1
                                    })));
    Optimizer capable =
        new Optimizer() {
          @Override
          public void search(Evaluator evaluator) {
            along.search(evaluator);
          }

          @Override
          public boolean supports(Feature feature) {
            return true;
          }
        };
    assertThat(Tables.alongFront(capable.run(problem, 12)).stringColumn(1).asList())
        .containsExactly(
            "drives the trade-off: rises as f rises",
            "sits on its lower bound",
            "stays near 101",
            "varies without a clear trend",
            "is always q");
  }

  @Test
  void theCaptionSaysWhatTheLastQuarterGainedAndGivesTheResultsOwnOutlook() {
    Problem line = TestProblems.of(1, x -> new double[] {x[0], -x[0]});
    Result rising = walk(line, i -> i / 40.0);
    assertThat(Plots.progress(rising).caption())
        .endsWith(rising.outlook().orElseThrow().toString());
    assertThat(Plots.progress(walk(line, i -> i < 20 ? i / 20.0 : 0.5 + 1e-6 * i)).caption())
        .contains("added 0% of the hypervolume");
    Problem one =
        Problem.builder()
            .variable("x", 0, 1)
            .maximize("yield")
            .unit("yield", "%")
            .build(x -> new double[] {40 * x[0]});
    assertThat(Plots.progress(walk(one, i -> i / 40.0)).caption())
        .startsWith("The last 10 evaluations improved yield by 10 %");
  }

  @Test
  void theSampledHypervolumeOfManyObjectivesIsNearTheExactOne() {
    Result result = Optimizers.random().run(TestProblems.corners(5, 5), 60);
    double[] reference =
        IntStream.range(0, 5)
            .mapToDouble(
                m -> {
                  DoubleSummaryStatistics front =
                      result.front().stream().mapToDouble(e -> e.values()[m]).summaryStatistics();
                  return 1.1 * front.getMax() - 0.1 * front.getMin();
                })
            .toArray();
    XYSeries steps = series(Plots.progress(result), "random");
    assertThat(steps.getXData()).hasSize(2 * 60 + 1);
    // Every second corner of the staircase lies on the curve.
    for (int i = 0; i < steps.getXData().length; i += 2) {
      double exact = result.hypervolumeAfter((int) steps.getXData()[i], reference);
      assertThat(steps.getYData()[i])
          .isCloseTo(exact / result.hypervolume(reference), within(0.02));
    }
  }

  @Test
  void theFrontShowsLimitsInfeasibleDesignsUnitsAndLabels() {
    Result result = Optimizers.random().run(Gallery.drone(), 60);
    Figure front = Plots.front(result);
    assertThat(series(front, "limit").getXData()).containsOnly(750);
    XYSeries infeasible = series(Plots.front(result, "diameter", "sound"), "infeasible");
    assertThat(Arrays.stream(infeasible.getYData())).isNotEmpty().allMatch(sound -> sound > 79);

    assertThat(front.caption()).isEqualTo("Binding along the front: sound.");
    XYChart chart = (XYChart) Plots.searchSpace(result, "switching", "diameter").charts().get(0);
    assertThat(chart.getStyler().isXAxisLogarithmic()).isTrue();
    assertThat(chart.getYAxisTitle()).isEqualTo("diameter (cm)");
    assertThat(TableText.html(Tables.front(result), 5))
        .contains("Units: diameter in cm; battery in Wh");
  }

  @Test
  void theAxesCoverThePartOfTheFrontWithinTheLimits() {
    Problem problem =
        Problem.builder()
            .variable("x", 0, 1)
            .minimize("f")
            .atMost("f", 0.2)
            .maximize("g")
            .build(x -> new double[] {x[0], x[0]});
    XYChart chart = (XYChart) Plots.front(walk(problem, i -> i / 40.0)).charts().get(0);
    assertThat(chart.getStyler().getXAxisMax()).isBetween(0.2, 0.31);
  }

  @Test
  void aNoisyFrontShowsEstimatesWithIntervalsBesideEveryMeasurement() {
    Result result = Optimizers.random().run(Gallery.noisyMixture(), 25);
    Figure figure = Plots.front(result);
    Evaluation first = result.front().get(0);
    assertThat(series(figure, "95% interval").getXData())
        .startsWith(first.low("strength"), first.high("strength"));
    assertThat(series(figure, "front, estimated").getXData()).startsWith(first.get("strength"));
    assertThat(series(figure, "measured").getXData())
        .contains(first.measured().get("strength"))
        .doesNotContain(first.get("strength"));
  }

  @Test
  void withoutAFeasibleDesignThePicturesUseTheNearest() {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .minimize("f")
            .maximize("g")
            .atLeast("load", 5)
            .build(x -> new double[] {x[0], x[1], x[0] + x[1]});
    Result result = Optimizers.random().run(problem, 10);
    assertThat(Plots.front(result).toString())
        .contains("no feasible design", "below its limit of 5");
    Stream.of(
            Plots.overview(result),
            Plots.slices(result),
            Plots.contours(result),
            Plots.parallel(result))
        .forEach(Figure::draftPng);
    assertThatIllegalStateException()
        .isThrownBy(() -> Plots.alongFront(result))
        .withMessageContaining("no front");
  }

  @Test
  void everyPictureCopesWithExtremeValuesAndTinyRuns() {
    List<ObjectiveFunction> functions =
        List.of(
            x -> new double[] {1e-14 * x[0], -1e200 * x[0]},
            x -> new double[] {0, 7},
            x -> x[0] > 0 ? null : new double[] {Math.exp(30 * x[0]), x[1] > 0 ? 1e12 : x[1]});
    for (ObjectiveFunction function : functions) {
      for (int budget : new int[] {1, 12}) {
        Result result = Optimizers.tpbGp().run(TestProblems.of(2, function), budget);
        Gallery.PICTURES.forEach(
            (name, picture) -> assertThat(picture.apply(result).draftPng()).as(name).isNotEmpty());
        assertThat(Explorer.of(result).html()).contains("\"rows\":[{");
      }
    }
  }

  @Test
  void aWrongNameIsAnsweredWithTheRightOnes() {
    Result result = Optimizers.random().run(ISHIGAMI, 5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.slices(result, "d"))
        .withMessageContainingAll("'d'", "[a, b, c, f]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.contours(result, "a", "f"))
        .withMessageContaining("no free variable 'f'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.slices(result, Gallery.single().evaluate(1, 0)))
        .withMessageContaining("[rate, method, loss]");
  }

  private static Result walk(Problem problem, IntToDoubleFunction position) {
    Optimizer walker =
        evaluator ->
            IntStream.range(0, 40)
                .forEach(i -> evaluator.evaluate(new double[] {position.applyAsDouble(i)}));
    return walker.run(problem, 40);
  }

  private static XYSeries series(Figure figure, String name) {
    return ((XYChart) figure.charts().get(0)).getSeriesMap().get(name);
  }
}
