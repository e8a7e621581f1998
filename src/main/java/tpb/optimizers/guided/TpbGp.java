package tpb.optimizers.guided;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tpb.core.Evaluator;
import tpb.core.Feature;
import tpb.core.Optimizer;
import tpb.optimizers.internal.Exploration;

/**
 * TPB-GP. Like TPB it works on the ends of the front as well as on its middle, but every step is
 * chosen by Gaussian processes that have seen all evaluations so far. It has no settings to tune.
 *
 * <pre>{@code
 * Result result = TpbGp.whole().run(problem, 40);
 * }</pre>
 *
 * <p>It takes up to 200 variables.
 */
public final class TpbGp implements Optimizer {
  private static final long serialVersionUID = 1;

  /** The first 2N + 1 points must fit into the models' working set. */
  private static final int MAX_VARIABLES = 200;

  private final @Nullable Part missing;

  private TpbGp(@Nullable Part missing) {
    this.missing = missing;
  }

  /** Returns the whole method. */
  public static TpbGp whole() {
    return new TpbGp(null);
  }

  /** Returns the method without one of its parts, to measure what that part is worth. */
  public static TpbGp without(Part part) {
    return new TpbGp(part);
  }

  @Override
  public String name() {
    return missing == null
        ? "tpb-gp"
        : "no " + missing.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  @Override
  public void requireSupported(int dimension, int objectiveCount) {
    if (dimension > MAX_VARIABLES) {
      throw new IllegalArgumentException(
          "tpb-gp takes at most " + MAX_VARIABLES + " variables, not " + dimension + "; use tpb");
    }
  }

  @Override
  public boolean supports(Feature feature) {
    return true;
  }

  @Override
  public int defaultFailureLimit(int dimension, int budget) {
    return Math.max(
        Optimizer.super.defaultFailureLimit(dimension, budget), Exploration.failureLimit(budget));
  }

  @Override
  public void search(Evaluator evaluator) {
    new GuidedSearch(evaluator, part -> part != missing).run();
  }
}
