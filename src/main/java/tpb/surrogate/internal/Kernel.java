package tpb.surrogate.internal;

import java.util.Arrays;

/**
 * The covariance function, a weighted sum of fixed parts. The polynomial parts give an exact
 * quadratic model where the data allow one, and four Matérn 5/2 parts, each with a third of the
 * length scale of the one before, interpolate what is left.
 *
 * <p>A point is z in [-1, 1]^N, and u is its image under the {@link Metric}. For speed, the kernel
 * stores the training points, and {@link #query} computes what all parts share for one further
 * point. The other methods refer to that point.
 *
 * <p>An unordered variable acts as if it were coded one-hot, so the order of its labels does not
 * matter. Only the entry of the query's own label contributes to a scalar product, so a query fills
 * in that one column, and the cost does not grow with the number of labels.
 */
final class Kernel {
  /**
   * The positions of the parts in an array of weights: 1, u·u'/N, Σ u²u'²/N, (u·u'/N)²,
   * |z|²|z'|²/N², the Matérn parts, and the nugget. The radial part is a bowl about the centre of
   * the box, which the metric does not affect.
   */
  static final int CONSTANT = 0;

  static final int LINEAR = 1;
  static final int SQUARES = 2;
  static final int PRODUCTS = 3;
  static final int RADIAL = 4;
  static final int FIRST_MATERN = 5;
  static final int NUGGET = 9;

  /** The length scale of the first Matérn part, as a multiple of √N. */
  private static final double LONGEST_LENGTH = 0.8;

  private final Metric metric;
  private final double[] weights;
  private final int dimension;

  /** The stored points: an array per coordinate of u, the same squared, |u|², and |z|²/N. */
  private final double[][] columns;

  private final double[][] squaredColumns;
  private final double[] norms;
  private final double[] radii;

  /** For each unordered variable, the labels of the stored points. */
  private final double[][] labels;

  /**
   * For the query and each stored point: u·u'/N, the scaled distance r of the first Matérn part,
   * and exp(-r) for each Matérn part.
   */
  private final double[] products;

  private final double[] distances;
  private final double[][] decays;
  private final double[] scratch;
  private double[] z = {};
  private double[] u = {};
  private int count;

  /** The metric and the weights are not copied, and must not change while the kernel is in use. */
  Kernel(Metric metric, double[] weights, int capacity) {
    this.metric = metric;
    this.weights = weights;
    dimension = metric.matrix().length;
    columns = new double[dimension][capacity];
    squaredColumns = new double[dimension][capacity];
    norms = new double[capacity];
    radii = new double[capacity];
    labels = new double[metric.unorderedAxes().length][capacity];
    products = new double[capacity];
    distances = new double[capacity];
    decays = new double[NUGGET - FIRST_MATERN][capacity];
    scratch = new double[capacity];
  }

  /**
   * Returns the weights from which fitting starts. Each is the prior variance of its part, for
   * targets of variance 1, and they decide the model while there are few data.
   *
   * <ul>
   *   <li>The constant has 1, the variance of the targets.
   *   <li>The linear and the radial part have 10. That is a vague prior, so the first points are
   *       explained by a slope and a bowl, which need only N + 1 coefficients.
   *   <li>The squares and the products have 3, since they have many more coefficients to learn.
   *   <li>The Matérn parts have 0.3, 0.1, 0.01 and 0.003: shorter ripples are expected to be
   *       smaller.
   *   <li>The nugget has 1e-4, a deviation of 1% for whatever no other part explains.
   * </ul>
   *
   * <p>The orders of magnitude were chosen by trials on instances 1 to 5 of bbob-biobj.
   */
  static double[] initialWeights() {
    return new double[] {1, 10, 3, 3, 10, 0.3, 0.1, 0.01, 0.003, 1e-4};
  }

