package tpb.core;

/** A run could not go on. What it had evaluated until then is in {@link #result()}. */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Result result;

  RunException(Result result, Throwable cause) {
    super(result.stopMessage(), cause);
    this.result = result;
  }

  /** Returns the evaluations made before the error. */
  public Result result() {
    return result;
  }
}
