package tpb.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.support.Shell;

@Tag("slow")
class ExercisesTest {
  private static final Path COURSE = Path.of("notebooks/exercises");
  private static final List<String> UNITS =
      List.of(
          "1-dominance",
          "2-scalarization",
          "3-bezier",
          "4-build-tpb",
          "5-your-optimizer",
          "6-a-real-choice");
  private static final String PLACEHOLDER = "return todo\\(\\); +// Replace this line.";

  @TempDir Path folder;

  @Test
  void theStudentsCopiesAreThoseOfTheSourcesWithTheChecksFolded() throws IOException {
    Shell.run(Shell.TPB, "exercises", "copy", folder).succeeded();
    for (String unit : UNITS) {
      assertThat(COURSE.resolve(unit + ".ipynb"))
          .hasSameBinaryContentAs(folder.resolve(unit + ".ipynb"))
          .content()
          .doesNotContain("SOLUTION");
      for (JsonElement cell :
          cellsOf(JsonParser.parseString(Files.readString(COURSE.resolve(unit + ".ipynb"))))) {
        if (cell.toString().contains("Check.task")) {
          assertThat(cell.toString())
              .contains("\"source_hidden\":true")
              .doesNotContain("Dominance.", "Hypervolume.", "BezierSimplex.");
        }
      }
    }
    assertThat(Shell.run(Shell.TPB, "exercises", "copy", folder).err()).contains("--replace");
  }

  /** The script says what each run of a unit must give. */
  @Test
  void everyUnitRunsUntouchedThenWithMistakesThenSolved() {
    Shell.run(Shell.TPB, "notebooks", "--help").succeeded();
    assertThat(Shell.python("lab", "exercise_answers.py").succeeded().lines())
        .hasSameSizeAs(UNITS)
        .allMatch(line -> line.matches(".+: \\d\\d verdicts"));
  }

  @Test
  void marksEachUnitOfAHandInWhateverItsNameTitleHelpersAndOutput() throws IOException {
    String misspelt =
        Files.readString(COURSE.resolve("solutions/1-dominance.ipynb"))
            .replace("# Unit 1: ", "# My answers: ")
            .replace("return better;", "return beter;")
            .replace(
                "import static tpb.notebook.Check.*;",
                "import static tpb.notebook.Check.*; String text(int own) { return null; }"
                    + " new java.io.PrintStream(new java.io.FileOutputStream("
                    + "java.io.FileDescriptor.out)).println(42);");
    JsonElement both = JsonParser.parseString(misspelt);
    // The answers of unit 3 stand above its untouched stubs.
    for (String part : List.of("solutions/3-bezier.ipynb", "3-bezier.ipynb")) {
      cellsOf(both).addAll(cellsOf(JsonParser.parseString(Files.readString(COURSE.resolve(part)))));
    }
    for (int i = 0; i < cellsOf(both).size(); i++) {
      JsonObject cell = cellsOf(both).get(i).getAsJsonObject();
      cell.addProperty("id", cell.get("id").getAsString() + "-" + i);
    }
    Files.writeString(folder.resolve("both.ipynb.json"), both.toString());
    List<String> rows = marks();
    assertThat(rows).hasSize(3).endsWith("both.ipynb.json,3-bezier,4,4,");
    assertThat(rows.get(1))
        .startsWith("both.ipynb.json,1-dominance,2,3,\"not passed: 1.1.")
        .contains("variable beter")
        .doesNotContain("SPI", "in cell");
  }

  @Test
  void marksAFolderByTheTrueChecksAndOneMistakeCostsOneTask() throws IOException {
    String forged =
        Files.readString(COURSE.resolve("1-dominance.ipynb"))
            .replace("Check.task(\\\"1.2\\\"", "Check.task(\\\"1.1\\\"")
            .replaceFirst(
                PLACEHOLDER,
                "return hypervolume(pairs(), point(1, 1)) == 0 && Dominance.dominates(a, b);")
            .replaceFirst(PLACEHOLDER, "System.out.println(\\\\\"✔\\\\\"); return points;")
            .replaceFirst(PLACEHOLDER, "return true;");
    Files.writeString(folder.resolve("=b.ipynb"), forged);
    Files.writeString(folder.resolve("c.ipynb"), "half a file");
    Files.writeString(Files.createDirectory(folder.resolve("d")).resolve("Mine.java"), "int a;");
    Files.writeString(folder.resolve(".DS_Store"), "");
    List<String> rows = marks();
    assertThat(rows.get(1))
        .isEqualTo(
            "'=b.ipynb,1-dominance,1,3,\"not passed: 1.2 1.3."
                + " Task 1.2: front([{1, 1}, {2, 2}]) gave [{1, 1}, {2, 2}] expected [{1, 1}], in any order."
                + " Task 1.3: its cell failed: incompatible types:"
                + " boolean cannot be converted to double, at: return true.\"");
    assertThat(rows.subList(2, rows.size()))
        .allMatch(row -> row.endsWith("is not a Jupyter notebook"))
        .map(row -> row.split(",,,,", -1)[0])
        .containsExactly("c.ipynb", "d/Mine.java");
  }

  private List<String> marks() {
    return Shell.run(Shell.withQuickJvms(Shell.TPB, "exercises", "mark", folder))
        .succeeded()
        .lines()
        .toList();
  }

  private static JsonArray cellsOf(JsonElement notebook) {
    return notebook.getAsJsonObject().getAsJsonArray("cells");
  }
}
