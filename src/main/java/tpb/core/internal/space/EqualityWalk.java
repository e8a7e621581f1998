package tpb.core.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Draws evenly from the values that satisfy the linear equalities, by a hit-and-run walk (Smith,
 * 1984). Repairing random designs instead would pile them up where a share of a mixture is 0.
 */
final class EqualityWalk {
  private static final int STEPS_PER_VARIABLE = 10;
  private static final int MAX_STEPS = 300;

  private final List<Domain> domains;
  private final int[] variables;

  /** Where every walk starts. The walk measures each variable as a share of its range. */
  private final double[] start;

  private final RealMatrix normals;
  private final RealMatrix pseudoInverse;

  /** Takes at least one equality, and some designs that satisfy them all. */
  EqualityWalk(List<Domain> domains, List<Comparison> equalities, List<double[]> anchors) {
    this.domains = domains;
    variables =
        equalities.stream()
            .flatMapToInt(rule -> Arrays.stream(rule.variables()))
            .distinct()
            .sorted()
            .toArray();
    start = new double[variables.length];
    for (int i = 0; i < start.length; i++) {
      Domain domain = domains.get(variables[i]);
      for (double[] anchor : anchors) {
        double share = domain.isFixed() ? 0 : (anchor[variables[i]] - domain.lower()) / range(i);
        start[i] += share / anchors.size();
      }
    }
    normals = new Array2DRowRealMatrix(equalities.size(), variables.length);
    for (int k = 0; k < equalities.size(); k++) {
      Comparison rule = equalities.get(k);
      for (int i = 0; i < rule.variables().length; i++) {
        int column = Arrays.binarySearch(variables, rule.variables()[i]);
        normals.setEntry(k, column, rule.slope(anchors.get(0), 0, i) * range(column));
      }
    }
    pseudoInverse = new SingularValueDecomposition(normals).getSolver().getInverse();
  }

  /** Draws the variables of the equalities anew. Discrete ones are rounded, which may break one. */
  void redraw(double[] design, RandomGenerator random) {
    double[] point = start.clone();
    for (int step = Math.min(MAX_STEPS, STEPS_PER_VARIABLE * point.length); step > 0; step--) {
      double[] direction = new double[point.length];
      Arrays.setAll(direction, i -> random.nextGaussian());
      double[] across = pseudoInverse.operate(normals.operate(direction));
      double back = Double.NEGATIVE_INFINITY;
      double ahead = Double.POSITIVE_INFINITY;
      for (int i = 0; i < point.length; i++) {
        direction[i] -= across[i];
        if (range(i) > 0 && Math.abs(direction[i]) > 1e-9) {
          back = Math.max(back, ((direction[i] > 0 ? 0 : 1) - point[i]) / direction[i]);
          ahead = Math.min(ahead, ((direction[i] > 0 ? 1 : 0) - point[i]) / direction[i]);
        }
      }
      double length = back + random.nextDouble() * (ahead - back);
      if (Double.isFinite(length)) {
        Arrays.setAll(point, i -> point[i] + length * direction[i]);
      }
    }
    for (int i = 0; i < point.length; i++) {
      Domain domain = domains.get(variables[i]);
      design[variables[i]] = domain.nearest(domain.lower() + point[i] * range(i));
    }
  }

  private double range(int i) {
    return domains.get(variables[i]).upper() - domains.get(variables[i]).lower();
  }
}
