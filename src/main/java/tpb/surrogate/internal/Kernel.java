package tpb.surrogate.internal;

import java.util.Arrays;

/**
 * The covariances between one query point and the stored points: a weighted sum of fixed parts. The
 * polynomial parts give an exact quadratic model where the data allow one, and four Matérn 5/2
 * parts, each a third as long as the last, interpolate what is left.
 */
final class Kernel {
  static final int CONSTANT = 0;
  static final int LINEAR = 1;
  static final int SQUARES = 2;
  static final int PRODUCTS = 3;

  /** A round bowl about the centre of the box, which the metric does not touch. */
  static final int BOWL = 4;

  static final int FIRST_MATERN = 5;
  static final int NUGGET = 9;

  private static final double LONGEST_LENGTH = 0.8;

  private final Metric metric;
  private final double[] weights;
  private final int dimension;

  /** The stored points: an array per coordinate of u, the same squared, |u|², and |z|²/N. */
  private final double[][] columns;

  private final double[][] squaredColumns;
  private final double[] norms;
  private final double[] bowls;

  /** The query against each stored point: u·u'/N, and distance and decay for the longest Matérn. */
  private final double[] products;

  private final double[] distances;
  private final double[] decays;
  private final double[] scratch;
  private final double[] powers;
  private double[] z = {};
  private double[] u = {};
  private int count;

  /** Reads the metric and the weights of the parts, which must not change while it is in use. */
  Kernel(Metric metric, double[] weights, int capacity) {
    this.metric = metric;
    this.weights = weights;
    dimension = metric.matrix().length;
    columns = new double[dimension][capacity];
    squaredColumns = new double[dimension][capacity];
    norms = new double[capacity];
    bowls = new double[capacity];
    products = new double[capacity];
    distances = new double[capacity];
    decays = new double[capacity];
    scratch = new double[capacity];
    powers = new double[capacity];
  }

  static double[] firstWeights() {
    return new double[] {1, 10, 3, 3, 10, 0.3, 0.1, 0.01, 0.003, 1e-4};
  }

  void store(int index, double[] point) {
    double[] mapped = metric.map(point);
    for (int j = 0; j < dimension; j++) {
      columns[j][index] = mapped[j];
      squaredColumns[j][index] = mapped[j] * mapped[j];
    }
    norms[index] = Rows.dot(mapped, mapped);
    bowls[index] = Rows.dot(point, point) / dimension;
  }

  /** Sets the query, and how many of the stored points the other methods cover. */
  void query(double[] point, int storedCount) {
    z = point;
    u = metric.map(point);
    count = storedCount;
    Arrays.fill(products, 0, count, 0);
    Rows.addAll(products, u, columns, 0, dimension, 0, count);
    double norm = Rows.dot(u, u);
    double factor = squaredRate();
    for (int i = 0; i < storedCount; i++) {
      distances[i] = Math.sqrt(factor * Math.abs(norm + norms[i] - 2 * products[i]));
    }
    Rows.scale(products, 1.0 / dimension, 0, count);
    System.arraycopy(distances, 0, decays, 0, count);
    Rows.decay(decays, 0, count);
  }

  /** Writes the covariances without the nugget, under any weights of the parts. */
  void covariances(double[] partWeights, double[] target) {
    int n = count;
    double constant = partWeights[CONSTANT];
    double linear = partWeights[LINEAR];
    double quadratic = partWeights[PRODUCTS];
    double bowl = partWeights[BOWL] * Rows.dot(z, z) / dimension;
    for (int i = 0; i < n; i++) {
      target[i] = constant + products[i] * (linear + quadratic * products[i]) + bowl * bowls[i];
    }
    if (partWeights[SQUARES] != 0) {
      double[] factors = new double[dimension];
      Arrays.setAll(factors, j -> partWeights[SQUARES] * u[j] * u[j] / dimension);
      Rows.addAll(target, factors, squaredColumns, 0, dimension, 0, n);
    }
    int end = NUGGET;
    while (end > FIRST_MATERN && partWeights[end - 1] == 0) {
      end--;
    }
    System.arraycopy(decays, 0, powers, 0, n);
    double rate = 1;
    for (int part = FIRST_MATERN; part < end; part++, rate *= 3) {
      double weight = partWeights[part];
      addMatern(target, weight, weight * rate, weight * rate * rate / 3);
    }
  }

  /** Returns the query's own variance, with the nugget. */
  double variance() {
    double product = Rows.dot(u, u) / dimension;
    double bowl = Rows.dot(z, z) / dimension;
    double sum = weights[CONSTANT] + weights[BOWL] * bowl * bowl;
    sum += product * (weights[LINEAR] + weights[PRODUCTS] * product);
    for (double coordinate : u) {
      sum += weights[SQUARES] * coordinate * coordinate * coordinate * coordinate / dimension;
    }
    for (int part = FIRST_MATERN; part <= NUGGET; part++) {
      sum += weights[part];
    }
    return sum;
  }

  /** Returns Σ coefficient·u'² per coordinate, over the first stored points. */
  double[] squareSums(double[] coefficients) {
    double[] sums = new double[dimension];
    Arrays.setAll(sums, j -> Rows.dot(coefficients, squaredColumns[j]));
    return sums;
  }

  /** Returns the gradient by u of Σ coefficient·covariance, given their {@link #squareSums}. */
  double[] gradientByU(double[] coefficients, double[] squareSums) {
    int n = count;
    Arrays.fill(scratch, 0, n, 0);
    System.arraycopy(decays, 0, powers, 0, n);
    double rate = 1;
    for (int part = FIRST_MATERN; part < NUGGET; part++, rate *= 3) {
      double pull = weights[part] * squaredRate() * rate * rate / 3;
      addMatern(scratch, pull, pull * rate, 0);
    }
    double totalPull = Rows.dot(scratch, coefficients, 0, n);
    double linear = weights[LINEAR] / dimension;
    double quadratic = 2 * weights[PRODUCTS] / dimension;
    for (int i = 0; i < n; i++) {
      scratch[i] = coefficients[i] * (scratch[i] + linear + quadratic * products[i]);
    }
    double[] gradient = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      gradient[j] =
          Rows.dot(scratch, columns[j], 0, n)
              + u[j] * (2 * weights[SQUARES] * squareSums[j] / dimension - totalPull);
    }
    return gradient;
  }

  /** Like {@link #gradientByU}, by z. */
  double[] gradientByZ(double[] coefficients, double[] squareSums) {
    double[] gradient = metric.pullBack(gradientByU(coefficients, squareSums));
    double bowl = 2 * weights[BOWL] * Rows.dot(coefficients, bowls, 0, count) / dimension;
    Rows.add(gradient, bowl, z, 0, dimension);
    return gradient;
  }

  /** Adds (a + b·distance + c·distance²)·decay, and cubes the decay for the next shorter part. */
  private void addMatern(double[] target, double a, double b, double c) {
    int n = count;
    for (int i = 0; i < n; i++) {
      double decay = powers[i];
      target[i] += (a + distances[i] * (b + c * distances[i])) * decay;
      powers[i] = decay * decay * decay;
    }
  }

  private double squaredRate() {
    return 5 / (LONGEST_LENGTH * LONGEST_LENGTH * dimension);
  }
}
