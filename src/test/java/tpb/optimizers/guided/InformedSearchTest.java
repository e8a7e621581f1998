package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.problems.BbobBiobj;

/** The search uses all that was measured, and pays nothing for a limit that does not matter. */
class InformedSearchTest {
  private static final Optimizer GP = Optimizers.tpbGp();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRuleThatLeavesATinyRegionAndDoesNotBindCostsNextToNothing(int seed) {
    Problem.Builder builder = Problem.builder().minimize("f");
    List<String> names = IntStream.rangeClosed(1, 10).mapToObj(i -> "x" + i).toList();
    names.forEach(name -> builder.variable(name, 0, 1));
    Problem problem =
        builder
            .rule(String.join(" + ", names) + " <= 1")
            .build(
                x ->
                    new double[] {
                      IntStream.range(0, 10)
                          .mapToDouble(j -> Math.pow(x[j] - (j + 1) / 100.0, 2))
                          .sum()
                    });
    Result result = GP.run(problem, 45, seed);
    assertThat(result.front().get(0).get("f")).isLessThan(1e-6);
    assertThat(result.evaluations())
        .filteredOn(one -> Arrays.stream(one.x()).sum() > 0.999)
        .hasSizeLessThan(5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRuleOrConstraintThatNeverBindsLeavesTheEscapesOn(boolean constraint) {
    Problem rugged = BbobBiobj.of(10, 2, 1).problem();
    Problem.Builder builder =
        Problem.builder().variable("a", -5, 5).variable("b", -5, 5).minimize("f1").minimize("f2");
    Problem problem =
        (constraint ? builder.atMost("sum", 11) : builder.rule("a + b <= 11"))
            .build(
                x -> {
                  double[] values = rugged.evaluate(x).values();
                  return constraint ? new double[] {values[0], values[1], x[0] + x[1]} : values;
                });
    assertThat(GP.run(problem, 120).evaluations()).anyMatch(one -> one.phase().equals("escape"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void afterAVariableIsFixedTheNextDesignIsNearlyTheBest(int seed) {
    List<Evaluation> earlier = GP.run(oven(20, 120), 25, seed).evaluations();
    Result result = GP.run(oven(75, 75), RunSettings.budget(1).withEarlier(earlier));
    assertThat(result.evaluations().get(25).x())
        .containsExactly(new double[] {75, 0.5, 0.8}, within(0.05));
  }

  @Test
  void afterTheBoundsHaveMovedTheSearchGoesOnFromWhatItKnows() {
    List<Evaluation> earlier = GP.run(oven(20, 120), 25).evaluations();
    Result result = GP.run(oven(100, 120), RunSettings.budget(10).withEarlier(earlier));
    assertThat(result.evaluations()).noneMatch(one -> one.phase().equals("initial"));
    // The least value is 0.36, at t = 100.
    assertThat(result.front().get(0).get("f")).isCloseTo(0.36, within(0.002));
  }

  @Test
  void aMistypedValueCostsUnderTwoPerCentOfTheHypervolume() {
    double clean = volumeWithTypoAt(0);
    assertThat(IntStream.of(3, 8, 15, 28).mapToObj(InformedSearchTest::volumeWithTypoAt))
        .allSatisfy(volume -> assertThat(volume).isGreaterThan(0.98 * clean));
  }

  private static double volumeWithTypoAt(int number) {
    UnaryOperator<double[]> bowls =
        x ->
            new double[] {
              Math.pow(x[0] - 0.2, 2) + Math.pow(x[1] - 0.3, 2),
              Math.pow(x[0] - 0.8, 2) + Math.pow(x[1] - 0.9, 2)
            };
    AtomicInteger count = new AtomicInteger();
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .minimize("f1")
            .minimize("f2")
            .build(
                x ->
                    count.incrementAndGet() == number
                        ? new double[] {20, bowls.apply(x)[1]}
                        : bowls.apply(x));
    return Hypervolume.of(
        GP.run(problem, 40).evaluations().stream().map(one -> bowls.apply(one.x())).toList(),
        0.72,
        0.72);
  }

  private static Problem oven(double from, double to) {
    return Problem.builder()
        .variable("t", from, to)
        .variable("a", 0, 1)
        .variable("b", 0, 1)
        .minimize("f")
        .build(
            x ->
                new double[] {
                  Math.pow((x[0] - 70) / 50, 2)
                      + Math.pow(x[1] - 0.2 - x[0] / 250, 2)
                      + Math.pow(x[2] - 0.8, 2)
                });
  }
}
