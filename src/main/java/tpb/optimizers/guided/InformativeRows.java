package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import tpb.model.internal.ScaledSpace;

/**
 * Chooses the rows of the tables for a first point. It takes those at which a linear model of the
 * descriptors is least sure, which gives a Bayesian D-optimal design. So the first points have
 * unusual rows, and show the slopes early.
 */
final class InformativeRows {
  /** More draws would find little better rows. */
  private static final int DRAWS = 200;

  /** The first feature is this constant, so that the outputs' level is as good as unknown. */
  private static final double LEVEL = 3;

  private InformativeRows() {}

  /** Returns a point with other rows, or the point itself if it is the first or has no tables. */
  static double[] at(
      double[] point, ScaledSpace space, List<double[]> known, RandomGenerator random) {
    if (known.isEmpty() || !space.hasTables()) {
      return point;
    }
    RealMatrix precision =
        MatrixUtils.createRealIdentityMatrix(features(space, point).getDimension());
    for (double[] old : known) {
      RealVector features = features(space, old);
      precision = precision.add(features.outerProduct(features));
    }
    RealMatrix covariance = MatrixUtils.inverse(precision);
    return space.random(DRAWS, random).stream()
        .map(draw -> withRowsOf(draw, point, space))
        .filter(other -> known.stream().noneMatch(old -> Arrays.equals(old, other)))
        .map(other -> Map.entry(other, variance(covariance, features(space, other))))
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(point);
  }

  private static double[] withRowsOf(double[] draw, double[] point, ScaledSpace space) {
    return space.snap(
        space
            .axes()
            .mapToDouble(j -> (space.unscaled().domain(j).isTable() ? draw : point)[j])
            .toArray());
  }

  private static double variance(RealMatrix covariance, RealVector features) {
    return features.dotProduct(covariance.operate(features));
  }

  /** Each table counts alike, however many descriptors it has. */
  private static RealVector features(ScaledSpace space, double[] point) {
    DoubleStream.Builder features = DoubleStream.builder().add(LEVEL);
    for (int j = 0; j < point.length; j++) {
      double[][] columns = space.unscaled().domain(j).descriptors().scaled();
      for (double[] column : columns) {
        features.add(column[space.label(j, point[j])] / Math.sqrt(columns.length));
      }
    }
    return new ArrayRealVector(features.build().toArray(), false);
  }
}
