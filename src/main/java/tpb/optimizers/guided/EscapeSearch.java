package tpb.optimizers.guided;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.SearchModels;

/**
 * The acquisition function that looks for a better valley. It is the expected hypervolume
 * improvement with two changes. The reference point lies far away, since the front of a poor valley
 * is too short and would hide what lies beyond its ends. And a point must keep a distance from all
 * others, as in CORS (Regis and Shoemaker, 2005), so that it cannot polish the known front.
 */
final class EscapeSearch implements Acquisition {
  /** The reference point lies so many times as far away as in a front step. */
  private static final double REACH = 5;

  /**
   * The size of the valleys is unknown, so the distance to keep is log-uniform between these
   * bounds. Lengths are per coordinate, in a box of width 2.
   */
  private static final double LEAST_CLEARANCE = 0.05;

  private static final double LARGEST_CLEARANCE = 0.25;

  /** This share of the descents starts at a random design instead of on the front. */
  private static final double DISTANT_SHARE = 0.4;

  private final HypervolumeImprovement improvement;
  private final ScaledSpace space;
  private final List<double[]> submitted;
  private final double clearance;

  /** Multiplies the models' deviations by {@code inflation}. */
  EscapeSearch(
      CurrentFront front,
      SearchModels models,
      KnownPoints data,
      double inflation,
      RandomGenerator random) {
    space = data.space();
    submitted = data.all();
    improvement = new HypervolumeImprovement(front, models, space, inflation, REACH);
    clearance =
        LEAST_CLEARANCE * FastMath.pow(LARGEST_CLEARANCE / LEAST_CLEARANCE, random.nextDouble());
  }

  /** Within the clearance the value falls steeply but not to 0, which leads candidates outward. */
  @Override
  public double value(double[] point) {
    double nearest = clearance;
    for (double[] other : submitted) {
      nearest = Math.min(nearest, space.distance(point, other));
    }
    return improvement.value(point) * FastMath.pow(nearest / clearance, 4);
  }

  @Override
  public double distanceToGain(double[] point) {
    return improvement.distanceToGain(point);
  }

  @Override
  public Aim aim(RandomGenerator random) {
    Aim aim = improvement.aim(random);
    return random.nextDouble() < DISTANT_SHARE
        ? new Aim(space.random(1, random).get(0), aim.function())
        : aim;
  }

  @Override
  public double[] incumbent(RandomGenerator random) {
    return improvement.incumbent(random);
  }
}
