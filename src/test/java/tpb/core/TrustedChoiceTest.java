package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;
import tpb.support.TestProblems;
import tpb.support.UntidyProblems;

/** Chosen designs are compared with the function itself, on fronts that no one curve follows. */
class TrustedChoiceTest {
  private static final Problem BEAM = UntidyProblems.boxBeam();
  private static final Result BEAM_RUN = Optimizers.tpbGp().run(BEAM, 40);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {100, 250})
  void theBeamMeetsItsStressAndNoEvaluatedOneIsBetter(double stress) {
    Design design = BEAM_RUN.model().meeting("stress", stress);
    Evaluation truth = BEAM.evaluate(design.x());
    assertThat(truth.get("stress")).isLessThanOrEqualTo(stress);
    for (String name : List.of("mass", "deflection", "stress")) {
      assertThat(design.get(name)).isCloseTo(truth.get(name), withinPercentage(2));
    }
    assertThat(BEAM_RUN.evaluations())
        .noneMatch(
            e ->
                e.get("stress") <= stress
                    && e.get("mass") < truth.get("mass")
                    && e.get("deflection") < truth.get("deflection"));
  }

  @Test
  void theFirstEndIsTheLightestBeamAndTheMassRisesWithTheOtherWeight() {
    double previous = 0;
    for (int step = 0; step <= 10; step++) {
      double mass = BEAM.evaluate(BEAM_RUN.model().at(10 - step, step, 0).x()).get("mass");
      assertThat(mass).isGreaterThanOrEqualTo(previous);
      previous = mass;
    }
    assertThat(BEAM_RUN.model().at(1, 0, 0).get("mass"))
        .isLessThanOrEqualTo(BEAM_RUN.front().get(0).get("mass"));
  }

  @Test
  void severalRequirementsAreMetAtOnceOrTheNearestDesignIsNamed() {
    Evaluation truth =
        BEAM.evaluate(BEAM_RUN.model().meeting(Map.of("stress", 100, "deflection", 6)).x());
    assertThat(truth.get("stress")).isLessThanOrEqualTo(100);
    assertThat(truth.get("deflection")).isLessThanOrEqualTo(6);
    Map<String, Integer> impossible = Map.of("stress", 20, "mass", 10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BEAM_RUN.model().meeting(impossible))
        .withMessageEndingWith("The nearest is " + BEAM_RUN.model().nearest(impossible));
  }

  @ParameterizedTest
  @ValueSource(doubles = {999, -999, 19.99})
  void oneWildValueIsNamedAndDoesNotBendTheModel(double wild) {
    AtomicInteger calls = new AtomicInteger();
    Problem bowls = UntidyProblems.bowls();
    Problem mistyped =
        bowls.withFunction(
            x -> {
              double[] values = bowls.evaluate(x).values();
              values[0] = calls.incrementAndGet() == 3 ? wild : values[0];
              return values;
            });
    Result result = Optimizers.tpbGp().run(mistyped, 30);
    assertThat(result.model().knee().x()).containsExactly(new double[] {0.5, 0.5}, within(0.06));
    assertThat(result.model().knee().get("f1")).isCloseTo(0.5, within(0.12));
    assertThat(result.knee().number()).isNotEqualTo(3);
    assertThat(result.evaluations().get(2).get("f1")).isEqualTo(wild);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("99 of 'f1' in evaluation 3 ");
    assertThat(result.toString()).contains("evaluation 3 ");
  }

  @Test
  void aPenaltyCliffDoesNotMoveTheKnee() {
    Design knee = Optimizers.tpbGp().run(UntidyProblems.cliff(), 30).model().knee();
    assertThat(knee.x()).containsExactly(new double[] {0.5, 0.5}, within(0.08));
    assertThat(knee.values())
        .containsExactly(UntidyProblems.cliff().evaluate(knee.x()).values(), within(0.01));
  }

  @Test
  void anObjectiveOverSixDecadesIsMetAtItsSmallEnd() {
    Problem problem = UntidyProblems.decades();
    Design design = Optimizers.tpbGp().run(problem, 30).model().meeting("f1", 1e-6);
    assertThat(design.x()).containsExactly(new double[] {0.577, 0.577}, within(0.005));
    assertThat(problem.evaluate(design.x()).get("f1")).isLessThanOrEqualTo(1e-6);
  }

  @Test
  void aKneeHasTheFunctionsValuesAndIntervalsMostlyHoldThem() {
    for (Problem problem : List.of(Problems.named("re24"), UntidyProblems.manyObjectives(3, 8))) {
      TradeOffModel model = Optimizers.tpbGp().run(problem, 30).model();
      Design knee = model.knee();
      for (int m = 0; m < problem.objectiveCount(); m++) {
        assertThat(knee.values()[m])
            .isCloseTo(problem.evaluate(knee.x()).values()[m], withinPercentage(1));
      }
      List<Boolean> held = new ArrayList<>();
      for (Design design : model.sample(24)) {
        Evaluation truth = problem.evaluate(design.x());
        problem.objectives().stream()
            .map(Objective::name)
            .forEach(
                name ->
                    held.add(
                        design.low(name) <= truth.get(name)
                            && truth.get(name) <= design.high(name)));
      }
      assertThat(Collections.frequency(held, true)).isGreaterThan((int) (0.85 * held.size()));
    }
  }

  @Test
  void chosenAndRefinedDesignsExistAndAreFeasible() {
    for (Problem problem : List.of(UntidyProblems.catalogueBeam(), UntidyProblems.mixture())) {
      Result result = Optimizers.random().run(problem, 50);
      List<Design> designs = new ArrayList<>(result.model().sample(40));
      designs.add(result.model().knee());
      assertThat(designs).anyMatch(design -> !design.evaluated());
      assertThat(designs)
          .allMatch(d -> problem.admits(d.x()) && problem.evaluate(d.x()).feasible());
      String first = problem.objectives().get(0).name();
      Result refined = result.refine(first, 0, 1000, 3);
      assertThat(TestProblems.inPhase(refined, "refine"))
          .isNotEmpty()
          .allMatch(e -> problem.admits(e.x()) && e.feasible());
    }
  }

  @Test
  void withOneObjectiveTheChoiceLiesJustInsideTheConstraint() {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 2)
            .variable("b", 0, 2)
            .minimize("cost")
            .atLeast("area", 1)
            .build(x -> new double[] {x[0] + x[1], x[0] * x[1]});
    TradeOffModel model = Optimizers.random().run(problem, 30).model();
    assertThat(model.knee().x()).containsExactly(new double[] {1, 1}, within(0.05));
    assertThat(problem.evaluate(model.knee().x()).feasible()).isTrue();
    assertThat(model.meeting("area", 2.25).get("cost")).isCloseTo(3, within(0.03));
    assertThat(TradeOffModel.load(model.save(folder.resolve("one.txt"))).knee().x())
        .isEqualTo(model.knee().x());
  }

  @Test
  void withoutAFeasibleDesignThereIsNothingToChoose() {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .minimize("cost")
            .atLeast("area", 2)
            .build(x -> new double[] {x[0], x[0]});
    assertThatIllegalStateException()
        .isThrownBy(Optimizers.random().run(problem, 9)::model)
        .withMessageContaining("The nearest is a = 0.");
  }

  @Test
  void aModelThatCannotBeTrustedSaysSoAndOffersEvaluatedDesignsOnly() {
    var random = new SplittableRandom(1);
    Result result =
        Optimizers.random().run(TestProblems.of(3, x -> random.doubles(2).toArray()), 30);
    assertThat(result.model().check().trusted()).isFalse();
    assertThat(result.model().check().toString()).contains("cannot be trusted");
    assertThat(result.predict(0, 0, 0).toString()).contains("cannot be trusted");
    assertThat(result.model().sample(9)).allMatch(result.front()::contains);
    assertThat(BEAM_RUN.model().check().trusted()).isTrue();
  }

  @Test
  void oneMoreEvaluationConfirmsAChoice() {
    Design design = BEAM_RUN.model().meeting("mass", 30);
    assertThat(design.evaluated()).isFalse();
    Result confirmed = BEAM_RUN.confirm(design);
    Evaluation last = confirmed.evaluations().get(40);
    assertThat(last.x()).isEqualTo(design.x());
    assertThat(last.phase()).isEqualTo("confirm");
    assertThat(confirmed.confirm(design).evaluations()).hasSize(41);
    assertThat(confirmed.model().meeting("mass", 30)).isEqualTo(last);
  }

  @Test
  void aSampleOfTwoObjectivesGoesAlongTheFrontAndSkipsItsGaps() {
    Problem problem = Problems.named("zdt3");
    Result result = Optimizers.tpbGp().run(problem, 40);
    List<Design> sample = result.model().sample(100);
    assertThat(sample).isSortedAccordingTo(Comparator.comparingDouble(d -> d.high("f1")));
    for (Design design : sample) {
      double[] truth = problem.evaluate(design.x()).values();
      assertThat(result.front())
          .noneMatch(e -> e.values()[0] < truth[0] - 0.01 && e.values()[1] < truth[1] - 0.01);
    }
  }

  @Test
  void aSavedModelOfAMixedProblemAnswersAsTheLiveOne() throws IOException {
    TradeOffModel model = Optimizers.random().run(UntidyProblems.catalogueBeam(), 40).model();
    Path file = model.save(folder.resolve("model.txt"));
    assertThat(Files.readString(file)).startsWith("tpb-model\t2\t");
    TradeOffModel loaded = TradeOffModel.load(file);
    assertThat(loaded.meeting("mass", 20).toString())
        .isEqualTo(model.meeting("mass", 20).toString());
    assertThat(loaded.check()).isEqualTo(model.check());
  }

  @Test
  void aModelOfFormat2StillLoads() {
    Design design =
        TradeOffModel.load(Path.of("src/test/resources/formats/model-2.txt")).meeting("mass", 20);
    Evaluation truth = UntidyProblems.catalogueBeam().evaluate(design.x());
    assertThat(truth.feasible()).isTrue();
    assertThat(truth.get("mass")).isBetween(18.0, 20.0);
  }

  @Test
  void aMixtureIsPolishedWithinItsEquality() {
    Problem problem = UntidyProblems.mixture();
    TradeOffModel model = Optimizers.tpbGp().run(problem, 40).model();
    for (double strength : new double[] {50, 79}) {
      assertThat(problem.evaluate(model.meeting("strength", strength).x()).get("strength"))
          .isBetween(strength, strength + 0.2);
    }
  }

  @Test
  void aChoiceKeepsOutOfARegionWhereEvaluationsFailed() {
    Problem problem = UntidyProblems.hole();
    assertThat(problem.evaluate(Optimizers.tpbGp().run(problem, 40).model().knee().x()).succeeded())
        .isTrue();
  }

  @Test
  void aZeroThatRoundingMadePositiveDoesNotPullItsNeighboursToZero() {
    Problem problem = Problems.named("dtlz2");
    Design design = Optimizers.tpbGp().run(problem, 100, 11).model().meeting("f3", 0.5);
    assertThat(design.values())
        .containsExactly(problem.evaluate(design.x()).values(), within(0.03));
  }
}
