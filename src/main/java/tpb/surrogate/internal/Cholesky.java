package tpb.surrogate.internal;

import java.util.Arrays;

/**
 * The Cholesky factorization A = LU of a symmetric positive definite matrix, with L = U'. The
 * matrix can grow by one row and column at a time. An instance reuses its arrays, and belongs to
 * one thread.
 */
public final class Cholesky {
  private final double[][] upper;
  private final double[] factors;
  private int size;

  /** Allocates storage for matrices of up to {@code capacity} rows. */
  public Cholesky(int capacity) {
    upper = new double[capacity][capacity];
    factors = new double[capacity];
  }

  /** Returns the array in which {@link #factor} expects row i of A, from the diagonal onward. */
  public double[] row(int i) {
    return upper[i];
  }

  /** Returns the number of rows that are factored. */
  public int size() {
    return size;
  }

  /** Factors the first n rows in place; returns false if they are not positive definite. */
  public boolean factor(int n) {
    size = 0;
    for (int i = 0; i < n; i++) {
      double[] row = upper[i];
      gatherColumn(i);
      Rows.addAll(row, factors, upper, 0, i, i, n);
      if (!(row[i] > 0 && Double.isFinite(row[i]))) {
        return false;
      }
      Rows.scale(row, 1 / Math.sqrt(row[i]), i, n);
    }
    size = n;
    return true;
  }

  /**
   * Extends A by a column, whose last entry is on the diagonal and which is overwritten. The new
   * pivot is kept at or above {@code leastPivot}, as if the diagonal were larger.
   */
  public void append(double[] column, double leastPivot) {
    solveLower(column);
    double pivot = column[size] - Rows.dot(column, column, 0, size);
    for (int k = 0; k < size; k++) {
      upper[k][size] = column[k];
    }
    upper[size][size] = Math.sqrt(Math.max(pivot, leastPivot));
    size++;
  }

  /** Removes the rows that were appended after the first n. */
  public void truncate(int n) {
    size = Math.min(size, n);
  }

  /** Returns the logarithm of A's determinant. */
  public double logDeterminant() {
    // A logarithm per row would cost as much as the rest of a small factorisation.
    double product = 1;
    int exponent = 0;
    for (int i = 0; i < size; i++) {
      product *= upper[i][i];
      int shift = Math.getExponent(product);
      product = Math.scalb(product, -shift);
      exponent += shift;
    }
    return 2 * (StrictMath.log(product) + exponent * StrictMath.log(2));
  }

  /** Replaces b by the solution of Lx = b. */
  public void solveLower(double[] b) {
    int k = 0;
    // Four unknowns at a time, so that the rest of b is read and written a quarter as often.
    for (; k + 4 <= size; k += 4) {
      double[] r0 = upper[k];
      double[] r1 = upper[k + 1];
      double[] r2 = upper[k + 2];
      double x0 = b[k] / r0[k];
      double x1 = (b[k + 1] - x0 * r0[k + 1]) / r1[k + 1];
      double x2 = (b[k + 2] - x0 * r0[k + 2] - x1 * r1[k + 2]) / r2[k + 2];
      double x3 =
          (b[k + 3] - x0 * r0[k + 3] - x1 * r1[k + 3] - x2 * r2[k + 3]) / upper[k + 3][k + 3];
      b[k] = x0;
      b[k + 1] = x1;
      b[k + 2] = x2;
      b[k + 3] = x3;
      Rows.addFour(b, -x0, -x1, -x2, -x3, upper, k, k + 4, size);
    }
    for (; k < size; k++) {
      b[k] /= upper[k][k];
      Rows.add(b, -b[k], upper[k], k + 1, size);
    }
  }

  /** Replaces the first {@code count} columns of B by the solutions of LX = B. */
  public void solveLower(double[][] b, int count) {
    for (int i = 0; i < size; i++) {
      gatherColumn(i);
      Rows.addAll(b[i], factors, b, 0, i, 0, count);
      Rows.scale(b[i], 1 / upper[i][i], 0, count);
    }
  }

  /** Replaces b by the solution of Ux = b. */
  public void solveUpper(double[] b) {
    for (int i = size - 1; i >= 0; i--) {
      b[i] = (b[i] - Rows.dot(upper[i], b, i + 1, size)) / upper[i][i];
    }
  }

  /** Replaces b by the solution of Ax = b. */
  public void solve(double[] b) {
    solveLower(b);
    solveUpper(b);
  }

  /** Writes the inverse of A into the first rows and columns of {@code inverse}. */
  public void invertInto(double[][] inverse) {
    // First the inverse of L, whose row k ends at column k.
    for (int i = 0; i < size; i++) {
      double[] row = inverse[i];
      Arrays.fill(row, 0, size, 0);
      row[i] = 1;
      gatherColumn(i);
      for (int first = 0; first < i; first += 4) {
        int last = Math.min(i, first + 4);
        Rows.addAll(row, factors, inverse, first, last, 0, last);
      }
      Rows.scale(row, 1 / upper[i][i], 0, i + 1);
    }
    // Row i of inv(U) inv(L) needs only the rows of inv(L) from i on, so it can overwrite row i.
    for (int i = 0; i < size; i++) {
      for (int k = i; k < size; k++) {
        factors[k] = inverse[k][i];
      }
      Rows.scale(inverse[i], factors[i], 0, i + 1);
      Rows.addAll(inverse[i], factors, inverse, i + 1, size, 0, i + 1);
      for (int j = 0; j < i; j++) {
        inverse[j][i] = inverse[i][j];
      }
    }
  }

  /** Copies the part of U's column i above the diagonal, negated, into {@code factors}. */
  private void gatherColumn(int i) {
    for (int k = 0; k < i; k++) {
      factors[k] = -upper[k][i];
    }
  }
}
