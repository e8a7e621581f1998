package tpb.bezier;

import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The Bernstein polynomials of one degree on one simplex: the factors in the paper's Eq. (4). */
final class BernsteinBasis {
  private final int vertexCount;
  private final int degree;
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

  int vertexCount() {
    return vertexCount;
  }

  int degree() {
    return degree;
  }

  int size() {
    return multinomials.length;
  }

  /** Returns the parameter d / D at which control point {@code c} has its largest weight. */
  double[] node(int c) {
    return degree == 0 ? Simplex.centre(vertexCount) : Simplex.scaled(indices.get(c), degree);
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
}
