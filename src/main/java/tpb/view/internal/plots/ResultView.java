package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import tpb.core.Constraint;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.view.internal.drawing.Range;

/**
 * A result as every picture needs it: its attributes, its front, and the ranges that show them.
 *
 * @param noisy whether the front holds estimates, beside which all measurements are shown
 */
public record ResultView(Result result, List<Evaluation> front, boolean noisy) {
  /** A picture of the models has panels for at most so many outputs, unless the user names them. */
  private static final int MAX_OUTPUTS = 12;

  /** Views a result with its own front. */
  public ResultView(Result result) {
    this(result, result.front(), result.isNoisy());
  }

  /** Returns the problem. */
  public Problem problem() {
    return result.problem();
  }

  /** Returns the variables, and then the outputs. */
  public List<Attribute> all() {
    return Attribute.all(problem());
  }

  /** Returns the variables that are not fixed. */
  public List<Attribute> variables() {
    return all().stream().filter(Attribute::isFree).toList();
  }

  /** Returns the objectives. */
  public List<Attribute> objectives() {
    return all().stream().filter(Attribute::isObjective).toList();
  }

  /** Returns the objectives, the constraints and then the measurements. */
  public List<Attribute> outputs() {
    return all().stream().filter(Attribute::isOutput).toList();
  }

  /** Returns the outputs that have a value somewhere; one that was added midway may have none. */
  public List<Attribute> modelled() {
    return outputs().stream()
        .filter(one -> !result.canPredict() || result.evaluations().stream().anyMatch(one::isIn))
        .toList();
  }

  /** Returns the outputs to show: the objectives, then binding constraints, then others. */
  List<Attribute> shownOutputs() {
    List<String> binding = binding();
    return modelled().stream()
        .sorted(Comparator.comparing(one -> !one.isObjective() && !binding.contains(one.name())))
        .limit(MAX_OUTPUTS)
        .sorted(Comparator.comparingInt(Attribute::index))
        .toList();
  }

  /** Returns the names of the constraints that bind along the front. */
  public List<String> binding() {
    return result.bindingConstraints().stream().map(Constraint::name).toList();
  }

  List<Evaluation> where(Predicate<Evaluation> test) {
    return result.evaluations().stream().filter(test).toList();
  }

  /** Returns whether a design was evaluated at the true level, and not at a cheap one. */
  public boolean isTruth(Evaluation evaluation) {
    return problem().definition().isTruth(evaluation.x());
  }

  /** Returns the part of the front within the objectives' limits, or all if that has no extent. */
  List<Evaluation> focus() {
    List<Evaluation> within = new ArrayList<>(front);
    objectives().forEach(one -> within.removeIf(e -> one.declaration().margin(one.of(e)) > 0));
    return within.size() > 1 ? within : front;
  }

  /** Returns the range of all values, with the bounds of a variable or the limits of an output. */
  public Range wholeRange(Attribute one) {
    if (one.variable() == null) {
      Range range =
          Range.of(one.in(front), one.in(result.evaluations()), one.limits(), one.target());
      return one.isOutput() ? range : range.linear();
    }
    // Earlier data, and evaluations from before the bounds were narrowed, can lie outside them.
    Range range = Range.of(one.in(result.evaluations()), one.bounds().ends());
    return new Range(range.low(), range.high(), one.bounds().logarithmic() && range.low() > 0);
  }

  /**
   * Returns the range that shows the front well. Early evaluations can be worse by orders of
   * magnitude, and would shrink the front to a dot.
   */
  public Range nearRange(Attribute one) {
    List<Evaluation> focus = one.isOutput() ? focus() : List.of();
    double[] ends =
        focus.stream()
            .flatMapToDouble(e -> DoubleStream.of(e.low(one.name()), e.high(one.name())))
            .toArray();
    Range span = Range.of(DoubleStream.of(ends), one.target());
    if (focus.size() < 2 || span.low() == span.high()) {
      return ends.length == 0
          ? wholeRange(one)
          : Range.of(span.ends(), one.limits(), one.in(result.evaluations()));
    }
    return Range.of(
        DoubleStream.of(ends),
        one.target(),
        one.limits().filter(at -> !one.isObjective() || span.widened(2).holds(at)),
        one.in(result.evaluations()).filter(span.widened(0.5)::holds));
  }
}
