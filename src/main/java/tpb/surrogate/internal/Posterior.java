package tpb.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tpb.surrogate.internal.GaussianProcess.Moments;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * The posterior of a Gaussian process with mean zero and a fixed kernel. K is the kernel matrix of
 * the training points, and α = inv(K) t for their targets t. It belongs to one thread.
 */
final class Posterior {
  private final List<double[]> points;
  private final double[] weights;
  private final IntToDoubleFunction nuggetFactors;
  private final Metric metric;
  private final Kernel kernel;
  private final Cholesky cholesky;
  private final double[] row;
  private double[] alpha = {};
  private double[] squareSums = {};

  /**
   * The gradient of the log marginal likelihood. With K_c the matrix of the kernel's part c, the
   * derivative by that part's weight is (fits[c] - traces[c]) / 2.
   *
   * @param byMatrix the derivatives by the entries of the metric's matrix
   * @param fits α' K_c α for each part
   * @param traces the trace of inv(K) K_c for each part
   * @param precisions the diagonal of inv(K)
   */
  @SuppressWarnings("ArrayRecordComponent")
  record LikelihoodGradient(
      double[][] byMatrix, double[] fits, double[] traces, double[] alpha, double[] precisions) {}

  /**
   * Factors K, with room for {@code capacity} points. If K is singular, the nugget in the caller's
   * {@code weights} is raised until it is not. Each point has its own multiple of the nugget.
   */
  Posterior(
      List<double[]> points,
      Metric metric,
      double[] weights,
      int capacity,
      IntToDoubleFunction nuggetFactors) {
    this.nuggetFactors = nuggetFactors;
    this.points = new ArrayList<>(points);
    this.weights = weights;
    this.metric = metric;
    kernel = new Kernel(metric, weights, capacity);
    cholesky = new Cholesky(capacity);
    row = new double[capacity];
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
   * Adds a point. Until {@link #condition} is called, its target is the current mean at that point,
   * so the mean stays as it is and only the deviation shrinks.
   */
  void append(double[] point) {
    int n = size();
    points.add(point);
    kernel.store(n, point);
    covariances(point, n);
    row[n] = kernel.variance() + nugget(n);
    cholesky.append(row, nugget(n));
    alpha = Arrays.copyOf(alpha, n + 1);
  }

  /** Keeps only the first n points. Call {@link #condition} before the next prediction. */
  void truncate(int n) {
    points.subList(n, size()).clear();
    cholesky.truncate(n);
  }

  /** Sets the targets, one per point. */
  void condition(double[] targets) {
    alpha = targets.clone();
    cholesky.solve(alpha);
    squareSums = kernel.squareSums(alpha);
  }

  double mean(double[] point) {
    covariances(point, size());
    return Rows.dot(alpha, row);
  }

  ValueAndGradient meanWithGradient(double[] point) {
    return new ValueAndGradient(mean(point), kernel.gradientByZ(alpha, squareSums));
  }

  /** Returns the mean and the deviation at a point, with a further independent variance added. */
  Moments predict(double[] point, double added) {
    double mean = mean(point);
    cholesky.solveLower(row);
    double variance = kernel.variance() - Rows.dot(row, row, 0, size());
    return new Moments(mean, Math.sqrt(Math.max(variance, 0) + added));
  }

  /**
   * Returns what all other points predict for the observation at point i, which has the given
   * target (Rasmussen and Williams, 2006, equation 5.12).
   */
  Moments leaveOneOut(int i, double target) {
    Arrays.fill(row, 0);
    row[i] = 1;
    cholesky.solveLower(row);
    double precision = Rows.dot(row, row, 0, size());
    return new Moments(target - alpha[i] / precision, Math.sqrt(1 / precision));
  }

  LikelihoodGradient likelihoodGradient() {
    int n = size();
    int dimension = points.get(0).length;
    double[][] inverse = new double[n][n];
    cholesky.invertInto(inverse);
    LikelihoodGradient gradient =
        new LikelihoodGradient(
            new double[dimension][dimension],
            new double[weights.length],
            new double[weights.length],
            alpha,
            IntStream.range(0, n).mapToDouble(i -> inverse[i][i]).toArray());
    double[] sensitivity = new double[n];
    double[][] partRows = new double[Kernel.NUGGET][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        sensitivity[j] = alpha[i] * alpha[j] - inverse[i][j];
      }
      kernel.query(points.get(i), n);
      double[] byU = kernel.gradientByU(sensitivity, kernel.squareSums(sensitivity));
      double[] z = metric.embed(points.get(i));
      for (int j = 0; j < dimension; j++) {
        Rows.add(gradient.byMatrix[j], byU[j], z, 0, dimension);
      }
      kernel.partCovariances(partRows, i + 1);
      addParts(i, partRows, inverse[i], gradient);
    }
    return gradient;
  }

  /**
   * Adds row i to the fits and traces. K is symmetric, so the entries left of the diagonal count
   * twice.
   */
  private void addParts(
      int i, double[][] partRows, double[] inverseRow, LikelihoodGradient gradient) {
    for (double[] partRow : partRows) {
      partRow[i] /= 2;
    }
    Rows.add(gradient.fits, 2 * alpha[i], Rows.dots(alpha, partRows, i + 1), 0, Kernel.NUGGET);
    Rows.add(gradient.traces, 2, Rows.dots(inverseRow, partRows, i + 1), 0, Kernel.NUGGET);
    gradient.fits[Kernel.NUGGET] += alpha[i] * alpha[i];
    gradient.traces[Kernel.NUGGET] += inverseRow[i];
  }

  private double nugget(int i) {
    return nuggetFactors.applyAsDouble(i) * weights[Kernel.NUGGET];
  }

  private boolean factor() {
    for (int i = 0; i < size(); i++) {
      kernel.store(i, points.get(i));
      covariances(points.get(i), i);
      for (int j = 0; j < i; j++) {
        cholesky.row(j)[i] = row[j];
      }
      cholesky.row(i)[i] = kernel.variance() + nugget(i);
    }
    return cholesky.factor(size());
  }

  /** Makes the point the kernel's query, and leaves its covariances in {@code row}. */
  private void covariances(double[] point, int count) {
    kernel.query(point, count);
    kernel.covariances(row);
  }
}
