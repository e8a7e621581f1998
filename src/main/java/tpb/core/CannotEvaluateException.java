package tpb.core;

/**
 * An objective function could not even begin, as when its program is missing. This ends the run and
 * costs no evaluation.
 */
public final class CannotEvaluateException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Takes what the user must mend. */
  public CannotEvaluateException(String message) {
    super(message);
  }
}
