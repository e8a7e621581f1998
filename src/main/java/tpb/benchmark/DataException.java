package tpb.benchmark;

/** Stored results cannot be trusted. The message names the file and, where it can, the line. */
public final class DataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  DataException(String message) {
    super(message);
  }
}
