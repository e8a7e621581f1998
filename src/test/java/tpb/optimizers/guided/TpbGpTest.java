package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static tpb.support.TestProblems.corners;
import static tpb.support.TestProblems.of;
import static tpb.support.TestProblems.spheres;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.ObjectiveFunction;
import tpb.core.Optimizer;
import tpb.core.Prediction;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.problems.BbobBiobj;
import tpb.support.TestProblems;

class TpbGpTest {
  private static final Optimizer GP = Optimizers.tpbGp();

  /** The front of two spheres covers this much of the box between its ideal and nadir points. */
  private static final double SPHERES_VOLUME = 5 / 6.0;

  @Test
  void findsTheFrontOfTwoSpheresAndModelsIt() {
    Result result = GP.run(of(5, TestProblems::spheres), 100);
    assertThat(trueVolume(result)).isCloseTo(SPHERES_VOLUME, within(0.01));
    double[] middle = result.model().at(1, 1).x();
    assertThat(Arrays.stream(middle)).allMatch(x -> Math.abs(x - 0.5) < 0.3);
  }

  @ParameterizedTest
  @CsvSource({"1, 60", "28, 60", "46, 60", "1, 20", "28, 20", "46, 20"})
  void doesNotDependOnUnits(int function, int budget) {
    BbobBiobj plain = BbobBiobj.of(function, 3, 1);
    Problem converted =
        Problem.builder()
            .variable("mm", -5000, 5000)
            .variable("shifted", 95, 105)
            .variable("tiny", -5e-9, 5e-9)
            .minimize("kelvin")
            .maximize("gain")
            .build(
                x -> {
                  double[] y = plain.values(x[0] / 1000, x[1] - 100, x[2] * 1e9);
                  return new double[] {273.15 + y[0] / 1.8, -3e7 * y[1]};
                });
    assertThat(
            GP.run(converted, budget).evaluations().stream()
                .mapToDouble(e -> e.x()[0] / 1000)
                .toArray())
        .containsExactly(
            GP.run(plain.problem(), budget).evaluations().stream()
                .mapToDouble(e -> e.x()[0])
                .toArray(),
            within(1e-9));
  }

  @Test
  void copesWithNoisePlateausAndTwelveOrdersOfMagnitude() {
    SplittableRandom noise = new SplittableRandom(1);
    List<ObjectiveFunction> awkward =
        List.of(
            x -> Arrays.stream(spheres(x)).map(y -> y + noise.nextGaussian()).toArray(),
            x -> Arrays.stream(spheres(x)).map(y -> Math.min(40, Math.floor(y))).toArray(),
            x -> Arrays.stream(spheres(x)).map(y -> y + Math.pow(y / 27, 20)).toArray(),
            x -> x[1] > 2.2 ? new double[] {1e12, 1e12} : spheres(x));
    for (ObjectiveFunction function : awkward) {
      assertThat(trueVolume(GP.run(of(3, function), 60))).isCloseTo(SPHERES_VOLUME, within(0.04));
    }
  }

  @Test
  void aPenaltyIsPredictedAtItsOwnHeight() {
    Result result = GP.run(of(2, x -> x[1] > 1 ? new double[] {1e12, 1e12} : spheres(x)), 40);
    double[] penalised =
        result.evaluations().stream().filter(e -> e.get("x2") > 1.5).findFirst().orElseThrow().x();
    assertThat(result.predict(penalised).high("f1")).isGreaterThan(0.9e12);
    assertThat(result.predict(result.knee().x()).get("f1"))
        .isCloseTo(result.knee().get("f1"), within(1.0));
  }

  @Test
  void minimisesEqualObjectivesAndOneBesideAConstant() {
    List<ObjectiveFunction> degenerate =
        List.of(
            x -> new double[] {spheres(x)[0], spheres(x)[0]}, x -> new double[] {spheres(x)[0], 7});
    for (ObjectiveFunction function : degenerate) {
      Result result = GP.run(of(3, function), 60);
      assertThat(result.evaluations()).hasSize(60);
      assertThat(result.front().get(0).values()[0]).isLessThan(1e-3);
      assertThat(spheres(result.model().at(1, 1).x())[0]).isLessThan(0.1);
    }
  }

