package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The small discrete changes to a design. They may break the rules, and are repaired later. */
final class Neighbourhood {
  /** A table with more rows than this offers only as many of them: half alike, half at random. */
  private static final int MOST_ROWS = 100;

  /** An ingredient that is added starts at this share of its upper bound. */
  private static final double FIRST_SHARE = 0.2;

  private final List<Domain> domains;
  private final double[] design;
  private final List<double[]> found = new ArrayList<>();

  private Neighbourhood(List<Domain> domains, double[] design) {
    this.domains = domains;
    this.design = design;
  }

  /**
   * Returns the designs in which one ordered variable has moved to its next value, one choice to
   * another label, or one counted ingredient has been added, left out or swapped for another.
   */
  static List<double[]> of(Rules rules, double[] design) {
    Neighbourhood near = new Neighbourhood(rules.domains(), design);
    double[] blanked = rules.applicability().blank(design);
    for (int j = 0; j < design.length; j++) {
      if (!Double.isNaN(blanked[j]) && !near.domains.get(j).isFixed()) {
        near.step(j);
      }
    }
    int[] counted = Rules.counted(rules.conditions()).toArray();
    for (int j : counted) {
      near.add(j, design[j] == 0 ? FIRST_SHARE * near.domains.get(j).upper() : 0);
      for (int absent : counted) {
        if (design[j] != 0 && design[absent] == 0) {
          near.add(j, 0)[absent] = near.domains.get(absent).nearest(design[j]);
        }
      }
    }
    return near.found;
  }

  private void step(int variable) {
    Domain domain = domains.get(variable);
    int here = domain.isReal() ? 0 : domain.indexOf(design[variable]);
    int reach = domain.isChoice() ? domain.count() : 1;
    IntStream indexes =
        domain.isTable() && domain.count() > MOST_ROWS
            ? IntStream.concat(
                Arrays.stream(domain.descriptors().nearest(here, MOST_ROWS / 2)),
                new SplittableRandom(Arrays.hashCode(design)).ints(MOST_ROWS / 2, 0, reach))
            : IntStream.range(
                Math.max(0, here - reach), Math.min(here + reach + 1, domain.count()));
    indexes.forEach(index -> add(variable, domain.valueAt(index)));
  }

  private double[] add(int variable, double value) {
    double[] moved = design.clone();
    moved[variable] = domains.get(variable).nearest(value);
    found.add(moved);
    return moved;
  }
}
