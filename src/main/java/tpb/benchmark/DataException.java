package tpb.benchmark;

import java.util.function.Supplier;
import tpb.benchmark.internal.coco.BadDataException;

/** Stored results cannot be trusted. The message names the file and, where it can, the line. */
public final class DataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private DataException(BadDataException fault) {
    super(fault.getMessage(), fault);
  }

  /** Returns what a reader of stored results returns, and passes on its fault as this type. */
  static <T> T from(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (BadDataException e) {
      throw new DataException(e);
    }
  }
}
