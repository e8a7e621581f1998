package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Draws designs whose coordinates are uniform over the region that the rules allow. It rejects
 * draws from the box for as long as that works. In a smaller region it runs a Markov chain, which
 * moves one variable at a time by slice sampling (Neal, 2003). Other variables follow that one so
 * that the equalities stay true. It keeps no state between calls.
 *
 * <p>If the rules have several branches, it draws the labels and the ingredients first, so that a
 * label with little room is drawn as often as one with much. Such draws are only roughly uniform.
 */
final class UniformSampler {
  /** This many draws from the box cost about as much as starting a chain. */
  private static final int MAX_REJECTIONS = 1000;

  /** A sweep moves each variable once. After this many, a chain has forgotten even a corner. */
  private static final int FIRST_SWEEPS = 50;

  /** After this many sweeps, a share of a mixture is hardly correlated with its last value. */
  private static final int SWEEPS_BETWEEN_DRAWS = 4;

  /** A move gives up after this many proposals, when about 1e-13 of its range is left. */
  private static final int MAX_PROPOSALS = 60;

  /** On a branch, the numbers are redrawn this often before they are moved onto the rules. */
  private static final int REDRAWS_ON_BRANCH = 20;

  /** Slopes come from finite differences, so values that agree this well count as equal. */
  private static final double SLOPE_ERROR = 1e-6;

  private final List<Domain> domains;
  private final Rules rules;
  private final RuleRepair repair;
  private final int[] ruled;
  private final boolean hasRealEquality;

  UniformSampler(Rules rules, RuleRepair repair) {
    this.rules = rules;
    this.repair = repair;
    domains = rules.domains;
    ruled = rules.ruled;
    hasRealEquality =
        rules.conditions.stream()
            .filter(Condition::isEquality)
            .flatMapToInt(Rule::named)
            .anyMatch(j -> domains.get(j).isContinuous());
  }

  /** Returns {@code count} admitted designs. */
  List<double[]> draw(int count, RandomGenerator random) {
    if (!rules.oneBranch) {
      return Stream.generate(() -> fromAnyBranch(random)).limit(count).toList();
    }
    List<double[]> designs = new ArrayList<>();
    while (designs.size() < count && !hasRealEquality) {
      double[] design = fromBox(random);
      if (!redrawUntilAdmitted(design, ruled, MAX_REJECTIONS, random)) {
        break;
      }
      designs.add(design);
    }
    if (designs.size() < count) {
      addFromChain(designs, count, random);
    }
    return designs;
  }

  private double[] fromBox(RandomGenerator random) {
    return domains.stream().mapToDouble(domain -> domain.draw(random)).toArray();
  }

  private double[] fromAnyBranch(RandomGenerator random) {
    double[] found = null;
    for (int tries = 0; found == null && tries < REDRAWS_ON_BRANCH; tries++) {
      double[] design = fromBox(random);
      // Zeros are never drawn by chance, so each counted variable is left out with one probability.
      double absent = random.nextDouble(-0.5, 0.7);
      Arrays.stream(rules.counted)
          .filter(j -> domains.get(j).contains(0) && random.nextDouble() < absent)
          .forEach(j -> design[j] = 0);
      int[] movable =
          Arrays.stream(ruled).filter(rules.movable(design, rules.conditions)).toArray();
      redrawUntilAdmitted(design, movable, hasRealEquality ? 0 : REDRAWS_ON_BRANCH, random);
      found = rules.hold(design) ? design : repair.project(design);
    }
    return found != null ? found : repair.repair(fromBox(random));
  }

  private boolean redrawUntilAdmitted(
      double[] design, int[] variables, int most, RandomGenerator random) {
    for (int tries = 0; tries < most; tries++) {
      if (rules.hold(design)) {
        return true;
      }
      rules.redraw(design, variables, random);
    }
    return false;
  }

