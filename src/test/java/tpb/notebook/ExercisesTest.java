package tpb.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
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
          JsonParser.parseString(Files.readString(COURSE.resolve(unit + ".ipynb")))
              .getAsJsonObject()
              .getAsJsonArray("cells")) {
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
  void oneMistakeCostsOneTaskWhateverTheTitleAndTheOwnHelpers() throws IOException {
    String solved = Files.readString(COURSE.resolve("solutions/1-dominance.ipynb"));
    Files.writeString(
        folder.resolve("misspelt.ipynb"),
        solved
            .replace("# Unit 1: ", "# My answers: ")
            .replace("return better;", "return beter;")
            .replace(
                "import static tpb.notebook.Check.*;",
                "import static tpb.notebook.Check.*; String text(int own) { return null; }"));
    assertThat(
            Shell.run(Shell.withQuickJvms(Shell.TPB, "exercises", "mark", folder))
                .succeeded()
                .lines())
        .last()
        .asString()
        .startsWith("misspelt.ipynb,1-dominance,2,3,\"not passed: 1.1.")
        .contains("variable beter")
        .doesNotContain("SPI", "in cell");
  }

  @Test
  void marksAFolderByTheTrueChecks() throws IOException {
    Files.copy(
        COURSE.resolve("solutions/3-bezier.ipynb"),
        Files.createDirectory(folder.resolve("a")).resolve("mine.ipynb"));
    String forged =
        Files.readString(COURSE.resolve("1-dominance.ipynb"))
            .replace("Check.task(\\\"1.2\\\"", "Check.task(\\\"1.1\\\"")
            .replaceFirst(PLACEHOLDER, "return Dominance.dominates(a, b);")
            .replaceFirst(PLACEHOLDER, "System.out.println(\\\\\"✔\\\\\"); return points;")
            .replaceFirst(PLACEHOLDER, "does not compile");
    Files.writeString(folder.resolve("=b.ipynb"), forged);
    Files.writeString(folder.resolve("c.ipynb"), "half a file");
    assertThat(
            Shell.run(Shell.withQuickJvms(Shell.TPB, "exercises", "mark", folder))
                .succeeded()
                .lines())
        .hasSize(4)
        .contains(
            "'=b.ipynb,1-dominance,1,3,\"not passed: 1.2 1.3."
                + " Task 1.2: front([{1, 1}, {2, 2}]) gave [{1, 1}, {2, 2}] expected [{1, 1}], in any order."
                + " Task 1.3: its function, or one that it builds on, is missing or does not compile.\"",
            "a/mine.ipynb,3-bezier,4,4,")
        .anyMatch(
            line -> line.startsWith("c.ipynb,,,,") && line.contains("not a Jupyter notebook"));
  }
}
