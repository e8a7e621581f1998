package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tpb.space.internal.SearchSpace;

class RulesTest {
  private static Problem.Builder reals() {
    return Problem.builder().variable("a", 0, 1).variable("b", 0, 1).variable("c", 0, 1);
  }

  private static Problem.Builder integers() {
    return Problem.builder().integer("a", 0, 20).integer("b", 0, 20).integer("c", 0, 20);
  }

  private static Arguments shape(Problem.Builder builder, Predicate<double[]> truth) {
    return Arguments.of(builder.minimize("f").build(), truth);
  }

  private static boolean sumsTo(double total, double... terms) {
    return Math.abs(Arrays.stream(terms).sum() - total) < 1e-10;
  }

  static Stream<Arguments> shapes() {
    return Stream.of(
        shape(reals().rule("a + b + c == 1"), x -> sumsTo(1, x)),
        shape(reals().rule("a + b + c = 1").rule("2*a + 2*b + 2*c == 2"), x -> sumsTo(1, x)),
        shape(reals().rule("a + b <= 1").rule("a + b >= 1"), x -> sumsTo(1, x[0], x[1])),
        shape(
            reals().rule("a + b + c == 1").rule("a >= 2 * b").rule("b * c >= 0.01"),
            x -> sumsTo(1, x) && x[0] >= 2 * x[1] && x[1] * x[2] >= 0.01),
        shape(
            reals().rule("(a - 0.8)^2 + (b - 0.1)**2 + (c - 0.5)^2 <= 1e-6"),
            x -> Math.hypot(Math.hypot(x[0] - 0.8, x[1] - 0.1), x[2] - 0.5) <= 1e-3),
        shape(reals().rule("abs(a - 0.5) >= 0.49"), x -> Math.abs(x[0] - 0.5) >= 0.49),
        shape(reals().rule("2 <= a / b <= 3"), x -> x[0] / x[1] >= 2 && x[0] / x[1] <= 3),
        shape(reals().rule("sqrt(a - b) > 0.5"), x -> x[0] - x[1] > 0.25),
        shape(reals().rule("-a^2 >= -0.25"), x -> x[0] <= 0.5),
        shape(reals().rule("max(a, b) < c"), x -> Math.max(x[0], x[1]) < x[2]),
        shape(integers().rule("a < b").rule("b < c"), x -> x[0] < x[1] && x[1] < x[2]),
        shape(integers().rule("3*a + 5*b + 7*c == 50"), x -> 3 * x[0] + 5 * x[1] + 7 * x[2] == 50),
        shape(integers().rule("a * b == 36"), x -> x[0] * x[1] == 36),
        shape(integers().rule("a % 7 >= 6"), x -> x[0] % 7 == 6),
        shape(
            Problem.builder()
                .stepped("a", 0, 1, 0.1)
                .stepped("b", 0, 1, 0.05)
                .logVariable("c", 1e-6, 1)
                .rule("a + b + c == 1"),
            x -> sumsTo(1, x)),
        shape(
            Problem.builder()
                .levels("wall (µm)", 2, 6, 10, 30)
                .variable("wall", 60, 240)
                .choice("c", "x", "y")
                .rule("wall (µm) ≤ wall / 10"),
            x -> x[0] <= x[1] / 10));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void everyDesignThatTheSpaceGivesObeysTheRules(Problem problem, Predicate<double[]> truth) {
    SearchSpace space = problem.definition().space();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200; i++) {
      double[] point = space.bounds().fromUnit(random.doubles(3, -0.2, 1.2).toArray());
      double[] design = space.decode(point);
      assertThat(design).matches(truth).matches(problem::admits);
      assertThat(space.decode(space.encode(design))).containsExactly(design);
      assertThat(space.decodeIgnoringRules(space.random(random))).matches(truth);
      space.neighbours(point).forEach(x -> assertThat(space.decodeIgnoringRules(x)).matches(truth));
    }
  }

  @Test
  void aMixtureIsRepairedToItsEuclideanProjection() {
    SearchSpace space = reals().rule("a + b + c == 1").minimize("f").build().definition().space();
    assertThat(space.decode(new double[] {0.9, 0.7, 0.1}))
        .containsExactly(new double[] {0.6, 0.4, 0}, within(1e-11));
  }

