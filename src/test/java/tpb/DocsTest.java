package tpb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest {
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
  private static final Pattern LOCAL_LINK = Pattern.compile("(?:]\\(|src=\")(?!http)([^)#\"]+)");
  private static final String PRELUDE =
      """
      import java.util.*; import tpb.benchmark.*; import tpb.core.*; import tpb.optimizers.*;
      import tpb.optimizers.twophase.*; import tpb.problems.*; import tpb.study.*; import tpb.files.*; import tpb.view.*;
      import java.nio.file.*; import java.time.Duration; import tech.tablesaw.api.*;
      void show(Object... values) { for (Object value : values) value.toString(); }
      double[] simulate(double[] x) { return new double[] {x[0] + x[1], 100 - 1000 / x[0] - 200 / x[1]}; }
      """;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md"), Path.of("data/README.md")), docs)
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCodeRunsAndItsLinksLeadSomewhere(Path page, @TempDir Path folder) throws IOException {
    String text = Files.readString(page);
    LOCAL_LINK
        .matcher(text)
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      run(shell, PRELUDE + "var folder = java.nio.file.Path.of(\"" + folder + "\");");
      JAVA_BLOCK.matcher(text).results().forEach(block -> run(shell, block.group(1)));
    }
  }

  private static void run(JShell shell, String code) {
    String rest = code;
    while (!rest.isBlank()) {
      CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      String source = next.source() == null ? rest : next.source();
      for (SnippetEvent event : shell.eval(source)) {
        assertThat(event.status())
            .as(source)
            .isIn(Snippet.Status.VALID, Snippet.Status.OVERWRITTEN);
        assertThat(event.exception()).as(source).isNull();
      }
      rest = next.source() == null ? "" : next.remaining();
    }
  }
}
