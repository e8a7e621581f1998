package tpb.notebook.internal.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;
import tpb.common.internal.Text;

/**
 * Finds the line of a cell that a stack frame stands for. JShell cuts a cell into snippets, and
 * compiles each inside a generated class, so a frame's own line number means nothing to the user.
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
  synchronized List<String> of(Throwable thrown) {
    Throwable root = Text.causes(thrown).reduce((outer, inner) -> inner).orElse(thrown);
    return Arrays.stream(root.getStackTrace())
        .flatMap(frame -> describe(frame).stream())
        .distinct()
        .limit(MAX_LINES)
        .toList();
  }

  private Optional<String> describe(StackTraceElement frame) {
    if (frame.getLineNumber() < 1) {
      return Optional.empty();
    }
    // In an exception that ended a cell, JShell has already put the snippet's id and line.
    String file = Objects.requireNonNullElse(frame.getFileName(), "");
    if (file.startsWith("#")) {
      return shell
          .snippets()
          .filter(snippet -> file.equals("#" + snippet.id()))
          .findFirst()
          .flatMap(
              snippet -> describe(snippet, endOfLine(snippet.source(), frame.getLineNumber())));
    }
    Matcher name = SNIPPET_CLASS.matcher(frame.getClassName());
    if (!name.lookingAt()) {
      return Optional.empty();
    }
    for (Snippet snippet :
        shell
            .snippets()
            .filter(one -> shell.status(one).isDefined() && one.kind() != Snippet.Kind.IMPORT)
            .toList()) {
      SnippetWrapper wrapper = shell.sourceCodeAnalysis().wrapper(snippet);
      if (wrapper.fullClassName().equals(name.group())) {
        int end = endOfLine(wrapper.wrapped(), frame.getLineNumber());
        return describe(snippet, wrapper.wrappedToSourcePosition(end));
      }
    }
    return Optional.empty();
  }

  private Optional<String> describe(Snippet snippet, int position) {
    String source = snippet.source();
    // JShell adds a semicolon to a snippet that lacks one.
    String typed = source.strip().replaceFirst(";$", "");
    for (Cell cell : latestFirst) {
      int start = cell.code.indexOf(typed);
      if (start >= 0 && !typed.isEmpty()) {
        int within = Math.max(0, Math.min(typed.length() - 1, position - source.indexOf(typed)));
        long before = cell.code.chars().limit((long) start + within).filter(c -> c == '\n').count();
        String line = cell.code.lines().skip(before).findFirst().orElse("").strip();
        return Optional.of(
            "cell [%s], line %s: %s".formatted(cell.number, before + 1, Text.shortened(line)));
      }
    }
    return Optional.empty();
  }

  /** Returns the position of the last character of a line, whose number starts at 1. */
  private static int endOfLine(String text, int number) {
    return Arrays.stream(text.split("\n", -1))
            .limit(number)
            .mapToInt(line -> line.length() + 1)
            .sum()
        - 2;
  }
}
