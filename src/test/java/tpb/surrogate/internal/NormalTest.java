package tpb.surrogate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class NormalTest {
  @Test
  void theTailAgreesWithCommonsMath() {
    for (double z = -9; z < 30; z += 0.0371) {
      assertThat(Normal.tail(z))
          .isCloseTo(new NormalDistribution().cumulativeProbability(-z), withinPercentage(1e-6));
    }
  }

  @Test
  void theExpectedImprovementIsItsIntegral() {
    NormalDistribution normal = new NormalDistribution(3, 0.5);
    for (double level : new double[] {-2, -0.9, 1.23, 2.99, 3, 4.1, 7}) {
      double integral =
          new IterativeLegendreGaussIntegrator(16, 1e-12, 0)
              .integrate(1_000_000, y -> (level - y) * normal.density(y), -8, level);
      assertThat(Normal.expectedImprovement(level, 3, 0.5))
          .isCloseTo(integral, withinPercentage(1e-5));
    }
    assertThat(Normal.expectedImprovement(4, 3, 0)).isEqualTo(1);
    assertThat(Normal.expectedImprovement(3, 3, 0)).isZero();
  }
}
