package tpb.optimizers.comparison.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static tpb.support.TestProblems.corners;
import static tpb.support.TestProblems.inPhase;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

class SurrogateMethodsTest {
  private static final Problem SPHERES = TestProblems.of(2, TestProblems::spheres);

  @ParameterizedTest
  @ValueSource(strings = {"parego", "k-rvea", "kta2", "edn-armoea"})
  void improvesOnItsDesignWithThreeObjectives(String name) {
    Result result = Optimizers.named(name).run(corners(3, 3), 60);
    assertThat(inPhase(result, "initial")).hasSize(32);
    double[] reference = {3, 3, 3};
    assertThat(result.hypervolume(reference))
        .isGreaterThan(1.1 * result.hypervolumeAfter(32, reference));
  }

  @ParameterizedTest
  @ValueSource(strings = {"parego", "k-rvea", "kta2", "edn-armoea"})
  void earlierEvaluationsTakeThePlaceOfTheDesign(String name) {
    List<Evaluation> earlier = Optimizers.random().run(SPHERES, 18).evaluations();
    Result result = Optimizers.named(name).run(SPHERES, RunSettings.budget(8).withEarlier(earlier));
    assertThat(inPhase(result, "initial")).hasSize(3);
    assertThat(inPhase(result, "model")).hasSize(5);
  }

  @Test
  void aFailedFitBeginsAgainWithANewDesign() {
    Result result = Optimizers.parEgo().run(TestProblems.of(2, x -> new double[] {1, 1}), 50);
    assertThat(inPhase(result, "initial")).hasSize(50);
  }

  @Test
  void kta2TakesOtherSizes() {
    assertThat(inPhase(Optimizers.kta2(8, 20).run(SPHERES, 30), "model")).hasSize(22);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizers.kta2(8, 0))
        .withMessageContaining("not 8 and 0");
  }

  @Test
  void problemsBeyondTheLimitsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizers.kRvea().run(corners(81, 2), 9))
        .withMessage("k-rvea takes at most 80 variables, not 81");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizers.parEgo().run(corners(11, 11), 9))
        .withMessage("parego takes 2 to 10 objectives, not 11; use tpb-gp");
  }
}
