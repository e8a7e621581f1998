package tpb.speed;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import tpb.surrogate.internal.Cholesky;

/**
 * Cholesky and triangular solves, ours beside the libraries': {@code bin/benchmark LinearAlgebra}.
 */
public final class LinearAlgebra {
  private static final int RIGHT_HAND_SIDES = 256;

  private LinearAlgebra() {}

  public static void main(String[] args) {
    System.out.println("least ms        n  Cholesky   1 solve  256 solves");
    for (int n : new int[] {100, 200, 400, 800}) {
      double[][] matrix = new double[n][n];
      for (int i = 0; i < n; i++) {
        int row = i;
        Arrays.setAll(matrix[i], j -> 1.0 / (1 + Math.abs(row - j)) + (row == j ? 1 : 0));
      }
      ours(matrix);
      ejml(matrix);
      commonsMath(matrix);
    }
  }

  private static void ours(double[][] matrix) {
    int n = matrix.length;
    Cholesky cholesky = new Cholesky(n);
    double[][] many = new double[n][RIGHT_HAND_SIDES];
    print(
        "ours",
        n,
        () -> {
          for (int i = 0; i < n; i++) {
            System.arraycopy(matrix[i], i, cholesky.row(i), i, n - i);
          }
          cholesky.factor(n);
        },
        () -> cholesky.solveLower(ones(n)),
        () -> {
          Arrays.stream(many).forEach(row -> Arrays.fill(row, 1));
          cholesky.solveLower(many, RIGHT_HAND_SIDES);
        });
  }

  private static void ejml(double[][] matrix) {
    int n = matrix.length;
    DMatrixRMaj given = new DMatrixRMaj(matrix);
    DMatrixRMaj factor = given.copy();
    var cholesky = DecompositionFactory_DDRM.chol(n, true);
    print(
        "EJML",
        n,
        () -> {
          factor.setTo(given);
          cholesky.decompose(factor);
          cholesky.getT(factor);
        },
        () -> TriangularSolver_DDRM.solveL(factor.data, ones(n), n),
        () ->
            TriangularSolver_DDRM.solveL(
                factor.data, ones(n * RIGHT_HAND_SIDES), n, RIGHT_HAND_SIDES));
  }

  private static void commonsMath(double[][] matrix) {
    int n = matrix.length;
    RealMatrix given = MatrixUtils.createRealMatrix(matrix);
    RealMatrix lower =
        MatrixUtils.createRealMatrix(new CholeskyDecomposition(given).getL().getData());
    var solver = new CholeskyDecomposition(given).getSolver();
    // Its only solver for many columns makes both triangular solves, so it gets half as many.
    RealMatrix half = MatrixUtils.createRealMatrix(n, RIGHT_HAND_SIDES / 2).scalarAdd(1);
    print(
        "Commons Math",
        n,
        () -> new CholeskyDecomposition(given).getSolver(),
        () -> MatrixUtils.solveLowerTriangularSystem(lower, new ArrayRealVector(n, 1)),
        () -> solver.solve(half));
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static void print(String library, int n, Runnable... tasks) {
    System.out.printf(Locale.ROOT, "%-12s %4d", library, n);
    for (Runnable task : tasks) {
      long least = Long.MAX_VALUE;
      for (long end = System.nanoTime() + 500_000_000; System.nanoTime() < end; ) {
        long start = System.nanoTime();
        task.run();
        least = Math.min(least, System.nanoTime() - start);
      }
      System.out.printf(Locale.ROOT, " %9.4f", least / 1e6);
    }
    System.out.println();
  }
}
