package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExploreCommandTest {
  @Test
  void writesOnePageAndRefusesToReplaceAnythingElse(@TempDir Path folder) {
    Path study = folder.resolve("a study");
    Path page = folder.resolve("new/page.html");
    Cli.run("optimize --problem re21 --optimizer random --budget 8 --out", study).succeeded();
    assertThat(Cli.run("explore", study, "--out", page).succeeded().strip())
        .isEqualTo(page.toString());
    assertThat(page).content().contains("\"status\":\"front\"", "Spent the budget of 8");
    Cli.assertOneLine(
        Cli.run("explore", study, "--out", study.resolve("journal.txt")), 2, "must end in .html");
    Cli.assertOneLine(Cli.run("explore", folder.resolve("nothing")), 2, "nothing");
  }

  @Test
  void aStudyWithoutAnEvaluationGetsAPageToo(@TempDir Path folder) {
    Cli.run("ask --problem re21 --budget 8", folder).succeeded();
    Cli.run("explore", folder).succeeded();
    assertThat(folder.resolve("explorer.html")).content().contains("\"rows\":[]");
  }
}
