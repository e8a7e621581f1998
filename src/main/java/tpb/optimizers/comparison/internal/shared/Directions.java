package tpb.optimizers.comparison.internal.shared;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import tpb.bezier.Simplex;
import tpb.common.internal.FarthestFirst;
import tpb.core.Box;
import tpb.surrogate.internal.Rows;

/** Directions in objective space, and angles. A zero vector has no angle, which is NaN here. */
public final class Directions {
  /** The population size: PlatEMO's default, which the paper's experiments kept. */
  public static final int POPULATION = 100;

  private static final double LEAST_COMPONENT = 1e-6;

  private Directions() {}

  /** Returns W: the finest lattice on the simplex within {@link #POPULATION} points. */
  public static List<double[]> evenlySpread(int objectiveCount) {
    int divisions = 1;
    while (Simplex.lattice(objectiveCount, divisions + 1).size() <= POPULATION) {
      divisions++;
    }
    return Simplex.lattice(objectiveCount, divisions).stream()
        .map(w -> Arrays.stream(w).map(share -> Math.max(share, LEAST_COMPONENT)).toArray())
        .sorted(Arrays::compare)
        .toList();
  }

  /** Returns the directions with each component multiplied by its range. */
  public static List<double[]> stretched(List<double[]> directions, double[] ranges) {
    return directions.stream().map(w -> MathArrays.ebeMultiply(w, ranges)).toList();
  }

  /** Returns the vectors as seen from another origin. */
  public static List<double[]> shifted(List<double[]> vectors, double[] origin) {
    return vectors.stream().map(vector -> MathArrays.ebeSubtract(vector, origin)).toList();
  }

  /** Returns the vectors less their componentwise minimum. */
  public static List<double[]> shiftedToIdeal(List<double[]> vectors) {
    return shifted(vectors, Box.around(vectors).lower());
  }

  /** Returns the Euclidean norm. */
  public static double length(double[] vector) {
    return Math.sqrt(Rows.dot(vector, vector));
  }

  /** Returns the vectors scaled to length 1. */
  public static double[][] units(List<double[]> vectors) {
    return vectors.stream().map(v -> MathArrays.scale(1 / length(v), v)).toArray(double[][]::new);
  }

  /** Returns the angle in radians, also if rounding took the cosine beyond 1. */
  public static double angle(double cosine) {
    return FastMath.acos(Math.max(-1, Math.min(1, cosine)));
  }

  /**
   * Adds to the chosen positions, up to {@code size}, always the vector whose least angle to those
   * so far is largest. Returns the positions in rising order.
   */
  public static List<Integer> angleFill(List<double[]> vectors, List<Integer> chosen, int size) {
    return FarthestFirst.fill(List.of(units(vectors)), chosen, size, Directions::negatedCosine);
  }

  /** A zero vector is picked last, and keeps no other away. */
  private static double negatedCosine(double[] candidate, double[] member) {
    double cosine = Rows.dot(member, candidate);
    return Double.isNaN(candidate[0]) ? -Double.MAX_VALUE : cosine > -1 ? -cosine : 1;
  }
}
