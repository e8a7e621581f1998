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

  private Neighbourhood() {}

  /**
   * Returns the designs in which one ordered variable has moved to its next value, one choice to
   * another label, or one counted ingredient has been added, left out or swapped for another.
   */
  static List<double[]> of(Rules rules, double[] design) {
    List<double[]> found = new ArrayList<>();
    double[] blanked = rules.applicability.blank(design);
    for (int j = 0; j < design.length; j++) {
      Domain domain = rules.domains.get(j);
      if (!Double.isNaN(blanked[j]) && !domain.isFixed() && !domain.isReal()) {
        for (int index : nearby(domain, domain.indexOf(design[j]), design).toArray()) {
          found.add(moved(rules, design, j, domain.valueAt(index)));
        }
      }
    }
    for (int j : rules.counted) {
      double toggled = design[j] == 0 ? FIRST_SHARE * rules.domains.get(j).upper() : 0;
      found.add(moved(rules, design, j, toggled));
      for (int absent : rules.counted) {
        if (design[j] != 0 && design[absent] == 0) {
          found.add(moved(rules, moved(rules, design, j, 0), absent, design[j]));
        }
      }
    }
    return found;
  }

  private static IntStream nearby(Domain domain, int here, double[] design) {
    int reach = domain.isChoice() ? domain.count() : 1;
    return domain.isTable() && domain.count() > MOST_ROWS
        ? IntStream.concat(
            Arrays.stream(domain.descriptors().nearest(here, MOST_ROWS / 2)),
            new SplittableRandom(Arrays.hashCode(design)).ints(MOST_ROWS / 2, 0, reach))
        : IntStream.range(Math.max(0, here - reach), Math.min(here + reach + 1, domain.count()));
  }

  private static double[] moved(Rules rules, double[] design, int variable, double value) {
    double[] moved = design.clone();
    moved[variable] = rules.domains.get(variable).nearest(value);
    return moved;
  }
}
