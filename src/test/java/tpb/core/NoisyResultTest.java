package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.optimizers.Optimizers;
import tpb.optimizers.internal.Sampling;
import tpb.support.UntidyProblems;

class NoisyResultTest {
  private static final double NOISE = 0.1;
  private static final Result RESULT = Optimizers.random().run(scattering(-1), 80);

  @TempDir Path folder;

  @Test
  void theFrontHoldsEstimatesThatAreNearerTheTruthThanTheMeasurements() {
    double estimated = 0;
    double measured = 0;
    for (Evaluation design : RESULT.front()) {
      estimated += Math.abs(design.get("gain") - gain(design.x()));
      measured += Math.abs(design.measured().get("gain") - gain(design.x()));
      assertThat(RESULT.evaluations().get(design.number() - 1).values())
          .isEqualTo(design.measured().values());
      assertThat(design.low("gain")).isLessThan(design.get("gain"));
      assertThat(design.low("cost"))
          .isEqualTo(design.high("cost"))
          .isEqualTo(design.measured().get("cost"));
    }
    assertThat(estimated).isLessThan(measured / 2);
    assertThat(RESULT.front()).contains(RESULT.knee());
    assertThat(RESULT.hypervolume(2, 0))
        .isCloseTo(
            Hypervolume.of(
                RESULT.front().stream().map(Design::minimized).toList(), new double[] {2, 0}),
            within(1e-12));
  }

  @Test
  void theNoiseIsLearnedAndLeftOutOfAPredictionsInterval() {
    assertThat(RESULT.noise("gain")).isCloseTo(NOISE, within(0.025));
    assertThat(RESULT.noise("cost")).isZero();
    assertThat(RESULT.toString()).containsPattern("standard deviation of about 0\\.\\d+ in gain");
    Prediction middle = RESULT.predict(0.5, 0.5);
    assertThat(gain(middle.x())).isBetween(middle.low("gain"), middle.high("gain"));
    assertThat(middle.high("gain") - middle.low("gain")).isLessThan(2 * NOISE);
    assertThat(RESULT.warnings()).isEmpty();
  }

  @Test
  void aChoiceMeetsItsRequirementWithItsWholeInterval() {
    Design design = RESULT.model().meeting("gain", 1.5);
    assertThat(design.low("gain")).isGreaterThanOrEqualTo(1.5);
    assertThat(gain(design.x())).isBetween(1.5, 1.5 + 2 * NOISE);
  }

  @Test
  void confirmingAnEvaluatedDesignMakesAReplicate() {
    Evaluation knee = RESULT.knee();
    Result confirmed = RESULT.confirm(knee).confirm(knee);
    assertThat(confirmed.evaluations().subList(80, 82))
        .allMatch(e -> e.get("a") == knee.get("a") && e.get("gain") != knee.measured().get("gain"));
    assertThat(confirmed.front()).extracting(e -> e.get("a")).doesNotHaveDuplicates();
  }

  @Test
  void anIntervalIsNoNarrowerThanTheStandardErrorOfAllMeasurements() {
    Problem line = Problem.builder().integer("n", 1, 5).minimize("cost").noisy("cost").build();
    List<Evaluation> earlier = new ArrayList<>();
    for (int row = 0; row < 20; row++) {
      int n = 1 + row % 5;
      earlier.add(Evaluation.of(line, new double[] {n}, new double[] {2 * n + row % 2 - 0.5}));
    }
    Optimizer idle = new Refinement("idle", List.of());
    Prediction middle =
        idle.run(line.withFunction(x -> x), RunSettings.budget(1).withEarlier(earlier)).predict(3);
    assertThat(middle.high("cost") - 6).isBetween(1.9 * 0.5 / Math.sqrt(20), 0.5);
  }

