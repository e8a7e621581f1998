package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import tpb.optimizers.Optimizers;

/** What the intervals and the choices say when the evaluations show little. */
class FewRowsTest {
  private static final double NOISE = 0.05;

  private static double[] truth(double[] x) {
    return new double[] {
      Math.sin(2 * x[0]) + x[1] * x[1] + x[2] / 2,
      2 * Math.exp(-x[0] - x[1]) + (x[2] - 0.5) * (x[2] - 0.5)
    };
  }

  private static Problem.Builder cube() {
    return Problem.builder()
        .variable("x", 0, 1)
        .variable("y", 0, 1)
        .variable("z", 0, 1)
        .minimize("a")
        .minimize("b");
  }

  private static List<Evaluation> noisyFront(Problem.Builder builder, int seed) {
    Random random = new Random(seed);
    Problem problem =
        builder.build(
            x -> DoubleStream.of(truth(x)).map(y -> y + NOISE * random.nextGaussian()).toArray());
    return Optimizers.tpbGp().run(problem, 10, seed).front();
  }

  @Test
  void tenRowsDoNotProveThatThereIsNoNoise() {
    SummaryStatistics holds = new SummaryStatistics();
    for (int seed = 1; seed <= 20; seed++) {
      for (Evaluation row : noisyFront(cube().noisy("a").noisy("b"), seed)) {
        double[] values = truth(row.x());
        holds.addValue(row.low("a") <= values[0] && values[0] <= row.high("a") ? 1 : 0);
        holds.addValue(row.low("b") <= values[1] && values[1] <= row.high("b") ? 1 : 0);
      }
    }
    assertThat(holds.getMean()).isGreaterThan(0.75);
  }

  @Test
  void aKnownNoiseConfinesTheIntervalOfAnEvaluatedDesign() {
    assertThat(noisyFront(cube().noisy("a", NOISE).noisy("b", NOISE), 1))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.high("a") - row.low("a")).isLessThan(5.01 * NOISE));
  }

  @Test
  void anIntervalFarBeyondTheValuesSoFarIsNotNarrow() {
    Problem problem =
        Problem.builder()
            .variable("x", 0, 1)
            .variable("y", 0, 1)
            .minimize("f")
            .build(x -> new double[] {Math.exp(6 * x[0] * x[1]) + 10 * (x[0] + x[1]) - 20});
    Random random = new Random(1);
    List<Evaluation> rows =
        Stream.generate(
                () -> problem.evaluate(random.nextDouble(0.4, 1), random.nextDouble(0.4, 1)))
            .limit(20)
            .toList();
    Optimizer idle =
        new Optimizer() {
          @Override
          public String name() {
            return "idle";
          }

          @Override
          public void search(Evaluator evaluator) {}
        };
    Design far = idle.run(problem, RunSettings.budget(1).withEarlier(rows)).predict(0.15, 0.15);
    assertThat(problem.evaluate(far.x()).get("f")).isBetween(far.low("f"), far.high("f"));
  }

  @Test
  void aStandardErrorOfAnExactOutputGetsAWarning() {
    Problem problem =
        cube().buildWithMap(d -> Map.of("a", d.get("x"), "a_se", 0.1, "b", d.get("y")));
    assertThat(Optimizers.random().run(problem, 4).warnings())
        .singleElement()
        .asString()
        .contains("'a' have a standard error", "noise = true");
  }

  @Test
  void aRequirementOnWhatWasNeverMeasuredIsRefusedWithThatReason() {
    Problem problem =
        cube()
            .measurement("m")
            .buildWithMap(d -> Map.of("a", truth(d.x())[0], "b", truth(d.x())[1]));
    TradeOffModel model = Optimizers.random().run(problem, 12).model();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.meeting(Map.of("m>=", 3)))
        .withMessageContaining("it has not been measured yet");
  }
}
