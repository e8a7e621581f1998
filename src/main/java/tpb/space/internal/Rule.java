package tpb.space.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A statement about a design: one {@link Condition}, or several statements joined by "and" or "or".
 * The parser has already moved every "not" into the conditions. The designs given to a rule hold
 * NaN for the variables that do not apply.
 */
interface Rule {
  boolean holds(double[] design);

  /** Returns all conditions in it. */
  Stream<Condition> conditions();

  /** Returns the conditions that make it hold with about the least change to the numbers. */
  Stream<Condition> branch(double[] design);

  /** Returns the whole rule as it was written. */
  default String text() {
    return conditions().findFirst().orElseThrow().rule;
  }

  default IntStream named() {
    return conditions().flatMapToInt(condition -> IntStream.of(condition.variables));
  }

  default boolean isConjunction() {
    return !(this instanceof Junction j)
        || (!j.any && j.parts.stream().allMatch(Rule::isConjunction));
  }

  /** Statements of which all must hold, or else {@code any} one. */
  record Junction(boolean any, List<Rule> parts) implements Rule {
    static Rule of(boolean any, List<Rule> parts) {
      return parts.size() == 1 ? parts.get(0) : new Junction(any, parts);
    }

    @Override
    public boolean holds(double[] design) {
      for (Rule part : parts) {
        if (part.holds(design) == any) {
          return any;
        }
      }
      return !any;
    }

    @Override
    public Stream<Condition> conditions() {
      return parts.stream().flatMap(Rule::conditions);
    }

    /** Of the parts that hold, the one with the most room leaves a search the most freedom. */
    @Override
    public Stream<Condition> branch(double[] design) {
      List<List<Condition>> branches = parts.stream().map(p -> p.branch(design).toList()).toList();
      ToDoubleFunction<List<Condition>> distance =
          all ->
              all.stream()
                  .mapToDouble(c -> c.distance(design))
                  .max()
                  .orElse(Double.NEGATIVE_INFINITY);
      return any
          ? Collections.min(branches, Comparator.comparingDouble(distance)).stream()
          : branches.stream().flatMap(List::stream);
    }
  }
}
