package tpb.core;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tpb.definition.internal.Output;

/** What the successful evaluations of a run say about its constraints, given its front. */
record Feasibility(Problem problem, List<Evaluation> successes, List<Evaluation> front) {
  /**
   * A search stops a little short of a limit, so this share of the limit counts as close to it. For
   * a limit of 0, it is a share of the constraint's scale.
   */
  private static final double CLOSE = 0.02;

  /** Values that vary little about a large number must also be within this share of their scale. */
  private static final double CLOSE_IN_SCALE = 0.5;

  /** A constraint's scale is this quantile of its distances from the limit, which may be wild. */
  private static final double SCALE_QUANTILE = 0.9;

  /** Returns the success with the least violation, preferring those that obey the rules. */
  Optional<Evaluation> nearest() {
    double[] scales = indexes().mapToDouble(this::scale).map(s -> s > 0 ? s : 1).toArray();
    ToDoubleFunction<Evaluation> violation =
        e -> indexes().mapToDouble(c -> Math.max(0, margin(e, c)) / scales[c]).sum();
    Comparator<Evaluation> byBrokenRules =
        Comparator.comparingInt(e -> problem.definition().space().violations(e.x()).size());
    return successes.stream().min(byBrokenRules.thenComparingDouble(violation));
  }

  List<Constraint> binding() {
    return indexes()
        .filter(c -> !front.isEmpty() && (isApproached(c) || holdsBack(c)))
        .mapToObj(problem.constraints()::get)
        .toList();
  }

  /** Returns sentences to follow a result's first one, or nothing if there is nothing to say. */
  String summary() {
    if (front.isEmpty()) {
      String text = " No design is feasible. The nearest is %s, where %s.";
      return nearest()
          .map(e -> text.formatted(e.describeVariables(), String.join("; ", e.violations())))
          .orElse("");
    }
    String names = binding().stream().map(Constraint::name).collect(Collectors.joining(", "));
    String none = problem.constraints().isEmpty() ? "" : " No constraint binds along the front.";
    return names.isEmpty() ? none : " Constraints that bind along the front: " + names + ".";
  }

  /** A noisy constraint is close to its limit if an end of its interval is. */
  private boolean isApproached(int c) {
    Output constraint = problem.definition().constraints().get(c);
    double scale = scale(c);
    for (Evaluation design : front) {
      double limit = Math.abs(constraint.nearerLimit(design.constraints()[c]));
      double close = limit > 0 ? Math.min(CLOSE * limit, CLOSE_IN_SCALE * scale) : CLOSE * scale;
      if (-constraint.margin(design.low(constraint.name())) < close
          || -constraint.margin(design.high(constraint.name())) < close) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsBack(int c) {
    List<double[]> points = front.stream().map(Design::minimized).toList();
    return successes.stream()
        .filter(e -> margin(e, c) > 0 && e.violations().size() == 1)
        .map(Design::minimized)
        .anyMatch(y -> points.stream().noneMatch(point -> Dominance.dominates(point, y)));
  }

  private double scale(int c) {
    double[] sizes = successes.stream().mapToDouble(e -> Math.abs(margin(e, c))).sorted().toArray();
    return sizes.length == 0 ? 0 : sizes[(int) (SCALE_QUANTILE * sizes.length)];
  }

  private double margin(Evaluation design, int c) {
    return problem.definition().constraints().get(c).margin(design.constraints()[c]);
  }

  private IntStream indexes() {
    return IntStream.range(0, problem.definition().constraints().size());
  }
}
