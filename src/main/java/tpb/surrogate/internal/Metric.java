package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The learned linear map u = (I + E) diag(exp d) z, under which an output varies at the same rate
 * in all directions. The vector d gives each variable a length scale, and the matrix E mixes the
 * variables. Normal priors hold both near 0. An unordered variable has a length scale, but is not
 * mixed with the others.
 */
final class Metric {
  /** The prior deviations of an entry of d, and of an entry of E times √N. */
  private static final double SCALE_PRIOR = 0.7;

  private static final double SHEAR_PRIOR = 0.4;

  /** The value that stands for the label in force, in the one-hot code of an unordered variable. */
  private static final double LABEL_LENGTH = 1;

  private final int dimension;
  private final boolean[] unordered;
  private final int[] unorderedAxes;
  private final Rprop logScales;
  private final Rprop shear;
  private final double[][] matrix;
  private final double[] scales;

  /**
   * Resilient propagation (Riedmiller and Braun, 1993), which uses only the signs of a gradient. A
   * step grows while its sign repeats, and halves when the sign flips.
   */
  private static final class Rprop {
    final double[] values;
    final double[] steps;
    final double[] signs;
    final double leastStep;
    final double largestStep;

    Rprop(int count, double firstStep, double leastStep, double largestStep) {
      values = new double[count];
      steps = new double[count];
      Arrays.fill(steps, firstStep);
      signs = new double[count];
      this.leastStep = leastStep;
      this.largestStep = largestStep;
    }

    void ascend(int i, double likelihoodSlope, double priorVariance) {
      double slope = likelihoodSlope - values[i] / priorVariance;
      double sign = Double.isNaN(slope) ? 0 : Math.signum(slope);
      double turn = sign * signs[i];
      double factor = turn > 0 ? 1.2 : turn < 0 ? 0.5 : 1;
      steps[i] = Math.max(leastStep, Math.min(largestStep, factor * steps[i]));
      values[i] += sign * steps[i];
      signs[i] = sign;
    }
  }

  Metric(boolean[] unordered) {
    this.unordered = unordered.clone();
    dimension = unordered.length;
    unorderedAxes = IntStream.range(0, dimension).filter(j -> unordered[j]).toArray();
    double root = Math.sqrt(dimension);
    logScales = new Rprop(dimension, 0.15, 0.02, 0.4);
    shear = new Rprop(dimension * dimension, 0.1 / root, 0.01 / root, 0.3 / root);
    matrix = new double[dimension][dimension];
    scales = new double[dimension];
    rebuild();
  }

  int[] unorderedAxes() {
    return unorderedAxes;
  }

  /** Returns z for a point: each label is replaced by the one entry of its code that is not 0. */
  double[] embed(double[] point) {
    double[] z = unorderedAxes.length == 0 ? point : point.clone();
    for (int j : unorderedAxes) {
      z[j] = LABEL_LENGTH;
    }
    return z;
  }

  double[] map(double[] z) {
    return Rows.dots(z, matrix, dimension);
  }

  /** Turns a gradient by u into one by z. */
  double[] pullBack(double[] byU) {
    double[] byZ = new double[dimension];
    Rows.addAll(byZ, byU, matrix, 0, dimension, 0, dimension);
    return byZ;
  }

  /**
   * Takes one step towards a higher posterior, given the log likelihood's gradient by {@link
   * #matrix}.
   */
  void ascend(double[][] byMatrix) {
    for (int k = 0; k < dimension; k++) {
      double byLogScale = 0;
      for (int j = 0; j < dimension; j++) {
        byLogScale += byMatrix[j][k] * matrix[j][k];
        if (!unordered[j] && !unordered[k]) {
          shear.ascend(
              j * dimension + k, byMatrix[j][k] * scales[k], SHEAR_PRIOR * SHEAR_PRIOR / dimension);
        }
      }
      logScales.ascend(k, byLogScale, SCALE_PRIOR * SCALE_PRIOR);
    }
    rebuild();
  }

  /** Returns (I + E) diag(exp d) itself, not a copy. */
  double[][] matrix() {
    return matrix;
  }

  void save(DoubleConsumer out) {
    state().forEach(numbers -> Arrays.stream(numbers).forEachOrdered(out));
  }

  void restore(DoubleSupplier in) {
    state().forEach(numbers -> Arrays.setAll(numbers, i -> in.getAsDouble()));
    rebuild();
  }

  private List<double[]> state() {
    return List.of(
        logScales.values, logScales.steps, logScales.signs, shear.values, shear.steps, shear.signs);
  }

  private void rebuild() {
    Arrays.setAll(scales, k -> FastMath.exp(logScales.values[k]));
    for (int j = 0; j < dimension; j++) {
      for (int k = 0; k < dimension; k++) {
        matrix[j][k] = ((j == k ? 1 : 0) + shear.values[j * dimension + k]) * scales[k];
      }
    }
  }
}
