package tpb.optimizers.comparison.internal.parego;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tpb.optimizers.comparison.internal.Vectors.pairs;

import java.util.List;
import org.junit.jupiter.api.Test;

class ParEgoTest {
  @Test
  void parEgoScalarizesAndThinsItsTrainingSet() {
    assertThat(ParEgo.tchebycheff(pairs(10, 4, 20, 0, 15, 1), new double[] {0.2, 0.8}))
        .containsExactly(new double[] {0.84, 0.21, 0.215}, within(1e-15));
    List<double[]> points = pairs(0, 0, 0, 1e-9, 0, 1, 1, 1, 1, 0);
    double[] scalars = {0.5, 0.4, 0.4, 0.9, 0.1};
    assertThat(ParEgo.trainingSet(points, scalars, 5)).containsExactly(0, 3, 4);
    assertThat(ParEgo.trainingSet(points, scalars, 4)).containsExactly(4, 1);
  }
}
