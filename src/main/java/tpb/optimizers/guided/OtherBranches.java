package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import tpb.model.internal.ScaledSpace;

/**
 * Sends a search to the branches and the sets of ingredients that it has neglected. One model
 * serves them all, so it may wrongly be sure of one that it has hardly seen.
 */
final class OtherBranches {
  /** Where a rule counts ingredients, one in this many steps tries a new set of them. */
  private static final int STEPS_PER_NEW_SET = 4;

  /** This many draws are likely to hit the last untried one among a dozen sets. */
  private static final int DRAWS = 30;

  /** A point this near to a known one, in a box of width 2, teaches the models little. */
  private static final double POLISHING_DISTANCE = 0.025;

  private OtherBranches() {}

  /** Returns a point with a set of ingredients that is new, if it is the turn for one. */
  static Optional<double[]> newIngredients(KnownPoints data, RandomGenerator random) {
    ScaledSpace space = data.space();
    if (space.unscaled().counted().length == 0 || data.all().size() % STEPS_PER_NEW_SET != 0) {
      return Optional.empty();
    }
    Set<List<Boolean>> tried =
        data.taken().stream().map(point -> ingredients(space, point)).collect(Collectors.toSet());
    return SpreadDesign.furthest(
        space,
        space.random(DRAWS, random).stream()
            .filter(draw -> !tried.contains(ingredients(space, draw))),
        data.taken());
  }

  /** At every other step, returns a rarely tried branch in place of a point that only polishes. */
  static Optional<ScaledSpace> insteadOf(double[] point, KnownPoints data, RandomGenerator random) {
    ScaledSpace space = data.space();
    boolean lingers =
        space.unscaled().hasConditions()
            && data.all().size() % 2 == 0
            && data.all().stream().anyMatch(old -> space.distance(old, point) < POLISHING_DISTANCE);
    return lingers
        ? SpreadDesign.next(space, data.taken(), random)
            .map(rare -> space.holdingAt(rare, space.unscaled().parents()))
        : Optional.empty();
  }

  private static List<Boolean> ingredients(ScaledSpace space, double[] point) {
    double[] design = space.designAt(point);
    return Arrays.stream(space.unscaled().counted()).mapToObj(j -> design[j] != 0).toList();
  }
}
