package tpb.optimizers.twophase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.optimizers.Optimizers;
import tpb.problems.ConstrainedProblem;

class ConstrainedPhasesTest {
  private static final Tpb TPB = Optimizers.tpb();

  @ParameterizedTest
  @EnumSource
  void comesNearThePublishedHypervolume(ConstrainedProblem known) {
    for (Problem problem : List.of(known.problem(), known.problemWithLimits())) {
      Result result = TPB.run(problem, 20 * problem.dimension());
      assertThat(known.shareOfPublished(result)).isGreaterThan(0.9);
      assertThat(designs(result.evaluations()))
          .hasSize(20 * problem.dimension())
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void followsACurvedBoundary() {
    Result result = TPB.run(constrainedBy(x -> 1 - x[0] * x[0] - x[1] * x[1]), 60);
    assertThat(result.front()).hasSizeGreaterThan(30);
    // The front is a quarter of the unit circle, which leaves 1 - pi / 4 of the square.
    assertThat(result.hypervolume(1, 1)).isBetween(0.195, 1 - Math.PI / 4);
  }

  @Test
  void findsATinyFeasibleRegionBeyondALocalMinimumOfTheViolation() {
    Problem problem =
        constrainedBy(
            x -> Math.min(0.2 + distance(x, 0.4, 0.4, 0.5), distance(x, 0.9, 0.85, 0.1) - 0.03));
    for (int seed = 1; seed <= 5; seed++) {
      assertThat(TPB.run(problem, 150, seed).front()).as("seed %s", seed).isNotEmpty();
    }
  }

  @Test
  void copesWithConstraintsThatAreHugeOrOnlyAFlagOrSometimesMissing() {
    Stream<ToDoubleFunction<double[]>> halfPlanes =
        Stream.of(
            x -> 1e12 * (1.1 - x[0] - x[1]),
            x -> 1e-12 * (1.1 - x[0] - x[1]),
            x -> x[0] + x[1] < 1.1 ? 1 : 0,
            x -> Math.max(0, 1.1 - x[0] - x[1]),
            x -> x[2] > 0.7 ? Double.NaN : 1.1 - x[0] - x[1]);
    // The true front leaves a triangle with two sides of 0.9, whose area is 0.405.
    assertThat(halfPlanes.map(one -> TPB.run(constrainedBy(one), 60).hypervolume(1, 1)))
        .allSatisfy(area -> assertThat(area).isBetween(0.3, 0.405));
  }

  @Test
  void aConstraintThatIsAlwaysMetExactlyIsNoObstacle() {
    assertThat(TPB.run(constrainedBy(x -> 0), 30).hypervolume(1, 1)).isEqualTo(1);
  }

  @Test
  void comesAsNearAsItCanIfNothingIsFeasible() {
    Result result = TPB.run(constrainedBy(x -> 1 + Math.pow(distance(x, 0.2, 0.9, 0.6), 2)), 40);
    assertThat(result.front()).isEmpty();
    assertThat(result.evaluations()).hasSize(40);
    assertThat(result.evaluations().stream().mapToDouble(one -> one.get("g")).min().orElseThrow())
        .isCloseTo(1, within(1e-3));
    assertThat(TPB.run(constrainedBy(x -> 1), 40).evaluations()).hasSize(40);
  }

  @Test
  void spendsItsBudgetWithinTheLimitsAndIgnoresLimitsThatNothingMeets() {
    Result limited = TPB.run(spheres().atMost("a", 0.1).build(this::spheres), 60);
    assertThat(limited.front().stream().filter(one -> one.get("a") <= 0.1)).hasSizeGreaterThan(35);
    assertThat(TPB.run(spheres().atMost("a", -1).build(this::spheres), 60).front())
        .hasSizeGreaterThan(30);
  }

  @Test
  void aParallelRunAndAResumedOneEqualThePlainOne() {
    Problem beam = ConstrainedProblem.WB.problem();
    List<Evaluation> plain = TPB.run(beam, 50).evaluations();
    assertThat(designs(TPB.run(beam, RunSettings.budget(50).withParallel(3)).evaluations()))
        .hasSameElementsAs(designs(plain));
    assertThat(
            TPB.run(beam, RunSettings.budget(50).withResumed(plain.subList(0, 37))).evaluations())
        .isEqualTo(plain);
  }

  @Test
  void findsTheWholeFrontOfIntegersAndLevelsAndEndsWhenNoneAreLeft() {
    Problem problem =
        Problem.builder()
            .integer("n", 0, 9)
            .levels("size", 1, 2, 5, 10)
            .stepped("shift", 0, 1, 0.25)
            .minimize("a")
            .minimize("b")
            .build(x -> new double[] {x[0] + x[2], 9 - x[0] + Math.abs(x[1] - 2) + x[2]});
    assertThat(TPB.run(problem, 50).front()).hasSize(10).allMatch(one -> one.get("size") == 2);
    Result all = TPB.run(problem, 300);
    assertThat(all.evaluations()).hasSize(200);
    assertThat(all.stopReason()).isEqualTo(StopReason.SPACE_EXHAUSTED);
  }

  @Test
  void searchesALogScaleInItsLogarithm() {
    Problem problem =
        Problem.builder()
            .logVariable("dose", 1e-8, 1)
            .logInteger("cells", 1, 100_000)
            .minimize("a")
            .minimize("b")
            .build(
                x -> {
                  double offTarget = Math.pow(Math.log10(x[1]) - 1, 2);
                  double exponent = Math.log10(x[0]);
                  return new double[] {
                    Math.pow(exponent + 7, 2) + offTarget, Math.pow(exponent + 6, 2) + offTarget
                  };
                });
    // The true front, where the roots of a and b add up to 1, has the hypervolume 5/6.
    assertThat(TPB.run(problem, 40).hypervolume(1, 1)).isBetween(0.75, 5 / 6.0);
  }

  @Test
  void settingsThatTheConstrainedFormCannotHonourAreRefusedBeforeAnyEvaluation() {
    List<double[]> seen = new ArrayList<>();
    Problem problem = constrainedBy(x -> seen.add(x) ? 0 : 1);
    List<Optimizer> unable =
        List.of(
            Optimizers.tpbPaper(),
            Optimizers.tpb1(),
            Optimizers.tpb2(),
            TPB.withScalarOptimizer(ScalarOptimizer.powell()),
            TPB.withPaidRepeats(true));
    for (Optimizer optimizer : unable) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> optimizer.run(problem, 10))
          .withMessageContainingAll("constraints", "tpb-gp");
    }
    assertThat(seen).isEmpty();
  }

  private static List<String> designs(List<Evaluation> evaluations) {
    return evaluations.stream().map(one -> Arrays.toString(one.x())).toList();
  }

  private static Problem constrainedBy(ToDoubleFunction<double[]> constraint) {
    return spheres()
        .atMost("g", 0)
        .build(x -> new double[] {x[0], x[1], constraint.applyAsDouble(x)});
  }

  private static Problem.Builder spheres() {
    return Problem.builder()
        .variable("x", 0, 1)
        .variable("y", 0, 1)
        .variable("z", 0, 1)
        .minimize("a")
        .minimize("b");
  }

  private double[] spheres(double[] x) {
    return new double[] {
      Math.pow(distance(x, 0.1, 0.2, 0.1), 2), Math.pow(distance(x, 0.9, 0.7, 0.8), 2)
    };
  }

  private static double distance(double[] x, double... centre) {
    return MathArrays.distance(x, centre);
  }
}
