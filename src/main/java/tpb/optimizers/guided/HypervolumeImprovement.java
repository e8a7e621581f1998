package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Dominance;
import tpb.surrogate.internal.GaussianProcess.ValueAndGradient;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.Rows;

/**
 * The expected hypervolume improvement (Emmerich, Giannakoglou and Naujoks, 2006), which fills the
 * gaps of the front. Each objective is measured from its least value, in units of the front's
 * extent.
 */
final class HypervolumeImprovement implements Acquisition {
  /** Every coordinate of the hypervolume's reference point. */
  private static final double REFERENCE = 1.2;

  /** The larger this is, the closer {@link #smoothMaximum} is to the true maximum. */
  private static final double SHARPNESS = 2;

  private static final double LEAST_WIDTH = 1e-9;

  private final SurrogateModels models;
  private final double inflation;
  private final List<double[]> points;
  private final double[] extents;
  private final NonDominatedRegion region;
  private final double[] cumulativeSizes;

  @SuppressWarnings("ArrayRecordComponent")
  private record Member(double[] point, double[] values) {}

  /** Multiplies the models' deviations by {@code inflation}. */
  HypervolumeImprovement(TrainingData data, SurrogateModels models, double inflation) {
    this.models = models;
    this.inflation = inflation;
    extents = IntStream.range(0, data.objectiveCount()).mapToDouble(data::frontExtent).toArray();
    double[] reference = Arrays.stream(extents).map(extent -> REFERENCE).toArray();
    // Pending points count with their predictions, so that no two aim at one gap.
    List<Member> front =
        Dominance.nonDominated(
            Stream.concat(
                    data.front().stream().map(i -> member(data.points().get(i), data.values(i))),
                    data.pending().stream().map(point -> member(point, models.medians(point))))
                .filter(
                    member -> Arrays.stream(member.values()).allMatch(value -> value < REFERENCE))
                .toList(),
            Member::values);
    points = front.stream().map(Member::point).toList();
    region = new NonDominatedRegion(front.stream().map(Member::values).toList(), reference);
    cumulativeSizes = new double[region.gapCount()];
    double total = 0;
    for (int gap = 0; gap < cumulativeSizes.length; gap++) {
      total += Math.sqrt(Arrays.stream(region.widths(gap)).reduce(1, (a, b) -> a * b));
      cumulativeSizes[gap] = total;
    }
  }

  /**
   * Draws a gap, with a probability proportional to the square root of its volume. The descent
   * starts at one of the gap's neighbours or at their mean, and aims below the gap's corner.
   */
  @Override
  public ProjectedGradient descent(RandomGenerator random) {
    double draw = random.nextDouble() * cumulativeSizes[cumulativeSizes.length - 1];
    int gap = 0;
    while (cumulativeSizes[gap] < draw) {
      gap++;
    }
    int[] neighbours = region.neighbours(gap);
    int choice = random.nextInt(neighbours.length + 1);
    int[] sources = choice < neighbours.length ? new int[] {neighbours[choice]} : neighbours;
    double[] start = new double[points.get(0).length];
    for (int source : sources) {
      Rows.add(start, 1.0 / sources.length, points.get(source), 0, start.length);
    }
    boolean evenOut = random.nextBoolean();
    double[] corner = region.corner(gap);
    double[] widths =
        Arrays.stream(region.widths(gap))
            .map(width -> Math.max(width, LEAST_WIDTH))
            .map(width -> evenOut ? Math.sqrt(width) : width)
            .toArray();
    return new ProjectedGradient(start, point -> smoothMaximum(point, corner, widths));
  }

  @Override
  public double[] incumbent(RandomGenerator random) {
    return points.get(random.nextInt(points.size()));
  }

  @Override
  public double value(double[] point) {
    return region.expectedImprovement(
        m -> {
          PredictiveDistribution prediction = models.of(m).predict(point, inflation);
          return new PredictiveDistribution(z -> prediction.at(z) / extents[m]);
        });
  }

  @Override
  public double distanceToGain(double[] point) {
    return region.distance(MathArrays.ebeDivide(models.medians(point), extents));
  }

  private Member member(double[] point, double[] values) {
    return new Member(point, MathArrays.ebeDivide(values, extents));
  }

  /**
   * Returns the log-sum-exp of the amounts by which the predictions exceed a corner, in units of
   * the widths.
   */
  private ValueAndGradient smoothMaximum(double[] point, double[] corner, double[] widths) {
    ValueAndGradient[] medians = new ValueAndGradient[extents.length];
    double[] excesses = new double[extents.length];
    double largest = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < extents.length; m++) {
      medians[m] = models.of(m).medianWithGradient(point);
      excesses[m] = SHARPNESS * (medians[m].value() / extents[m] - corner[m]) / widths[m];
      largest = Math.max(largest, excesses[m]);
    }
    double sum = 0;
    double[] gradient = new double[point.length];
    for (int m = 0; m < extents.length; m++) {
      double share = FastMath.exp(excesses[m] - largest);
      sum += share;
      double factor = share * SHARPNESS / (extents[m] * widths[m]);
      Rows.add(gradient, factor, medians[m].gradient(), 0, point.length);
    }
    Rows.scale(gradient, 1 / sum, 0, point.length);
    return new ValueAndGradient(largest + FastMath.log(sum), gradient);
  }
}
