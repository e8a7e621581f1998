package tpb.benchmark;

/** Stored results cannot be trusted. The message names the file and, where it can, the line. */
public final class DataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_LENGTH = 60;

  DataException(String message) {
    super(message);
  }

  DataException(String file, long line, String problem) {
    super(file + ", line " + line + ": " + problem);
  }

  /** Returns a piece of a file as it can safely be shown in a message. */
  static String quote(String text) {
    String start = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }
}
