package tpb.common.internal;

/** A thread that remembers a request to stop, as those of a notebook's cells do. */
public interface StoppableThread {
  /** Returns whether it was asked to stop, even if its interrupt flag has been cleared since. */
  boolean wasStopped();

  /** Tells the user that the function caught the interrupt in this evaluation. */
  void warnOfCaughtInterrupt(int evaluation);
}
