package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tpb.optimizers.Optimizers;

/** The explorer promises designs from a sample of the model, so a request must find them too. */
class PromisedDesignsTest {
  @Test
  void aRequirementThatOnlyAPredictedEndMeetsIsNotRefused() {
    double[] density = {7.8, 2.7, 4.5};
    double[] stiffness = {210, 70, 110};
    Problem panel =
        Problem.builder()
            .variable("wall", 2, 10)
            .integer("ribs", 0, 8)
            .choice("alloy", "steel", "aluminium", "titanium")
            .variable("acid", 0, 1)
            .minimize("mass")
            .maximize("frequency")
            .match("pH", 7, 1)
            .atLeast("stress", 5e7)
            .atMost("stress", 3e8)
            .build(
                x -> {
                  int alloy = (int) x[2];
                  double speed = Math.sqrt(stiffness[alloy] / density[alloy]);
                  double ribbing = 1 + 0.1 * x[1];
                  return new double[] {
                    0.1 * density[alloy] * (x[0] + 0.4 * x[1]) + 0.3 * x[3],
                    1000 + 10 * speed * Math.pow(x[0], 0.8) * ribbing * (1 - 0.2 * x[3]),
                    9 - 3 * x[3] + 0.1 * x[0],
                    1.2e9 / x[0] / ribbing
                  };
                });
    for (long seed = 1; seed <= 3; seed++) {
      TradeOffModel model = Optimizers.tpbGp().run(panel, 35, seed).model();
      double promised =
          model.sample(200).stream().mapToDouble(d -> d.high("mass")).min().orElseThrow();

      Design found = model.meeting("mass", 1.05 * promised);

      assertThat(panel.evaluate(found.x()).get("mass")).isLessThan(1.05 * promised);
    }
  }

  @Test
  void aListedDesignBetweenTwoThatRanIsOfferedBesideAFailure() {
    Problem oven =
        Problem.builder()
            .stepped("heat", 0, 20, 1)
            .stepped("time", 0, 2, 1)
            .minimize("cost")
            .maximize("yield")
            .build(x -> x[1] == 1 ? null : new double[] {x[0] + x[1], 2 * x[0] - x[1]});
    List<Evaluation> known =
        Stream.concat(
                Stream.of(0, 2, 4, 6, 8, 12, 14, 16, 18, 20).map(heat -> oven.evaluate(heat, 0)),
                Stream.of(oven.evaluate(10, 1)))
            .toList();
    Result result = Optimizers.random().run(oven, RunSettings.budget(1).withEarlier(known));

    assertThat(result.model().meeting("cost", 3.5).x()).containsExactly(3, 0);
  }
}
