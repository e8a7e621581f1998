package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tpb.choice.internal.Offers.Offer;
import tpb.history.internal.History;
import tpb.optimizers.Optimizers;
import tpb.support.UntidyProblems;

/** The rule by which evaluated designs are chosen, on tables that can be ranked by hand. */
class EvaluatedChoiceTest {
  private static final Problem BUFFER =
      Problem.builder()
          .variable("x", 0, 10)
          .minimize("cost")
          .match("pH", 7)
          .atLeast("heat", 30)
          .atMost("heat", 45)
          .measurement("haze")
          .build();

  private static final Result BUFFERS =
      resultOf(
          BUFFER,
          new double[][] {
            {10, 5.0, 41, 1}, {20, 7.5, 42, 2}, {30, 6.8, 44.75, 3}, {50, 7.1, 43, 4}, {1, 7, 29, 5}
          });

  /** Returns a result with these answers at x = 0, 1, 2 and so on. */
  static Result resultOf(Problem problem, double[][] answers) {
    History history = new History();
    for (int i = 0; i < answers.length; i++) {
      history.addPaid(Evaluation.of(problem, new double[] {i}, answers[i]).trialOf(problem), "");
    }
    return Result.of(problem, "table", RunSettings.budget(answers.length), history);
  }

  @Test
  void aRequirementOnATargetIsTheLargestDistance() {
    TradeOffModel model = BUFFERS.model().evaluatedOnly();
    assertThat(model.meeting("pH", 0.6).get("pH")).isEqualTo(7.5);
    assertThat(model.meeting("pH", 0.3).get("pH")).isEqualTo(6.8);
    assertThat(model.meeting("cost", 40).get("pH")).isEqualTo(6.8);
    assertThat(model.at(0, 1).get("pH")).isEqualTo(7.1);
    assertThat(model.knee()).isEqualTo(BUFFERS.knee()).isEqualTo(BUFFERS.evaluations().get(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.meeting("pH", 0.05))
        .withMessageContainingAll("'pH' within 0.05 of 7", "The nearest is x = 3 ");
  }

  @Test
  void eitherSideOfAnyOutputCanBeBounded() {
    TradeOffModel model = BUFFERS.model().evaluatedOnly();
    assertThat(model.meeting(Map.of("heat>=", 42.5, "heat<=", 44)).get("x")).isEqualTo(3);
    assertThat(model.meeting("haze<=", 1.5).get("x")).isEqualTo(0);
    for (String ambiguous : List.of("heat", "haze")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> model.meeting(ambiguous, 40))
          .withMessageContaining(ambiguous + ">=");
    }
  }

  @Test
  void offersLeaveOutInfeasibleDesignsAndAreScaledToTheFront() {
    assertThat(BUFFERS.offers().designs()).extracting(Offer::row).containsExactly(0, 1, 2, 3);
    assertThat(BUFFERS.offers().designs().get(1).scaled()[0]).isEqualTo(0.25);
    assertThat(BUFFERS.offers().scales()[0]).isEqualTo(40);
  }

  @Test
  void aConstraintThatVariesLittleBindsNearItsLimit() {
    Problem.Builder oven = Problem.builder().variable("x", 0, 9).minimize("a").minimize("b");
    Problem problem = oven.atMost("heat", 45).build();
    double[][] close = {{1, 3, 41}, {2, 2, 44.75}, {3, 1, 43}};
    assertThat(resultOf(problem, close).bindingConstraints()).hasSize(1);
    double[][] far = {{1, 3, 41}, {2, 2, 42}, {3, 1, 43}};
    assertThat(resultOf(problem, far).toString()).contains("No constraint binds");
  }

  @Test
  void anAnswerIsPredictedOrElseTheEvaluatedOne() {
    for (int budget : new int[] {6, 20}) {
      TradeOffModel model = Optimizers.random().run(UntidyProblems.boxBeam(), budget).model();
      List<Design> plain = List.of(model.knee(), model.at(1, 2, 1));
      TradeOffModel cautious = model.evaluatedOnly();
      List<Design> evaluated = List.of(cautious.knee(), cautious.at(1, 2, 1));
      assertThat(evaluated).allMatch(Design::evaluated);
      for (int i = 0; i < plain.size(); i++) {
        assertThat(Arrays.equals(plain.get(i).x(), evaluated.get(i).x()))
            .isEqualTo(plain.get(i).evaluated());
      }
    }
  }
}
