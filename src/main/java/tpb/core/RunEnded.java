package tpb.core;

/**
 * Unwinds an optimizer's stack when its run is over. It is an Error so that it passes through the
 * catch blocks of optimizers and of the libraries that they call.
 */
@SuppressWarnings("serial")
final class RunEnded extends Error {
  RunEnded() {
    super("The run is over; optimizers must not catch this", null, false, false);
  }
}
