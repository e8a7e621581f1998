package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

/** TPB-GP on measurements that scatter, or hold a wild value. */
class NoisySearchTest {
  private static final Optimizer GP = Optimizers.tpbGp();

  @Test
  void repeatsTheDesignsThatAreCloseRivals() {
    double[] truths = {3, 0, 4, 0.2, 5, 3.5};
    SplittableRandom noise = new SplittableRandom(1);
    Problem problem =
        Problem.builder()
            .choice("recipe", "a", "b", "c", "d", "e", "f")
            .minimize("f")
            .noisy("f")
            .build(x -> new double[] {truths[(int) x[0]] + 0.4 * noise.nextGaussian()});
    assertThat(GP.run(problem, 30).evaluations())
        .hasSize(30)
        .filteredOn(evaluation -> truths[(int) evaluation.x()[0]] < 1)
        .hasSizeGreaterThan(20);
  }

  @Test
  void approachesANoisyConstraintsTrueLimit() {
    SplittableRandom noise = new SplittableRandom(1);
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .maximize("f")
            .atMost("g", 1)
            .noisy("g")
            .build(x -> new double[] {x[0] * x[1], x[0] + x[1] + 0.05 * noise.nextGaussian()});
    Evaluation best = GP.run(problem, 40).front().get(0);
    // The true optimum is 0.25, and one measurement is off by 0.05.
    assertThat(best.get("f")).isGreaterThan(0.23);
    assertThat(best.x()[0] + best.x()[1]).isLessThan(1.025);
  }

  @ParameterizedTest
  @CsvSource({"999, 3", "-999, 3", "999, 15", "-999, 15"})
  void oneWildValueDoesNotMisleadTheSearch(double wild, int number) {
    AtomicInteger count = new AtomicInteger();
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .minimize("f1")
            .minimize("f2")
            .build(x -> count.incrementAndGet() == number ? new double[] {wild, 1} : twoBowls(x));
    List<double[]> truths =
        GP.run(problem, 40).evaluations().stream().map(e -> twoBowls(e.x())).toList();
    // The whole front covers 5/6 of the box between its ideal and nadir points.
    assertThat(Hypervolume.of(truths, 0.72, 0.72) / (0.72 * 0.72)).isGreaterThan(0.81);
  }

  @Test
  void theOneStepAlongADominantVariableIsNotTakenForAWildValue() {
    Problem.Builder builder = Problem.builder().minimize("f1").minimize("f2");
    IntStream.range(0, 6).forEach(j -> builder.variable("x" + j, 0, 1));
    Problem problem =
        builder.build(x -> new double[] {Arrays.stream(x).sum() + 1e5 * x[5], x[0] * x[1] - x[2]});
    assertThat(GP.run(problem, 60).evaluations())
        .extracting(Evaluation::phase)
        .doesNotContain("check");
  }

  @Test
  void aLoneHitInADiscreteSpaceIsFollowedUp() {
    Problem problem =
        Problem.builder()
            .integer("a", 0, 20)
            .integer("b", 0, 20)
            .maximize("f")
            .build(
                x ->
                    new double[] {
                      x[0] > 16 && x[1] < 4 ? 900 + x[0] - x[1] : 1 + Math.sin(x[0] * x[1] + x[0])
                    });
    List<Evaluation> earlier = new ArrayList<>(List.of(problem.evaluate(18, 2)));
    IntStream.range(0, 12).forEach(i -> earlier.add(problem.evaluate(i, 7 * i % 20)));
    Result result = GP.run(problem, RunSettings.budget(12).withEarlier(earlier));
    assertThat(TestProblems.inPhase(result, "check")).hasSize(1);
    assertThat(result.front().get(0).get("f")).isGreaterThan(916);
  }

  private static double[] twoBowls(double[] x) {
    return new double[] {
      Math.pow(x[0] - 0.2, 2) + Math.pow(x[1] - 0.2, 2),
      Math.pow(x[0] - 0.8, 2) + Math.pow(x[1] - 0.8, 2)
    };
  }
}
