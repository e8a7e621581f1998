package tpb.core;

/** Fails one evaluation as any exception does, but its reason is recorded word for word. */
public final class FailedEvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the reason. */
  public FailedEvaluationException(String reason) {
    super(reason);
  }
}
