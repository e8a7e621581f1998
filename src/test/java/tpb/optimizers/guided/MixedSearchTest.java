package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.optimizers.Optimizers;

/** TPB-GP and random search on discrete variables and rules. */
class MixedSearchTest {
  private static final Optimizer GP = Optimizers.tpbGp();

  @ParameterizedTest
  @CsvSource({"tpb-gp, 1", "tpb-gp, 3", "random, 1", "random, 3"})
  void aFiniteSpaceEndsWithEveryDesignEvaluatedOnce(String optimizer, int parallel) {
    Problem problem =
        Problem.builder()
            .integer("a", 0, 4)
            .levels("b", 1, 2, 4)
            .choice("c", "x", "y")
            .rule("a + b <= 6")
            .minimize("f")
            .maximize("g")
            .build(x -> new double[] {x[0] + x[2], x[0] * x[1] + x[2] / 2});
    Result result =
        Optimizers.named(optimizer).run(problem, RunSettings.budget(99).withParallel(parallel));
    assertThat(designs(result)).hasSize(2 * (5 + 5 + 3)).doesNotHaveDuplicates();
    assertThat(result.stopReason()).isEqualTo(StopReason.SPACE_EXHAUSTED);
  }

  @Property(tries = 25, seed = "1")
  void everyDesignIsAdmittedAndNew(
      @ForAll @IntRange(min = 1, max = 30) int budget, @ForAll long seed, @ForAll boolean random) {
    Problem problem =
        Problem.builder()
            .variable("height", 60, 240)
            .levels("wall", 2, 2.5, 3, 4, 6, 10)
            .integer("ribs", 0, 1)
            .stepped("pitch", 0.1, 0.5, 0.1)
            .logVariable("additive", 1e-6, 0.1)
            .choice("material", "steel", "oak", "glass")
            .rule("wall >= height / 20")
            .minimize("mass")
            .maximize("life")
            .atMost("stress", 0.004)
            .build(x -> new double[] {x[0] * x[1] + x[5], x[2] + x[3] * x[4], 1 / x[0] / x[1]});
    Result result = (random ? Optimizers.random() : GP).run(problem, budget, seed);
    assertThat(designs(result)).hasSize(budget).doesNotHaveDuplicates();
    assertThat(result.evaluations()).allMatch(evaluation -> problem.admits(evaluation.x()));
  }

  @Test
  void showsEveryLabelAtOnceAndFindsTheBestOfOneObjective() {
    double[] offsets = {5, 2, 7, 0, 9, 3, 4, 8};
    Problem problem =
        Problem.builder()
            .choice("label", "a", "b", "c", "d", "e", "f", "g", "h")
            .integer("count", 0, 20)
            .logVariable("dose", 1e-6, 1)
            .minimize("f")
            .build(
                x ->
                    new double[] {
                      offsets[(int) x[0]] + square((x[1] - 13) / 4) + square(Math.log10(x[2]) + 4)
                    });
    Result result = GP.run(problem, 40);
    assertThat(result.evaluations().stream().limit(8).map(e -> e.label("label")))
        .doesNotHaveDuplicates();
    assertThat(result.front()).hasSize(1);
    assertThat(result.front().get(0).x()).containsExactly(new double[] {3, 13, 1e-4}, within(2e-5));
  }

  @Test
  void findsTheBestMixtureOnTheBoundaryOfARule() {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .variable("c", 0, 1)
            .rule("a + b + c == 1")
            .rule("a <= b")
            .minimize("f")
            .build(
                x -> new double[] {square(x[0] - 0.6) + square(x[1] - 0.2) + square(x[2] - 0.2)});
    assertThat(GP.run(problem, 25).front().get(0).x())
        .containsExactly(new double[] {0.4, 0.4, 0.2}, within(0.01));
  }

  private static List<String> designs(Result result) {
    return result.evaluations().stream().map(e -> Arrays.toString(e.x())).toList();
  }

  private static double square(double value) {
    return value * value;
  }
}
