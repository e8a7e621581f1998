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
 *
 * <p>The descriptors of one table have a common part in their entries of d (a hierarchical prior).
 * So the data can soon discount them all together if they are useless, and rely on the labels.
 */
final class Metric {
  /** The prior deviations of an entry of d, and of an entry of E times √N. */
  private static final double SCALE_PRIOR = 0.7;

  private static final double SHEAR_PRIOR = 0.4;

  /**
   * A few dozen points cannot tell how many descriptors mix, so their entries of E stay smaller.
   */
  private static final double DESCRIPTOR_SHEAR_PRIOR = 0.1;

  /** A single measured quantity often ignores some variables altogether, so its d varies more. */
  private static final double MEASUREMENT_SCALE_PRIOR = 1.1;

  /**
   * Descriptors may explain little or all of a label's effect. So the prior deviation of their
   * common part, and of the label's own entry, is this many times the usual one.
   */
  private static final double VAGUENESS = 2;

  /** A label starts with a little more weight than its descriptors, in case they are useless. */
  private static final double DESCRIBED_LABEL_MEAN = 0.3;

  /** In a list of candidates no label comes twice, so a large entry would only excuse a bad fit. */
  private static final double CANDIDATE_LABEL_MEAN = -2.5;

  /** The value that stands for the label in force, in the one-hot code of an unordered variable. */
  private static final double LABEL_LENGTH = 1;

  private final int dimension;
  private final List<FeatureKind> kinds;
  private final double labelMean;
  private final int[] unorderedAxes;
  private final Rprop logScales;
  private final Rprop shear;
  private final double[][] matrix;
  private final double[] scales;
  private double scalePrior = SCALE_PRIOR;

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

    void ascend(int i, double likelihoodSlope, double priorMean, double priorVariance) {
      double slope = likelihoodSlope - (values[i] - priorMean) / priorVariance;
      double sign = Double.isNaN(slope) ? 0 : Math.signum(slope);
      double turn = sign * signs[i];
      double factor = turn > 0 ? 1.2 : turn < 0 ? 0.5 : 1;
      steps[i] = Math.max(leastStep, Math.min(largestStep, factor * steps[i]));
      values[i] += sign * steps[i];
      signs[i] = sign;
    }
  }

  Metric(List<FeatureKind> kinds) {
    this.kinds = kinds;
    dimension = kinds.size();
    unorderedAxes = IntStream.range(0, dimension).filter(j -> is(j, FeatureKind.LABEL)).toArray();
    boolean isList = unorderedAxes.length == 1 && !kinds.contains(FeatureKind.NUMBER);
    labelMean = isList ? CANDIDATE_LABEL_MEAN : DESCRIBED_LABEL_MEAN;
    double root = Math.sqrt(dimension);
    logScales = new Rprop(dimension, 0.15, 0.02, 0.4);
    Arrays.setAll(logScales.values, k -> isDescribedLabel(k) ? labelMean : 0);
    shear = new Rprop(dimension * dimension, 0.1 / root, 0.01 / root, 0.3 / root);
    matrix = new double[dimension][dimension];
    scales = new double[dimension];
    rebuild();
  }

  void adaptToMeasurement() {
    scalePrior = MEASUREMENT_SCALE_PRIOR;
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
        if (!is(j, FeatureKind.LABEL) && !is(k, FeatureKind.LABEL)) {
          double prior =
              is(j, FeatureKind.NUMBER) && is(k, FeatureKind.NUMBER)
                  ? SHEAR_PRIOR
                  : DESCRIPTOR_SHEAR_PRIOR;
          shear.ascend(j * dimension + k, byMatrix[j][k] * scales[k], 0, prior * prior / dimension);
        }
      }
      double mean = is(k, FeatureKind.DESCRIPTOR) ? commonPart(k) : 0;
      double deviation = isDescribedLabel(k) ? VAGUENESS * scalePrior : scalePrior;
      logScales.ascend(
          k, byLogScale, isDescribedLabel(k) ? labelMean : mean, deviation * deviation);
    }
    rebuild();
  }

  private boolean is(int axis, FeatureKind kind) {
    return axis < dimension && kinds.get(axis) == kind;
  }

  private boolean isDescribedLabel(int axis) {
    return is(axis, FeatureKind.LABEL) && is(axis + 1, FeatureKind.DESCRIPTOR);
  }

  /** Returns the likeliest common part of d for a descriptor and the others of its table. */
  private double commonPart(int descriptor) {
    int label = kinds.subList(0, descriptor).lastIndexOf(FeatureKind.LABEL);
    int end = descriptor;
    while (is(end, FeatureKind.DESCRIPTOR)) {
      end++;
    }
    double sum = Arrays.stream(logScales.values, label + 1, end).sum();
    return sum / (end - label - 1 + 1 / (VAGUENESS * VAGUENESS));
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
