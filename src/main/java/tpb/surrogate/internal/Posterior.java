package tpb.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A Gaussian process of mean zero with a fixed kernel, given targets at points. */
final class Posterior {
  private final List<double[]> points;
  private final double[] weights;
  private final Kernel kernel;
  private final Cholesky cholesky;
  private final double[] row;
  private double[] alpha = {};
  private double[] squareSums = {};

  /**
   * The log likelihood's gradient by the metric's matrix, and per part α'K_cα and tr(inv(K)K_c).
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Evidence(double[][] byMatrix, double[] fits, double[] traces) {}

  /** Raises the nugget in {@code weights} until the covariances can be factored. */
  Posterior(List<double[]> points, Metric metric, double[] weights, int capacity) {
    this.points = new ArrayList<>(points);
    this.weights = weights;
    kernel = new Kernel(metric, weights, capacity);
    cholesky = new Cholesky(capacity);
    row = new double[capacity];
    for (int i = 0; i < points.size(); i++) {
      kernel.store(i, points.get(i));
    }
    while (!factor()) {
      weights[Kernel.NUGGET] *= 10;
      if (!Double.isFinite(weights[Kernel.NUGGET])) {
        throw new IllegalArgumentException("The points of a Gaussian process must be finite");
      }
    }
  }

  int size() {
    return points.size();
  }

  Cholesky factorization() {
    return cholesky;
  }

  boolean isFull() {
    return size() == row.length;
  }

  /**
   * Adds a point whose target is the present mean there, until {@link #condition} says otherwise.
   */
  void append(double[] point) {
    int n = size();
    points.add(point);
    kernel.store(n, point);
    covariances(point, n);
    row[n] = kernel.variance();
    cholesky.append(row, weights[Kernel.NUGGET]);
    alpha = Arrays.copyOf(alpha, n + 1);
  }

  /** Keeps the first points; {@link #condition} must follow. */
  void truncate(int n) {
    points.subList(n, size()).clear();
    cholesky.truncate(n);
  }

  void condition(double[] targets) {
    alpha = targets.clone();
    cholesky.solve(alpha);
    squareSums = kernel.squareSums(alpha);
  }

  double mean(double[] point) {
    covariances(point, size());
    return Rows.dot(alpha, row);
  }

  /** Returns the mean's gradient at the point of the last call of {@link #mean}. */
  double[] gradient() {
    return kernel.gradientByZ(alpha, squareSums);
  }

  /** Returns the deviation, nugget included, at the point of the last call of {@link #mean}. */
  double deviation() {
    cholesky.solveLower(row);
    double variance = kernel.variance() - Rows.dot(row, row, 0, size());
    return Math.sqrt(Math.max(variance, weights[Kernel.NUGGET]));
  }

  Evidence evidence() {
    int n = size();
    int dimension = points.get(0).length;
    double[][] inverse = new double[n][n];
    cholesky.invertInto(inverse);
    Evidence evidence =
        new Evidence(
            new double[dimension][dimension],
            new double[weights.length],
            new double[weights.length]);
    double[] surprise = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        surprise[j] = alpha[i] * alpha[j] - inverse[i][j];
      }
      kernel.query(points.get(i), n);
      double[] byU = kernel.gradientByU(surprise, kernel.squareSums(surprise));
      for (int j = 0; j < dimension; j++) {
        Rows.add(evidence.byMatrix[j], byU[j], points.get(i), 0, dimension);
      }
      addParts(i, inverse[i], evidence);
    }
    return evidence;
  }

  /** By symmetry, row i counts twice below the diagonal and not at all beyond it. */
  private void addParts(int i, double[] inverseRow, Evidence evidence) {
    kernel.query(points.get(i), i + 1);
    for (int part = 0; part < Kernel.NUGGET; part++) {
      double[] alone = new double[weights.length];
      alone[part] = 1;
      kernel.covariances(alone, row);
      row[i] /= 2;
      evidence.fits[part] += 2 * alpha[i] * Rows.dot(alpha, row, 0, i + 1);
      evidence.traces[part] += 2 * Rows.dot(inverseRow, row, 0, i + 1);
    }
    evidence.fits[Kernel.NUGGET] += alpha[i] * alpha[i];
    evidence.traces[Kernel.NUGGET] += inverseRow[i];
  }

  private boolean factor() {
    for (int i = 0; i < size(); i++) {
      covariances(points.get(i), i);
      for (int j = 0; j < i; j++) {
        cholesky.row(j)[i] = row[j];
      }
      cholesky.row(i)[i] = kernel.variance();
    }
    return cholesky.factor(size());
  }

  private void covariances(double[] point, int count) {
    kernel.query(point, count);
    kernel.covariances(weights, row);
  }
}
