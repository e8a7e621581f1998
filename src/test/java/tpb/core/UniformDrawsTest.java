package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.optimizers.Optimizers;
import tpb.space.internal.SearchSpace;

/** Random designs have the distributions that geometry gives for the allowed region. */
class UniformDrawsTest {
  private static final int DRAWS = 1500;

  /** Independent draws exceed this Kolmogorov distance once in a thousand samples. */
  private static final double LIMIT = 1.95 / Math.sqrt(DRAWS);

  private static Problem.Builder cube(int dimension) {
    Problem.Builder builder = Problem.builder().minimize("f");
    IntStream.rangeClosed(1, dimension).forEach(j -> builder.variable("x" + j, 0, 1));
    return builder;
  }

  private static String joined(int dimension, String sign) {
    return IntStream.rangeClosed(1, dimension)
        .mapToObj(j -> "x" + j)
        .collect(Collectors.joining(sign));
  }

  private static SearchSpace space(Problem.Builder builder) {
    return builder.build().definition().space();
  }

  private static List<double[]> draws(Problem.Builder builder, boolean atOnce) {
    SearchSpace space = space(builder);
    SplittableRandom random = new SplittableRandom(1);
    Stream<double[]> points =
        atOnce
            ? space.random(DRAWS, random).stream()
            : Stream.generate(() -> space.random(random)).limit(DRAWS);
    List<double[]> designs = points.map(space::decodeIgnoringRules).toList();
    assertThat(designs).allMatch(space::admits);
    return designs;
  }

  /** Compares a quantity with its distribution function, at each value that the quantity took. */
  private static void assertDistribution(
      List<double[]> designs, ToDoubleFunction<double[]> quantity, DoubleUnaryOperator truth) {
    double[] values = designs.stream().mapToDouble(quantity).sorted().toArray();
    double distance =
        IntStream.range(0, values.length)
            .filter(i -> i == values.length - 1 || values[i] < values[i + 1])
            .mapToDouble(i -> Math.abs((i + 1.0) / values.length - truth.applyAsDouble(values[i])))
            .max()
            .orElseThrow();
    assertThat(distance).isLessThan(LIMIT);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSimplexOfTenVariablesIsFilled(boolean atOnce) {
    List<double[]> designs = draws(cube(10).rule(joined(10, " + ") + " <= 1"), atOnce);
    assertDistribution(designs, x -> x[0], t -> 1 - Math.pow(1 - t, 10));
    assertDistribution(designs, x -> x[9], t -> 1 - Math.pow(1 - t, 10));
    assertDistribution(designs, x -> Arrays.stream(x).sum(), t -> Math.pow(t, 10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s == 1", "0.99999 <= %s <= 1.00001"})
  void aMixtureIsFilledWhetherItsSumIsExactOrNot(String rule) {
    List<double[]> designs = draws(cube(7).rule(rule.formatted(joined(6, " + "))), true);
    assertDistribution(designs, x -> x[2], t -> 1 - Math.pow(1 - t, 5));
    assertDistribution(designs, x -> x[6], t -> t);
  }

  @Test
  void twoEqualitiesThatShareAVariableAreFilled() {
    // Given x3, each pair lies on a segment whose length is proportional to 1 - x3.
    List<double[]> designs =
        draws(cube(5).rule("x1 + x2 + x3 == 1").rule("x3 + x4 + x5 == 1"), true);
    assertDistribution(designs, x -> x[2], t -> 1 - Math.pow(1 - t, 3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1e-4})
  void aDiscIsFilled(double radius) {
    List<double[]> designs =
        draws(cube(2).rule("sqrt((x1 - 0.3)^2 + (x2 - 0.6)^2) <= " + radius), true);
    assertDistribution(designs, x -> Math.hypot(x[0] - 0.3, x[1] - 0.6) / radius, t -> t * t);
    assertDistribution(
        designs, x -> Math.atan2(x[0] - 0.3, x[1] - 0.6) / Math.PI, t -> (t + 1) / 2);
  }

  @Test
  void orderedVariablesAreOrderStatistics() {
    List<double[]> designs = draws(cube(8).rule(joined(8, " <= ")), false);
    assertDistribution(designs, x -> x[7], t -> Math.pow(t, 8));
    assertDistribution(designs, x -> x[4] - x[3], t -> 1 - Math.pow(1 - t, 8));
  }

  @Test
  void logScalesAreUniformInTheirLogarithms() {
    Problem.Builder product = Problem.builder().minimize("f").logVariable("x1", 1, 1e6);
    IntStream.rangeClosed(2, 5).forEach(j -> product.logVariable("x" + j, 1, 1e6));
    assertDistribution(
        draws(product.rule(joined(5, " * ") + " <= 10"), true),
        x -> Math.log10(x[0]),
        t -> 1 - Math.pow(1 - t, 5));
    Problem.Builder mixture = cube(2).logVariable("trace", 1e-4, 1).rule("x1 + x2 + trace == 1");
    // The density of the trace is (1 - t) / t.
    DoubleUnaryOperator integral = t -> Math.log(t / 1e-4) - (t - 1e-4);
    assertDistribution(
        draws(mixture, true),
        x -> x[2],
        t -> integral.applyAsDouble(t) / integral.applyAsDouble(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<=", "=="})
  void stepsAndIntegersAreCountedEvenly(String sign) {
    Problem.Builder builder = Problem.builder().minimize("f").integer("n", 0, 20);
    IntStream.rangeClosed(1, 7).forEach(j -> builder.stepped("x" + j, 0, 1, 0.05));
    builder.rule("n / 20 + %s %s 1".formatted(joined(7, " + "), sign));
    // Twenty units go into 8 bins, or 9 with the slack. Those with more than k in one are counted.
    int bars = sign.equals("==") ? 7 : 8;
    DoubleUnaryOperator atMost =
        k ->
            1
                - IntStream.rangeClosed(1, bars)
                    .mapToDouble(i -> (19 - k + i) / (20 + i))
                    .reduce(1, (a, b) -> a * b);
    List<double[]> designs = draws(builder, true);
    assertDistribution(designs, x -> x[0], atMost);
    assertDistribution(designs, x -> Math.rint(20 * x[3]), atMost);
  }

  @Test
  void drawsDependOnTheGeneratorAlone() {
    Problem.Builder builder = cube(10).rule(joined(10, " + ") + " <= 1");
    SearchSpace used = space(builder);

    used.random(7, new SplittableRandom(1));
    assertThat(used.random(5, new SplittableRandom(2)))
        .containsExactlyElementsOf(space(builder).random(5, new SplittableRandom(2)));
  }

  @Test
  void aRuleThatNeverBindsDoesNotChangeTheDraws() {
    SearchSpace ruled = space(cube(4).rule("x1 + x2 <= 3"));
    assertThat(ruled.random(5, new SplittableRandom(2)))
        .containsExactlyElementsOf(space(cube(4)).random(5, new SplittableRandom(2)));
  }

  @Test
  void randomSearchStaysOffTheFaceOfARule() {
    Problem problem = cube(10).rule(joined(10, " + ") + " <= 1").build(x -> new double[] {x[0]});
    assertThat(Optimizers.named("random").run(problem, 45, 1).evaluations())
        .hasSize(45)
        .allMatch(design -> Arrays.stream(design.x()).sum() < 1 - 1e-6);
  }
}
