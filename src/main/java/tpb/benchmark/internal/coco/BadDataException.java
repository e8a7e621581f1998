package tpb.benchmark.internal.coco;

/** A fault in stored results. The public classes pass it on as a {@code DataException}. */
public final class BadDataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BadDataException(String message) {
    super(message);
  }

  BadDataException(String file, long line, String problem) {
    super(file + ", line " + line + ": " + problem);
  }
}
