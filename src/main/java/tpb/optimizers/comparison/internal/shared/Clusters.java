package tpb.optimizers.comparison.internal.shared;

import static org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer.EmptyClusterStrategy.FARTHEST_POINT;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;

/** k-means with what are believed to be MATLAB's defaults. */
public final class Clusters {
  private static final int MAX_ITERATIONS = 100;

  private Clusters() {}

  /** Returns the positions in each of at most {@code count} clusters, none of them empty. */
  public static List<List<Integer>> of(List<double[]> vectors, int count, RandomGenerator random) {
    // Each point is an object of its own, so that equal vectors keep their positions.
    List<Clusterable> points = vectors.stream().<Clusterable>map(vector -> () -> vector).toList();
    int k = Math.min(count, vectors.size());
    Well512a seeds = new Well512a(random.nextLong());
    var kMeans =
        new KMeansPlusPlusClusterer<>(
            k, MAX_ITERATIONS, MathArrays::distance, seeds, FARTHEST_POINT);
    return kMeans.cluster(points).stream()
        .map(cluster -> cluster.getPoints().stream().map(points::indexOf).toList())
        .filter(positions -> !positions.isEmpty())
        .toList();
  }
}
