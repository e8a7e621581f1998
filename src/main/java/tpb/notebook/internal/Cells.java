package tpb.notebook.internal;

import java.util.List;

/** A kernel that remembers the cells that it has run. */
public interface Cells {
  /**
   * Returns the lines of the user's cells that an exception passed through, innermost first. Each
   * reads like {@code cell [3], line 2: return 1 / count;}.
   */
  List<String> linesOf(Throwable thrown);
}
