package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;
import tpb.support.Damage;
import tpb.support.TestProblems;

class ChoosingTest {
  /** On the Pareto set y = 0 and x is in [0, 1]; the knee is at x = 1/2. */
  private static final Problem BOWLS =
      Problem.builder()
          .variable("x", -1, 3)
          .variable("held", 2, 2)
          .variable("y", -1, 2)
          .minimize("cost\t€")
          .maximize("gain")
          .build(
              v ->
                  new double[] {
                    100 * (v[0] * v[0] + v[2] * v[2]), 5 - (v[0] - 1) * (v[0] - 1) - v[2] * v[2]
                  });

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tpb", "tpb-gp"})
  void findsTheDesignsThatTheClosedFormGives(String name) {
    Result result = Optimizers.named(name).run(BOWLS, 60);
    TradeOffModel model = result.model();
    assertThat(model.meeting("cost\t€", 9).get("cost\t€"))
        .isLessThanOrEqualTo(9)
        .isCloseTo(9, within(0.02));
    assertThat(model.meeting("cost\t€", 9).x())
        .containsExactly(new double[] {0.3, 2, 0}, within(0.03));
    assertThat(model.meeting("gain", 4.96).x())
        .containsExactly(new double[] {0.8, 2, 0}, within(0.03));
    assertThat(model.meeting("gain", 0).get("x")).isCloseTo(0, within(0.05));
    assertThat(model.knee().get("x")).isCloseTo(0.5, within(0.05));
    assertThat(result.knee().get("x")).isCloseTo(0.5, within(0.1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.meeting("gain", 6))
        .withMessageContaining("'gain' = 6; it reaches");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.meeting("x", 0))
        .withMessageContaining("no objective 'x'");
  }

  @Test
  void withThreeObjectivesItMeetsOneAndBalancesTheOthers() {
    Design design =
        Optimizers.tpbGp().run(TestProblems.corners(3, 3), 60).model().meeting("f1", 0.375);
    assertThat(design.x()).containsExactly(new double[] {0.5, 0.25, 0.25}, within(0.1));
  }

  @Test
  void aConcaveFrontsKneeIsItsMostEvenDesign() {
    Problem arc =
        TestProblems.inBox(
            1, 0, Math.PI / 2, 2, x -> new double[] {Math.cos(x[0]), Math.sin(x[0])});
    assertThat(Optimizers.random().run(arc, 200).knee().x()[0])
        .isCloseTo(Math.PI / 4, within(0.05));
  }

  @Test
  void refiningSpendsFurtherEvaluationsInThePreferredPartAndChecksTheModel() {
    Result result = Optimizers.tpbGp().run(BOWLS, 40);
    assertThat(result.model().check().leftOut()).isTrue();
    assertThat(result.model().check().largestDistance()).isLessThan(0.01);
    Result refined = result.refine("gain", 4.5, 4.75, 5);
    assertThat(refined.evaluations())
        .hasSize(45)
        .startsWith(result.evaluations().toArray(Evaluation[]::new));
    assertThat(
            TestProblems.inPhase(refined, "refine").stream()
                .mapToDouble(e -> e.get("gain"))
                .sorted()
                .toArray())
        .containsExactly(new double[] {4.525, 4.575, 4.625, 4.675, 4.725}, within(0.01));
    assertThat(refined.model().check().designs()).isEqualTo(5);
    assertThat(refined.model().check().largestDistance()).isLessThan(0.01);
  }

  @Test
  void theCheckMeasuresHowFarDesignsFellBehindTheFront() {
    Problem plain = TestProblems.of(2, x -> x);
    List<Evaluation> front =
        List.of(plain.evaluate(0, 4), plain.evaluate(1, 1), plain.evaluate(2, 0));
    List<Evaluation> tried =
        List.of(
            front.get(1),
            plain.evaluate(2, 2),
            plain.evaluate(3, 4),
            Evaluation.failed(plain, new double[2], "no"));
    assertThat(ModelCheck.of(tried, front)).isEqualTo(new ModelCheck(4, 1, 0.25, 0.75));
    assertThat(
            Optimizers.tpb()
                .run(Problems.bbobBiobj(46, 5, 1), 100)
                .model()
                .check()
                .largestDistance())
        .isGreaterThan(
            0.02
                + Optimizers.tpb()
                    .run(Problems.bbobBiobj(1, 5, 1), 100)
                    .model()
                    .check()
                    .largestDistance());
  }

  @Test
  void aSavedModelLoadsAsItWasAndADamagedOneIsRefused() throws IOException {
    TradeOffModel model = Optimizers.tpb().run(BOWLS, 40).model();
    Path file = model.save(folder.resolve("model.txt"));
    assertSame(TradeOffModel.load(file), model);
    byte[] whole = Files.readAllBytes(file);
    for (long seed = 0; seed < 300; seed++) {
      Files.write(file, Damage.to(whole, seed));
      Damage.assertClearOr(
          () -> assertSame(TradeOffModel.load(file), model), "model.txt, line \\d+: ");
    }
  }

  @Test
  void aModelOfFormat1StillLoads() {
    TradeOffModel model = TradeOffModel.load(Path.of("src/test/resources/formats/model-1.txt"));
    Design knee = model.knee();
    assertThat(Problems.named("re21").evaluate(knee.x()).get("volume"))
        .isCloseTo(knee.get("volume"), within(30.0));
    assertThat(model.solutions()).hasSize(3);
    assertThat(model.check().designs()).isPositive();
  }

  private static void assertSame(TradeOffModel loaded, TradeOffModel model) {
    assertThat(loaded.at(2, 5).x()).isEqualTo(model.at(2, 5).x());
    assertThat(loaded.at(2, 5).values()).isEqualTo(model.at(2, 5).values());
    assertThat(loaded.problem().objectives()).isEqualTo(model.problem().objectives());
    assertThat(loaded.solutions()).isEqualTo(model.solutions());
    assertThat(loaded.check()).isEqualTo(model.check());
  }
}
