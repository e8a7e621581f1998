package tpb.core.internal.running;

/**
 * Unwinds an optimizer's stack when its search is over. It is an Error so that it passes through
 * the catch blocks of optimizers and of the libraries that they call.
 */
@SuppressWarnings("serial")
public final class RunEnded extends Error {
  /** Makes one without a stack trace, which nobody would read. */
  public RunEnded() {
    super("The run is over; optimizers must not catch this", null, false, false);
  }
}
