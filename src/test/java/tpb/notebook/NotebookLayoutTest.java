package tpb.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A reader should see one idea a cell, in a screenful, and know what kind of notebook it is. */
class NotebookLayoutTest {
  private static final int MAX_LINES = 25;
  private static final int MAX_WIDTH = 110;

  static List<Path> notebooks() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("notebooks"), 2)) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(".ipynb") && !file.toString().contains("checkpoints"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("notebooks")
  void itsCellsFitTheScreenAndItsTitleNamesItsKind(Path notebook) throws IOException {
    JsonArray cells =
        JsonParser.parseString(Files.readString(notebook))
            .getAsJsonObject()
            .getAsJsonArray("cells");
    assertThat(lines(cells.get(0)).get(0))
        .matches("# (Guide|Paper, Section 6\\.\\d|Beyond the paper|Unit \\d): .+");
    for (JsonElement cell : cells) {
      boolean code = cell.getAsJsonObject().get("cell_type").getAsString().equals("code");
      if (code && !cell.getAsJsonObject().get("metadata").toString().contains("source_hidden")) {
        assertThat(lines(cell))
            .hasSizeLessThanOrEqualTo(MAX_LINES)
            .allMatch(line -> line.length() <= MAX_WIDTH);
      }
    }
    assertThat(Path.of(notebook.getNameCount() == 2 ? "README.md" : "docs/teaching.md"))
        .content()
        .contains(notebook.getFileName().toString());
  }

  private static List<String> lines(JsonElement cell) {
    return cell.getAsJsonObject().getAsJsonArray("source").asList().stream()
        .map(line -> line.getAsString().stripTrailing())
        .toList();
  }
}
