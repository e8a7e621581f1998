package tpb.space.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All rules of a space, with the conditions that say which variables they speak of. Where the rules
 * offer alternatives, a <em>branch</em> is one plain list of comparisons that makes them all hold.
 *
 * @param ifVoid what a comparison counts as if one of its variables does not apply
 */
record Rules(List<Domain> domains, List<Rule> all, Applicability applicability, boolean ifVoid) {
  boolean hold(double[] design) {
    double[] blanked = applicability.blank(design);
    for (Rule rule : all) {
      if (!rule.holds(blanked, ifVoid)) {
        return false;
      }
    }
    return true;
  }

  List<Rule> broken(double[] design) {
    double[] blanked = applicability.blank(design);
    return all.stream().filter(rule -> !rule.holds(blanked, ifVoid)).toList();
  }

  Rules without(Rule rule) {
    return new Rules(
        domains, all.stream().filter(one -> !one.equals(rule)).toList(), applicability, ifVoid);
  }

  List<Condition> conditions() {
    return all.stream().flatMap(Rule::conditions).toList();
  }

  /** Returns the variables on which it depends whether some rules hold. */
  int[] variables(List<Rule> some) {
    return applicability.withAncestors(some.stream().flatMapToInt(Applicability::named));
  }

  /** Returns whether the same comparisons of numbers alone hold for every design. */
  boolean haveOneBranch() {
    return all.stream().allMatch(Rules::isConjunction)
        && counted(conditions()).findAny().isEmpty()
        && Arrays.stream(variables(all))
            .noneMatch(j -> domains.get(j).isChoice() || domains.get(j).isConditional());
  }

  /** Returns the branch that a design is on, or is nearest to. */
  List<Condition> branch(double[] design) {
    double[] blanked = applicability.blank(design);
    return all.stream().flatMap(rule -> rule.branch(blanked)).toList();
  }

  /** Returns the variables whose zeros some conditions count. */
  static IntStream counted(List<Condition> conditions) {
    return conditions.stream().flatMapToInt(one -> Arrays.stream(one.counted())).distinct();
  }

  /** Returns for each variable whether it may change without leaving the branch of a design. */
  boolean[] movable(double[] design, List<Condition> branch) {
    double[] blanked = applicability.blank(design);
    boolean[] movable = new boolean[design.length];
    for (int j = 0; j < movable.length; j++) {
      Domain domain = domains.get(j);
      movable[j] = !domain.isFixed() && !domain.isChoice() && !Double.isNaN(blanked[j]);
    }
    counted(branch).forEach(j -> movable[j] &= design[j] != 0);
    return movable;
  }

  private static boolean isConjunction(Rule rule) {
    return !(rule instanceof Rule.Junction junction)
        || (!junction.any() && junction.parts().stream().allMatch(Rules::isConjunction));
  }
}
