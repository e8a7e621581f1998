package tpb.core;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tpb.definition.internal.Output;

/** What the evaluations of a run say about its constraints. */
final class Feasibility {
  /**
   * A search stops a little short of a limit, so this share of the limit counts as close to it. For
   * a limit of 0, it is a share of the constraint's scale.
   */
  private static final double CLOSE = 0.02;

  /** Values that vary little about a large number must also be within this share of their scale. */
  private static final double CLOSE_IN_SCALE = 0.5;

  /** A constraint's scale is this quantile of its distances from the limit, which may be wild. */
  private static final double SCALE_QUANTILE = 0.9;

  private final Problem problem;
  private final List<Output> constraints;
  private final List<Evaluation> successes;
  private final double[] scales;

  Feasibility(Problem problem, List<Evaluation> evaluations) {
    this.problem = problem;
    constraints = problem.definition().constraints();
    successes = evaluations.stream().filter(Evaluation::succeeded).toList();
    scales = indexes().mapToDouble(this::scale).toArray();
  }

  /** Returns the success with the least violation, preferring those that obey the rules. */
  Optional<Evaluation> nearest() {
    return successes.stream()
        .min(
            Comparator.comparingInt(this::brokenRules)
                .thenComparingDouble(e -> indexes().mapToDouble(c -> violation(e, c)).sum()));
  }

  List<Constraint> binding(List<Evaluation> front) {
    return indexes()
        .filter(c -> front.stream().anyMatch(e -> isClose(e, c)) || holdsBack(c, front))
        .mapToObj(problem.constraints()::get)
        .toList();
  }

  /** Returns sentences to follow a result's first one, or nothing if there is nothing to say. */
  String summary(List<Evaluation> front) {
    if (front.isEmpty()) {
      return nearest()
          .map(
              e ->
                  " No design is feasible. The nearest is %s, where %s."
                      .formatted(e.describeVariables(), String.join("; ", e.violations())))
          .orElse("");
    }
    if (constraints.isEmpty()) {
      return "";
    }
    String binding =
        binding(front).stream().map(Constraint::name).collect(Collectors.joining(", "));
    return binding.isEmpty()
        ? " No constraint binds along the front."
        : " Constraints that bind along the front: " + binding + ".";
  }

  /** A noisy constraint is close if an end of its interval is. */
  private boolean isClose(Evaluation design, int c) {
    Output constraint = constraints.get(c);
    double limit = Math.abs(constraint.nearerLimit(design.constraints()[c]));
    double room =
        -Math.max(
            constraint.margin(design.low(constraint.name())),
            constraint.margin(design.high(constraint.name())));
    return room
        < (limit > 0 ? Math.min(CLOSE * limit, CLOSE_IN_SCALE * scales[c]) : CLOSE * scales[c]);
  }

  private boolean holdsBack(int c, List<Evaluation> front) {
    List<double[]> points = front.stream().map(Design::minimized).toList();
    return !front.isEmpty()
        && successes.stream()
            .filter(e -> margin(e, c) > 0 && e.violations().size() == 1)
            .map(Design::minimized)
            .anyMatch(y -> points.stream().noneMatch(point -> Dominance.dominates(point, y)));
  }

  private int brokenRules(Evaluation design) {
    return problem.definition().space().violations(design.x()).size();
  }

  private double violation(Evaluation design, int c) {
    return Math.max(0, margin(design, c)) / (scales[c] > 0 ? scales[c] : 1);
  }

  private double scale(int c) {
    return successes.stream()
        .mapToDouble(e -> Math.abs(margin(e, c)))
        .sorted()
        .skip((long) (SCALE_QUANTILE * successes.size()))
        .findFirst()
        .orElse(0);
  }

  private double margin(Evaluation design, int c) {
    return constraints.get(c).margin(design.constraints()[c]);
  }

  private IntStream indexes() {
    return IntStream.range(0, constraints.size());
  }
}
