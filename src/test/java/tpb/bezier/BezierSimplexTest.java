package tpb.bezier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BezierSimplexTest {
  private static final BezierSimplex ARCH =
      BezierSimplex.of(2, 2, List.of(point(0, 0), point(1, 2), point(2, 0)));

  @Test
  void aQuadraticCurveMatchesItsClosedForm() {
    assertThat(ARCH.at(1, 0)).containsExactly(0, 0);
    assertThat(ARCH.at(0.75, 0.25)).containsExactly(0.5, 0.75);
    assertThat(ARCH.at(0, 1)).containsExactly(2, 0);
  }

  @Property(seed = "1")
  void aFitRecoversTheControlPoints(
      @ForAll @IntRange(min = 1, max = 4) int vertices,
      @ForAll @IntRange(min = 0, max = 4) int degree,
      @ForAll long seed) {
    List<double[]> controls = random(BezierSimplex.controlPointCount(vertices, degree), seed);
    BezierSimplex truth = BezierSimplex.of(vertices, degree, controls);
    List<double[]> t = Simplex.lattice(vertices, degree + 1);
    BezierSimplex fit = BezierSimplex.fit(t, t.stream().map(truth::at).toList(), degree);
    for (int c = 0; c < controls.size(); c++) {
      assertThat(fit.controlPoints().get(c)).containsExactly(controls.get(c), within(1e-9));
    }
  }

  @Test
  void anOverdeterminedFitIsTheRegressionLine() {
    BezierSimplex line =
        BezierSimplex.fit(Simplex.lattice(2, 2), List.of(point(0), point(3), point(0)), 1);
    assertThat(line.at(0.9, 0.1)).containsExactly(point(1), within(1e-12));
  }

  @Property(seed = "2")
  void anUnderdeterminedFitInterpolatesAndFollowsShiftsAndScales(@ForAll long seed) {
    List<double[]> t = new ArrayList<>(Simplex.lattice(3, 1));
    t.add(Simplex.centre(3));
    List<double[]> samples = random(4, seed);
    BezierSimplex fit = BezierSimplex.fit(t, samples, 2);
    BezierSimplex moved = BezierSimplex.fit(t, samples.stream().map(s -> move(s)).toList(), 2);
    assertThat(fit.at(t.get(3))).containsExactly(samples.get(3), within(1e-12));
    assertThat(moved.at(0.2, 0.7, 0.1)).containsExactly(move(fit.at(0.2, 0.7, 0.1)), within(1e-8));
  }

  @Test
  void freeControlPointsStayOnTheFlatSimplex() {
    BezierSimplex fit = BezierSimplex.fit(Simplex.lattice(2, 1), List.of(point(10), point(20)), 5);
    assertThat(fit.at(0.7, 0.3)).containsExactly(point(13), within(1e-12));
  }

  @Test
  void alternatingFindsUnevenParametersOnACurve() {
    BezierSimplex bent = BezierSimplex.of(2, 2, List.of(point(0, 0), point(0.3, 1), point(2, 1.5)));
    List<double[]> samples =
        Stream.of(0.3, 0.0, 0.05, 0.9, 1.0, 0.45, 0.6).map(t -> bent.at(1 - t, t)).toList();
    AlternatingFit fit = BezierSimplex.fitAlternating(samples, 2, 2);
    assertThat(fit.error()).isLessThan(1e-4);
    assertThat(Math.min(fit.parameters().get(0)[0], fit.parameters().get(0)[1]))
        .isCloseTo(0.3, within(1e-2));
  }

  @Test
  void alternatingFitsACurvedTriangle() {
    List<double[]> octant =
        Simplex.lattice(3, 6).stream()
            .map(t -> point(t[0] * t[0], t[1] * t[1], t[2] * t[2]))
            .toList();
    assertThat(BezierSimplex.fitAlternating(octant, 3, 2).error()).isLessThan(2e-3);
  }

  @Test
  void refusesBadInputByValue() {
    refuses(() -> ARCH.at(0.3, 0.3), "[0.3, 0.3]");
    refuses(() -> ARCH.at(1.5, -0.5), "non-negative");
    refuses(() -> ARCH.at(Double.NaN, 1), "NaN");
    refuses(() -> BezierSimplex.of(3, 2, random(5, 1)), "6 control points, not 5");
    refuses(() -> BezierSimplex.fit(Simplex.lattice(2, 1), random(3, 1), 2), "3 samples");
    refuses(() -> BezierSimplex.fitAlternating(random(2, 1), 3, 2), "3 vertices");
    refuses(() -> BezierSimplex.controlPointCount(30, 30), "limit");
  }

  private static void refuses(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }

  private static List<double[]> random(int count, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(3).toArray()).limit(count).toList();
  }

  private static double[] move(double[] x) {
    return Arrays.stream(x).map(v -> 1000 - 37 * v).toArray();
  }

  private static double[] point(double... x) {
    return x;
  }
}
