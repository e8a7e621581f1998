package tpb.space.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All rules of a space, with the conditions that say which variables they speak of. Where the rules
 * offer alternatives, a <em>branch</em> is one plain list of comparisons that makes them all hold.
 * Nobody may change its arrays.
 */
final class Rules {
  /** No more combinations of discrete values than this are ever tried. It takes about a second. */
  static final int MAX_COMBINATIONS = 1_000_000;

  final List<Domain> domains;
  final List<Rule> all;
  final Applicability applicability;
  final List<Condition> conditions;

  /** The variables that can vary, and on which it depends whether the rules hold. */
  final int[] ruled;

  /** The variables whose zeros a rule counts. */
  final int[] counted;

  /** Whether the same comparisons of numbers alone hold for every design. */
  final boolean oneBranch;

  Rules(List<Domain> domains, List<Rule> all, Applicability applicability) {
    this.domains = domains;
    this.all = all;
    this.applicability = applicability;
    conditions = all.stream().flatMap(Rule::conditions).toList();
    ruled = varying(all);
    counted =
        conditions.stream().flatMapToInt(one -> IntStream.of(one.counted)).distinct().toArray();
    oneBranch =
        all.stream().allMatch(Rule::isConjunction)
            && counted.length == 0
            && applicability
                .withAncestors(all)
                .noneMatch(j -> domains.get(j).isChoice() || domains.get(j).isConditional());
  }

  boolean hold(double[] design) {
    double[] blanked = applicability.blank(design);
    for (Rule rule : all) {
      if (!rule.holds(blanked)) {
        return false;
      }
    }
    return true;
  }

  List<Rule> broken(double[] design) {
    double[] blanked = applicability.blank(design);
    return all.stream().filter(rule -> !rule.holds(blanked)).toList();
  }

  /** Returns the variables that can vary, and on which it depends whether some rules hold. */
  int[] varying(List<Rule> some) {
    return applicability.withAncestors(some).filter(j -> !domains.get(j).isFixed()).toArray();
  }

  /** Returns the branch that a design is on, or is nearest to. */
  List<Condition> branch(double[] design) {
    double[] blanked = applicability.blank(design);
    return all.stream().flatMap(rule -> rule.branch(blanked)).toList();
  }

  /** Returns which variables may change without leaving the branch of a design. */
  IntPredicate movable(double[] design, List<Condition> branch) {
    double[] blanked = applicability.blank(design).clone();
    branch.stream()
        .flatMapToInt(one -> IntStream.of(one.counted))
        .filter(j -> design[j] == 0)
        .forEach(j -> blanked[j] = Double.NaN);
    return j ->
        !domains.get(j).isFixed() && !domains.get(j).isChoice() && !Double.isNaN(blanked[j]);
  }

  /** Returns the design with every variable at its lower bound. */
  double[] lowest() {
    return domains.stream().mapToDouble(Domain::lower).toArray();
  }

  /** Draws new values for some variables of a design, and returns it. */
  double[] redraw(double[] design, int[] variables, RandomGenerator random) {
    for (int j : variables) {
      design[j] = domains.get(j).draw(random);
    }
    return design;
  }

  /**
   * Lists the designs that obey the rules among all combinations of the values of some variables,
   * with the others at their lower bounds. Returns nothing if there are more combinations than the
   * limit, as there are if a variable is real.
   */
  Optional<Stream<double[]>> list(int[] variables, int limit) {
    double size =
        IntStream.of(variables).mapToDouble(j -> domains.get(j).count()).reduce(1, (a, b) -> a * b);
    double[] lowest = lowest();
    IntFunction<double[]> combination =
        number -> {
          double[] design = lowest.clone();
          for (int j : variables) {
            design[j] = domains.get(j).valueAt(number % domains.get(j).count());
            number /= domains.get(j).count();
          }
          return design;
        };
    return size > 0 && size <= limit
        ? Optional.of(IntStream.range(0, (int) size).mapToObj(combination).filter(this::hold))
        : Optional.empty();
  }
}
