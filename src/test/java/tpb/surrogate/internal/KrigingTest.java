package tpb.surrogate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tpb.surrogate.internal.Kriging.Trend;

class KrigingTest {
  private static final int M = 25;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<double[]> points = List.of(CholeskyTest.uniform(M, 3, random));
  private final double[] values =
      points.stream().mapToDouble(x -> 40 + 9 * Math.sin(4 * x[0]) * x[1] + x[2]).toArray();

  /** Universal kriging by its textbook system, with the trend as Lagrange multipliers. */
  @ParameterizedTest
  @EnumSource(Trend.class)
  void agreesWithTheBorderedSystem(Trend trend) {
    Kriging model = new Kriging.FitSeries(trend, 3, 5, 100).fit(points, values);
    int size = M + (trend == Trend.LINEAR ? 4 : 1);
    RealMatrix bordered = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < M; i++) {
      bordered.setRowVector(i, column(points.get(i), model.theta(), size));
      bordered.setColumnVector(i, bordered.getRowVector(i));
    }
    RealMatrix inverse = new LUDecomposition(bordered).getSolver().getInverse();
    RealVector y = MatrixUtils.createRealVector(Arrays.copyOf(values, size));
    double processVariance = y.dotProduct(inverse.operate(y)) / M;

    List<double[]> queries = List.of(CholeskyTest.uniform(300, 3, random));
    Kriging.Forecast ours = model.predict(queries);
    for (int p = 0; p < queries.size(); p++) {
      RealVector r = column(queries.get(p), model.theta(), size);
      assertThat(ours.means()[p]).isCloseTo(y.dotProduct(inverse.operate(r)), within(1e-7));
      assertThat(ours.variances()[p])
          .isCloseTo(processVariance * (1 - r.dotProduct(inverse.operate(r))), within(1e-7));
    }
    assertThat(model.means(points)).containsExactly(values, within(1e-7));
  }

  @Test
  void psiHasItsClosedFormOnTwoPoints() {
    KrigingSystem system =
        new KrigingSystem(new double[][] {{0, 1}}, new double[][] {{1, 1}}, new double[] {-1, 1});
    double r = Math.exp(-0.7);
    assertThat(system.solve(new double[] {0.7}))
        .isCloseTo(Math.sqrt(1 - r * r) / (1 - r), within(1e-12));
  }

  @Test
  void successiveFitsLearnWhichVariableMatters() {
    double[] ofTheFirst = points.stream().mapToDouble(x -> Math.sin(4 * x[0])).toArray();
    Kriging.FitSeries series = new Kriging.FitSeries(Trend.CONSTANT, 3, 5, 100);
    series.fit(points, ofTheFirst);
    double[] theta = series.fit(points, ofTheFirst).theta();
    assertThat(theta[0]).isGreaterThan(100 * Math.max(theta[1], theta[2]));
  }

  @Test
  void theSearchTakesTheSpecifiedSteps() {
    List<Double> tried = new ArrayList<>();
    ThetaSearch.minimize(
        theta -> {
          tried.add(Math.log(theta[0]) / Math.log(2));
          return Math.abs(Math.log(theta[0]) / Math.log(2) + 1.4);
        },
        new double[] {1},
        20);
    // In powers of 2: up, down, pattern moves that double, then a round with a quarter of the step.
    double[] twelfths = {0, 4, -4, -8, -16, -32, -15, -17, -18};
    assertThat(tried.stream().mapToDouble(t -> 12 * t).toArray())
        .containsExactly(twelfths, within(1e-9));
  }

  @Test
  void dataThatAllowNoModelAreRefused() {
    Kriging.FitSeries series = new Kriging.FitSeries(Trend.LINEAR, 3, 5, 100);
    List<double[]> repeated = new ArrayList<>(points);
    repeated.set(1, points.get(0));
    List<double[]> flat = points.stream().map(x -> new double[] {x[0], x[1], x[0]}).toList();
    for (List<double[]> bad : List.of(repeated, flat, points.subList(0, 3))) {
      assertThatThrownBy(() -> series.fit(bad, Arrays.copyOf(values, bad.size())))
          .isInstanceOf(Kriging.FitFailure.class);
    }
  }

  private RealVector column(double[] x, double[] theta, int size) {
    double[] column = new double[M + 4];
    for (int j = 0; j < 3; j++) {
      double variance = StatUtils.variance(Rows.transpose(points.toArray(double[][]::new))[j]);
      for (int i = 0; i < M; i++) {
        column[i] += theta[j] * Math.pow(x[j] - points.get(i)[j], 2) / variance;
      }
    }
    Arrays.setAll(column, i -> i <= M ? Math.exp(-column[i]) : x[i - M - 1]);
    return MatrixUtils.createRealVector(Arrays.copyOf(column, size));
  }

  @Test
  void unchangedDataIsFittedOnlyUntilThetaSettles() {
    // At so large a θ all correlations vanish, so the search finds no better one.
    List<double[]> far = List.of(CholeskyTest.uniform(M, 30, random));
    Kriging.FitSeries series = new Kriging.FitSeries(Trend.CONSTANT, 30, 50, 100);
    Kriging first = series.fit(far, values);
    assertThat(series.fit(far, values)).isSameAs(first);
    values[0] += 1;
    assertThat(series.fit(far, values).means(far)[0]).isCloseTo(values[0], within(1e-7));

    Kriging.FitSeries moving = new Kriging.FitSeries(Trend.CONSTANT, 3, 5, 100);
    assertThat(moving.fit(points, values)).isNotSameAs(moving.fit(points, values));
  }
}