  @Test
  void randomMixturesAreUniform() {
    SearchSpace space = reals().rule("a + b + c == 1").minimize("f").build().definition().space();
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> draws = Stream.generate(() -> space.random(random)).limit(2000).toList();
    // On the triangle, a share exceeds t with probability (1 - t) squared.
    assertThat(draws.stream().filter(x -> x[0] > 0.5).count() / 2000.0)
        .isCloseTo(0.25, within(0.03));
    assertThat(draws.stream().filter(x -> x[2] > 0.1).count() / 2000.0)
        .isCloseTo(0.81, within(0.03));
  }

  @Test
  void decimalsAddUpAsOnPaper() {
    Problem.Builder steps = Problem.builder().stepped("a", 0, 1, 0.1).stepped("b", 0, 1, 0.1);
    assertThat(steps.minimize("f").rule("a + b <= 0.3").build().admits(0.1, 0.2)).isTrue();
    assertThat(steps.build().definition().space().all(100).orElseThrow()).hasSize(10);
    assertThat(steps.rule("a + b < 0.3").build().definition().space().all(100).orElseThrow())
        .hasSize(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          floor(0.3 / 0.1) | 3
          floor((100.1 - 100) / 0.1) | 1
          floor(2.9999999999) | 2
          floor(log10(0.001)) + floor(log2(8)) | 0
          ceil(0.07 * 100) | 7
          ceil(0.1 + 0.2 - 0.3) | 0
          ceil(1e-20) | 1
          0.3 % 0.1 | 0
          0.35 % 0.1 | 0.05
          100%7 | 2
          -7 % 3 | 2
          7 % (-3) | 1
          sqrt(0.3 - 0.1 - 0.2) | 0
          acos(0.1 * 3 / 0.3) | 0
          sin(pi) | 0
          1e20 * 0.07 | 7e18
          -2^2 | -4
          2^-2 | 0.25
          2^3^2 | 512
          2 ** 3 * 2 | 16
          1 / 2 * 4 | 2
          8 / 4 / 2 | 1
          1 - 2 - -3 | 2
          log(exp(2)) + ln(exp(1)) | 3
          6 ÷ 4 × 2 – 1 ⋅ 2 | 1
          min(1, 2) + max(1, 2) + pow(2, 3) | 11
          """)
  void anExpressionHasItsValueOnPaper(String expression, double value) {
    double other = value == 0 ? 1e-5 : value * (1 + 1e-9);
    Problem.Builder builder = Problem.builder().levels("a", value, other).minimize("f");
    Problem equal = builder.rule(expression + " <= a <= " + expression).build();
    assertThat(equal.admits(value)).isTrue();
    assertThat(equal.admits(other)).isFalse();
  }

  @Property(tries = 60, seed = "1")
  void rulesOnStepsAgreeWithWholeNumbers(
      @ForAll @IntRange(min = 1, max = 9) int divisor,
      @ForAll @IntRange(min = 1, max = 4) int places,
      @ForAll @IntRange(min = -2000, max = 2000) int first) {
    IntFunction<BigDecimal> decimal = count -> BigDecimal.valueOf(count, places);
    IntToDoubleFunction number = count -> decimal.apply(count).doubleValue();
    Function<String, Problem> ruled =
        rule ->
            Problem.builder()
                .stepped(
                    "a",
                    number.applyAsDouble(first),
                    number.applyAsDouble(first + 30),
                    number.applyAsDouble(1))
                .minimize("f")
                .rule(rule.formatted(decimal.apply(divisor), decimal.apply(first)))
                .build();
    Problem multiple = ruled.apply("a %% %s == 0");
    Problem floor = ruled.apply("floor((a - %2$s) / %1$s) >= 3");
    Problem ceil = ruled.apply("ceil((a - %2$s) / %1$s) < 3");
    for (int k = 0; k <= 30; k++) {
      double a = number.applyAsDouble(first + k);
      assertThat(multiple.admits(a)).isEqualTo((first + k) % divisor == 0);
      assertThat(floor.admits(a)).isEqualTo(k >= 3 * divisor);
      assertThat(ceil.admits(a)).isEqualTo(k <= 2 * divisor);
    }
  }

  @Test
  void aVariableMayBeCalledLikeAConstantOrAFunction() {
    Problem problem =
        Problem.builder()
            .variable("e", 0, 9)
            .variable("pi", 0, 9)
            .variable("min", 0, 9)
            .minimize("f")
            .rule("e + pi + min(min, 1e-1) <= π")
            .build();
    assertThat(problem.admits(1, 2, 5)).isTrue();
    assertThat(problem.admits(1, 2.1, 5)).isFalse();
  }

  @Test
  void aDivisorThatIsZeroOnPaperBreaksTheRule() {
    Problem problem = reals().minimize("f").rule("1 / (a + b - 0.3) >= 1").build();
    assertThat(problem.admits(0.1, 0.2, 0)).isFalse();
    assertThat(problem.admits(0.1, 0.3, 0)).isTrue();
  }

  @Test
  void aWeighedMixtureMayMissItsSumSlightlyButIsNeverEvaluatedSo() {
    Problem problem = reals().rule("a + b + c == 1").minimize("f").build(x -> new double[] {0});
    double[] weighed = {0.33, 0.33, 0.33};
    assertThat(Evaluation.of(problem, weighed, new double[] {1}).feasible()).isTrue();
    assertThat(Evaluation.of(problem, new double[] {0.3, 0.3, 0.3}, new double[] {1}).violations())
        .containsExactly("the rule 'a + b + c == 1' is broken");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.evaluate(weighed))
        .withMessageContaining("breaks the rule");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a + hieght <= 1 | 'hieght', which is not a variable
          a + b | compares nothing
          a * b == 0.5 | not linear
          abs(a - b) == 0.5 | not linear
          a + b + c >= 4 | No design
          a + b == 3 | No design
          2 a <= b | lacks an operator
          a <= 0,5 | write decimals with a point
          a <= b && b <= c | holds '&'
          (a + b <= 1 | leaves a bracket open
          a + b) <= 1 | closes a bracket
          a + <= 1 | a value is missing
          a * / b <= 1 | lacks a value
          min(a) <= 1 | wrong number of values
          System.exit(0) <= 1 | 'System', which is not a variable
          exec(a) <= 1 | unknown function 'exec'
          1 <= 2 | names no variable
          metal <= 1 | names the choice 'metal'
          a <= 100% - b | per cent
          a <= 100 % − b | per cent
          a <= 5% + b | per cent
          a <= 5% * b | per cent
          a <= 5% b | per cent
          a <= 5%b | per cent
          a <= 2.5%(b + c) | per cent
          a <= 5% (b + c) | per cent
          a <= 5% | per cent
          1/2a <= b | lacks an operator
          (a + b)(a - b) <= c | lacks an operator
          a(b + 1) <= c | lacks an operator
          2pi <= a | lacks an operator
          a <= 1 000 | lacks an operator
          a <= 1.000.000 | lacks an operator
          (a + 0,5) <= 1 | write decimals with a point
          max(a, 0,5) <= 1 | decimals need a point
          sqrt(0,5) <= a | decimals need a point
          log(a, 10) <= 1 | it takes one
          signum(a) <= 0 | unknown function 'signum'
          e^a <= 2 | 'e', which is not a variable
          a² <= b | 'a²', which is not a variable
          sin(30°) <= a | holds '°'
          a =< b | a value is missing
          (a <= b) <= c | has one comparison too many
          """)
  void aWrongRuleIsRefusedInOneLine(String rule, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reals().choice("metal", "x", "y").minimize("f").rule(rule).build())
        .withMessageContainingAll("'" + rule + "'", cause)
        .withMessageNotContaining("\n");
  }

  @Test
  void rulesBeyondTheLimitsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reals().rule("(".repeat(31) + "a" + ")".repeat(31) + " <= 1"))
        .withMessageContaining("more than 30 deep");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reals().rule("a + ".repeat(1_000_000) + "a <= 1"))
        .withMessageContaining("more than 2000 characters");
    Problem.Builder full = reals();
    Stream.generate(() -> "a <= 1").limit(100).forEach(full::rule);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> full.rule("b <= 1"))
        .withMessageContaining("at most 100 rules");
  }
}
