package tpb.common.internal;

/** A thread that remembers a request to stop, as those of a notebook's cells do. */
public interface StoppableThread {
  /** Interrupts itself again if the function caught the interrupt in this evaluation. */
  void restoreInterrupt(int evaluation);
}
