package tpb.notebook.internal.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;
import org.apache.commons.lang3.StringUtils;
import tpb.common.internal.Text;

/**
 * Finds the line of a cell that a stack frame or an unknown name stands for. JShell cuts a cell
 * into snippets, and compiles each inside a generated class, so a frame's own line number means
 * nothing to the user.
 */
final class CellLines {
  private static final int MAX_LINES = 5;

  /** The name of a snippet's class holds the snippet's id, and a letter once it was recompiled. */
  private static final Pattern SNIPPET_CLASS = Pattern.compile("REPL\\.\\$JShell\\$\\d+[A-Z]*");

  private final JShell shell;
  private final Deque<Cell> latestFirst = new ArrayDeque<>();

  private record Cell(int number, String code) {}

  CellLines(JShell shell) {
    this.shell = shell;
  }

  synchronized void add(int number, String code) {
    latestFirst.addFirst(new Cell(number, code));
  }

  /** Returns the lines that an exception's root cause passed through, innermost first. */
  synchronized String of(Throwable thrown) {
    Throwable root = Text.causes(thrown).reduce((outer, inner) -> inner).orElse(thrown);
    return Arrays.stream(root.getStackTrace())
        .filter(frame -> frame.getLineNumber() > 0)
        .map(this::describe)
        .filter(line -> !line.isEmpty())
        .distinct()
        .limit(MAX_LINES)
        .collect(Collectors.joining());
  }

  /**
   * Returns a sentence for each name that is used but not declared. JShell accepts such code
   * without a word, because a later cell may declare the name.
   */
  synchronized List<String> unknownNames() {
    return Stream.of(shell.variables(), shell.methods(), shell.types())
        .<DeclarationSnippet>flatMap(kind -> kind)
        .flatMap(user -> shell.unresolvedDependencies(user).map(what -> unknown(user, what)))
        .toList();
  }

  /** JShell names what is missing as in "variable width" or "method area(double)". */
  private String unknown(DeclarationSnippet user, String missing) {
    String name = missing.replaceFirst("\\(.*", "").replaceFirst(".* ", "");
    Matcher use = Pattern.compile("\\b" + Pattern.quote(name) + "\\b").matcher(user.source());
    String place = describe(user, use.find() ? use.start() : 0);
    return "'%s' cannot run: it uses the %s, which is not declared.%s"
        .formatted(user.name(), missing, place);
  }

  /** A frame of code that has since been replaced matches no snippet, and so is never quoted. */
  private String describe(StackTraceElement frame) {
    Matcher name = SNIPPET_CLASS.matcher(frame.getClassName());
    for (Snippet snippet : name.lookingAt() ? shell.snippets().toList() : List.<Snippet>of()) {
      if (shell.status(snippet).isDefined() && snippet.kind() != Snippet.Kind.IMPORT) {
        SnippetWrapper wrapper = shell.sourceCodeAnalysis().wrapper(snippet);
        if (wrapper.fullClassName().equals(name.group())) {
          int lineEnd =
              StringUtils.ordinalIndexOf(wrapper.wrapped() + "\n", "\n", frame.getLineNumber());
          return describe(snippet, wrapper.wrappedToSourcePosition(lineEnd - 1));
        }
      }
    }
    return "";
  }

  /** Returns a line break and then a text like "in cell [3], line 2: return 1 / count;". */
  private String describe(Snippet snippet, int position) {
    String source = snippet.source();
    // JShell adds a semicolon to a snippet that lacks one.
    String typed = source.strip().replaceFirst(";$", "");
    for (Cell cell : latestFirst) {
      int start = cell.code.indexOf(typed);
      if (start >= 0 && !typed.isEmpty()) {
        int within = Math.max(0, Math.min(typed.length() - 1, position - source.indexOf(typed)));
        long before = cell.code.chars().limit((long) start + within).filter(c -> c == '\n').count();
        String line = cell.code.lines().skip(before).findFirst().orElse("").strip();
        return "\n  in cell [%s], line %s: %s"
            .formatted(cell.number, before + 1, Text.shortened(line));
      }
    }
    return "";
  }
}
