package tpb.optimizers.comparison.internal.motpe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class MotpeTest {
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

  private static double truncated(double centre, double deviation, double x) {
    NormalDistribution normal = new NormalDistribution(centre, deviation);
    return normal.density(x) / normal.probability(0, 1);
  }
}
