package tpb.optimizers.guided;

import java.util.random.RandomGenerator;
import tpb.model.internal.OutputModel;
import tpb.model.internal.SearchModels;

/**
 * The expected improvement of one objective's least value (Jones, Schonlau and Welch, 1998). It
 * extends an end of the front, as TPB's first phase does.
 */
final class ExpectedImprovement implements Acquisition {
  /** Multiplies the model's deviation, so that the search for an end explores more. */
  private static final double DEVIATION_INFLATION = 1.5;

  private final OutputModel model;
  private final double[] best;
  private final double extent;

  /** The value to improve on: the least so far, unless a pending point is predicted lower. */
  private final double least;

  ExpectedImprovement(CurrentFront front, SearchModels models, int objective) {
    model = models.of(objective);
    best = front.extreme(objective).point();
    extent = front.extent(objective);
    least =
        front.pending().stream()
            .mapToDouble(member -> member.values()[objective])
            .reduce(front.extreme(objective).values()[objective], Math::min);
  }

  @Override
  public Aim aim(RandomGenerator random) {
    return new Aim(best, model::medianWithGradient);
  }

  @Override
  public double[] incumbent(RandomGenerator random) {
    return best;
  }

  @Override
  public double value(double[] point) {
    return model.predictEstimate(point, DEVIATION_INFLATION).expectedImprovements(least)[0]
        / extent;
  }

  @Override
  public double distanceToGain(double[] point) {
    return model.median(point) / extent;
  }
}
