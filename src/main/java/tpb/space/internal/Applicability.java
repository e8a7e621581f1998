package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Says which variables apply in a design. A condition on a variable that does not apply is false,
 * so the children of such a variable do not apply either.
 */
final class Applicability {
  private final List<Domain> domains;

  /** The condition of each conditional variable, after those of the variables that it names. */
  private final Map<Integer, Rule> conditions = new LinkedHashMap<>();

  /** Throws {@link IllegalArgumentException} if a condition cannot be read, or for a cycle. */
  Applicability(List<Domain> domains) {
    this.domains = domains;
    for (int j = 0; j < domains.size(); j++) {
      add(j, new ArrayList<>());
    }
  }

  private void add(int variable, List<String> path) {
    Domain domain = domains.get(variable);
    if (!domain.isConditional() || conditions.containsKey(variable)) {
      return;
    }
    int start = path.indexOf(domain.name());
    path.add(domain.name());
    if (start >= 0) {
      throw Domains.fault(
          "The conditions form a cycle: '%s'",
          String.join("' depends on '", path.subList(start, path.size())));
    }
    Rule condition = LogicParser.onlyIf(domain, domains);
    named(condition).forEach(parent -> add(parent, path));
    conditions.put(variable, condition);
    path.remove(path.size() - 1);
  }

  /** Returns whether every variable always applies. */
  boolean isTrivial() {
    return conditions.isEmpty();
  }

  /** Returns the design with NaN for the variables that do not apply. It may be the same array. */
  double[] blank(double[] design) {
    double[] blanked = isTrivial() ? design : design.clone();
    conditions.forEach(
        (variable, condition) -> {
          if (!condition.holds(blanked, false)) {
            blanked[variable] = Double.NaN;
          }
        });
    return blanked;
  }

  /** Returns the design with other values for the variables that do not apply. */
  double[] fill(double[] design, ToDoubleFunction<Domain> value) {
    double[] blanked = blank(design);
    double[] filled = isTrivial() ? design : design.clone();
    conditions.forEach(
        (variable, condition) -> {
          if (Double.isNaN(blanked[variable]) && !condition.holds(blanked, false)) {
            filled[variable] = value.applyAsDouble(domains.get(variable));
          }
        });
    return filled;
  }

  /** Returns the conditions that must hold for a variable to apply, but not its parents' ones. */
  List<Rule> of(int variable) {
    Rule condition = conditions.get(variable);
    return condition == null ? List.of() : List.of(condition);
  }

  /** Returns the variables that a variable's condition names. */
  IntStream parents(int variable) {
    return of(variable).stream().flatMapToInt(Applicability::named);
  }

  /** Returns some variables and all those that decide whether they apply, in ascending order. */
  int[] withAncestors(IntStream variables) {
    Set<Integer> found = new TreeSet<>(variables.boxed().toList());
    List<Integer> childrenFirst = new ArrayList<>(conditions.keySet());
    Collections.reverse(childrenFirst);
    for (int child : childrenFirst) {
      if (found.contains(child)) {
        parents(child).forEach(found::add);
      }
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  static IntStream named(Rule rule) {
    return rule.conditions().flatMapToInt(condition -> Arrays.stream(condition.variables()));
  }
}
