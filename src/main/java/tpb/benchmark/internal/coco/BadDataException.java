package tpb.benchmark.internal.coco;

/** A fault in stored results. The public classes pass it on as a {@code DataException}. */
public final class BadDataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_LENGTH = 60;

  /** Takes a message that names the file. */
  public BadDataException(String message) {
    super(message);
  }

  BadDataException(String file, long line, String problem) {
    super(file + ", line " + line + ": " + problem);
  }

  /** Returns a piece of a file as it can safely be shown in a message. */
  public static String quote(String text) {
    String start = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }
}
