package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Dominance;
import tpb.surrogate.internal.Forecast;
import tpb.surrogate.internal.GaussianProcess.Slope;
import tpb.surrogate.internal.Rows;

/** To add hypervolume, with each objective in units of the front's extent. */
final class FrontGoal implements Goal {
  private static final double REFERENCE = 1.2;
  private static final double SHARPNESS = 2;
  private static final double LEAST_WIDTH = 1e-9;

  private final Models models;
  private final double widening;
  private final List<double[]> points;
  private final double[] extents;
  private final OpenRegion region;
  private final double[] cumulativeSizes;

  @SuppressWarnings("ArrayRecordComponent")
  private record Member(double[] point, double[] values) {}

  /** Multiplies the models' deviations by {@code widening}. */
  FrontGoal(Knowledge knowledge, Models models, double widening) {
    this.models = models;
    this.widening = widening;
    extents = new double[knowledge.objectiveCount()];
    Arrays.setAll(extents, m -> knowledge.frontExtent(m));
    double[] reference = new double[extents.length];
    Arrays.fill(reference, REFERENCE);
    // Pending points count with their predictions, so that no two aim at one gap.
    List<Member> front =
        Dominance.nonDominated(
            Stream.concat(
                    knowledge.front().stream()
                        .map(i -> member(knowledge.points().get(i), knowledge.values(i))),
                    models.pending().stream().map(point -> member(point, models.medians(point))))
                .filter(
                    member -> Arrays.stream(member.values()).allMatch(value -> value < REFERENCE))
                .toList(),
            Member::values);
    points = front.stream().map(Member::point).toList();
    region = new OpenRegion(front.stream().map(Member::values).toList(), reference);
    cumulativeSizes = new double[region.gapCount()];
    double total = 0;
    for (int gap = 0; gap < cumulativeSizes.length; gap++) {
      total += Math.sqrt(Arrays.stream(region.widths(gap)).reduce(1, (a, b) -> a * b));
      cumulativeSizes[gap] = total;
    }
  }

  /** Aims into a gap, drawn by its size, from one of its neighbours or from their middle. */
  @Override
  public Lead lead(RandomGenerator random) {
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
    boolean rounder = random.nextBoolean();
    double[] corner = region.corner(gap);
    double[] widths =
        Arrays.stream(region.widths(gap))
            .map(width -> Math.max(width, LEAST_WIDTH))
            .map(width -> rounder ? Math.sqrt(width) : width)
            .toArray();
    return new Lead(start, point -> softExcess(point, corner, widths));
  }

  @Override
  public double[] goodPoint(RandomGenerator random) {
    return points.get(random.nextInt(points.size()));
  }

  @Override
  public double gain(double[] point) {
    List<Forecast> forecasts = new ArrayList<>();
    for (int m = 0; m < extents.length; m++) {
      Forecast forecast = models.of(m).forecast(point, widening);
      double extent = extents[m];
      forecasts.add(new Forecast(z -> forecast.at(z) / extent));
    }
    return region.expectedImprovement(forecasts);
  }

  @Override
  public double distance(double[] point) {
    return region.distance(member(point, models.medians(point)).values());
  }

  private Member member(double[] point, double[] values) {
    return new Member(point, MathArrays.ebeDivide(values, extents));
  }

  /** A smooth maximum of the amounts by which the predictions exceed a corner. */
  private Slope softExcess(double[] point, double[] corner, double[] widths) {
    Slope[] slopes = new Slope[extents.length];
    double[] excesses = new double[extents.length];
    double largest = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < extents.length; m++) {
      slopes[m] = models.of(m).slope(point);
      excesses[m] = SHARPNESS * (slopes[m].value() / extents[m] - corner[m]) / widths[m];
      largest = Math.max(largest, excesses[m]);
    }
    double sum = 0;
    double[] gradient = new double[point.length];
    for (int m = 0; m < extents.length; m++) {
      double share = FastMath.exp(excesses[m] - largest);
      sum += share;
      Rows.add(
          gradient,
          share * SHARPNESS / (extents[m] * widths[m]),
          slopes[m].gradient(),
          0,
          point.length);
    }
    Rows.scale(gradient, 1 / sum, 0, point.length);
    return new Slope(largest + FastMath.log(sum), gradient);
  }
}
