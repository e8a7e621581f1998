package tpb.bezier;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The Bernstein polynomials of one degree on one simplex: the factors in the paper's Eq. (4). */
final class BernsteinBasis {
  /**
   * Singular values below this fraction of the largest count as zero, so the fit stays flat in
   * directions that the samples do not determine.
   */
  private static final double RANK_TOLERANCE = 1e-11;

  final int vertexCount;
  final int degree;
  private final List<int[]> indices;
  private final double[] multinomials;

  BernsteinBasis(int vertexCount, int degree) {
    this.multinomials = new double[BezierSimplex.controlPointCount(vertexCount, degree)];
    this.vertexCount = vertexCount;
    this.degree = degree;
    this.indices = Simplex.multiIndices(vertexCount, degree);
    for (int c = 0; c < multinomials.length; c++) {
      double product = 1;
      int left = degree;
      for (int power : indices.get(c)) {
        product *= CombinatoricsUtils.binomialCoefficientDouble(left, power);
        left -= power;
      }
      multinomials[c] = product;
    }
  }

  int size() {
    return multinomials.length;
  }

  /** Returns the value of each polynomial at t, which is the weight of each control point. */
  double[] at(double[] t) {
    double[] values = multinomials.clone();
    for (int c = 0; c < values.length; c++) {
      int[] powers = indices.get(c);
      for (int m = 0; m < vertexCount; m++) {
        for (int p = 0; p < powers[m]; p++) {
          values[c] *= t[m];
        }
      }
    }
    return values;
  }

  /** Solves the paper's Eq. (5) directly, as a correction to the flat simplex. */
  BezierSimplex fit(double[][] parameters, double[][] samples) {
    RealMatrix flat = flatControlPoints(parameters, samples);
    RealMatrix factors = matrix(Arrays.stream(parameters).map(this::at).toArray(double[][]::new));
    RealMatrix residuals = matrix(samples).subtract(factors.multiply(flat));
    return new BezierSimplex(this, flat.add(leastNormSolution(factors, residuals)).getData());
  }

  /** The control points of the flat simplex through the sample nearest to each vertex. */
  private RealMatrix flatControlPoints(double[][] parameters, double[][] samples) {
    double[][] extremes = new double[vertexCount][];
    for (int m = 0; m < extremes.length; m++) {
      int nearest = 0;
      for (int i = 1; i < samples.length; i++) {
        if (parameters[i][m] > parameters[nearest][m]) {
          nearest = i;
        }
      }
      extremes[m] = samples[nearest];
    }
    // A control point has its largest weight at the parameter d / D.
    double[][] nodes = new double[size()][];
    Arrays.setAll(nodes, c -> Simplex.scaled(indices.get(c), degree));
    return matrix(nodes).multiply(matrix(extremes));
  }

  /** Returns the least-squares solution of a x = b that has the smallest norm. */
  static RealMatrix leastNormSolution(RealMatrix a, RealMatrix b) {
    SingularValueDecomposition svd = new SingularValueDecomposition(a);
    double[] singular = svd.getSingularValues();
    RealMatrix projected = svd.getUT().multiply(b);
    for (int i = 0; i < singular.length; i++) {
      double inverse = singular[i] > RANK_TOLERANCE * singular[0] ? 1 / singular[i] : 0;
      projected.setRowVector(i, projected.getRowVector(i).mapMultiply(inverse));
    }
    return svd.getV().multiply(projected);
  }

  static RealMatrix matrix(double[][] rows) {
    return new Array2DRowRealMatrix(rows, false);
  }
}
