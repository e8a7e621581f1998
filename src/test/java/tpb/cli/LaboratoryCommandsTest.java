package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.files.ProblemFile;
import tpb.study.Study;

class LaboratoryCommandsTest {
  private static final String REACTION =
      """
      [variables]
      solvent = { choices = ["1", "1,4-dioxane"] }
      heat = { from = -20, to = 120 }
      [objectives]
      cost = { goal = "minimize" }
      yield = { goal = "maximize" }
      """;

  @TempDir Path folder;
  private Path lab;
  private Path problem;

  @BeforeEach
  void begin() throws IOException {
    lab = folder.resolve("lab");
    problem = Files.writeString(folder.resolve("reaction.toml"), REACTION);
    Cli.run("ask --optimizer random --budget 6 --count 4 --problem", problem, lab).succeeded();
  }

  @Test
  void aDayInTheLaboratory() throws IOException {
    Cli.run("tell --id 1 --values -999,80% --at 1,4-dioxane,65", lab).succeeded();
    Cli.run("tell --id 2 --failed spilled --at heat=-5,solvent=1", lab).succeeded();
    Cli.run("amend --id 1 --values yield=80,cost=9.99", lab).succeeded();
    Cli.run("abandon --id 3", lab).succeeded();
    Cli.run("tell --at 1,4 --values 2,10", lab).succeeded();
    assertThat(lab.resolve("front.csv"))
        .content()
        .contains("\"1,4-dioxane\",65.0,9.99,80.0", "1,4.0,2.0,10.0");
    assertThat(Cli.run("status", lab).succeeded())
        .contains("2 of 6 evaluations done, 1 failed, 1 pending, 3 left; 1 earlier evaluation")
        .contains("Point 4: ", "heat = -5 -> failed: spilled", "-999", "Point 3 was abandoned")
        .contains("The front has 2 designs");

    Path sheet = folder.resolve("plate.csv");
    Files.writeString(problem, REACTION.replace("120", "60"));
    assertThat(Cli.run("ask --count 2 --sheet", sheet, "--problem", problem, lab).err())
        .contains("is now heat in [-20.0, 60.0]");
    assertThat(lab.resolve("front.csv")).content().doesNotContain("65.0");
    Files.writeString(sheet, Files.readString(sheet).replace(",,", ",5,50"));
    assertThat(Cli.run("tell --from", sheet, lab).err()).contains("Stored 2 new evaluations");
    assertThat(Cli.run("tell --from", sheet, lab).err()).contains("Stored 0 new evaluations");
    assertThat(lab.resolve("evaluations.csv")).content().hasLineCount(6);
  }

  @Test
  void aWrongCallGetsOneLineAndChangesNothing() throws IOException {
    byte[] before = Files.readAllBytes(lab.resolve("journal.txt"));
    Cli.assertOneLine(Cli.run("tell --values 1,2", lab), 2, "--id");
    Cli.assertOneLine(Cli.run("tell --id 1", lab), 2, "either --values or --failed");
    Cli.assertOneLine(Cli.run("tell --id 1 --values 1,2 --at 1", lab), 2, "needs 2 values");
    Cli.assertOneLine(Cli.run("tell --id 1 --values 1,2 --at 1,6,5", lab), 2, "needs 2 values");
    Cli.assertOneLine(Cli.run("tell --id 1 --values 1,2 --at heat=1,heat=2", lab), 2, "twice");
    Cli.assertOneLine(Cli.run("tell --id 1 --from plate.csv", lab), 2, "give it alone");
    Cli.assertOneLine(Cli.run("tell --from absent.csv", lab), 2, "absent.csv");
    Cli.assertOneLine(Cli.run("amend --id 1 --values 1,2", lab), 2, "1 is pending");
    Cli.assertOneLine(Cli.run("amend --values 1,2", lab), 2, "one of --id");
    Cli.assertOneLine(Cli.run("abandon --id 9", lab), 2, "9 is unknown");
    Cli.assertOneLine(Cli.run("ask --count 5 --sheet plate.xls", lab), 2, ".csv or .xlsx");
    Cli.assertOneLine(Cli.run("status", folder.resolve("none")), 2, "no study");
    assertThat(lab.resolve("journal.txt")).hasBinaryContent(before);
  }

  @Test
  void theStarterFileWorksAsItIsAndNoFileIsReplaced() {
    Path starter = folder.resolve("starter.toml");
    Path copy = folder.resolve("copy.toml");
    Path sink = folder.resolve("sink");
    Cli.run("init", starter).succeeded();
    assertThat(Cli.run("ask --optimizer random --budget 9 --problem", starter, sink).succeeded())
        .startsWith("id,width,fins,gauge,depth,airflow,metal\n");
    Cli.run("tell --id 1 --values 30,12,200", sink).succeeded();
    assertThat(Cli.run("status", sink).succeeded()).contains("The nearest to feasible", "sound");
    Cli.run("init", copy, "--from", sink).succeeded();
    assertThat(copy).hasContent(ProblemFile.text(Study.open(sink).problem()));
    Cli.assertOneLine(Cli.run("init", problem), 2, "exists already");
  }
}