  @Test
  void noiseOfOneSizeIsNotTakenToShrinkWithTheValue() {
    Result result =
        Optimizers.random().run(UntidyProblems.bearing(3, 0, new SplittableRandom(-1)), 60);
    assertThat(result.noise("life")).isCloseTo(3, within(1.0));
    List<Evaluation> smallest =
        result.evaluations().stream()
            .sorted(Comparator.comparingDouble(e -> UntidyProblems.bearingLife(e.x())))
            .limit(10)
            .map(result::estimate)
            .toList();
    assertThat(smallest)
        .allMatch(e -> e.high("life") - e.low("life") > 1.5)
        .filteredOn(
            e ->
                e.low("life") <= UntidyProblems.bearingLife(e.x())
                    && UntidyProblems.bearingLife(e.x()) <= e.high("life"))
        .hasSizeGreaterThanOrEqualTo(8);
    TradeOffModel loaded = TradeOffModel.load(result.model().save(folder.resolve("model.txt")));
    assertThat(loaded.knee().toString()).isEqualTo(result.model().knee().toString());
  }

  @Test
  void noiseThatGrowsWithTheValueIsLearnedToo() {
    Result result =
        Optimizers.random().run(UntidyProblems.bearing(0, 0.08, new SplittableRandom(-1)), 60);
    Prediction small = result.predict(25, 10, 0);
    Prediction large = result.predict(75, 28, 1);
    assertThat(large.high("life") - large.low("life"))
        .isGreaterThan(10 * (small.high("life") - small.low("life")));
  }

  @Test
  void aLuckyMeasurementOfAConstraintMakesNoDesignFeasible() {
    var random = new SplittableRandom(-1);
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .minimize("cost")
            .atMost("leak", 0.85)
            .noisy("leak")
            .build(x -> new double[] {x[0], 1 + NOISE * Sampling.gaussian(random)});
    Result result = Optimizers.random().run(problem, 80);
    assertThat(result.evaluations()).anyMatch(Evaluation::feasible);
    assertThat(result.front()).isEmpty();
    assertThat(result.nearestToFeasible().orElseThrow().violations()).hasSize(1);
  }

  @Test
  void conflictingReplicatesOfAnExactObjectiveGetAWarning() {
    Problem exact = builder().build(x -> new double[] {cost(x), gain(x)});
    double[] x = {0.5, 0.5};
    List<Evaluation> earlier =
        List.of(
            Evaluation.of(exact, x, new double[] {0.5, 1.4}),
            Evaluation.of(exact, x, new double[] {0.5, 1.6}));
    Result result = Optimizers.random().run(exact, RunSettings.budget(10).withEarlier(earlier));
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("'gain'", "gave 1.4", "gave 1.6", "noise = true");
  }

  private static Problem scattering(long seed) {
    var random = new SplittableRandom(seed);
    return builder()
        .noisy("gain")
        .build(x -> new double[] {cost(x), gain(x) + NOISE * Sampling.gaussian(random)});
  }

  private static Problem.Builder builder() {
    return Problem.builder()
        .variable("a", 0, 1)
        .variable("b", 0, 1)
        .minimize("cost")
        .maximize("gain");
  }

  private static double cost(double[] x) {
    return x[0] * x[0] + x[1] * x[1];
  }

  private static double gain(double[] x) {
    return 2 - (x[0] - 1) * (x[0] - 1) - (x[1] - 1) * (x[1] - 1);
  }

  @Test
  void aShortRunWithoutReplicatesDoesNotTakeItsNoiseForSignal() {
    // With these errors, one form of the model fits every measurement and finds a noise of 0.35.
    Random error = new Random(7);
    DoubleStream.generate(error::nextGaussian).limit(3).forEach(skipped -> {});
    Problem reaction =
        Problem.builder()
            .stepped("temperature", 40, 120, 5)
            .variable("time", 1, 8)
            .variable("catalyst", 0.5, 5)
            .minimize("cost")
            .maximize("yield")
            .noisy("yield")
            .build(
                x -> {
                  double rate = x[2] * Math.exp((x[0] - 80) / 35) / 2.5;
                  double decay = Math.pow(Math.max(0, (x[0] - 100) / 45 + 0.5), 2) / 6;
                  double made = 97 * (1 - Math.exp(-rate * x[1] / 2)) * Math.exp(-decay);
                  double cost = 4 * x[2] + x[1] * (1 + x[0] / 50);
                  return new double[] {cost, made + 3 * error.nextGaussian()};
                });
    assertThat(Optimizers.tpbGp().run(reaction, 36).noise("yield")).isBetween(1.5, 6.0);
  }
}
