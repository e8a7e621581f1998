package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  /** Evaluates the given values of the one variable. */
  private record Listed(List<Double> values) implements Optimizer {
    @Override
    public boolean supports(Feature feature) {
      return true;
    }

    @Override
    public void search(Evaluator evaluator) {
      values.forEach(x -> evaluator.evaluate(new double[] {x}));
    }
  }

  private static Problem.Builder line() {
    return Problem.builder().variable("x", 0, 10).minimize("cost").maximize("gain");
  }

  private static Result run(Problem problem, Double... xs) {
    return new Listed(Arrays.asList(xs)).run(problem, 20);
  }

  @Test
  void anInfeasibleDesignIsDataButStaysOffTheFront() {
    Problem problem =
        line()
            .atMost("stress", 50)
            .atLeast("room", -1e12)
            .atMost("constant", 0)
            .build(x -> new double[] {x[0], x[0], 10 * x[0], x[0], 0});
    Result result = run(problem, 1.0, 5.0, 9.0);
    assertThat(result.failures()).isEmpty();
    assertThat(result.front()).extracting(e -> e.get("stress")).containsExactly(10.0, 50.0);
    assertThat(result.evaluations().get(2).values()).containsExactly(9, 9);
    assertThat(result.evaluations().get(2).constraints()).containsExactly(90, 9, 0);
    assertThat(result.hypervolume(10, 0)).isEqualTo(4 * 1 + 5 * 5);
    assertThat(result.nearestToFeasible()).isEmpty();
    assertThat(result.bindingConstraints()).extracting(Constraint::name).containsExactly("stress");
    assertThat(result.toString()).contains("Constraints that bind along the front: stress.");
  }

  @Test
  void withoutAFeasibleDesignTheResultNamesTheNearest() {
    Problem problem =
        line()
            .atLeast("heat", 20)
            .atMost("heat", 30)
            .unit("heat", "K")
            .build(x -> new double[] {x[0], x[0], 10 * x[0]});
    Result result = run(problem, 0.0, 1.5, 9.0);
    assertThat(result.front()).isEmpty();
    assertThat(result.nearestToFeasible().orElseThrow().get("x")).isEqualTo(1.5);
    assertThat(result.toString())
        .contains("No design is feasible", "heat is 15 K, which is 5 K below its limit of 20 K");
    assertThatIllegalStateException().isThrownBy(result::knee).withMessageContaining("feasible");
  }

  @Test
  void anObjectivesLimitMakesNoDesignInfeasible() {
    Problem problem = line().atMost("cost", 2).build(x -> new double[] {x[0], x[0]});
    assertThat(problem.constraints()).isEmpty();
    assertThat(run(problem, 1.0, 9.0).front()).hasSize(2);
  }

  @Test
  void aConstraintWithoutAValueFailsTheEvaluationAndKeepsTheOtherOutputs() {
    Problem problem = line().atMost("g", 0).build(x -> new double[] {7, 8, Double.NaN});
    assertThat(problem.evaluate(1).failure())
        .hasValue("'g' was NaN; the answer was [7.0, 8.0, NaN]");
  }

  @Test
  void tooFewOutputsEndTheRunAtOnceAndNameTheExpectedOnes() {
    Problem problem = line().atMost("g", 0).build(x -> new double[] {7, 8});
    assertThatExceptionOfType(RunException.class)
        .isThrownBy(() -> run(problem, 1.0, 2.0))
        .withMessageContaining("[cost, gain, g], but got 2")
        .satisfies(e -> assertThat(e.result().evaluations()).hasSize(1));
  }

  @Test
  void onlyANoisyProblemPaysForAReplicate() {
    ObjectiveFunction function = x -> new double[] {1, 1};
    assertThat(run(line().build(function), 1.0, 1.0).evaluations()).hasSize(1);
    assertThat(run(line().noisy("gain").build(function), 1.0, 1.0).evaluations()).hasSize(2);
  }

  @Test
  void wrongLimitsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line().atMost("g", 1).atLeast("g", 2))
        .withMessage("'g' cannot be at least 2.0 and at most 1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line().atMost("gain", 1))
        .withMessageContaining("'gain' is maximized");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line().atMost("x", 1))
        .withMessageContaining("'x' is a variable");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line().atMost("g", Double.NaN))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line().noisy("x"))
        .withMessageContaining("'x'");
  }
}
