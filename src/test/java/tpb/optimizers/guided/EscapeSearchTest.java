package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.study.Study;
import tpb.study.Trial;

class EscapeSearchTest {
  private static final Optimizer WITH = TpbGp.whole();
  private static final Optimizer WITHOUT = TpbGp.without(Part.ESCAPE);
  private static final int BUDGET = 100;

  /**
   * The loss has a shallow valley near the cheapest design and a deep one further away. Only the
   * deep one goes below 0.4.
   */
  private static final Problem TWO_VALLEYS =
      Problem.builder()
          .variable("a", -1, 1)
          .variable("b", -1, 1)
          .minimize("cost")
          .minimize("loss")
          .build(
              x ->
                  new double[] {
                    squaredDistance(x, -0.1, -0.2),
                    1 - 0.5 * bell(x, 0.15, -0.1) - bell(x, -0.45, 0.4)
                  });

  @Test
  void findsTheDeepValleyMoreOftenThanPolishingDoes() {
    assertThat(seedsThatFindTheDeepValley(WITH)).isGreaterThan(seedsThatFindTheDeepValley(WITHOUT));
  }

  @Test
  void leavesTheFirstTwentyEvaluationsPerVariableAndTheLastFifthAlone() {
    List<Evaluation> all = WITH.run(TWO_VALLEYS, BUDGET).evaluations();
    assertThat(all.stream().filter(e -> e.phase().equals("escape")))
        .isNotEmpty()
        .allMatch(e -> e.number() > 40 && e.number() <= 80);
    assertThat(designs(all).subList(0, 40))
        .containsExactlyElementsOf(
            designs(WITHOUT.run(TWO_VALLEYS, BUDGET).evaluations()).subList(0, 40));
  }

  @Test
  void costsLittleWhereThereIsOneValley() {
    Problem spheres =
        Problem.builder()
            .variable("a", -1, 1)
            .variable("b", -1, 1)
            .minimize("f1")
            .minimize("f2")
            .build(x -> new double[] {squaredDistance(x, -0.5, 0.3), squaredDistance(x, 0.5, 0.3)});
    // The true front covers five sixths of the unit square.
    double missing = 5 / 6.0 - WITH.run(spheres, BUDGET).hypervolume(1, 1);
    assertThat(missing)
        .isPositive()
        .isLessThan(1.1 * (5 / 6.0 - WITHOUT.run(spheres, BUDGET).hypervolume(1, 1)));
  }

  @Test
  void askingOneAtATimeEqualsOneRun(@TempDir Path folder) {
    Result unbroken = WITH.run(TWO_VALLEYS, 70);
    assertThat(unbroken.evaluations()).extracting(Evaluation::phase).contains("escape");
    for (Evaluation expected : unbroken.evaluations()) {
      Study study = Study.of(folder, TWO_VALLEYS).withBudget(70);
      Trial trial = study.ask();
      assertThat(trial.x()).as("evaluation %s", expected.number()).isEqualTo(expected.x());
      study.tell(trial.id(), expected.values());
    }
  }

  private static long seedsThatFindTheDeepValley(Optimizer optimizer) {
    return LongStream.rangeClosed(1, 10)
        .mapToObj(seed -> optimizer.run(TWO_VALLEYS, BUDGET, seed))
        .filter(result -> result.front().stream().anyMatch(design -> design.get("loss") < 0.4))
        .count();
  }

  private static List<double[]> designs(List<Evaluation> evaluations) {
    return evaluations.stream().map(Evaluation::x).toList();
  }

  private static double bell(double[] x, double a, double b) {
    return StrictMath.exp(-squaredDistance(x, a, b) / 0.04);
  }

  private static double squaredDistance(double[] x, double a, double b) {
    return (x[0] - a) * (x[0] - a) + (x[1] - b) * (x[1] - b);
  }
}
