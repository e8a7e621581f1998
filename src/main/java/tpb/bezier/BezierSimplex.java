package tpb.bezier;

import java.util.Arrays;
import java.util.List;
import tpb.common.internal.Text;

/**
 * A polynomial map from the simplex with M vertices into N dimensions. For M = 2 it is a Bezier
 * curve. Instances are immutable.
 *
 * <pre>{@code
 * var corners = List.of(new double[] {0, 0}, new double[] {1, 2}, new double[] {2, 0});
 * BezierSimplex arch = BezierSimplex.of(2, 2, corners);
 * double[] top = arch.at(0.5, 0.5); // (1, 1)
 * }</pre>
 *
 * <p>See Section 2.3 of Tanabe et al. (GECCO 2022), and Kobayashi et al., "Bezier simplex fitting"
 * (AAAI 2019).
 */
public final class BezierSimplex {
  /** The most control points that a simplex may have. A fit's cost grows with their cube. */
  public static final int MAX_CONTROL_POINTS = 1000;

  private final BernsteinBasis basis;
  private final double[][] controlPoints;

  BezierSimplex(BernsteinBasis basis, double[][] controlPoints) {
    this.basis = basis;
    this.controlPoints = controlPoints;
  }

  /**
   * Returns the simplex with the given control points.
   *
   * @param vertexCount M in the paper, at least 1
   * @param degree D in the paper, at least 0
   * @param controlPoints in the order of {@link Simplex#lattice}: from the vertex (1, 0, ..., 0) to
   *     the vertex (0, ..., 0, 1)
   * @throws IllegalArgumentException unless there are {@link #controlPointCount} points, all finite
   *     and of one length
   */
  public static BezierSimplex of(int vertexCount, int degree, List<double[]> controlPoints) {
    BernsteinBasis basis = new BernsteinBasis(vertexCount, degree);
    if (controlPoints.size() != basis.size()) {
      throw Text.fault(
          "A Bezier simplex with %s vertices and degree %s needs %s control points, not %s",
          vertexCount, degree, basis.size(), controlPoints.size());
    }
    return new BezierSimplex(basis, finiteRows(controlPoints, "control point"));
  }

  /**
   * Fits a simplex to samples with known parameters by least squares, as TPB does.
   *
   * <p>If the samples are too few to determine all control points, the result is the solution
   * closest to the flat simplex through the extreme samples. Shifting or scaling the samples
   * therefore shifts or scales the fit in the same way.
   *
   * @param parameters for each sample, M non-negative numbers that sum to 1
   * @param samples at least one point; all must be finite and of one length
   * @param degree D in the paper, at least 0
   * @throws IllegalArgumentException if an argument is not as described, or the simplex would need
   *     more than {@link #MAX_CONTROL_POINTS} control points
   */
  public static BezierSimplex fit(List<double[]> parameters, List<double[]> samples, int degree) {
    double[][] rows = finiteRows(samples, "sample");
    if (parameters.size() != rows.length) {
      throw Text.fault(
          "Each sample needs one parameter, but there are %s samples and %s parameters",
          rows.length, parameters.size());
    }
    int vertexCount = parameters.get(0).length;
    parameters.forEach(t -> Simplex.requireMember(t, vertexCount));
    return new BernsteinBasis(vertexCount, degree).fit(parameters.toArray(double[][]::new), rows);
  }

  /**
   * Fits a simplex to samples whose parameters are unknown, by alternately updating the control
   * points and the parameters. The samples that lie farthest apart are placed at the vertices.
   *
   * @param samples at least {@code vertexCount} points, all finite and of one length
   * @param vertexCount M in the paper, at least 1
   * @param degree D in the paper, at least 0
   * @throws IllegalArgumentException if an argument is not as described, or the simplex would need
   *     more than {@link #MAX_CONTROL_POINTS} control points
   */
  public static AlternatingFit fitAlternating(List<double[]> samples, int vertexCount, int degree) {
    double[][] rows = finiteRows(samples, "sample");
    BernsteinBasis basis = new BernsteinBasis(vertexCount, degree);
    return AlternatingFit.from(basis, rows, AlternatingFit.farthestApart(rows, vertexCount));
  }