  /**
   * Returns the weights from which fitting starts if the values scatter. Short ripples cannot be
   * told from noise, so the nugget starts larger and takes their place.
   */
  static double[] initialWeightsWithNoise() {
    double[] weights = initialWeights();
    weights[NUGGET] = 0.01;
    weights[NUGGET - 1] = 0;
    weights[NUGGET - 2] = 3e-4;
    return weights;
  }

  /**
   * Descriptors bring many more curved terms than a few dozen points can fit, and the middle of a
   * table is no likelier to be best than its rim. So the curved parts start smaller, and the
   * longest Matérn part larger. The sizes come from {@code bin/benchmark Space}.
   */
  static void adaptToDescriptors(double[] weights) {
    weights[SQUARES] = 0.1;
    weights[PRODUCTS] = 0.4;
    weights[RADIAL] = 0.1;
    weights[FIRST_MATERN] = 0.5;
  }

  /**
   * A quantity that only leads to an objective is no likelier to have a minimum than any other
   * shape, and is mostly smooth. The sizes come from {@code bin/benchmark Outputs}.
   */
  static void adaptToMeasurement(double[] weights) {
    weights[RADIAL] /= 10;
    for (int part = FIRST_MATERN + 1; part < NUGGET; part++) {
      weights[part] = Math.min(weights[part], weights[part - 1] / 20);
    }
  }

  void store(int index, double[] point) {
    double[] embedded = metric.embed(point);
    double[] mapped = metric.map(embedded);
    for (int j = 0; j < dimension; j++) {
      columns[j][index] = mapped[j];
      squaredColumns[j][index] = mapped[j] * mapped[j];
    }
    norms[index] = Rows.dot(mapped, mapped);
    radii[index] = Rows.dot(embedded, embedded) / dimension;
    for (int k = 0; k < labels.length; k++) {
      labels[k][index] = point[metric.unorderedAxes()[k]];
    }
  }

  /** Sets the query point, and how many of the stored points it is compared with. */
  void query(double[] point, int storedCount) {
    z = metric.embed(point);
    u = metric.map(z);
    count = storedCount;
    for (int k = 0; k < labels.length; k++) {
      int j = metric.unorderedAxes()[k];
      for (int i = 0; i < storedCount; i++) {
        columns[j][i] = labels[k][i] == point[j] ? u[j] : 0;
        squaredColumns[j][i] = columns[j][i] * u[j];
      }
    }
    Arrays.fill(products, 0, count, 0);
    Rows.addAll(products, u, columns, 0, dimension, 0, count);
    double norm = Rows.dot(u, u);
    double factor = squaredRate();
    for (int i = 0; i < storedCount; i++) {
      distances[i] = Math.sqrt(factor * Math.abs(norm + norms[i] - 2 * products[i]));
    }
    Rows.scale(products, 1.0 / dimension, 0, count);
    System.arraycopy(distances, 0, decays[0], 0, count);
    Rows.decay(decays[0], 0, count);
    for (int part = 1; part < decays.length; part++) {
      cube(decays[part - 1], decays[part], count);
    }
  }

  /** Writes the query's covariances with the stored points, without the nugget. */
  void covariances(double[] target) {
    int n = count;
    double constant = weights[CONSTANT];
    double linear = weights[LINEAR];
    double quadratic = weights[PRODUCTS];
    double radial = weights[RADIAL] * Rows.dot(z, z) / dimension;
    for (int i = 0; i < n; i++) {
      target[i] = constant + products[i] * (linear + quadratic * products[i]) + radial * radii[i];
    }
    addSquares(target, weights[SQUARES], n);
    double rate = 1;
    for (int part = FIRST_MATERN; part < NUGGET; part++, rate *= 3) {
      double weight = weights[part];
      addMatern(target, part, weight, weight * rate, weight * rate * rate / 3, n);
    }
  }

