package tpb.bezier;

import static org.apache.commons.math3.util.MathArrays.distance;
import static org.apache.commons.math3.util.MathArrays.ebeAdd;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;
import static org.apache.commons.math3.util.MathArrays.scale;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.FarthestFirst;
import tpb.common.internal.Text;

/**
 * The result of {@link BezierSimplex#fitAlternating(List, int, int)}: a Bezier simplex, and the
 * parameter that the fit gave to each sample. Instances are immutable.
 */
public final class AlternatingFit {
  private static final int MAX_ROUNDS = 1000;
  private static final int MIN_ROUNDS = 3;

  /**
   * Limits the product of rounds, samples and squared control points, which is proportional to the
   * time of a fit. Large fits gain little from late rounds.
   */
  private static final double MAX_WORK = 1e7;

  private static final double LEAST_RELATIVE_GAIN = 1e-4;
  private static final double DIFFERENCE_STEP = 1e-6;
  private static final int MAX_HALVINGS = 8;

  private final BezierSimplex simplex;
  private final double[][] parameters;
  private final double error;

  private AlternatingFit(BernsteinBasis basis, double[][] parameters, double[][] samples) {
    this.simplex = basis.fit(parameters, samples);
    this.parameters = parameters;
    double sum = 0;
    for (int i = 0; i < samples.length; i++) {
      double residual = distance(simplex.evaluate(parameters[i]), samples[i]);
      sum += residual * residual;
    }
    this.error = Math.sqrt(sum / samples.length);
  }

  /** Returns the fitted simplex. */
  public BezierSimplex simplex() {
    return simplex;
  }

  /**
   * Returns a copy of each sample's parameter (M non-negative numbers that sum to 1), in the order
   * of the samples.
   */
  public List<double[]> parameters() {
    return Arrays.stream(parameters).map(double[]::clone).toList();
  }

  /**
   * Returns the root mean square of the distances from the samples to their points on the simplex,
   * in the units of the samples.
   */
  public double error() {
    return error;
  }

  /**
   * Starts from the flat simplex through the vertex samples. Then it alternates between updating
   * the parameters and fitting the control points, until the error stops falling.
   */
  static AlternatingFit from(BernsteinBasis basis, double[][] samples, int[] vertexSamples) {
    int vertexCount = vertexSamples.length;
    double[][] corners =
        Arrays.stream(vertexSamples).mapToObj(i -> samples[i]).toArray(double[][]::new);
    BezierSimplex flat = new BezierSimplex(new BernsteinBasis(vertexCount, 1), corners);
    double[][] centres = new double[samples.length][];
    Arrays.fill(centres, Simplex.centre(vertexCount));

    double[][] initial = updatedParameters(flat, centres, samples, vertexSamples);
    AlternatingFit fit = new AlternatingFit(basis, initial, samples);
    double workPerRound = (double) samples.length * basis.size() * basis.size();
    double rounds = Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, MAX_WORK / workPerRound));
    for (int round = 0; round < rounds; round++) {
      double before = fit.error;
      double[][] updated = updatedParameters(fit.simplex, fit.parameters, samples, vertexSamples);
      fit = new AlternatingFit(basis, updated, samples);
      if (fit.error >= before * (1 - LEAST_RELATIVE_GAIN)) {
        break;
      }
    }
    return fit;
  }

  /** Returns the indices of {@code count} samples, each the farthest from those before it. */
  static int[] farthestApart(double[][] samples, int count) {
    if (samples.length < count) {
      throw Text.fault(
          "A simplex with %s vertices needs as many samples, not %s", count, samples.length);
    }
    List<double[]> candidates = Arrays.asList(samples);
    int first = FarthestFirst.pick(candidates, List.of(samples[0]), 1, MathArrays::distance).get(0);
    List<Integer> chosen =
        FarthestFirst.pick(candidates, List.of(samples[first]), count - 1, MathArrays::distance);
    return IntStream.concat(IntStream.of(first), chosen.stream().mapToInt(i -> i)).toArray();
  }

  private static double[][] updatedParameters(
      BezierSimplex simplex, double[][] parameters, double[][] samples, int[] vertexSamples) {
    double[][] moved = new double[samples.length][];
    Arrays.setAll(moved, i -> gaussNewtonStep(simplex, parameters[i], samples[i]));
    // The extremes stay at the vertices, or all parameters could drift into one corner.
    for (int m = 0; m < vertexSamples.length; m++) {
      moved[vertexSamples[m]] = Simplex.vertex(vertexSamples.length, m);
    }
    return moved;
  }

  /**
   * Moves the parameter t by one damped Gauss-Newton step, toward the point of the simplex that is
   * nearest to the sample.
   */
  private static double[] gaussNewtonStep(BezierSimplex simplex, double[] t, double[] sample) {
    double[] here = simplex.evaluate(t);
    double[][] towardVertices = new double[t.length][];
    for (int m = 0; m < t.length; m++) {
      double[] nudged = t.clone();
      for (int k = 0; k < t.length; k++) {
        nudged[k] += DIFFERENCE_STEP * ((k == m ? 1 : 0) - t[k]);
      }
      double[] change = ebeSubtract(simplex.evaluate(nudged), here);
      towardVertices[m] = Arrays.stream(change).map(d -> d / DIFFERENCE_STEP).toArray();
    }
    double[] step = stepWithinPlane(towardVertices, ebeSubtract(sample, here));
    double residual = distance(here, sample);
    double length = 1;
    for (int halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
      double[] tried = Simplex.project(ebeAdd(t, scale(length, step)));
      if (distance(simplex.evaluate(tried), sample) < residual) {
        return tried;
      }
    }
    return t;
  }

  /**
   * Returns the least-squares step whose coordinates sum to zero, so that the parameter still sums
   * to 1. Row m of the matrix is the derivative in the direction of vertex m.
   */
  private static double[] stepWithinPlane(double[][] towardVertices, double[] residual) {
    int last = towardVertices.length - 1;
    if (last == 0) {
      return new double[1];
    }
    double[][] alongEdges = new double[last][];
    Arrays.setAll(alongEdges, m -> ebeSubtract(towardVertices[m], towardVertices[last]));
    RealMatrix jacobian = BernsteinBasis.matrix(alongEdges).transpose();
    double[] free =
        BernsteinBasis.leastNormSolution(jacobian, new Array2DRowRealMatrix(residual)).getColumn(0);
    double[] step = Arrays.copyOf(free, last + 1);
    step[last] = -Arrays.stream(free).sum();
    return step;
  }
}
