package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Lazy;
import tpb.common.internal.Text;

/**
 * Finds a design that obeys the rules near one that does not. The same input always gives the same
 * design.
 *
 * <p>It first moves the real variables alone. If that fails, it lets the discrete ones move too,
 * and rounds them one at a time (a diving heuristic). As a last resort it walks toward the design
 * from an <em>anchor</em>, one of a few admitted designs that are found at the start.
 */
final class RuleRepair {
  private static final int ANCHORS = 16;
  private static final int ANCHOR_REPAIRS = 200;
  private static final int ANCHOR_DRAWS = 50_000;
  private static final int SPARE_DIVING_STEPS = 30;
  private static final int BISECTIONS = 12;

  private final List<Domain> domains;
  private final List<Condition> rules;
  private final Projection projection;

  private final int[] ruled;
  private final int[] real;
  private final int[] discrete;
  private final Lazy<List<double[]>> anchors = new Lazy<>(this::findAnchors);

  RuleRepair(List<Domain> domains, List<Condition> rules) {
    this.domains = domains;
    this.rules = rules;
    projection = new Projection(domains, rules);
    ruled =
        rules.stream()
            .flatMapToInt(rule -> Arrays.stream(rule.variables()))
            .filter(j -> !domains.get(j).isFixed())
            .distinct()
            .sorted()
            .toArray();
    real = Arrays.stream(ruled).filter(j -> domains.get(j).kind() == Kind.REAL).toArray();
    discrete = Arrays.stream(ruled).filter(j -> domains.get(j).kind() != Kind.REAL).toArray();
  }

  /** Returns the variables that a rule names and that can vary. The array must not be changed. */
  int[] ruled() {
    return ruled;
  }

  /**
   * Returns a few designs that obey the rules. They must not be changed.
   *
   * @throws IllegalArgumentException if it finds none
   */
  List<double[]> anchors() {
    return anchors.get();
  }

  /** Returns the design itself if it obeys the rules, and otherwise one nearby that does. */
  double[] repair(double[] design) {
    double[] repaired = obeys(design) ? design : project(design);
    return repaired != null ? repaired : approach(design);
  }

  private boolean obeys(double[] design) {
    return Condition.allHold(rules, design);
  }

  private List<double[]> findAnchors() {
    List<double[]> anchors = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; anchors.size() < ANCHORS && i < ANCHOR_DRAWS; i++) {
      double[] design = domains.stream().mapToDouble(Domain::lower).toArray();
      for (int j : ruled) {
        design[j] = new CoordinateMap(domains.get(j)).draw(random);
      }
      double[] found = obeys(design) ? design : i < ANCHOR_REPAIRS ? project(design) : null;
      if (found != null) {
        anchors.add(found);
      } else if (i >= ANCHOR_REPAIRS && !anchors.isEmpty()) {
        break;
      }
    }
    Grid grid = new Grid(domains, ruled);
    if (anchors.isEmpty() && grid.canBeListed()) {
      grid.designs().filter(this::obeys).limit(ANCHORS).forEach(anchors::add);
    }
    if (anchors.isEmpty()) {
      List<String> texts = rules.stream().map(Condition::rule).distinct().toList();
      throw new IllegalArgumentException(
          "No design within the bounds %s the rule%s %s"
              .formatted(
                  grid.canBeListed() ? "satisfies" : "was found that satisfies",
                  texts.size() == 1 ? "" : "s",
                  Text.shortened(
                      texts.stream().map(Text::quote).collect(Collectors.joining(" and ")))));
    }
    return anchors;
  }

  private double @Nullable [] project(double[] design) {
    double[] moved = design.clone();
    if (real.length > 0 && projection.apply(moved, real)) {
      return moved;
    }
    int[] stepsLeft = {discrete.length + SPARE_DIVING_STEPS};
    return discrete.length == 0 ? null : dive(design.clone(), 0, stepsLeft);
  }

  /** Completes a design whose first {@code settled} discrete variables must stay as they are. */
  private double @Nullable [] dive(double[] design, int settled, int[] stepsLeft) {
    int[] movable =
        Arrays.stream(ruled)
            .filter(j -> Arrays.binarySearch(discrete, 0, settled, j) < 0)
            .toArray();
    if (stepsLeft[0]-- == 0 || !projection.apply(design, movable)) {
      return null;
    }
    if (settled == discrete.length) {
      return design;
    }
    int variable = discrete[settled];
    Domain domain = domains.get(variable);
    int nearest = domain.indexOf(design[variable]);
    int side = design[variable] < domain.valueAt(nearest) ? -1 : 1;
    for (int index : new int[] {nearest, nearest + side, nearest - side}) {
      if (index >= 0 && index < domain.count() && stepsLeft[0] > 0) {
        double[] next = design.clone();
        next[variable] = domain.valueAt(index);
        double[] found = dive(next, settled + 1, stepsLeft);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private double[] approach(double[] design) {
    double[] anchor =
        anchors().stream().min(Comparator.comparingDouble(a -> distance(a, design))).orElseThrow();
    double[] best = between(anchor, design, 0);
    double share = 0;
    for (int i = 1; i <= BISECTIONS; i++) {
      double[] next = between(anchor, design, share + Math.scalb(1.0, -i));
      if (obeys(next)) {
        best = next;
        share += Math.scalb(1.0, -i);
      }
    }
    return best;
  }

  private double[] between(double[] anchor, double[] design, double share) {
    double[] point = design.clone();
    for (int j : ruled) {
      point[j] = domains.get(j).nearest(anchor[j] + share * (design[j] - anchor[j]));
    }
    return point;
  }

  private double distance(double[] a, double[] b) {
    return Arrays.stream(ruled)
        .mapToDouble(j -> Math.abs(a[j] - b[j]) / domains.get(j).range())
        .sum();
  }
}
