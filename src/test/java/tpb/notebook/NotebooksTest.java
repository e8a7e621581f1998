package tpb.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tpb.support.Shell;

@Tag("slow")
class NotebooksTest {
  /** The notebooks of a half share one start of JupyterLab, and one kernel. */
  static List<List<Path>> halves() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("notebooks"))) {
      List<Path> all = files.filter(file -> file.toString().endsWith(".ipynb")).sorted().toList();
      return List.of(all.subList(0, all.size() / 2), all.subList(all.size() / 2, all.size()));
    }
  }

  @ParameterizedTest
  @MethodSource("halves")
  void giveTheCommittedTablesAndRunAgainAlsoWithOtherSettings(
      List<Path> notebooks, @TempDir Path out) {
    Shell.run(Shell.TPB, "notebooks", "--help").succeeded();
    List<Object> command =
        new ArrayList<>(List.of(".tpb/lab/bin/python", "src/test/python/run_again.py", out));
    command.addAll(notebooks);
    String peak = Shell.python("lab", "peak_memory.py", command.toArray()).succeeded();
    assertThat(Integer.parseInt(peak.strip()))
        .as("megabytes, of which Binder gives 2000")
        .isBetween(200, 2000);
    assertThat(notebooks)
        .allSatisfy(
            notebook -> {
              Path executed = out.resolve(notebook.getFileName());
              assertThat(executed).content().contains("\"image/png\"").doesNotContain("\"stderr\"");
              assertThat(tables(executed)).isNotEmpty().isEqualTo(tables(notebook));
              assertThat(Files.size(notebook)).isLessThan(1_500_000);
            });
  }

  private static List<String> tables(Path notebook) throws IOException {
    return Files.readAllLines(notebook).stream().filter(line -> line.contains("<table>")).toList();
  }
}
