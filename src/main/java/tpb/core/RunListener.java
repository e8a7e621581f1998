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
   * Learns that a resumed run could not be replayed, and that its search restarts with so many paid
   * evaluations as data.
   *
   * @deprecated Only a store of runs needs this. To store a run and resume it, use a study.
   */
  @Deprecated
  default void startedAfresh(int inView) {}
}
