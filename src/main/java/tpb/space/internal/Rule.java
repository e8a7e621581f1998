package tpb.space.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A statement about a design: one {@link Condition}, or several statements joined by "and" or "or".
 * The parser has already moved every "not" into the conditions. The designs given to a rule hold
 * NaN for the variables that do not apply.
 */
interface Rule {
  /** A condition on a variable that does not apply counts as {@code ifVoid}. */
  boolean holds(double[] design, boolean ifVoid);

  /** Returns all conditions in it. */
  Stream<Condition> conditions();

  /** Returns the conditions that make it hold with about the least change to the numbers. */
  Stream<Condition> branch(double[] design);

  /** Statements of which all must hold, or else {@code any} one. */
  record Junction(boolean any, List<Rule> parts) implements Rule {
    static Rule of(boolean any, List<? extends Rule> parts) {
      return parts.size() == 1 ? parts.get(0) : new Junction(any, List.copyOf(parts));
    }

    @Override
    public boolean holds(double[] design, boolean ifVoid) {
      for (Rule part : parts) {
        if (part.holds(design, ifVoid) == any) {
          return any;
        }
      }
      return !any;
    }

    @Override
    public Stream<Condition> conditions() {
      return parts.stream().flatMap(Rule::conditions);
    }

    @Override
    public Stream<Condition> branch(double[] design) {
      if (!any) {
        return parts.stream().flatMap(part -> part.branch(design));
      }
      // Of the parts that hold, the one with the most room leaves a search the most freedom.
      Comparator<List<Condition>> byDistance =
          Comparator.comparingDouble(
              branch ->
                  branch.stream()
                      .mapToDouble(condition -> condition.distance(design))
                      .reduce(Double.NEGATIVE_INFINITY, Math::max));
      return parts.stream()
          .map(part -> part.branch(design).toList())
          .min(byDistance)
          .orElseThrow()
          .stream();
    }
  }
}
