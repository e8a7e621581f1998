package tpb.optimizers.twophase;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.Cholesky;
import tpb.surrogate.internal.Rows;

/**
 * Interpolates every output near one point, with radial basis functions on a quadratic trend, as
 * SAMO-COBRA does. The kernel has no parameters to fit, so one factorization serves all outputs.
 * Predictions are on the {@link Compression} of each output.
 */
final class LocalModel {
  // The prior variances of the trend's terms, relative to the radial part. They are large so that
  // linear and quadratic outputs are reproduced almost exactly.
  private static final double LINEAR = 100;
  private static final double SQUARES = 30;
  private static final double PRODUCTS = 3;

  /** Added to the kernel's diagonal, so that points that nearly coincide can be factored. */
  private static final double NUGGET = 1e-9;

  private final int objectives;
  private final double[] centre;
  private final double length;
  private final double[][] points;
  private final Cholesky factor;
  private final Compression[] compressions;
  private final double[][] weights;
  private final double[] amplitudes;

  /**
   * Fits the model.
   *
   * @param samples the successful evaluations near the centre; at least one
   * @param objectives how many of the outputs are objectives; the others are constraints
   */
  LocalModel(double[] centre, List<Sample> samples, int objectives) {
    this.objectives = objectives;
    this.centre = centre;
    double farthest =
        samples.stream().mapToDouble(s -> MathArrays.distance(s.point(), centre)).max().orElse(0);
    length = farthest > 0 ? farthest : 1;
    points = samples.stream().map(sample -> scaled(sample.point())).toArray(double[][]::new);
    factor = new Cholesky(points.length);
    for (int i = 0; i < points.length; i++) {
      double[] column = new double[i + 1];
      for (int other = 0; other <= i; other++) {
        column[other] = kernel(points[i], points[other], new double[centre.length]);
      }
      column[i] += NUGGET;
      factor.append(column, NUGGET);
    }
    double[][] outputs =
        Rows.transpose(samples.stream().map(Sample::outputs).toArray(double[][]::new));
    compressions = new Compression[outputs.length];
    weights = new double[outputs.length][];
    amplitudes = new double[outputs.length];
    for (int k = 0; k < outputs.length; k++) {
      fit(k, k < objectives ? outputs[k] : graded(outputs[k]), k < objectives);
    }
  }

  int objectiveCount() {
    return objectives;
  }

  /** Returns the scale on which an output is predicted. */
  Compression compression(int output) {
    return compressions[output];
  }

  /** Returns the prediction of every output at a point of the unit box. */
  Linearization at(double[] point) {
    double[] here = scaled(point);
    double[] values = new double[weights.length];
    double[][] gradients = new double[weights.length][here.length];
    double[] slope = new double[here.length];
    for (int i = 0; i < points.length; i++) {
      double basis = kernel(here, points[i], slope);
      for (int k = 0; k < weights.length; k++) {
        values[k] += weights[k][i] * basis;
        Rows.add(gradients[k], weights[k][i] / length, slope, 0, slope.length);
      }
    }
    return new Linearization(point, values, gradients);
  }

  /** Returns the standard error of each prediction, by reading the interpolant as Kriging. */
  double[] errors(double[] point) {
    double[] here = scaled(point);
    double[] unused = new double[here.length];
    double[] basis = Arrays.stream(points).mapToDouble(p -> kernel(here, p, unused)).toArray();
    factor.solveLower(basis);
    double variance = Math.max(0, kernel(here, here, unused) - Rows.dot(basis, basis));
    return MathArrays.scale(Math.sqrt(variance), amplitudes);
  }

  /**
   * A constraint that gives all feasible designs one value, such as a flag of 0 or 1, does not say
   * how near its boundary is. The signed distance to the nearest design beyond that is used
   * instead.
   */
  private double[] graded(double[] margins) {
    double[] met = Arrays.stream(margins).filter(margin -> margin <= 0).toArray();
    if (met.length < 2 || Arrays.stream(met).anyMatch(margin -> margin != met[0])) {
      return margins;
    }
    double[] distances = new double[margins.length];
    for (int i = 0; i < margins.length; i++) {
      double nearest = 2; // No two scaled points are farther apart.
      for (int other = 0; other < margins.length; other++) {
        if ((margins[other] <= 0) != (margins[i] <= 0)) {
          nearest = Math.min(nearest, MathArrays.distance(points[i], points[other]));
        }
      }
      distances[i] = margins[i] <= 0 ? -nearest : nearest;
    }
    return distances;
  }

  /** Keeps the compression under which the output's values are most likely. */
  private void fit(int output, double[] values, boolean objective) {
    double least = Double.POSITIVE_INFINITY;
    for (Compression candidate : Compression.candidates(values, objective)) {
      double[] targets = Arrays.stream(values).map(candidate::apply).toArray();
      factor.solveLower(targets);
      double amplitude = Math.sqrt(Rows.dot(targets, targets) / targets.length);
      double misfit =
          targets.length * StrictMath.log(amplitude)
              - Arrays.stream(values).map(candidate::logSlope).sum();
      if (compressions[output] == null || misfit < least) {
        least = misfit;
        factor.solveUpper(targets);
        compressions[output] = candidate;
        weights[output] = targets;
        amplitudes[output] = amplitude;
      }
    }
  }

  private double[] scaled(double[] point) {
    return MathArrays.scale(1 / length, MathArrays.ebeSubtract(point, centre));
  }

  /** Returns the trend's kernel plus Matern's 3/2, and writes the gradient with respect to a. */
  private static double kernel(double[] a, double[] b, double[] gradient) {
    double product = Rows.dot(a, b);
    double distance = MathArrays.distance(a, b);
    double decay = StrictMath.exp(-distance);
    double squares = 0;
    for (int j = 0; j < a.length; j++) {
      double term = a[j] * b[j];
      squares += term * term;
      gradient[j] =
          b[j] * (LINEAR + 2 * SQUARES * term + 2 * PRODUCTS * product) - decay * (a[j] - b[j]);
    }
    double trend = LINEAR * (1 + product) + SQUARES * squares + PRODUCTS * product * product;
    return trend + (1 + distance) * decay;
  }

  /** The compressed value and the gradient of each output at a point. */
  @SuppressWarnings("ArrayRecordComponent")
  record Linearization(double[] point, double[] values, double[][] gradients) {}
}
