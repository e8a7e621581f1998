package tpb.core;

import java.util.function.Predicate;
import tpb.space.internal.Domain;

/** What a problem may have beyond real variables in a box. See {@link Optimizer#supports}. */
public enum Feature {
  /** Variables on a log scale. The optimizer's box holds their logarithms. */
  LOG_SCALES("log scales"),
  /** Integers, steps and levels. Each point of the box is moved to the nearest design. */
  ORDERED_VARIABLES("integers, steps or levels"),
  /** Labels without an order. */
  CHOICES("choices"),
  /** Rules that are known beforehand. A point that breaks one is moved until it obeys. */
  RULES("rules"),
  /** Constraints that an evaluation reveals; see {@link Observation#constraints()}. */
  CONSTRAINTS("constraints"),
  /**
   * Replicates of noisy outputs. An optimizer without this feature may still run on a noisy
   * problem; a design that it asks for again is then answered from memory.
   */
  NOISE("noise"),
  /**
   * Observations outside the box, which a study has after its bounds were narrowed. They are hidden
   * from an optimizer without this feature.
   */
  OUTSIDE_DATA("data outside the bounds"),
  /** Variables that have one value in all points of a batch. */
  PER_BATCH("variables that a batch shares");

  final String description;

  Feature(String description) {
    this.description = description;
  }

  boolean isNeededBy(Problem problem) {
    return switch (this) {
      case LOG_SCALES -> varies(problem, Domain::logarithmic);
      case ORDERED_VARIABLES -> varies(problem, v -> !v.isReal() && !v.isChoice());
      case CHOICES -> varies(problem, Domain::isChoice);
      case RULES -> !problem.rules().isEmpty();
      case CONSTRAINTS -> !problem.constraints().isEmpty();
      case PER_BATCH -> problem.definition().space().shared().length > 0;
      case NOISE, OUTSIDE_DATA -> false;
    };
  }

  private static boolean varies(Problem problem, Predicate<Domain> test) {
    return problem.definition().space().domains().stream().filter(v -> !v.isFixed()).anyMatch(test);
  }
}
