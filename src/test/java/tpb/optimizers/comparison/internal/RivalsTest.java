package tpb.optimizers.comparison.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import tpb.benchmark.Comparison;
import tpb.benchmark.Experiment;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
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
    List<List<double[]>> fronts = Fronts.best(rows, row -> Arrays.copyOfRange(row, 1, 4), 200);
    assertThat(fronts.stream().flatMap(List::stream)).hasSize(200);
    for (int rank = 0; rank < fronts.size(); rank++) {
      assertThat(fronts.get(rank)).extracting(row -> (int) row[0]).containsOnly(rank);
    }
  }

  @Test
  void aParzenMixtureMatchesItsClosedFormAndItsSamples() {
    // The point 0.1 has the gaps 0.1 and 0.4, to the bound and to the prior's centre.
    ParzenMixture mixture = new ParzenMixture(new double[] {0.1}, new double[] {3});
    assertThat(mixture.density(0.3))
        .isCloseTo(0.75 * truncated(0.1, 0.4, 0.3) + 0.25 * truncated(0.5, 1, 0.3), within(1e-12));
    double below = new SimpsonIntegrator().integrate(10_000, mixture::density, 0, 0.4);
    SplittableRandom random = new SplittableRandom(1);
    long drawn =
        DoubleStream.generate(() -> mixture.sample(random))
            .limit(100_000)
            .filter(x -> x < 0.4)
            .count();
    assertThat(drawn / 1e5).isCloseTo(below, within(0.005));
  }

  @Test
  void motpeWeighsPointsByTheirOwnHypervolume() {
    // Against (11, 11) the three add 4 x 1, 5 x 6 and 1 x 3.
    List<double[]> front = List.of(new double[] {1, 10}, new double[] {5, 4}, new double[] {10, 1});
    assertThat(Motpe.weights(front))
        .containsExactly(new double[] {4 / 30.0, 1, 0.1}, within(1e-12));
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

  private static double truncated(double centre, double deviation, double x) {
    NormalDistribution normal = new NormalDistribution(centre, deviation);
    return normal.density(x) / normal.probability(0, 1);
  }
}
