package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tpb.bezier.Simplex;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

class TradeOffModelTest {
  private static final Problem GAIN =
      Problem.builder()
          .variable("a", -5, 5)
          .variable("b", -5, 5)
          .minimize("cost")
          .maximize("gain")
          .build(x -> new double[] {TestProblems.spheres(x)[0], 20 - TestProblems.spheres(x)[1]});

  @Test
  void tpbsOwnModelMatchesTheClosedForm() {
    Design design = Optimizers.tpb().run(GAIN, 80).model().at(3, 7);
    assertThat(design.x()).containsExactly(new double[] {1.1, 1.1}, within(1e-4));
    assertThat(design.get("cost")).isCloseTo(2 * 2.1 * 2.1, within(1e-3));
    assertThat(design.get("gain")).isCloseTo(20 - 2 * 0.9 * 0.9, within(1e-3));
  }

  @Test
  void withoutItsOwnTheModelIsFittedToTheFront() {
    Optimizer onTheLine =
        evaluator ->
            evaluator.evaluateAll(
                Stream.of(0.5, 2.0, 4.0, -1.0, -0.8, 1.0, 1.7)
                    .map(v -> new double[] {v, v})
                    .toList());
    TradeOffModel model = onTheLine.run(GAIN, 9).model();
    assertThat(model.solutions()).hasSize(6);
    assertThat(model.at(1, 0).x()).containsExactly(new double[] {-1, -1}, within(0.02));
    for (Design design : model.sample(7)) {
      assertThat(design.values()).containsExactly(GAIN.evaluate(design.x()).values(), within(0.1));
    }
  }

  @Test
  void aFrontOfThreeObjectivesIsFittedToo() {
    Optimizer onTheSimplex = evaluator -> evaluator.evaluateAll(Simplex.lattice(3, 5));
    Problem problem = TestProblems.corners(3, 3);
    Design middle = onTheSimplex.run(problem, 30).model().at(1, 1, 1);
    assertThat(middle.values())
        .containsExactly(new double[] {2 / 3.0, 2 / 3.0, 2 / 3.0}, within(0.02));
  }

  @Test
  void designsAreClippedToTheBox() {
    Optimizer overshooting =
        evaluator -> {
          List<Observation> solutions =
              evaluator.evaluateAll(
                  Stream.of(-5.0, 5.0, 5.0).map(v -> new double[] {v, v}).toList());
          evaluator.proposeModel(solutions, Simplex.lattice(2, 2), 2);
        };
    TradeOffModel model = overshooting.run(GAIN, 5).model();
    assertThat(model.simplex().at(0.25, 0.75)[0]).isCloseTo(6.25, within(1e-9));
    assertThat(model.at(0.25, 0.75).x()).containsExactly(5, 5);
  }

  @Test
  void tooFewPointsGiveAClearError() {
    for (Optimizer optimizer : List.of(Optimizers.random(), Optimizers.tpb())) {
      Result result = optimizer.run(GAIN, 1);
      assertThat(result.hasModel()).isFalse();
      assertThatIllegalStateException()
          .isThrownBy(result::model)
          .withMessageContaining("at least 2 points, but this run's has 1");
    }
  }

  @Test
  void refusesBadWeights() {
    TradeOffModel model = Optimizers.tpb().run(GAIN, 20).model();
    for (double[] weights : new double[][] {{1}, {0, 0}, {-1, 2}, {Double.NaN, 1}}) {
      assertThatIllegalArgumentException().isThrownBy(() -> model.at(weights));
    }
  }

  @Test
  void theHypervolumeTakesItsReferenceInTheUsersSigns() {
    Optimizer origin = evaluator -> evaluator.evaluate(new double[2]);
    assertThat(origin.run(GAIN, 1).hypervolume(5, 10)).isEqualTo((5 - 2) * (12 - 10));
  }
}
