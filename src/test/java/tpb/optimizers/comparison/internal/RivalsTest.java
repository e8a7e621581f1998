package tpb.optimizers.comparison.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tpb.benchmark.Comparison;
import tpb.benchmark.Experiment;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.problems.BbobBiobj;
import tpb.support.Shell;
import tpb.support.TestProblems;
import tpb.view.Plots;

class RivalsTest {
  @Test
  void frontsAgreeWithMoocore() {
    List<double[]> rows =
        Shell.python("tools", "moocore_ranks.py")
            .succeeded()
            .lines()
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    List<List<double[]>> fronts = Lists.fronts(rows, row -> Arrays.copyOfRange(row, 1, 4), 200);
    assertThat(fronts.stream().flatMap(List::stream)).hasSize(200);
    for (int rank = 0; rank < fronts.size(); rank++) {
      assertThat(fronts.get(rank)).extracting(row -> (int) row[0]).containsOnly(rank);
    }
  }

  @Test
  void motpeLandsNearItsPublishedShares() {
    Comparison ours =
        Comparison.of(Experiment.of(Optimizers.motpe()).withDimensions("2,3").run(), "20N");
    assertThat(ours.score("motpe", 2).share()).isCloseTo(0.7426, within(0.02));
    assertThat(ours.score("motpe", 3).share()).isCloseTo(0.7264, within(0.02));
  }

  @Test
  void hmoCmaEsWarmsUpFor10NAndThenFillsTheFront() {
    BbobBiobj f1 = BbobBiobj.of(1, 5, 1);
    Result result = Optimizers.hmoCmaEs().run(f1.problem(), 3000);
    assertThat(TestProblems.inPhase(result, "evolution").get(0).number()).isEqualTo(51);
    // Two spheres have a front that covers 5/6 of the box between the ideal and the nadir point.
    double box = (f1.nadir()[0] - f1.ideal()[0]) * (f1.nadir()[1] - f1.ideal()[1]);
    assertThat(result.hypervolume(f1.nadir()) / box).isCloseTo(5 / 6.0, within(0.01));
    assertThat(Plots.front(result).toString()).contains("hmo-cma-es (approximation)");
  }

  @Test
  void whatAnOptimizerCannotDoIsRefusedBeforeAnyEvaluation() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizers.hmoCmaEs().run(TestProblems.corners(3, 3), 9))
        .withMessageContaining("exactly 2 objectives, not 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizers.motpe().run(TestProblems.corners(7, 7), 9))
        .withMessageContaining("not 7");
    assertThat(Optimizers.motpe().run(TestProblems.corners(4, 4), 80).evaluations()).hasSize(80);
  }
}