  /**
   * Like {@link #fitAlternating(List, int, int)}, but the caller chooses the samples at the
   * vertices.
   *
   * @param vertexSamples for each vertex, the index of its sample, counted from 0
   * @throws IllegalArgumentException also if these indices are out of range or not distinct
   */
  public static AlternatingFit fitAlternating(
      List<double[]> samples, int[] vertexSamples, int degree) {
    double[][] rows = finiteRows(samples, "sample");
    if (Arrays.stream(vertexSamples).filter(i -> i >= 0 && i < rows.length).distinct().count()
        < vertexSamples.length) {
      throw Text.fault(
          "The vertex samples %s must be distinct indices below %s",
          Arrays.toString(vertexSamples), rows.length);
    }
    return AlternatingFit.from(
        new BernsteinBasis(vertexSamples.length, degree), rows, vertexSamples);
  }

  /**
   * Returns the number of control points of a simplex with M vertices and degree D, which is the
   * binomial coefficient "D + M - 1 choose D".
   *
   * @throws IllegalArgumentException if M is below 1, D is negative, or the number is above {@link
   *     #MAX_CONTROL_POINTS}
   */
  public static int controlPointCount(int vertexCount, int degree) {
    if (vertexCount < 1 || degree < 0) {
      throw Text.fault(
          "A Bezier simplex needs at least 1 vertex and a degree of at least 0, not %s and %s",
          vertexCount, degree);
    }
    long count = Simplex.latticeSize(vertexCount, degree);
    if (count > MAX_CONTROL_POINTS || degree > MAX_CONTROL_POINTS) {
      throw Text.fault(
          "The degree %s is too high for %s vertices: the limit is %s control points",
          degree, vertexCount, MAX_CONTROL_POINTS);
    }
    return (int) count;
  }

  /**
   * Returns b(t), the point of the simplex at the parameter t.
   *
   * @throws IllegalArgumentException unless t is M non-negative numbers that sum to 1
   */
  public double[] at(double... t) {
    Simplex.requireMember(t, vertexCount());
    return evaluate(t);
  }

  /** Returns M, the length of a parameter. */
  public int vertexCount() {
    return basis.vertexCount;
  }

  /** Returns D, the degree of the polynomial. */
  public int degree() {
    return basis.degree;
  }

  /** Returns N, the length of a point. */
  public int dimension() {
    return controlPoints[0].length;
  }

  /** Returns copies of the control points, in the order of {@link Simplex#lattice}. */
  public List<double[]> controlPoints() {
    return Arrays.stream(controlPoints).map(double[]::clone).toList();
  }

  @Override
  public String toString() {
    return "Bezier simplex of degree %s with control points %s"
        .formatted(degree(), Arrays.deepToString(controlPoints));
  }

  /** Returns b(t) without checking t. Finite differences need it just outside the simplex. */
  double[] evaluate(double[] t) {
    double[] factors = basis.at(t);
    double[] point = new double[dimension()];
    for (int c = 0; c < factors.length; c++) {
      for (int j = 0; j < point.length; j++) {
        point[j] += factors[c] * controlPoints[c][j];
      }
    }
    return point;
  }

  private static double[][] finiteRows(List<double[]> points, String what) {
    if (points.isEmpty() || points.get(0).length == 0) {
      throw new IllegalArgumentException("At least one " + what + " with a coordinate is needed");
    }
    int length = points.get(0).length;
    for (double[] point : points) {
      if (point.length != length || !Arrays.stream(point).allMatch(Double::isFinite)) {
        throw Text.fault(
            "The %s %s must have %s finite coordinates", what, Arrays.toString(point), length);
      }
    }
    return points.stream().map(double[]::clone).toArray(double[][]::new);
  }
}
