package tpb.optimizers.guided;

import java.util.random.RandomGenerator;
import tpb.surrogate.internal.GaussianProcess;

/** To lower the least value of one objective, as TPB's first phase does. */
final class ExtremeGoal implements Goal {
  private static final double WIDENING = 1.5;

  private final GaussianProcess model;
  private final double[] best;
  private final double extent;
  private final double least;

  ExtremeGoal(Knowledge knowledge, Models models, int objective) {
    model = models.of(objective);
    best = knowledge.points().get(knowledge.extreme(objective));
    extent = knowledge.frontExtent(objective);
    least = models.pending().stream().mapToDouble(model::median).reduce(0, Math::min);
  }

  @Override
  public Lead lead(RandomGenerator random) {
    return new Lead(best, model::slope);
  }

  @Override
  public double[] goodPoint(RandomGenerator random) {
    return best;
  }

  @Override
  public double gain(double[] point) {
    return model.forecast(point, WIDENING).shortfalls(new double[] {least})[0] / extent;
  }

  @Override
  public double distance(double[] point) {
    return model.median(point) / extent;
  }
}
