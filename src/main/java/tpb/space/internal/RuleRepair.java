package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Lazy;
import tpb.common.internal.Text;

/**
 * Finds a design that obeys the rules near one that does not. The same input always gives the same
 * design.
 *
 * <p>It first moves the real variables alone, on the nearest branch of the rules. If that fails, it
 * lets the discrete ones move too, and rounds them one at a time (a diving heuristic). Then it
 * tries other branches, by redrawing a label or another variable of a broken rule. As a last resort
 * it walks toward the design from an <em>anchor</em>, one of a few admitted designs that are found
 * at the start.
 */
final class RuleRepair {
  /** This many anchors are likely to reach each of a few separate admitted regions. */
  private static final int ANCHORS = 16;

  /** Only the first draws for an anchor are repaired, as that costs hundreds of plain draws. */
  private static final int ANCHOR_REPAIRS = 200;

  /** This many draws find a region of a ten-thousandth of the box, in a fraction of a second. */
  private static final int ANCHOR_DRAWS = 50_000;

  /** A dive backtracks at most this often, since trying all roundings takes exponential time. */
  private static final int SPARE_DIVING_STEPS = 30;

  /** Other branches are tried this often. Every fifth try redraws one variable more. */
  private static final int VARIATIONS = 30;

  /** Among at most so many rules, a refusal names only those that conflict. Each costs a search. */
  private static final int MOST_SIFTED = 15;

  /** A value within this share of a number with this many digits was meant to be that number. */
  private static final double NEAR_ROUND = 1e-7;

  private static final int ROUND_DIGITS = 5;

  /** The walk from an anchor ends within 1/4096 of its length from a border. */
  private static final int BISECTIONS = 12;

  private final List<Domain> domains;
  private final Rules rules;
  private final int[] ruled;
  private final Lazy<List<double[]>> anchors = new Lazy<>(this::findAnchors);
  private final List<double[]> knownAdmitted;

  /** Takes the admitted designs that are known already, which may be none. */
  RuleRepair(Rules rules, List<double[]> knownAdmitted) {
    this.knownAdmitted = knownAdmitted;
    this.rules = rules;
    domains = rules.domains;
    ruled = rules.ruled;
  }

  /**
   * Returns a few designs that obey the rules. They must not be changed.
   *
   * @throws IllegalArgumentException if it finds none
   */
  List<double[]> anchors() {
    if (findsDesign()) {
      return anchors.get();
    }
    // Each rule is left out without which the others still admit no design.
    List<Rule> conflict = rules.all;
    for (Rule rule : rules.all.size() <= MOST_SIFTED ? rules.all : List.<Rule>of()) {
      List<Rule> others = conflict.stream().filter(other -> !other.equals(rule)).toList();
      Rules fewer = new Rules(domains, others, rules.applicability);
      conflict = new RuleRepair(fewer, List.of()).findsDesign() ? conflict : others;
    }
    List<String> texts = conflict.stream().map(rule -> Text.quote(rule.text())).distinct().toList();
    throw Text.fault(
        "No design within the bounds %ssatisfies the rule%s %s",
        rules.list(ruled, Rules.MAX_COMBINATIONS).isPresent() ? "" : "was found that ",
        texts.size() == 1 ? "" : "s",
        Text.shortened(String.join(" and ", texts)));
  }

  boolean findsDesign() {
    return !anchors.get().isEmpty();
  }

  /** Returns the design itself if it obeys the rules, and otherwise one nearby that does. */
  double[] repair(double[] design) {
    double[] repaired = rules.hold(design) ? design : project(design);
    repaired = repaired != null || rules.oneBranch ? repaired : vary(design);
    repaired = repaired != null ? repaired : approach(design);
    return rules.oneBranch ? repaired : withRoundBorders(repaired);
  }

  /** A projection ends just inside a border. A person would rather set 900 than 899.999997. */
  private double[] withRoundBorders(double[] design) {
    double[] tidy = design.clone();
    for (int j : ruled) {
      Domain domain = domains.get(j);
      double round = domain.nearest(Decimals.round(design[j], domain.magnitude(), ROUND_DIGITS));
      tidy[j] = Math.abs(round - design[j]) < NEAR_ROUND * Math.abs(round) ? round : design[j];
    }
    return Arrays.equals(tidy, design) || !rules.hold(tidy) ? design : tidy;
  }

