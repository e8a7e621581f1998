package tpb.bezier;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Solves the paper's Eq. (5) directly, as a correction to the flat simplex. */
final class LeastSquaresFit {
  /**
   * Singular values below this fraction of the largest count as zero, so the fit stays flat in
   * directions that the samples do not determine.
   */
  private static final double RANK_TOLERANCE = 1e-11;

  private LeastSquaresFit() {}

  static BezierSimplex fit(BernsteinBasis basis, double[][] parameters, double[][] samples) {
    RealMatrix flat = flatControlPoints(basis, parameters, samples);
    RealMatrix factors = matrix(Arrays.stream(parameters).map(basis::at).toArray(double[][]::new));
    RealMatrix residuals = matrix(samples).subtract(factors.multiply(flat));
    return new BezierSimplex(basis, flat.add(leastNormSolution(factors, residuals)).getData());
  }

  /** The control points of the flat simplex through the sample nearest to each vertex. */
  private static RealMatrix flatControlPoints(
      BernsteinBasis basis, double[][] parameters, double[][] samples) {
    double[][] extremes = new double[basis.vertexCount()][];
    for (int m = 0; m < extremes.length; m++) {
      int nearest = 0;
      for (int i = 1; i < samples.length; i++) {
        if (parameters[i][m] > parameters[nearest][m]) {
          nearest = i;
        }
      }
      extremes[m] = samples[nearest];
    }
    double[][] nodes = new double[basis.size()][];
    Arrays.setAll(nodes, basis::node);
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
