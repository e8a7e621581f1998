package tpb.core;

/** Follows a run. It is called on the thread that runs the optimizer. */
@FunctionalInterface
public interface RunListener {
  /**
   * Receives each new evaluation before the optimizer sees it. Throwing ends the run with a {@link
   * RunException}, which still holds the evaluation.
   */
  void evaluated(Evaluation evaluation);
}
