package tpb.surrogate.internal;

import java.util.Arrays;

/**
 * Kriging's generalised least squares on standardised data, for one θ at a time. With R = LL' the
 * correlations and F the trend's basis, it factors inv(L)F = QG.
 */
final class KrigingSystem {
  private static final double LEAST_RECIPROCAL_CONDITION = 1e-10;

  private final double[][] columns;
  private final double[][] basis;
  private final double[] response;
  private final Cholesky cholesky;
  private final double[][] orthonormal;
  private final double[][] inverseTriangle;
  private final double[] residual;
  private final double[] trend;
  private double variance;

  /** Takes the inputs and the basis functions as one array each, over the training points. */
  KrigingSystem(double[][] columns, double[][] basis, double[] response) {
    this.columns = columns;
    this.basis = basis;
    this.response = response;
    cholesky = new Cholesky(response.length);
    orthonormal = new double[basis.length][response.length];
    inverseTriangle = new double[basis.length][basis.length];
    residual = new double[response.length];
    trend = new double[basis.length];
  }

  /**
   * Solves for θ, and returns ψ = σ² det(R)^(1/m), which the likelihood's maximum minimises.
   * Returns infinity if R or the trend is numerically singular.
   */
  double solve(double[] theta) {
    int m = response.length;
    for (int i = 0; i < m; i++) {
      double[] row = cholesky.row(i);
      correlate(theta, i, columns, row, i, m);
      row[i] = 1 + (10 + m) * Math.ulp(1.0);
    }
    if (!cholesky.factor(m) || !orthogonalize()) {
      return Double.POSITIVE_INFINITY;
    }
    System.arraycopy(response, 0, residual, 0, m);
    cholesky.solveLower(residual);
    Arrays.fill(trend, 0);
    for (int k = 0; k < basis.length; k++) {
      double share = Rows.dot(orthonormal[k], residual);
      Rows.add(residual, -share, orthonormal[k], 0, m);
      Rows.add(trend, share, inverseTriangle[k], 0, k + 1);
    }
    variance = Rows.dot(residual, residual) / m;
    return variance * StrictMath.exp(cholesky.logDeterminant() / m);
  }

  /** Writes the correlations of training point i with the points [from, to) of {@code others}. */
  void correlate(double[] theta, int i, double[][] others, double[] target, int from, int to) {
    Arrays.fill(target, from, to, 0);
    for (int j = 0; j < columns.length; j++) {
      Rows.addSquares(target, theta[j], others[j], columns[j][i], from, to);
    }
    Rows.decay(target, from, to);
  }

  /** Returns β, the coefficients of the basis functions. */
  double[] trend() {
    return trend;
  }

  /** Returns inv(R)(y - Fβ), the coefficients of the correlations. */
  double[] weights() {
    double[] weights = residual.clone();
    cholesky.solveUpper(weights);
    return weights;
  }

  /** Returns the variances at points given by their correlations, which it overwrites. */
  double[] variances(double[][] correlations, double[][] basisValues, int count) {
    cholesky.solveLower(correlations, count);
    double[] variances = new double[count];
    Arrays.fill(variances, 1);
    for (double[] row : correlations) {
      Rows.addSquares(variances, -1, row, 0, 0, count);
    }
    double[] trendError = new double[count];
    for (int k = 0; k < basis.length; k++) {
      Arrays.fill(trendError, 0);
      Rows.addAll(trendError, inverseTriangle[k], basisValues, 0, k + 1, 0, count);
      Rows.scale(trendError, -1, 0, count);
      Rows.addAll(trendError, orthonormal[k], correlations, 0, response.length, 0, count);
      Rows.addSquares(variances, 1, trendError, 0, 0, count);
    }
    Arrays.setAll(variances, p -> Math.max(0, variance * variances[p]));
    return variances;
  }

  /**
   * Finds Q and the columns of inv(G) by modified Gram-Schmidt. Returns false if G is nearly
   * singular.
   */
  private boolean orthogonalize() {
    int m = response.length;
    double norm = 0;
    double inverseNorm = 0;
    for (int k = 0; k < basis.length; k++) {
      double[] vector = orthonormal[k];
      System.arraycopy(basis[k], 0, vector, 0, m);
      cholesky.solveLower(vector);
      double[] inverse = inverseTriangle[k];
      Arrays.fill(inverse, 0);
      inverse[k] = 1;
      double columnSum = 0;
      for (int earlier = 0; earlier < k; earlier++) {
        double share = Rows.dot(orthonormal[earlier], vector);
        Rows.add(vector, -share, orthonormal[earlier], 0, m);
        Rows.add(inverse, -share, inverseTriangle[earlier], 0, k);
        columnSum += Math.abs(share);
      }
      double length = Math.sqrt(Rows.dot(vector, vector));
      Rows.scale(vector, 1 / length, 0, m);
      Rows.scale(inverse, 1 / length, 0, k + 1);
      norm = Math.max(norm, columnSum + length);
      double inverseSum = 0;
      for (double entry : inverse) {
        inverseSum += Math.abs(entry);
      }
      inverseNorm = Math.max(inverseNorm, inverseSum);
    }
    return norm * inverseNorm * LEAST_RECIPROCAL_CONDITION < 1;
  }
}
