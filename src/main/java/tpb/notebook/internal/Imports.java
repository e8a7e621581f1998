package tpb.notebook.internal;

/** What a cell can use without importing it. Notebooks rely on this list, so it only grows. */
public final class Imports {
  /** One declaration a line. */
  public static final String SCRIPT =
      """
      import java.nio.file.Files;
      import java.nio.file.Path;
      import java.time.Duration;
      import java.util.*;
      import java.util.function.*;
      import java.util.stream.*;
      import tech.tablesaw.api.*;
      import tpb.benchmark.*;
      import tpb.bezier.*;
      import tpb.core.*;
      import tpb.notebook.*;
      import tpb.optimizers.*;
      import tpb.optimizers.guided.*;
      import tpb.optimizers.twophase.*;
      import tpb.problems.*;
      import tpb.study.*;
      import tpb.view.*;
      import static tpb.notebook.Notebook.show;
      """;

  private Imports() {}
}
