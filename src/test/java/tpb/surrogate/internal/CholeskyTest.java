package tpb.surrogate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CholeskyTest {
  @Property(seed = "1")
  void agreesWithCommonsMath(@ForAll @IntRange(min = 1, max = 40) int n, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RealMatrix root = MatrixUtils.createRealMatrix(uniform(n, n, random));
    RealMatrix a = root.multiply(root.transpose()).add(MatrixUtils.createRealIdentityMatrix(n));
    CholeskyDecomposition expected = new CholeskyDecomposition(a);

    Cholesky ours = new Cholesky(n + 3);
    int factored = random.nextInt(n + 1);
    for (int i = 0; i < factored; i++) {
      System.arraycopy(a.getRow(i), i, ours.row(i), i, factored - i);
    }
    assertThat(ours.factor(factored)).isTrue();
    for (int i = factored; i < n; i++) {
      ours.append(a.getColumn(i), 0);
    }

    assertThat(ours.logDeterminant()).isCloseTo(Math.log(expected.getDeterminant()), within(1e-10));
    double[][] b = uniform(n, 5, random);
    RealMatrix given = MatrixUtils.createRealMatrix(b);
    ours.solveLower(b, 5);
    assertThat(expected.getL().multiply(MatrixUtils.createRealMatrix(b)).subtract(given).getNorm())
        .isLessThan(1e-11);
    double[] x = given.getColumn(0);
    ours.solve(x);
    assertThat(a.operate(x)).containsExactly(given.getColumn(0), within(1e-11));
    double[][] inverse = uniform(n, n, random);
    ours.invertInto(inverse);
    assertThat(
            expected
                .getSolver()
                .getInverse()
                .subtract(MatrixUtils.createRealMatrix(inverse))
                .getNorm())
        .isLessThan(1e-11);
  }

  @Test
  void refusesWhatIsNotPositiveDefinite() {
    for (double corner : new double[] {1, 0.5, Double.NaN, Double.POSITIVE_INFINITY}) {
      Cholesky cholesky = new Cholesky(2);
      Arrays.fill(cholesky.row(0), 1);
      cholesky.row(1)[1] = corner;
      assertThat(cholesky.factor(2)).isFalse();
    }
  }

  /** Stored runs are retraced bit for bit, so the faster sums must round as the plain ones do. */
  @Property(seed = "1")
  void productsWithManyRowsRoundAsSingleProductsDo(
      @ForAll @IntRange(max = 7) int rowCount,
      @ForAll @IntRange(max = 30) int n,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = uniform(rowCount, n + 2, random);
    double[] vector = uniform(1, n + 2, random)[0];
    assertThat(Rows.dots(vector, rows, n))
        .containsExactly(
            Arrays.stream(rows).mapToDouble(row -> Rows.dot(vector, row, 0, n)).toArray());
  }

  @Test
  void decayIsTheExponential() {
    double[] x = new double[60_000];
    Arrays.setAll(x, i -> i / 1000.0);
    x[1] = Double.POSITIVE_INFINITY;
    double[] expected = Arrays.stream(x).map(v -> Math.exp(-v)).toArray();
    Rows.decay(x, 0, x.length);
    assertThat(x).containsExactly(expected, within(5e-16));
    assertThat(Arrays.stream(x).min().orElseThrow()).isNotNegative();
  }

  static double[][] uniform(int rows, int columns, SplittableRandom random) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> random.doubles(columns, -1, 1).toArray());
    return matrix;
  }
}
