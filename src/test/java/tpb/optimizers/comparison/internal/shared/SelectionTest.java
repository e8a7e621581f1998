package tpb.optimizers.comparison.internal.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tpb.optimizers.comparison.internal.Vectors.pairs;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The rules by which the four surrogate methods choose, on cases that can be worked by hand. */
class SelectionTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theDirectionsArePlatEmos() {
    List<double[]> directions = Directions.evenlySpread(2);
    assertThat(directions).hasSize(100);
    assertThat(directions.get(0)).containsExactly(1e-6, 1);
    assertThat(directions.get(7))
        .containsExactly(new double[] {7 / 99.0, 92 / 99.0}, within(1e-15));
    assertThat(Directions.evenlySpread(3)).hasSize(91);
  }

  @Test
  void angleFillTakesTheWidestAngleAndAZeroVectorLast() {
    List<double[]> vectors = pairs(0, 0, 1, 0, 9, 1, 1, 1, 0, 5);
    assertThat(Directions.angleFill(vectors, List.of(1), 2)).containsExactly(1, 4);
    assertThat(Directions.angleFill(vectors, List.of(1), 3)).containsExactly(1, 3, 4);
    assertThat(Directions.angleFill(vectors, List.of(1), 4)).containsExactly(1, 2, 3, 4);
  }

  @Test
  void clustersSeparateGroupsAndSurviveEqualPoints() {
    assertThat(Clusters.of(pairs(0, 0, 50, 50, 0, 1, 51, 50), 2, random))
        .containsExactlyInAnyOrder(List.of(0, 2), List.of(1, 3));
    assertThat(Clusters.of(pairs(1, 1, 1, 1, 1, 1), 5, random)).containsExactly(List.of(0, 1, 2));
  }
}