  private double @Nullable [] vary(double[] design) {
    SplittableRandom random = new SplittableRandom(Arrays.hashCode(design));
    int[] suspects = rules.varying(rules.broken(design));
    double[] found = null;
    for (int i = 0; i < VARIATIONS && found == null && suspects.length > 0; i++) {
      double[] varied = design.clone();
      random
          .ints(1 + i / 5, 0, suspects.length)
          .forEach(k -> varied[suspects[k]] = domains.get(suspects[k]).draw(random));
      found = rules.hold(varied) ? varied : project(varied);
    }
    return found;
  }

  private List<double[]> findAnchors() {
    List<double[]> anchors = new ArrayList<>(knownAdmitted);
    SplittableRandom random = new SplittableRandom(0);
    double[] lowest = rules.lowest();
    for (int i = 0; anchors.size() < ANCHORS && i < ANCHOR_DRAWS; i++) {
      double[] design = rules.redraw(lowest.clone(), ruled, random);
      double[] found = rules.hold(design) ? design : i < ANCHOR_REPAIRS ? project(design) : null;
      if (found != null) {
        anchors.add(found);
      } else if (i >= ANCHOR_REPAIRS && !anchors.isEmpty()) {
        break;
      }
    }
    if (anchors.isEmpty()) {
      return rules.list(ruled, Rules.MAX_COMBINATIONS).orElse(Stream.of()).limit(ANCHORS).toList();
    }
    return anchors;
  }

  /** Returns an admitted design nearby that has the same labels, or null if it finds none. */
  double @Nullable [] project(double[] design) {
    double[] start = rules.oneBranch ? design : withFewerIngredients(design);
    List<Condition> branch = rules.branch(start);
    int[] movable = Arrays.stream(ruled).filter(rules.movable(start, branch)).toArray();
    int[] real = Arrays.stream(movable).filter(j -> domains.get(j).isReal()).toArray();
    Projection projection = new Projection(domains, branch);
    double[] blanked = rules.applicability.blank(start);
    double[] moved = blanked.clone();
    if (!(real.length > 0 ? projection.apply(moved, real) : rules.hold(start))) {
      int[] stepsLeft = {movable.length - real.length + SPARE_DIVING_STEPS};
      moved = dive(projection, blanked.clone(), movable, stepsLeft);
    }
    if (moved == null) {
      return null;
    }
    double[] found = start.clone();
    for (int j : movable) {
      found[j] = moved[j];
    }
    // The move may have changed which variables apply.
    return rules.oneBranch || rules.hold(found) ? found : null;
  }

  /** Sets the smallest counted variables to 0, as far as that mends a count of nonzero ones. */
  private double[] withFewerIngredients(double[] design) {
    double[] thinned = design.clone();
    for (Condition count : rules.branch(design)) {
      List<Integer> smallestFirst =
          Arrays.stream(count.counted)
              .filter(j -> domains.get(j).contains(0) && design[j] != 0)
              .boxed()
              .sorted(Comparator.comparingDouble(j -> Math.abs(design[j]) / domains.get(j).range()))
              .toList();
      for (int j : smallestFirst) {
        double[] blanked = rules.applicability.blank(thinned).clone();
        double before = count.holds(blanked) ? Double.NEGATIVE_INFINITY : count.margin(blanked);
        blanked[j] = 0;
        thinned[j] = count.margin(blanked) < before ? 0 : thinned[j];
      }
    }
    return thinned;
  }

  /** Completes a design by rounding the discrete ones among its movable variables. */
  private double @Nullable [] dive(
      Projection projection, double[] design, int[] movable, int[] stepsLeft) {
    if (stepsLeft[0]-- == 0 || !projection.apply(design, movable)) {
      return null;
    }
    int variable =
        Arrays.stream(movable).filter(j -> !domains.get(j).isReal()).findFirst().orElse(-1);
    if (variable < 0) {
      return design;
    }
    int[] others = ArrayUtils.removeElement(movable, variable);
    Domain domain = domains.get(variable);
    int nearest = domain.indexOf(design[variable]);
    int side = design[variable] < domain.valueAt(nearest) ? -1 : 1;
    for (int index : new int[] {nearest, nearest + side, nearest - side}) {
      if (index >= 0 && index < domain.count() && stepsLeft[0] > 0) {
        double[] next = design.clone();
        next[variable] = domain.valueAt(index);
        double[] found = dive(projection, next, others, stepsLeft);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private double[] approach(double[] design) {
    double[] anchor =
        Collections.min(anchors(), Comparator.comparingDouble(a -> distance(a, design)));
    double[] best = between(anchor, design, 0);
    double share = 0;
    for (int i = 1; i <= BISECTIONS; i++) {
      double[] next = between(anchor, design, share + Math.scalb(1.0, -i));
      if (rules.hold(next)) {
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
