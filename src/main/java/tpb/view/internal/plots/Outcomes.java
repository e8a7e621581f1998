package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.plots.Attribute.Role;

/**
 * The evaluations of a run, sorted by what became of them.
 *
 * @param noisy whether the front holds estimates, beside which all measurements are shown
 * @param others the feasible evaluations that are not on the front; with noise, all feasible ones
 * @param infeasible those that violate a constraint or a rule, or lie outside today's search space
 * @param cheap those that succeeded at a cheap level of the fidelity
 */
public record Outcomes(
    Problem problem,
    boolean noisy,
    List<Evaluation> front,
    List<Evaluation> others,
    List<Evaluation> infeasible,
    List<Evaluation> cheap,
    List<Evaluation> partial,
    List<Evaluation> failed) {
  /** Sorts the evaluations of a result. */
  public static Outcomes of(Result result) {
    return of(result.problem(), result.isNoisy(), result.front(), result.evaluations());
  }

  /** Sorts the evaluations of a run that still goes on, as they were measured. */
  public static Outcomes soFar(Problem problem, List<Evaluation> evaluations) {
    List<Evaluation> feasible = evaluations.stream().filter(Evaluation::feasible).toList();
    List<Evaluation> front =
        Dominance.nonDominated(feasible, e -> problem.definition().flipMaximized(e.values()));
    return of(problem, false, front, evaluations);
  }

  /** Sorts evaluations around a given front. */
  public static Outcomes of(
      Problem problem, boolean noisy, List<Evaluation> front, List<Evaluation> all) {
    Set<Evaluation> best = noisy ? Set.of() : new HashSet<>(front);
    Predicate<Evaluation> isTrue = e -> problem.definition().isTruth(e.x());
    return new Outcomes(
        problem,
        noisy,
        front,
        all.stream().filter(e -> e.feasible() && !best.contains(e)).toList(),
        all.stream().filter(e -> e.succeeded() && isTrue.test(e) && !e.feasible()).toList(),
        all.stream().filter(e -> e.succeeded() && !isTrue.test(e)).toList(),
        all.stream().filter(Evaluation::partial).toList(),
        all.stream().filter(e -> e.failure().isPresent()).toList());
  }

  /** Returns the range of all values, with the bounds of a variable or the limits of an output. */
  public Range wholeRange(Attribute attribute) {
    if (attribute.variable() == null) {
      Range range = Range.of(values(attribute), attribute.limits(), attribute.target());
      return attribute.role() == Role.NUMBER ? range.linear() : range;
    }
    // Earlier data, and evaluations from before the bounds were narrowed, can lie outside them.
    Range range = Range.of(values(attribute), attribute.bounds().ends());
    return new Range(
        range.low(), range.high(), attribute.bounds().logarithmic() && range.low() > 0);
  }

  /**
   * Returns the range that shows the front well. Early evaluations can be worse by orders of
   * magnitude, and would shrink the front to a dot.
   */
  public Range nearRange(Attribute attribute) {
    if (attribute.role() == Role.VARIABLE || attribute.role() == Role.NUMBER) {
      return wholeRange(attribute);
    }
    List<Evaluation> focus = focus();
    String name = attribute.name();
    double[] ends =
        focus.stream()
            .flatMapToDouble(
                e -> DoubleStream.of(e.low(name), e.high(name), attribute.declaration().target()))
            .filter(Double::isFinite)
            .toArray();
    Range span = Range.of(DoubleStream.of(ends));
    if (focus.size() < 2 || span.low() == span.high()) {
      return Range.of(DoubleStream.of(ends), attribute.limits(), values(attribute));
    }
    return Range.of(
        DoubleStream.of(ends),
        attribute.limits().filter(at -> !attribute.isObjective() || span.widened(2).holds(at)),
        values(attribute).filter(span.widened(0.5)::holds));
  }

  /** Returns the part of the front within the objectives' limits, or all if that has no extent. */
  public List<Evaluation> focus() {
    List<Evaluation> within = new ArrayList<>(front);
    for (Attribute objective : Attribute.objectives(problem)) {
      within.removeIf(e -> objective.declaration().margin(objective.of(e)) > 0);
    }
    return within.size() > 1 ? within : front;
  }

  private DoubleStream values(Attribute attribute) {
    return Stream.of(front, others, infeasible, cheap, partial, failed)
        .flatMap(List::stream)
        .mapToDouble(attribute::of);
  }
}
