package tpb.bezier;

import static org.apache.commons.math3.util.MathArrays.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SimplexTest {
  @Test
  void twoVerticesGiveEqualStepsFromCoarseToFine() {
    assertThat(Simplex.spreadBetweenVertices(2, 4).stream().map(t -> t[0]))
        .containsExactlyInAnyOrder(0.2, 0.4, 0.6, 0.8);
    assertThat(Simplex.spreadBetweenVertices(2, 7).stream().limit(3).map(t -> t[0]))
        .containsExactly(0.5, 0.75, 0.25);
    assertThat(Simplex.spreadBetweenVertices(2, 4095).stream().limit(3).map(t -> t[0]))
        .containsExactly(0.5, 0.75, 0.25);
  }

  @Test
  void oneInnerPointIsTheCentre() {
    for (int vertices = 2; vertices <= 30; vertices++) {
      assertThat(Simplex.spreadBetweenVertices(vertices, 1))
          .containsExactly(Simplex.centre(vertices));
    }
  }

  @Property(seed = "1")
  void noHoleIsMuchLargerThanTheClosestPair(
      @ForAll @IntRange(min = 2, max = 6) int vertices,
      @ForAll @IntRange(min = 0, max = 120) int count) {
    assertWellSpread(vertices, count);
  }

  @Test
  void largeSetsAreWellSpreadToo() {
    assertWellSpread(3, 1500);
    assertWellSpread(5, 1100);
  }

  @Test
  void projectsOntoTheNearestPoint() {
    assertThat(Simplex.project(new double[] {0.9, 0.5, -1}))
        .containsExactly(new double[] {0.7, 0.3, 0}, within(1e-15));
  }

  private static void assertWellSpread(int vertices, int count) {
    List<double[]> points = new ArrayList<>(Simplex.spreadBetweenVertices(vertices, count));
    assertThat(points).hasSize(count).allSatisfy(t -> Simplex.requireMember(t, vertices));
    points.addAll(Simplex.lattice(vertices, 1));
    double closest = Double.POSITIVE_INFINITY;
    for (int i = 1; i < points.size(); i++) {
      closest = Math.min(closest, nearest(points.subList(0, i), points.get(i)));
    }
    for (double[] probe : Simplex.lattice(vertices, 11)) {
      assertThat(nearest(points, probe)).isLessThan(2 * closest);
    }
  }

  private static double nearest(List<double[]> points, double[] to) {
    return points.stream().mapToDouble(point -> distance(point, to)).min().orElseThrow();
  }
}