  /** Writes the query's covariances with the first n stored points, one row for each part alone. */
  void partCovariances(double[][] rows, int n) {
    for (int part = 0; part < NUGGET; part++) {
      Arrays.fill(rows[part], 0, n, part == CONSTANT ? 1 : 0);
    }
    System.arraycopy(products, 0, rows[LINEAR], 0, n);
    addSquares(rows[SQUARES], 1, n);
    Rows.addSquares(rows[PRODUCTS], 1, products, 0, 0, n);
    Rows.add(rows[RADIAL], Rows.dot(z, z) / dimension, radii, 0, n);
    double rate = 1;
    for (int part = FIRST_MATERN; part < NUGGET; part++, rate *= 3) {
      addMatern(rows[part], part, 1, rate, rate * rate / 3, n);
    }
  }

  /** Returns the query's own variance, without the nugget. */
  double variance() {
    double product = Rows.dot(u, u) / dimension;
    double radial = Rows.dot(z, z) / dimension;
    double sum = weights[CONSTANT] + weights[RADIAL] * radial * radial;
    sum += product * (weights[LINEAR] + weights[PRODUCTS] * product);
    for (double coordinate : u) {
      sum += weights[SQUARES] * coordinate * coordinate * coordinate * coordinate / dimension;
    }
    for (int part = FIRST_MATERN; part < NUGGET; part++) {
      sum += weights[part];
    }
    return sum;
  }

  /**
   * Returns Σ coefficient·u'² for each coordinate, summed over one stored point per coefficient.
   */
  double[] squareSums(double[] coefficients) {
    return Rows.dots(coefficients, squaredColumns, coefficients.length);
  }

  /** Returns the gradient by u of Σ coefficient·covariance, given their {@link #squareSums}. */
  double[] gradientByU(double[] coefficients, double[] squareSums) {
    int n = count;
    Arrays.fill(scratch, 0, n, 0);
    double rate = 1;
    for (int part = FIRST_MATERN; part < NUGGET; part++, rate *= 3) {
      double pull = weights[part] * squaredRate() * rate * rate / 3;
      addMatern(scratch, part, pull, pull * rate, 0, n);
    }
    double totalPull = Rows.dot(scratch, coefficients, 0, n);
    double linear = weights[LINEAR] / dimension;
    double quadratic = 2 * weights[PRODUCTS] / dimension;
    for (int i = 0; i < n; i++) {
      scratch[i] = coefficients[i] * (scratch[i] + linear + quadratic * products[i]);
    }
    double[] gradient = Rows.dots(scratch, columns, n);
    for (int j = 0; j < dimension; j++) {
      gradient[j] += u[j] * (2 * weights[SQUARES] * squareSums[j] / dimension - totalPull);
    }
    return gradient;
  }

  /** Returns the same gradient as {@link #gradientByU}, but by z, and 0 for a label. */
  double[] gradientByZ(double[] coefficients, double[] squareSums) {
    double[] gradient = metric.pullBack(gradientByU(coefficients, squareSums));
    double radial = 2 * weights[RADIAL] * Rows.dot(coefficients, radii, 0, count) / dimension;
    Rows.add(gradient, radial, z, 0, dimension);
    for (int j : metric.unorderedAxes()) {
      gradient[j] = 0;
    }
    return gradient;
  }

  private void addSquares(double[] target, double weight, int n) {
    double[] factors = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      factors[j] = weight * u[j] * u[j] / dimension;
    }
    Rows.addAll(target, factors, squaredColumns, 0, dimension, 0, n);
  }

  /** Adds (a + b·distance + c·distance²) times the decay of a Matérn part. */
  private void addMatern(double[] target, int part, double a, double b, double c, int n) {
    double[] decay = decays[part - FIRST_MATERN];
    for (int i = 0; i < n; i++) {
      target[i] += (a + distances[i] * (b + c * distances[i])) * decay[i];
    }
  }

  private static void cube(double[] source, double[] target, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = source[i] * source[i] * source[i];
    }
  }

  private double squaredRate() {
    return 5 / (LONGEST_LENGTH * LONGEST_LENGTH * dimension);
  }
}
