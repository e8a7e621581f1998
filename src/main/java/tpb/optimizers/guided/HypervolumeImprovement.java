package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import tpb.core.Dominance;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.SearchModels;
import tpb.optimizers.guided.Acquisition.Aim;
import tpb.optimizers.guided.CurrentFront.Member;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.Rows;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * The expected hypervolume improvement (Emmerich, Giannakoglou and Naujoks, 2006), which fills the
 * gaps of the front. It works on the normalised objectives of the {@link CurrentFront}.
 */
final class HypervolumeImprovement implements Acquisition {
  /** The larger this is, the closer {@link #smoothMaximum} is to the true maximum. */
  private static final double SHARPNESS = 2;

  /** A gap between designs that tie has no width, and must not divide by 0. */
  private static final double LEAST_WIDTH = 1e-9;

  private final CurrentFront front;
  private final SearchModels models;
  private final ScaledSpace space;
  private final double inflation;
  private final List<double[]> points;
  private final NonDominatedRegion region;
  private final double[] cumulativeSizes;

  /**
   * Multiplies the models' deviations by {@code inflation}, and the distance of the reference point
   * by {@code reach}.
   */
  HypervolumeImprovement(
      CurrentFront front, SearchModels models, ScaledSpace space, double inflation, double reach) {
    this.front = front;
    this.models = models;
    this.space = space;
    this.inflation = inflation;
    double[] reference = front.reference(reach);
    // Pending points count with their predictions, so that no two aim at one gap.
    List<Member> members =
        Dominance.nonDominated(
            Stream.concat(front.members().stream(), front.pending().stream())
                .map(member -> new Member(member.point(), front.normalize(member.values())))
                .filter(member -> CurrentFront.isBelow(member.values(), reference))
                .toList(),
            Member::values);
    points = (members.isEmpty() ? front.outline() : members).stream().map(Member::point).toList();
    region = new NonDominatedRegion(members.stream().map(Member::values).toList(), reference);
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
  public Aim aim(RandomGenerator random) {
    double draw = random.nextDouble() * cumulativeSizes[cumulativeSizes.length - 1];
    int gap = 0;
    while (cumulativeSizes[gap] < draw) {
      gap++;
    }
    int[] neighbours = region.neighbours(gap);
    int choice = random.nextInt(neighbours.length + 1);
    int[] sources = choice < neighbours.length ? new int[] {neighbours[choice]} : neighbours;
    double[] start =
        sources.length == 0
            ? incumbent(random)
            : front.promise(random).orElseGet(() -> mean(sources));
    boolean evenOut = random.nextBoolean();
    double[] corner = region.corner(gap);
    double[] widths =
        Arrays.stream(region.widths(gap))
            .map(width -> Math.max(width, LEAST_WIDTH))
            .map(width -> evenOut ? Math.sqrt(width) : width)
            .toArray();
    return new Aim(start, point -> smoothMaximum(point, corner, widths));
  }

  @Override
  public double[] incumbent(RandomGenerator random) {
    return front.promise(random).orElseGet(() -> points.get(random.nextInt(points.size())));
  }

  @Override
  public double value(double[] point) {
    return region.expectedImprovement(
        m -> {
          PredictiveDistribution prediction = models.of(m).predictEstimate(point, inflation);
          return new PredictiveDistribution(z -> front.normalize(m, prediction.at(z)));
        });
  }

  @Override
  public double distanceToGain(double[] point) {
    return region.distance(front.normalize(models.medians(point)));
  }

  /** Returns the mean of some of the front's points, with the labels of the first. */
  private double[] mean(int[] sources) {
    double[] mean = new double[space.dimension()];
    for (int source : sources) {
      Rows.add(mean, 1.0 / sources.length, points.get(source), 0, mean.length);
    }
    Arrays.setAll(mean, j -> space.isChoice(j) ? points.get(sources[0])[j] : mean[j]);
    return mean;
  }

  /**
   * Returns the log-sum-exp of the amounts by which the predictions exceed a corner, in units of
   * the widths.
   */
  private ValueAndGradient smoothMaximum(double[] point, double[] corner, double[] widths) {
    ValueAndGradient[] medians = new ValueAndGradient[corner.length];
    double[] excesses = new double[corner.length];
    double largest = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < corner.length; m++) {
      medians[m] = models.of(m).medianWithGradient(point);
      excesses[m] = SHARPNESS * (front.normalize(m, medians[m].value()) - corner[m]) / widths[m];
      largest = Math.max(largest, excesses[m]);
    }
    double sum = 0;
    double[] gradient = new double[point.length];
    for (int m = 0; m < corner.length; m++) {
      double share = FastMath.exp(excesses[m] - largest);
      sum += share;
      double factor = share * SHARPNESS / (front.extent(m) * widths[m]);
      Rows.add(gradient, factor, medians[m].gradient(), 0, point.length);
    }
    Rows.scale(gradient, 1 / sum, 0, point.length);
    return new ValueAndGradient(largest + FastMath.log(sum), gradient);
  }
}