  @Test
  void usesEarlierDataWhosePointsNearlyCoincide() {
    Problem problem = of(3, TestProblems::spheres);
    List<Evaluation> earlier = new ArrayList<>(Optimizers.random().run(problem, 20).evaluations());
    for (int i = 0; i < 30; i++) {
      earlier.add(problem.evaluate(1 + 1e-13 * (i / 2), 1, 1));
    }
    Result result = GP.run(problem, RunSettings.budget(20).withEarlier(earlier));
    assertThat(TestProblems.inPhase(result, "initial")).isEmpty();
    assertThat(trueVolume(result)).isCloseTo(SPHERES_VOLUME, within(0.04));
  }

  @Test
  void keepsAwayFromARegionThatFails() {
    // The region cuts off a third of the Pareto set, where the models expect the largest gains.
    Result result = GP.run(of(5, x -> x[0] > 1 ? new double[] {Double.NaN, 0} : spheres(x)), 100);
    assertThat(result.failures()).hasSizeLessThan(25);
    assertThat(trueVolume(result)).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 8})
  void beatsTpbWithMoreObjectives(int objectives) {
    Problem problem = corners(objectives, objectives);
    double[] reference = new double[objectives];
    Arrays.fill(reference, 2);
    assertThat(GP.run(problem, 8 * objectives).hypervolume(reference))
        .isGreaterThan(Optimizers.tpb().run(problem, 8 * objectives).hypervolume(reference));
  }

  @Test
  void keepsImprovingBeyondItsWorkingSet() {
    Result result = GP.run(of(2, TestProblems::spheres), 800);
    double[] nadir = {18, 18};
    assertThat(SPHERES_VOLUME - result.hypervolume(nadir) / 324)
        .isLessThan(0.9 * (SPHERES_VOLUME - result.hypervolumeAfter(600, nadir) / 324));
  }

  @Test
  void predictsInTheUsersUnitsWithIntervalsThatHoldTheTruth() {
    Problem problem =
        Problem.builder()
            .variable("held", 1, 1)
            .variable("a", 0, 10)
            .variable("b", -1, 1)
            .minimize("cost")
            .maximize("gain")
            .build(
                x ->
                    new double[] {
                      100 + x[1] * x[1] + 9 * Math.sin(3 * x[2]), Math.sqrt(1 + x[1]) - x[2] * x[2]
                    });
    Result result = GP.run(problem, 40);
    Evaluation known = result.front().get(3);
    assertThat(result.predict(known.x()).values()).containsExactly(known.values(), within(0.05));
    int covered = 0;
    int narrow = 0;

    for (Evaluation truth : Optimizers.random().run(problem, 200).evaluations()) {
      Prediction prediction = result.predict(truth.x());
      assertThat(prediction.get("gain"))
          .isStrictlyBetween(prediction.low("gain"), prediction.high("gain"));
      narrow += prediction.high("gain") - prediction.low("gain") < 1 ? 1 : 0;
      for (String name : List.of("cost", "gain")) {
        covered +=
            prediction.low(name) <= truth.get(name) && truth.get(name) <= prediction.high(name)
                ? 1
                : 0;
      }
    }

    // The rest lie in a corner that the search never visits; bin/benchmark KnownLimits has them.
    assertThat(narrow / 200.0).isGreaterThan(0.9);
    assertThat(covered / 400.0).isGreaterThan(0.85);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> result.predict(1, 11, 0))
        .withMessageContaining("11");
  }

  private static double trueVolume(Result result) {
    double nadir = 9.0 * result.problem().dimension();
    List<double[]> values =
        result.evaluations().stream()
            .filter(Evaluation::succeeded)
            .map(e -> spheres(e.x()))
            .toList();
    return Hypervolume.of(values, nadir, nadir) / (nadir * nadir);
  }
}
