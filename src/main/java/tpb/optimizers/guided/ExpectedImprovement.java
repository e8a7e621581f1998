package tpb.optimizers.guided;

import java.util.random.RandomGenerator;
import tpb.model.internal.Predictor;
import tpb.model.internal.SearchModels;
import tpb.optimizers.guided.Acquisition.Aim;

/**
 * The expected improvement of one objective's least value (Jones, Schonlau and Welch, 1998). It
 * extends an end of the front, as TPB's first phase does.
 */
final class ExpectedImprovement implements Acquisition {
  /** Multiplies the model's deviation, so that the search for an end explores more. */
  private static final double DEVIATION_INFLATION = 1.5;

  private final Predictor model;
  private final double[] best;
  private final CurrentFront front;
  private final double extent;

  /** The value to improve on: the least so far, unless a pending point is predicted lower. */
  private final double least;

  ExpectedImprovement(CurrentFront front, SearchModels models, int objective) {
    this.front = front;
    model = models.of(objective);
    best = front.extreme(objective).point();
    extent = front.extent(objective);
    least =
        front.pending().stream()
            .mapToDouble(member -> member.values()[objective])
            .reduce(front.least(objective), Math::min);
  }

  @Override
  public Aim aim(RandomGenerator random) {
    return new Aim(incumbent(random), model::medianWithGradient);
  }

  @Override
  public double[] incumbent(RandomGenerator random) {
    return front.promise(random).orElse(best);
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
