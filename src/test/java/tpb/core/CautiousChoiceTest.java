package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.optimizers.Optimizers;

/** Answers respect what the data cannot promise: failing regions, noise and untried labels. */
class CautiousChoiceTest {
  /** Both objectives gain from x1, and the simulator fails wherever it exceeds 0.9. */
  private static final Problem WALL =
      Problem.builder()
          .variable("x1", 0, 1)
          .variable("x2", 0, 1)
          .minimize("f1")
          .minimize("f2")
          .build(
              x ->
                  new double[] {
                    x[0] > 0.9 ? Double.NaN : x[1] + 1 - x[0], Math.pow(1 - x[1], 2) + 1 - x[0]
                  });

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noAnswerLiesWhereTheSimulatorFails(int seed) {
    Result result = Optimizers.tpbGp().run(WALL, 40, seed);
    List<Design> answers = new ArrayList<>(result.model().sample(15));
    answers.add(result.model().knee());
    answers.add(result.model().meeting("f1", 0.6));
    assertThat(answers).allSatisfy(design -> assertThat(design.x()[0]).isBetween(0.8, 0.9));
    List<Evaluation> refined = result.refine("f1", 0.3, 0.9, 6).evaluations();
    assertThat(refined.subList(40, refined.size())).isNotEmpty().allMatch(Evaluation::succeeded);
  }

  @Test
  void aPredictionAmongTheFailuresSaysSo() {
    Result result = Optimizers.tpbGp().run(WALL, 40);
    assertThat(result.predict(0.99, 0.5).toString()).contains("would probably fail");
    assertThat(result.predict(0.7, 0.5).toString()).doesNotContain("fail");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theNoiseIsThatNearTheFrontWhereItVaries(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        Problem.builder()
            .variable("t", 0, 1)
            .variable("c", 0, 1)
            .maximize("yield")
            .noisy("yield")
            .build(
                x -> {
                  double yield =
                      90 * Math.exp(-12 * Math.pow(x[0] - 0.7, 2) - 12 * Math.pow(x[1] - 0.6, 2));
                  return new double[] {yield + (0.03 + 0.1 * yield) * random.nextGaussian()};
                });
    List<Evaluation> earlier = new ArrayList<>();
    for (int i = 0; i < 18; i++) {
      earlier.add(problem.evaluate(0.05 * (i % 3), 0.1 * (i % 2)));
    }
    Result result =
        Optimizers.tpbGp().run(problem, RunSettings.budget(40).withSeed(seed).withEarlier(earlier));
    assertThat(result.noise("yield")).isCloseTo(9, within(3.5));
    Evaluation best = result.front().get(0);
    assertThat(best.high("yield") - best.low("yield")).isBetween(4.0, 25.0);
  }

  @Test
  void labelsThatWereNeverRunTogetherGetAWideInterval() {
    SplittableRandom random = new SplittableRandom(1);
    Problem problem =
        Problem.builder()
            .choice("metal", "iron", "zinc")
            .choice("coat", "none", "wax", "oil")
            .maximize("life")
            .noisy("life")
            .build(x -> new double[] {50 + 30 * x[0] + 12 * x[1] + 3 * random.nextGaussian()});
    List<Evaluation> earlier =
        IntStream.range(0, 40).mapToObj(i -> problem.evaluate(i % 5 / 3, i % 5 % 3)).toList();
    Result result =
        new Refinement("idle", List.of()).run(problem, RunSettings.budget(1).withEarlier(earlier));
    Prediction tried = result.predict(1, 1);
    Prediction untried = result.predict(1, 2);
    assertThat(tried.high("life") - tried.low("life")).isLessThan(2 * 1.96 * 3);
    assertThat(untried.high("life") - untried.low("life")).isGreaterThan(20);
  }

  @Test
  void slightNoiseGivesNarrowIntervalsForLabelsThatWereRun() {
    SplittableRandom random = new SplittableRandom(1);
    Problem problem =
        Problem.builder()
            .choice("metal", "iron", "zinc", "tin")
            .variable("t", 0, 1)
            .maximize("life")
            .noisy("life")
            .build(
                x ->
                    new double[] {
                      50 + 30 * x[0] - 9 * x[1] * x[1] + 0.001 * random.nextGaussian()
                    });
    Result result = Optimizers.random().run(problem, 24);
    assertThat(result.evaluations().stream().map(result::estimate))
        .allSatisfy(one -> assertThat(one.high("life") - one.low("life")).isLessThan(0.1));
  }
}
