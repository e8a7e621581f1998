package tpb.core;

import java.io.Serializable;
import tpb.common.internal.Text;

/**
 * A search strategy. To write one, implement {@link #search}; to use one, call {@link #run}.
 *
 * <p>An optimizer keeps no state between runs and draws random numbers from the evaluator alone, so
 * that one instance can serve many threads, and a run can be rebuilt by running it again over the
 * stored answers. It is serializable so that it can be sent to a cluster, not for storage.
 *
 * <pre>{@code
 * Result result = Optimizers.tpbGp().run(problem, 40);
 * result.front().forEach(System.out::println);
 * }</pre>
 */
@FunctionalInterface
public interface Optimizer extends Serializable {
  /**
   * Asks the evaluator for points. It may simply go on asking: when the budget is spent, the
   * evaluator throws, and the runner catches that. Do not catch it.
   */
  void search(Evaluator evaluator);

  /** Returns the name for results, legends and folders. */
  default String name() {
    return "custom";
  }

  /** Returns the settings as text, so that results made with other settings can be told apart. */
  default String settings() {
    return "";
  }

  /** Returns whether a point asked for again is evaluated and paid for again, not remembered. */
  default boolean paysForRepeats() {
    return false;
  }

  /** Returns whether a run with a small budget may differ from the start of a longer one. */
  default boolean plansByBudget() {
    return true;
  }

  /**
   * Returns whether its search calls {@link Evaluator#proposeModel}. A study then replays the
   * search to give its result that model. It replays an optimizer that is not the library's in any
   * case.
   */
  default boolean proposesModel() {
    return false;
  }

  /** Throws {@link IllegalArgumentException} if it cannot work on a problem of this size. */
  default void requireSupported(int dimension, int objectiveCount) {}

  /** Returns whether it can work on problems with this feature. By default, only on log scales. */
  default boolean supports(Feature feature) {
    return feature == Feature.LOG_SCALES;
  }

  /** Throws {@link IllegalArgumentException} if it cannot work on this problem. */
  default void requireSupported(Problem problem) {
    for (Feature feature : Feature.values()) {
      if (feature.isNeededBy(problem) && !supports(feature)) {
        throw Text.fault(
            "The optimizer %s does not support %s, which this problem has; use tpb-gp",
            name(), feature.description);
      }
    }
    requireSupported(problem.dimension(), problem.objectiveCount());
  }

  /**
   * Returns after how many failures a run with N variables and no success gives up, unless its
   * settings say otherwise. It is max(10, 2N + 2), or more for a search that keeps spreading out.
   */
  default int defaultFailureLimit(int dimension, int budget) {
    return Math.max(10, 2 * dimension + 2);
  }

  /** Runs with at most {@code budget} evaluations and {@link RunSettings#DEFAULT_SEED}. */
  default Result run(Problem problem, int budget) {
    return run(problem, RunSettings.budget(budget));
  }

  /** Runs with at most {@code budget} evaluations. */
  default Result run(Problem problem, int budget, long seed) {
    return run(problem, RunSettings.budget(budget).withSeed(seed));
  }

  /**
   * Runs until the budget is spent or there is another {@link StopReason}. Failed evaluations and
   * interrupts give a result too.
   *
   * @throws RunException if the function returns the wrong number of values from the start, or if
   *     the optimizer or a listener throws
   */
  default Result run(Problem problem, RunSettings settings) {
    requireSupported(problem);
    return Runner.run(this, settings.start(problem, name()));
  }
}
