package tpb.space.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.Text;

/**
 * Says which variables apply in a design. A condition on a variable that does not apply is false,
 * so the children of such a variable do not apply either.
 */
final class Applicability {
  /** The condition of each conditional variable, after those of the variables that it names. */
  final Map<Integer, Rule> conditions = new LinkedHashMap<>();

  private final List<Domain> domains;

  /** Throws {@link IllegalArgumentException} if a condition cannot be read, or for a cycle. */
  Applicability(List<Domain> domains) {
    this.domains = domains;
    IntStream.range(0, domains.size()).forEach(j -> add(j, new ArrayList<>()));
  }

  private void add(int variable, List<String> path) {
    Domain domain = domains.get(variable);
    if (!domain.isConditional() || conditions.containsKey(variable)) {
      return;
    }
    int start = path.indexOf(domain.name());
    path.add(domain.name());
    if (start >= 0) {
      String cycle = String.join("' depends on '", path.subList(start, path.size()));
      throw Text.fault("The conditions form a cycle: '%s'", cycle);
    }
    Rule condition = RuleParser.condition(domain, domains);
    condition.named().forEach(parent -> add(parent, path));
    conditions.put(variable, condition);
    path.remove(path.size() - 1);
  }

  /** Returns the design with NaN for the variables that do not apply. It may be the same array. */
  double[] blank(double[] design) {
    return fill(design, domain -> Double.NaN);
  }

  /** Like {@link #blank}, with other values for those variables. */
  double[] fill(double[] design, ToDoubleFunction<Domain> value) {
    if (conditions.isEmpty()) {
      return design;
    }
    double[] blanked = design.clone();
    double[] filled = design.clone();
    conditions.forEach(
        (variable, condition) -> {
          if (!condition.holds(blanked)) {
            blanked[variable] = Double.NaN;
            filled[variable] = value.applyAsDouble(domains.get(variable));
          }
        });
    return filled;
  }

  /** Returns the variables that a variable's condition names. */
  IntStream parents(int variable) {
    return Stream.ofNullable(conditions.get(variable)).flatMapToInt(Rule::named);
  }

  /** Returns the variables of some rules and those that decide whether they apply, in order. */
  IntStream withAncestors(List<Rule> rules) {
    BitSet found = new BitSet();
    rules.stream().flatMapToInt(Rule::named).forEach(found::set);
    for (int known = 0; known < found.cardinality(); ) {
      known = found.cardinality();
      IntStream.of(found.stream().toArray()).flatMap(this::parents).forEach(found::set);
    }
    return found.stream();
  }
}
