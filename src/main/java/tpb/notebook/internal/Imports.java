package tpb.notebook.internal;

/**
 * The imports that every cell starts with. Users' notebooks rely on them, so none may be removed.
 */
public final class Imports {
  /** The import declarations, one on each line. */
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
      import tpb.files.*;
      import tpb.study.*;
      import tpb.view.*;
      import static tpb.notebook.Notebook.help;
      import static tpb.notebook.Notebook.show;
      """;

  private Imports() {}
}
