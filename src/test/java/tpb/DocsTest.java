package tpb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tpb.notebook.internal.Imports;
import tpb.support.Shell;

class DocsTest {
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
  private static final Pattern STATED = Pattern.compile("// => (.*)");
  private static final Pattern LOCAL_LINK =
      Pattern.compile("(?:]\\(|src=\")(?!http)([^)#\"]*)#?([^)\"]*)");
  private static final Pattern NOTEBOOK_LINK =
      Pattern.compile("]\\((?!http)([^)#]+\\.md)#?([^)]*)");
  private static final String PRELUDE =
      """
      import java.util.*; import tpb.benchmark.*; import tpb.core.*; import tpb.optimizers.*;
      import tpb.optimizers.twophase.*; import tpb.problems.*; import tpb.study.*; import tpb.files.*; import tpb.view.*;
      import java.nio.file.*; import java.time.Duration; import tech.tablesaw.api.*;
      Path folder;
      void show(Object... values) {
        for (Object value : values) {
          String text = value instanceof double[] array ? Arrays.toString(array) : value.toString();
          try { Files.writeString(folder.resolve("shown.txt"), text + " ", StandardOpenOption.APPEND); }
          catch (java.io.IOException e) { throw new java.io.UncheckedIOException(e); }
        }
      }
      double[] simulate(double[] x) { return new double[] {x[0] + x[1], 100 - 1000 / x[0] - 200 / x[1]}; }
      """;

  /** The pages share it, since its start and the prelude cost more than most of their code. */
  private static JShell shell;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    shell = JShell.builder().executionEngine("local").build();
    run(PRELUDE, folder);
  }

  @AfterAll
  static void stop() {
    shell.close();
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md"), Path.of("data/README.md")), docs)
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCodeGivesTheStatedResultsAndItsLinksLeadSomewhere(Path page, @TempDir Path folder)
      throws IOException {
    String text = Files.readString(page);
    requireTargets(page, LOCAL_LINK);
    runBlocks(JAVA_BLOCK.matcher(text).results().map(block -> block.group(1)).toList(), folder);
  }

  @Test
  void theNotebooksLinksToTheManualLeadSomewhere() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("notebooks"))) {
      for (Path notebook : files.filter(file -> file.toString().endsWith(".ipynb")).toList()) {
        requireTargets(notebook, NOTEBOOK_LINK);
      }
    }
  }

  @Test
  void theManualStaysShortEnoughToRead() throws IOException {
    int words = 0;
    for (Path page : pages()) {
      words += page.startsWith("docs") ? Files.readString(page).split("\\s+").length : 0;
    }
    assertThat(words).isLessThanOrEqualTo(14_000);
  }

  @Test
  void thePageOnInstallingNamesEveryPackageThatTheKernelImports() throws IOException {
    Pattern libraryPackage = Pattern.compile("tpb[.a-z]+\\*");
    assertThat(libraryPackage.matcher(Files.readString(Path.of("docs/install.md"))).results())
        .extracting(MatchResult::group)
        .containsExactlyInAnyOrderElementsOf(
            libraryPackage.matcher(Imports.SCRIPT).results().map(MatchResult::group).toList());
  }

  @Test
  void aWrongStatedResultIsNoticed(@TempDir Path folder) throws IOException {
    runBlocks(
        List.of("show(\"a: \" + 2 / 3.0 + \" b\");  // => a: 0.67 ...\nint n = 12;  // => 12\n"),
        folder);
    for (String wrong :
        List.of(
            "show(2 / 3.0);  // => 0.66",
            "show(120);  // => 12",
            "show(-1);  // => 1",
            "show(7);\nshow(8);  // => 7")) {
      assertThatThrownBy(() -> runBlocks(List.of(wrong), folder))
          .isInstanceOf(AssertionError.class)
          .hasMessageContaining("states");
    }
  }

  @Test
  void aPageCannotUseWhatAnotherDeclared(@TempDir Path folder) throws IOException {
    runBlocks(List.of("int declared = 1;"), folder);
    assertThatThrownBy(() -> runBlocks(List.of("show(declared);"), folder))
        .hasMessageContaining("REJECTED");
  }

  @Test
  void thePageOfClaimsHasTheNotebooksVerdicts() {
    Shell.run(Shell.program("needs Python", "python3"), "tools/claims_page.py", "--check")
        .succeeded();
  }

  /** Requires each link's file, and the heading that it names, if any. */
  private static void requireTargets(Path page, Pattern links) throws IOException {
    for (MatchResult link : links.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).as("a link of %s", page).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\p{L}\\d -]", ""))
            .map(heading -> heading.replace(' ', '-'))
            .as("the headings of %s, for a link of %s", target, page)
            .contains(link.group(2));
      }
    }
  }

  private static void runBlocks(List<String> blocks, Path folder) throws IOException {
    if (blocks.isEmpty()) {
      return;
    }
    long prelude = shell.snippets().count();
    try {
      run("folder = Path.of(\"" + folder + "\");", folder);
      for (String block : blocks) {
        String code = block.replace("System.out.println(", "show(");
        String shown = "";
        int from = 0;
        for (MatchResult stated : STATED.matcher(code).results().toList()) {
          String before = code.substring(from, stated.start());
          shown = before.isBlank() ? shown : run(before, folder);
          assertThat(StatedResult.occursIn(stated.group(1), shown))
              .as("The page states '%s', but the code gives '%s'", stated.group(1), shown)
              .isTrue();
          from = stated.end();
        }
        run(code.substring(from), folder);
      }
    } finally {
      // No page may lean on what another has declared or imported.
      shell.snippets().skip(prelude).toList().forEach(shell::drop);
    }
  }

  /** Returns what the last statement showed, or else its value. */
  private static String run(String code, Path folder) throws IOException {
    Path shown = folder.resolve("shown.txt");
    String last = "";
    String rest = code;
    while (!rest.isBlank()) {
      CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      String source = next.source() == null ? rest : next.source();
      Files.writeString(shown, "");
      for (SnippetEvent event : shell.eval(source)) {
        assertThat(event.status())
            .as(source)
            .isIn(Snippet.Status.VALID, Snippet.Status.OVERWRITTEN);
        assertThat(event.exception()).as(source).isNull();
        if (event.causeSnippet() == null) {
          last = Files.size(shown) > 0 ? Files.readString(shown) : String.valueOf(event.value());
        }
      }
      rest = next.source() == null ? "" : next.remaining();
    }
    return last;
  }
}
