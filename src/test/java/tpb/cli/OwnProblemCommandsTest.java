package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class OwnProblemCommandsTest {
  private static final String BOX = "--lower -5,-5 --upper 5,5 --objectives 2";
  private static final String BOWLS =
      "{ printf \"log\\n%.17g %.17g\\n\", $1*$1 + $2*$2, -($1-2)^2 - $2*$2 }";

  @TempDir Path folder;

  @Test
  void optimizesAProgramThenChoosesAndRefines() throws IOException {
    Path known =
        Files.writeString(folder.resolve("known.csv"), "A;B;Cost;Gain\r\n0,5;0;0,25;-2,25\r\n");
    Path out = folder.resolve("a study");
    String run =
        "optimize "
            + BOX
            + " --variable-names a,b --objective-names cost,gain --maximize 2 --parallel 2";
    Cli.run(run + " --budget 15N --start-from", known, "--out", out, "--", "awk", BOWLS)
        .succeeded();
    Table table = Table.read().csv(out.resolve("evaluations.csv").toFile());
    assertThat(table.columnNames())
        .containsExactly("number", "phase", "status", "a", "b", "cost", "gain");
    assertThat(table.rowCount()).isEqualTo(31);
    assertThat(table.numberColumn("gain").max()).isBetween(-0.05, 0.0);

    Path model = folder.resolve("model.txt");
    String chosen = Cli.run("choose --meet cost=1 --save", model, out).succeeded();
    assertThat(Table.read().csv(chosen, "design").numberColumn("a").getDouble(0))
        .isBetween(0.9, 1.1);
    assertThat(Cli.run("choose --meet cost=1", model).succeeded()).isEqualTo(chosen);

    Cli.assertOneLine(
        Cli.run(run + " --out", out, "--", "awk", BOWLS + " "), 2, "different problem");
    Cli.run(
            run + " --same-problem --budget 33 --refine cost=1:2 --out",
            out,
            "--",
            "awk",
            BOWLS + " ")
        .succeeded();
    assertThat(Cli.run("choose", out).err()).contains("3 interpolated designs");
  }

  @Test
  void asksAndIsToldAcrossCalls() {
    String first = Cli.run("ask " + BOX + " --objective-names +f,g --budget 3", folder).succeeded();
    assertThat(first).isEqualTo("id,x1,x2\n1,0.0,0.0\n");
    assertThat(Cli.run("ask", folder).succeeded()).isEqualTo(first);
    assertThat(Cli.run("ask --count 5", folder).succeeded()).startsWith(first).hasLineCount(4);
    Cli.run("tell --id 2 --values -1.5,2e3", folder).succeeded();
    Cli.assertOneLine(Cli.run("tell --id 2 --values 1,2", folder), 2, "already been told");
    Cli.assertOneLine(Cli.run("tell --id 1 --values 1,2,3", folder), 2, "but got 3");
    Cli.assertOneLine(Cli.run("tell --id 1 --values 1,x", folder), 2, "'x' is not a number");
    Cli.assertOneLine(Cli.run("tell --id 1", folder), 2, "--values or --failed");
    Cli.run("tell --id 1 --failed =1+1", folder).succeeded();
    Cli.run("tell --id 3 --values 1,1", folder).succeeded();
    Cli.assertOneLine(Cli.run("ask", folder), 0, "Spent the budget of 3");
    assertThat(folder.resolve("evaluations.csv"))
        .content()
        .contains(",'+f,", ",-1.5,2000.0,", ",'=1+1\n");
  }

  @Test
  void neverReplacesAFileThatItDidNotWrite() throws IOException {
    Path own = Files.writeString(folder.resolve("evaluations.csv"), "precious");
    Cli.assertOneLine(
        Cli.run("optimize --problem re21 --budget 9 --out", folder), 2, "--start-from");
    assertThat(own).hasContent("precious");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "--lower 0,0 --upper 1 --objectives 2 -- cat! --upper has 1",
        "--lower 0,x --upper 1,1 --objectives 2 -- cat! 'x'",
        "--lower 0,3 --upper 1,1 --objectives 2 -- cat! reversed",
        "--lower 0 --upper 1 --objectives 99999999 -- cat! not 99999999",
        "--lower 0 --upper 1 --objectives 2 --maximize 3 -- cat! --maximize 3",
        "--lower 0 --upper 1 --objectives 2 --variable-names a,b -- cat! [a, b]",
        "--lower 0 --upper 1 --objectives 2 --timeout 0 -- cat! not 0.0",
        "--lower 0 --upper 1 --objectives 2 --parallel 0 -- cat! not 0",
        "--lower 0 --upper 1 --objectives 2 --start-from absent.csv -- cat! absent.csv",
        "--lower 0 --upper 1 --objectives 2 -- ./absent! ./absent",
        "--lower 0 --upper 1 --objectives 2! PROGRAM",
        "--problem re21 -- cat! RE21"
      })
  void aMistakeGetsOneLineAndLeavesNothing(String options, String message) {
    Cli.assertOneLine(Cli.run("optimize --budget 9 --out " + folder + " " + options), 2, message);
    assertThat(folder).isEmptyDirectory();
  }
}
