package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.study.Study;
import tpb.study.Trial;

/** A search that starts from its checkpoint at every step takes the steps of an unbroken one. */
class ResumedSearchTest {
  private static final int BUDGET = 30;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void askingOneAtATimeEqualsOneRun(boolean noisy, @TempDir Path folder) {
    Result unbroken = Optimizers.tpbGp().run(awkward(noisy), BUDGET);
    assertThat(unbroken.failures()).isNotEmpty();
    assertThat(unbroken.evaluations()).extracting(Evaluation::phase).contains("check");

    Problem problem = awkward(noisy);
    for (Evaluation expected : unbroken.evaluations()) {
      Study study = Study.of(folder, problem).withBudget(BUDGET);
      Trial trial = study.ask();
      assertThat(trial.x()).as("evaluation %s", expected.number()).isEqualTo(expected.x());
      if (expected.succeeded()) {
        study.tell(trial.id(), expected.get("f1"), expected.get("f2"), expected.get("g"));
      } else {
        study.tellFailure(trial.id(), "it broke");
      }
    }
    assertThat(folder.resolve("checkpoint.txt")).content().contains("state");
  }

  /** Evaluation 5 fails, and evaluation 15 gives a wild value. */
  private static Problem awkward(boolean noisy) {
    AtomicInteger count = new AtomicInteger();
    SplittableRandom noise = new SplittableRandom(1);
    Problem.Builder builder =
        Problem.builder()
            .variable("a", 0, 1)
            .levels("b", 1, 2, 3, 5, 8)
            .choice("c", "x", "y", "z")
            .rule("a * b <= 4")
            .minimize("f1")
            .maximize("f2")
            .atLeast("g", 0.4);
    return (noisy ? builder.noisy("f1").noisy("g") : builder)
        .build(
            x -> {
              int number = count.incrementAndGet();
              double scatter = noisy ? 0.05 * noise.nextGaussian() : 0;
              double f1 = number == 15 ? -9999 : x[0] * x[0] + x[1] / 8 + x[2] / 5 + scatter;
              double f2 = number == 5 ? Double.NaN : Math.sqrt(x[0] * x[1]) + x[2] / 4;
              return new double[] {f1, f2, x[0] + x[1] / 10 - scatter};
            });
  }
}
