package tpb.optimizers.comparison.internal.shared;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well512a;

/** k-means with what are believed to be MATLAB's defaults. */
public final class Clusters {
  private static final int MAX_ITERATIONS = 100;

  private Clusters() {}

  private record IndexedVector(List<double[]> vectors, int position) implements Clusterable {
    @Override
    public double[] getPoint() {
      return vectors.get(position);
    }
  }

  /** Returns the positions in each of at most {@code count} clusters, none of them empty. */
  public static List<List<Integer>> of(List<double[]> vectors, int count, RandomGenerator random) {
    return new KMeansPlusPlusClusterer<IndexedVector>(
            Math.min(count, vectors.size()),
            MAX_ITERATIONS,
            new EuclideanDistance(),
            new Well512a(random.nextLong()),
            KMeansPlusPlusClusterer.EmptyClusterStrategy.FARTHEST_POINT)
            .cluster(
                IntStream.range(0, vectors.size())
                    .mapToObj(i -> new IndexedVector(vectors, i))
                    .toList())
            .stream()
            .map(cluster -> cluster.getPoints().stream().map(IndexedVector::position).toList())
            .filter(positions -> !positions.isEmpty())
            .toList();
  }
}
