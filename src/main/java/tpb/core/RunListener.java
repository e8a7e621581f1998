package tpb.core;

/**
 * Follows a run. With several evaluations at once it is called from their threads, one at a time.
 */
@FunctionalInterface
public interface RunListener {
  /**
   * Receives each new evaluation before the optimizer sees it. Throwing ends the run with a {@link
   * RunException}, which still holds the evaluation.
   */
  void evaluated(Evaluation evaluation);

  /**
   * Learns that a resumed run could not retrace its steps, and starts afresh with so many paid
   * evaluations in view. {@link RunSettings#withResumed(java.util.List, int)} needs that number.
   */
  default void startedAfresh(int inView) {}
}
