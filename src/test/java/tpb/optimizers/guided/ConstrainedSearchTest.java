package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.problems.ConstrainedProblem;

/** TPB-GP with measured constraints, limits on objectives and regions that fail. */
class ConstrainedSearchTest {
  private static final Optimizer GP = Optimizers.tpbGp();

  /** The area of the unit square outside the unit circle, where the front of x and y lies. */
  private static final double OUTSIDE_CIRCLE = 1 - Math.PI / 4;

  static Stream<Arguments> formsOfOneConstraint() {
    return Stream.of(
        form("plain", gap -> gap, 0.92),
        form("huge", gap -> 1e12 * gap, 0.92),
        form("tiny", gap -> 1e-12 * gap, 0.92),
        form("steep", gap -> Math.expm1(12 * gap), 0.9));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("formsOfOneConstraint")
  void followsTheBoundary(String name, DoubleUnaryOperator form, double leastShare) {
    Problem problem =
        square()
            .atMost("g", 0)
            .atLeast("always met exactly", 7)
            .build(x -> new double[] {x[0], x[1], form.applyAsDouble(1 - squared(x, 0, 0)), 7});
    assertThat(GP.run(problem, 40).hypervolume(1, 1) / OUTSIDE_CIRCLE).isBetween(leastShare, 1.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void beatsRandomSearchOnAConstraintThatIsCutOffAtItsLimitOrIsAFlag(boolean flag) {
    Problem problem =
        square()
            .atMost("g", 0)
            .build(
                x -> {
                  double excess = Math.max(0, 0.7 - x[0] - x[1]);
                  return new double[] {x[0], x[1], flag ? Math.signum(excess) : excess};
                });
    assertThat(GP.run(problem, 40).hypervolume(1, 1))
        .isGreaterThan(Optimizers.random().run(problem, 120).hypervolume(1, 1));
  }

  @Test
  void reachesThePublishedHypervolumeOfTheWeldedBeam() {
    Result result = GP.run(ConstrainedProblem.WB.problemWithLimits(), 80);
    assertThat(ConstrainedProblem.WB.shareOfPublished(result)).isGreaterThan(1);
  }

  /** Problem g06 of the CEC 2006 suite, of whose box 0.0066% is feasible. */
  @Test
  void findsTheKnownOptimumInATinyFeasibleRegion() {
    Problem problem =
        Problem.builder()
            .variable("a", 13, 100)
            .variable("b", 0, 100)
            .minimize("f")
            .atLeast("outer", 100)
            .atMost("inner", 82.81)
            .build(
                x ->
                    new double[] {
                      Math.pow(x[0] - 10, 3) + Math.pow(x[1] - 20, 3),
                      squared(x, 5, 5),
                      squared(x, 6, 5)
                    });
    assertThat(GP.run(problem, 40).front().get(0).get("f")).isCloseTo(-6961.814, within(140.0));
  }

  @Test
  void usuallyLooksBeyondTheFirstFeasibleIsland() {
    double[][] centres = {{0.15, 0.8, 0.3}, {0.8, 0.15, 0.7}, {0.45, 0.4, 0.15}};
    ToDoubleFunction<double[]> nearest =
        x ->
            Stream.of(centres)
                .mapToDouble(centre -> MathArrays.distance(x, centre))
                .min()
                .orElseThrow();
    Problem problem =
        square()
            .variable("z", 0, 1)
            .atMost("g", 0.1)
            .build(
                x -> new double[] {x[0] + 0.3 * x[2], x[1] + 0.3 * x[2], nearest.applyAsDouble(x)});
    // The middle island, which is found first, cannot give more than 0.88.
    assertThat(IntStream.rangeClosed(1, 5).mapToObj(seed -> GP.run(problem, 60, seed)))
        .filteredOn(result -> result.hypervolume(1.3, 1.3) > 0.9)
        .hasSizeGreaterThan(2);
  }

  @Test
  void comesAsNearAsItCanWhenNothingIsFeasible() {
    Problem problem =
        square().atMost("g", -1).build(x -> new double[] {x[0], x[1], squared(x, 0.8, 0.1)});
    Result result = GP.run(problem, 20);
    assertThat(result.evaluations()).hasSize(20).noneMatch(Evaluation::feasible);
    assertThat(result.evaluations()).anyMatch(e -> squared(e.x(), 0.8, 0.1) < 1e-3);
  }

  @Test
  void spendsItsBudgetWithinTheLimitsOfTheObjectives() {
    Problem problem =
        square()
            .atMost("f1", 0.05)
            .build(x -> new double[] {squared(x, 0.1, 0.1), squared(x, 0.9, 0.9)});
    assertThat(GP.run(problem, 40).front())
        .filteredOn(design -> design.get("f1") <= 0.05)
        .hasSizeGreaterThan(25);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void spreadsOutWhenEverythingFails(int seed) {
    Problem problem =
        square()
            .variable("z", 0, 1)
            .build(
                x ->
                    Math.min(squared(x, 0.2, 0.2, 0.8), squared(x, 0.8, 0.75, 0.2)) < 0.033
                        ? new double[] {x[0] + x[1], -x[0] - x[2]}
                        : new double[] {Double.NaN, 0});
    assertThat(GP.run(problem, 60, seed).front()).hasSizeGreaterThan(1);
  }

  private static Arguments form(String name, DoubleUnaryOperator form, double leastShare) {
    return Arguments.of(name, form, leastShare);
  }

  private static Problem.Builder square() {
    return Problem.builder().variable("x", 0, 1).variable("y", 0, 1).minimize("f1").minimize("f2");
  }

  private static double squared(double[] x, double... centre) {
    return Math.pow(MathArrays.distance(x, centre), 2);
  }
}
