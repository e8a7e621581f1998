package tpb.core;

import java.util.Map;

/** Like a {@link NamedFunction}, but it returns the outputs by name too. */
@FunctionalInterface
public interface MapFunction {
  /**
   * Returns the outputs that have no formula. One that is left out makes the evaluation a partial
   * one. NAME_se is the standard error of NAME, and other keys are kept as {@link
   * Evaluation#extras()}.
   *
   * @throws Exception to mark this evaluation as failed; the run goes on
   */
  Map<String, ?> evaluate(Inputs design) throws Exception;
}
