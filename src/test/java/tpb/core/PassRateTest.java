package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.optimizers.Optimizers;
import tpb.support.UntidyProblems;

/** A stack of two shims, whose height has a trapezoidal distribution. */
class PassRateTest {
  private static final Result STACKS = Optimizers.random().run(stack(0.3, 0.1), 30);

  private static Problem stack(double first, double second) {
    return Problem.builder()
        .variable("a", 1, 5)
        .variable("b", 1, 5)
        .tolerance("a", first)
        .tolerance("b", second)
        .minimize("cost")
        .minimize("b2")
        .atLeast("height", 5)
        .build(x -> new double[] {2 * x[0] + x[1], x[1] * x[1], x[0] + x[1]});
  }

  @Test
  void theShareAndTheCostOfEachToleranceAreTheirClosedForms() {
    // At 0.2 above the limit, the bad copies fill a triangle of 0.02 in a rectangle of 0.12.
    PassRate rate = STACKS.model().passRate(STACKS.predict(3, 2.2), Map.of());
    assertThat(rate.share()).isCloseTo(5.0 / 6, within(0.01));
    assertThat(5.0 / 6).isBetween(rate.low(), rate.high());
    // The variances are as 9 to 1.
    assertThat(rate.losses().keySet()).containsExactly("a", "b");
    assertThat(rate.losses().get("a")).isCloseTo(0.9 / 6, within(0.01));
    assertThat(rate.losses().get("b")).isCloseTo(0.1 / 6, within(0.002));
    PassRate onTheLimit = STACKS.model().passRate(STACKS.predict(3, 2), Map.of());
    assertThat(onTheLimit.losses().get("a")).isCloseTo(0.45, within(0.01));
  }

  @Test
  void aRequirementCountsToo() {
    PassRate rate = STACKS.model().passRate(STACKS.predict(4, 2), Map.of("b2", 2.05 * 2.05));
    assertThat(rate.share()).isCloseTo(0.75, within(0.01));
  }

  @Test
  void aDesignWithAYieldKeepsTheDistanceThatItNeeds(@TempDir Path folder) {
    TradeOffModel model = TradeOffModel.load(STACKS.model().save(folder.resolve("model.txt")));
    Design design = model.withYield(0.95).meeting("cost", 100);
    // A share of 0.05 is a triangle of 0.006, whose legs are 0.11 long.
    assertThat(design.get("height")).isCloseTo(5.4 - Math.sqrt(0.012), within(0.015));
    assertThat(model.passRate(design, Map.of()).share()).isBetween(0.95, 0.96);
    Design evaluated = model.evaluatedOnly().withYield(0.95).knee();
    assertThat(evaluated.evaluated()).isTrue();
    assertThat(evaluated.get("height")).isGreaterThan(5.28);
  }

  @Test
  void aSearchFindsAFrontEvenIfTheTolerancesLeaveNoRoom() {
    for (Optimizer optimizer : List.of(Optimizers.tpbGp(), Optimizers.named("tpb"))) {
      Result result = optimizer.run(stack(6, 6), 24);
      assertThat(result.evaluations()).hasSize(24);
      assertThat(result.front()).hasSizeGreaterThan(2);
    }
  }

  @Test
  void namesTheMostRobustDesignIfNoneHasTheYield() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STACKS.model().withYield(0.95).meeting("height<=", 5.3))
        .withMessageContainingAll("yield of 0.95", "most robust", "of the built copies");
  }

  @Test
  void refusesAYieldThatCannotBeMeant() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STACKS.model().withYield(95))
        .withMessageContaining("not 95");
    TradeOffModel exact = Optimizers.random().run(UntidyProblems.bowls(), 5).model();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> exact.withYield(0.9))
        .withMessageContaining("tolerance");
  }
}