  private void addFromChain(List<double[]> designs, int count, RandomGenerator random) {
    double[] state = repair.anchors().get(random.nextInt(repair.anchors().size())).clone();
    List<double[]> normals = rules.conditions.stream().map(one -> one.gradient(state)).toList();
    for (int sweeps = FIRST_SWEEPS; designs.size() < count; sweeps = SWEEPS_BETWEEN_DRAWS) {
      for (int i = 0; i < sweeps; i++) {
        // Every other sweep also runs parallel to some inequalities. Otherwise the chain would
        // crawl through a thin region, such as 0.99 <= a + b + c <= 1.01.
        Map<Integer, double[]> followers =
            followers(normals, i % 2 * random.nextDouble(0.5, 1), random);
        for (int j : ruled) {
          if (!followers.containsKey(j)) {
            move(state, j, followers, random);
          }
        }
      }
      double[] design = fromBox(random);
      Arrays.stream(ruled).forEach(j -> design[j] = state[j]);
      designs.add(design);
    }
  }

  /**
   * Solves the equalities, and a share of the linearized inequalities, each for a random variable
   * (Gauss-Jordan elimination). Equalities come first, so that they are always solved exactly.
   *
   * @return a row for each such <em>follower</em>, which changes by {@code -row[j]} for each unit
   *     by which variable j moves
   */
  private Map<Integer, double[]> followers(
      List<double[]> normals, double share, RandomGenerator random) {
    Map<Integer, double[]> followers = new LinkedHashMap<>();
    for (boolean equalities : new boolean[] {true, false}) {
      for (int k = 0; k < normals.size(); k++) {
        if (rules.conditions.get(k).isEquality() == equalities
            && (equalities || random.nextDouble() < share)) {
          addFollower(followers, normals.get(k).clone(), random);
        }
      }
    }
    return followers;
  }

  private void addFollower(Map<Integer, double[]> followers, double[] row, RandomGenerator random) {
    followers.forEach((earlier, solved) -> eliminate(earlier, solved, row));
    int[] candidates = Arrays.stream(ruled).filter(j -> row[j] != 0).toArray();
    if (candidates.length > 0 && Arrays.stream(candidates).allMatch(j -> Double.isFinite(row[j]))) {
      int variable = candidates[random.nextInt(candidates.length)];
      double[] solved = Arrays.stream(row).map(entry -> entry / row[variable]).toArray();
      followers.values().forEach(earlier -> eliminate(variable, solved, earlier));
      followers.put(variable, solved);
    }
  }

  private void eliminate(int follower, double[] solved, double[] row) {
    double factor = row[follower];
    for (int j : ruled) {
      double rest = row[j] - factor * solved[j];
      row[j] = Math.abs(rest) <= SLOPE_ERROR * Math.abs(row[j]) ? 0 : rest;
    }
  }

  /** Draws one variable anew. Each refused proposal shrinks the interval toward the old value. */
  private void move(
      double[] state, int j, Map<Integer, double[]> followers, RandomGenerator random) {
    Domain domain = domains.get(j);
    double level = random.nextDouble();
    double here = domain.encode(state[j]);
    double lower = domain.lowerCoordinate();
    double upper = domain.upperCoordinate();
    double[] moved = state.clone();
    for (int i = 0; i < MAX_PROPOSALS; i++) {
      double share = random.nextDouble();
      double proposal = (1 - share) * lower + share * upper;
      moved[j] = domain.decode(proposal);
      if (moved[j] == state[j]) {
        return;
      }
      if (follow(state, moved, j, followers) > level && rules.hold(moved)) {
        System.arraycopy(moved, 0, state, 0, state.length);
        return;
      }
      if (proposal < here) {
        lower = proposal;
      } else {
        upper = proposal;
      }
    }
  }

  /**
   * Sets the followers of variable j in the moved design. Returns the ratio of their new density to
   * the old one, which is 0 if one of them may not take its new value.
   */
  private double follow(double[] state, double[] moved, int j, Map<Integer, double[]> followers) {
    double ratio = 1;
    for (var follower : followers.entrySet()) {
      int k = follower.getKey();
      Domain domain = domains.get(k);
      double shift = -follower.getValue()[j] * (moved[j] - state[j]);
      moved[k] = domain.nearest(state[k] + shift);
      if (Math.abs(moved[k] - (state[k] + shift)) > SLOPE_ERROR * Math.abs(shift)) {
        return 0;
      }
      if (domain.hasLogCoordinate()) {
        moved[k] = domain.decode(domain.encode(moved[k]));
        ratio *= domain.densityOnLogScale(moved[k]) / domain.densityOnLogScale(state[k]);
      }
    }
    return ratio;
  }
}
