package tpb.optimizers.comparison.internal.krvea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tpb.optimizers.comparison.internal.Vectors.pairs;
import static tpb.optimizers.comparison.internal.Vectors.solutions;

import java.util.List;
import org.junit.jupiter.api.Test;

class AssociationTest {
  @Test
  void theAnglePenalizedDistanceHasItsClosedForm() {
    Association association =
        new Association(solutions(pairs(10, 14, 13, 10, 14, 13)), pairs(0, 1, 2, 2, 1, 0, 1, 9));
    assertThat(association.active()).containsExactly(0, 1, 2);
    double angle = Math.PI / 4 - Math.atan2(3, 4);
    assertThat(association.penalizedDistances(List.of(0, 1, 2), 0.5))
        .containsExactly(new double[] {4, 3, 5 * (1 + angle / (Math.PI / 4))}, within(1e-7));
  }
}
