package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.optimizers.Optimizers;

/**
 * Related studies and cheap levels, on a function whose least value is 0, at a = 0.8 and b = 0.3.
 */
class OtherSourcesTest {
  private static final Optimizer GP = Optimizers.tpbGp();

  private static double truth(double[] x) {
    return Math.pow(Math.sin(2 * x[0] - 1.6), 2)
        + Math.pow(Math.sin(2.5 * (x[1] - 0.3) + x[0] - 0.8), 2);
  }

  private static Problem.Builder square() {
    return Problem.builder().variable("a", 0, 1).variable("b", 0, 1).minimize("f");
  }

  private static Problem of(ToDoubleFunction<double[]> function) {
    return square().build(x -> new double[] {function.applyAsDouble(x)});
  }

  private static Result withRelated(Problem related, int budget) {
    return GP.run(
        of(OtherSourcesTest::truth),
        RunSettings.budget(budget)
            .withRelated("old", Optimizers.random().run(related, 40).evaluations()));
  }

  private static Problem levels(ToDoubleFunction<double[]> coarse) {
    return square()
        .fidelity("mesh", List.of("coarse", "fine"), 1, 10)
        .buildByName(
            d ->
                new double[] {
                  d.label("mesh").equals("fine") ? truth(d.x()) : coarse.applyAsDouble(d.x())
                });
  }

  private static double cost(Result result) {
    return result.evaluations().stream()
        .mapToDouble(row -> result.problem().definition().cost(row.x()))
        .sum();
  }

  @Test
  void aSimilarStudyLeadsStraightToTheBestDesignButIsNotTakenForTheTruth() {
    Result result = withRelated(of(x -> 0.8 * truth(x) - 1), 5);
    assertThat(result.evaluations()).hasSize(5);
    assertThat(result.front().get(0).get("f")).isBetween(0.0, 0.003);
    assertThat(result.predict(0.75, 0.35).get("f"))
        .isCloseTo(truth(new double[] {0.75, 0.35}), within(0.05));
    assertThat(result.sources().get(0).correlations().get("f")).isGreaterThan(0.9);
  }

  @Test
  void earlierDataOfAnotherProblemGetAWarningAndTrueOnesDoNot() {
    Problem problem = of(OtherSourcesTest::truth);
    Function<Problem, List<String>> warnings =
        source ->
            GP.run(
                    problem,
                    RunSettings.budget(4)
                        .withEarlier(Optimizers.random().run(source, 30).evaluations()))
                .warnings();
    assertThat(warnings.apply(of(x -> 1.15 * truth(x) + 0.3)))
        .anyMatch(text -> text.contains("--related"));
    assertThat(warnings.apply(problem)).isEmpty();
  }

  @Test
  void aMisleadingStudyIsFoundOut() {
    Result result = withRelated(of(x -> Math.sin(1e4 * x[0])), 22);
    assertThat(result.front().get(0).get("f")).isLessThan(0.01);
    assertThat(result.toString()).contains("The source 'old' has 40 evaluations", "of little use");
  }

  @Test
  void aRelatedStudyMayLackAVariableAndLieOutsideTheBounds() {
    Problem related =
        Problem.builder()
            .variable("a", -0.2, 1.3)
            .minimize("f")
            .minimize("other")
            .build(x -> new double[] {truth(new double[] {x[0], 0.3}), 1});
    assertThat(withRelated(related, 14).front().get(0).get("f")).isLessThan(0.02);
  }

