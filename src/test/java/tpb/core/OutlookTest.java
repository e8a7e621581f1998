package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tpb.choice.internal.GainForecast;
import tpb.definition.internal.Output;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;
import tpb.support.UntidyProblems;

class OutlookTest {
  private static final Problem BOWLS = UntidyProblems.bowls();

  @Test
  void theThinShareOfAStraightFrontIsItsClosedForm() {
    int steps = 20;
    List<double[]> costs = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      costs.add(new double[] {1000.0 * i / steps, 1 - (double) i / steps});
    }
    // Each design alone dominates one cell, and each pair of neighbours another. The cells of the
    // ends reach to the reference point, and so are twice as large.
    double cell = 1.0 / (steps * steps);
    double thin = (steps + 1 + 2) * cell + (steps + 2) * cell;
    double whole = 1.21 - (steps + 1) / (2.0 * steps);
    List<Output> objectives = List.of(new Output("a", false), new Output("b", false));
    assertThat(GainForecast.of(costs, Double.POSITIVE_INFINITY, objectives, steps, 2).thinShare())
        .isCloseTo(thin / whole, within(0.1 * thin / whole));
  }

  @Test
  void aRunStopsOnceLittleIsLeftAndThatIsTrue() {
    RunSettings settings = RunSettings.budget(200).withStopWhen(0.01);
    Result stopped = Optimizers.tpbGp().run(BOWLS, settings);
    int count = stopped.evaluations().size();
    assertThat(stopped.stopReason()).isEqualTo(StopReason.LITTLE_TO_GAIN);
    assertThat(count).isBetween(20, 45);
    assertThat(stopped.toString()).contains("less than 1%", "Under 1% is left", "cannot foresee");

    Result longer = Optimizers.tpbGp().run(BOWLS, 2 * count);
    double gain = longer.hypervolume(2.2, 2.2) / stopped.hypervolume(2.2, 2.2) - 1;
    Outlook outlook = stopped.outlook().orElseThrow();
    assertThat(gain).isBetween(outlook.doubling().low(), outlook.doubling().high());
    assertThat(outlook.gain(10).likely()).isLessThan(outlook.doubling().likely());

    Result resumed = Optimizers.tpbGp().run(BOWLS, settings.withResumed(stopped.evaluations()));
    assertThat(resumed.evaluations()).isEqualTo(stopped.evaluations());
    assertThat(resumed.stopReason()).isEqualTo(StopReason.LITTLE_TO_GAIN);
  }

  @Test
  void aParallelRunKeepsWhatWasUnderWayWhenItStops() {
    List<Evaluation> reported = new ArrayList<>();
    RunSettings settings =
        RunSettings.budget(200).withStopWhen(0.05).withParallel(4).withListener(reported::add);
    Result result = Optimizers.tpbGp().run(BOWLS, settings);
    assertThat(result.stopReason()).isEqualTo(StopReason.LITTLE_TO_GAIN);
    assertThat(result.evaluations()).isEqualTo(reported).hasSizeLessThan(60);
  }

  @Test
  void aPlateauIsNoReasonToStop() {
    Problem flat = TestProblems.of(2, x -> new double[] {3, 4});
    Result result = Optimizers.random().run(flat, RunSettings.budget(40).withStopWhen(0.05));
    assertThat(result.stopReason()).isEqualTo(StopReason.BUDGET_SPENT);
  }

  @Test
  void aSingleOptimumOnALimitEndsTheRun() {
    Problem beam =
        Problem.builder()
            .variable("t", 2, 10)
            .variable("w", 20, 60)
            .minimize("area")
            .atMost("stress", 300)
            .build(x -> new double[] {x[0] * x[1], 2e5 / (x[1] * x[0] * x[0])});
    Result result = Optimizers.tpbGp().run(beam, RunSettings.budget(60).withStopWhen(0.01));
    assertThat(result.stopReason()).isEqualTo(StopReason.LITTLE_TO_GAIN);
    assertThat(result.evaluations()).hasSizeLessThan(30);
    double least = 20 * Math.sqrt(2e5 / (20 * 300));
    assertThat(result.front().get(0).get("area")).isBetween(least, 1.005 * least);
    assertThat(result.outlook().orElseThrow().toString()).doesNotContain("hypervolume", "front");
    assertThat(result.stopMessage()).endsWith("less than 1% to the improvement so far");
  }

  @Test
  void aPauseInOneObjectiveProvesNothingOnAPlateauOrAmongRandomDesigns() {
    Problem.Builder one = Problem.builder().variable("a", 0, 1).variable("b", 0, 1).minimize("f");
    RunSettings settings = RunSettings.budget(40).withStopWhen(0.01);
    Result flat = Optimizers.tpbGp().run(one.build(x -> new double[] {3}), settings);
    assertThat(flat.stopReason()).isEqualTo(StopReason.BUDGET_SPENT);
    for (int seed = 1; seed <= 10; seed++) {
      Result random = Optimizers.random().run(one.build(x -> new double[] {x[0] + x[1]}), 20, seed);
      assertThat(random.outlook().orElseThrow().forecast().recentShare()).isInfinite();
    }
  }

  @Test
  void thereIsNoOutlookTooEarlyOrWhenEveryDesignIsKnown() {
    assertThat(Optimizers.random().run(BOWLS, 5).outlook()).isEmpty();
    Problem few = Problem.builder().integer("n", 1, 8).minimize("f").build(x -> x);
    assertThat(Optimizers.random().run(few, 20).outlook()).isEmpty();
  }

  @Test
  void refusesAGainThatIsNoShare() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RunSettings.budget(9).withStopWhen(5))
        .withMessageContaining("not 5");
  }
}
