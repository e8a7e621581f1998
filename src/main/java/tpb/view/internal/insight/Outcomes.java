package tpb.view.internal.insight;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.view.internal.insight.Quantity.Role;

/**
 * The evaluations of a run, sorted by what became of them.
 *
 * @param noisy whether the front holds estimates, beside which all measurements are shown
 * @param others the feasible evaluations that are not on the front; with noise, all feasible ones
 */
public record Outcomes(
    Problem problem,
    boolean noisy,
    List<Evaluation> front,
    List<Evaluation> others,
    List<Evaluation> infeasible,
    List<Evaluation> failed) {
  /** Sorts the evaluations of a result. */
  public static Outcomes of(Result result) {
    return of(result.problem(), result.isNoisy(), result.front(), result.evaluations());
  }

  /** Sorts the evaluations of a run that still goes on, as they were measured. */
  public static Outcomes soFar(Problem problem, List<Evaluation> evaluations) {
    List<Evaluation> feasible = evaluations.stream().filter(Evaluation::feasible).toList();
    return of(
        problem,
        false,
        Dominance.nonDominated(feasible, e -> problem.definition().flipMaximized(e.values())),
        evaluations);
  }

  private static Outcomes of(
      Problem problem, boolean noisy, List<Evaluation> front, List<Evaluation> all) {
    Set<Evaluation> best = noisy ? Set.of() : new HashSet<>(front);
    return new Outcomes(
        problem,
        noisy,
        front,
        all.stream().filter(e -> e.feasible() && !best.contains(e)).toList(),
        all.stream().filter(e -> e.succeeded() && !e.feasible()).toList(),
        all.stream().filter(e -> !e.succeeded()).toList());
  }

  /** Returns the bounds of a variable, or all values and limits of an output. */
  public Range wholeRange(Quantity quantity) {
    Variable variable = quantity.variable();
    if (variable == null) {
      return Range.of(DoubleStream.concat(values(quantity), quantity.limits()));
    }
    // Evaluations lie outside the bounds if these were narrowed later.
    Range range =
        Range.of(
            DoubleStream.concat(
                values(quantity), DoubleStream.of(variable.lower(), variable.upper())));
    return new Range(range.low(), range.high(), variable.logarithmic() && range.low() > 0);
  }

  /**
   * Returns the range that shows the front well. Early evaluations can be worse by orders of
   * magnitude, and would shrink the front to a dot.
   */
  public Range nearRange(Quantity quantity) {
    if (quantity.role() == Role.VARIABLE) {
      return wholeRange(quantity);
    }
    List<Evaluation> focus = focus();
    double[] ends =
        focus.stream()
            .flatMapToDouble(e -> DoubleStream.of(e.low(quantity.name()), e.high(quantity.name())))
            .toArray();
    Range span = Range.of(DoubleStream.of(ends));
    boolean zoom = focus.size() > 1 && span.low() < span.high();
    DoubleStream limits =
        quantity
            .limits()
            .filter(limit -> !zoom || !quantity.isObjective() || span.widened(2).holds(limit));
    DoubleStream near = values(quantity).filter(value -> !zoom || span.widened(0.5).holds(value));
    return Range.of(Stream.of(DoubleStream.of(ends), limits, near).flatMapToDouble(part -> part));
  }

  /** Returns the part of the front within the objectives' limits, or all if that has no extent. */
  public List<Evaluation> focus() {
    List<Quantity> objectives = Quantity.objectives(problem);
    List<Evaluation> within =
        front.stream()
            .filter(
                e ->
                    objectives.stream()
                        .allMatch(objective -> objective.margin(objective.of(e)) <= 0))
            .toList();
    return within.size() > 1 ? within : front;
  }

  private DoubleStream values(Quantity quantity) {
    return Stream.of(front, others, infeasible, failed)
        .flatMap(List::stream)
        .mapToDouble(quantity::of);
  }
}