  @Property(tries = 6, seed = "26")
  void theCostNeverExceedsTheBudgetAndTheFrontIsTrue(
      @ForAll @IntRange(min = 1, max = 6) int budget,
      @ForAll @IntRange(min = 1, max = 3) int parallel,
      @ForAll @IntRange(min = 3, max = 90) int percent) {
    Problem problem =
        square()
            .minimize("g")
            .noisy("g")
            .atMost("c", 1.5)
            .choice("kind", "p", "q")
            .fidelity("mesh", List.of("rough", "medium", "fine"), percent, 95, 100)
            .build(x -> new double[] {truth(x) + x[3] - 2, x[0] + x[2], x[0] + x[1] - 1});
    Result result = GP.run(problem, RunSettings.budget(budget).withParallel(parallel));
    assertThat(cost(result)).isGreaterThan(budget - 1).isLessThanOrEqualTo(budget + 1e-9);
    assertThat(result.stopReason()).isEqualTo(StopReason.BUDGET_SPENT);
    assertThat(result.front()).isNotEmpty().allMatch(row -> row.label("mesh").equals("fine"));
  }

  @Test
  void aCheapLevelFindsWhatFiveTrueEvaluationsAloneCannot() {
    Result result = GP.run(levels(x -> truth(x) + 0.05 * x[0] - 0.3), 5);
    assertThat(result.front().get(0).get("f")).isBetween(0.0, 0.01);
    assertThat(GP.run(of(OtherSourcesTest::truth), 5).front().get(0).get("f")).isGreaterThan(0.01);
    assertThat(result.sources().get(0).cost()).isBetween(1.0, 3.0);
  }

  @Test
  void theOnlyTrueEvaluationGoesToTheBestDesign() {
    Problem problem =
        square()
            .fidelity("mesh", List.of("coarse", "fine"), 1, 100)
            .build(x -> new double[] {truth(x)});
    assertThat(GP.run(problem, 2).front().get(0).get("f")).isLessThan(0.05);
  }

  @Test
  void aUselessLevelIsGivenUp() {
    Result result = GP.run(levels(x -> Math.sin(1e4 * (x[0] + 3 * x[1]))), 30);
    assertThat(result.sources().get(0).cost()).isLessThan(4.5);
    assertThat(result.front().get(0).get("f")).isLessThan(0.01);
  }

  @Test
  void aReversedLevelCostsLittleMoreThanItsFirstPoints() {
    Result result = GP.run(levels(x -> 5 - truth(x)), 20);
    assertThat(result.sources().get(0).cost()).isLessThan(1);
  }

  @Test
  void noiseDoesNotDiscreditAGoodLevel() {
    Random random = new Random(1);
    Problem problem =
        square()
            .noisy("f")
            .fidelity("mesh", List.of("coarse", "fine"), 1, 10)
            .build(x -> new double[] {truth(x) + 0.3 * random.nextGaussian()});
    for (int seed = 1; seed <= 5; seed++) {
      assertThat(GP.run(problem, 8, seed).sources().get(0).cost()).isGreaterThan(1);
    }
  }

  @Test
  void aLevelInOtherUnitsIsUsedAfterAll() {
    Result result = GP.run(levels(x -> 1000 * truth(x) + 50), 12);
    // A level that is given up has cost 0.7 here.
    assertThat(result.sources().get(0).cost()).isGreaterThan(1);
    assertThat(result.front().get(0).get("f")).isLessThan(0.01);
  }

  @Test
  void aFailureAtTheCheapLevelIsNoVerdict() {
    assertThat(GP.run(levels(x -> x[0] > 0.6 ? Double.NaN : truth(x)), 25).front().get(0).get("a"))
        .isCloseTo(0.8, within(0.1));
    assertThat(GP.run(levels(x -> Double.NaN), 25).front().get(0).get("a"))
        .isCloseTo(0.8, within(0.1));
  }

  @Test
  void aResumedRunEqualsAnUnbrokenOne() {
    Problem problem = levels(x -> truth(x) + 0.2 * x[1]);
    List<Evaluation> whole = GP.run(problem, 8).evaluations();
    assertThat(
            GP.run(problem, RunSettings.budget(8).withResumed(whole.subList(0, 15))).evaluations())
        .isEqualTo(whole);
  }

  @Test
  void otherOptimizersEvaluateTheTruthAlone() {
    assertThat(Optimizers.random().run(levels(x -> 0), 7).evaluations())
        .hasSize(7)
        .allMatch(row -> row.label("mesh").equals("fine"));
  }
}
