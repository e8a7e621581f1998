package tpb.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Result;
import tpb.files.ProblemFile;
import tpb.optimizers.Optimizers;
import tpb.storage.internal.AtomicFiles;
import tpb.study.Study;
import tpb.support.TestProblems;
import tpb.view.Tables;

/** What is written where a user points replaces neither a study's records nor its inputs. */
class OverwritingTest {
  private static final String ROWS = "id,x1,x2,f1,f2\n,1,1,8,2\n";

  @TempDir Path folder;
  private Path study;
  private Result result;

  @BeforeEach
  void makeAStudy() {
    study = folder.resolve("study");
    result =
        Study.of(study, TestProblems.of(2, TestProblems::spheres))
            .withOptimizer(Optimizers.random())
            .withBudget(8)
            .run();
  }

  @Test
  void noWayOfNamingAStudysRecordsReplacesThem() throws IOException {
    Path journal = study.resolve("journal.txt");
    byte[] before = Files.readAllBytes(journal);
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), study);
    for (Path file :
        List.of(
            journal,
            Path.of("").toAbsolutePath().relativize(journal),
            study.resolve("absent/../journal.txt"),
            study.resolve("JOURNAL.TXT"),
            alias.resolve("journal.lock"),
            alias.resolve("checkpoint.txt"),
            alias.resolve("folders.csv"),
            alias.resolve("evaluations/1/stdout.txt"),
            Files.createSymbolicLink(folder.resolve("link.txt"), journal),
            Files.copy(journal, folder.resolve("backup.txt")))) {
      Cli.assertOneLine(Cli.run("choose --save", file, study), 2, "keeps its records");
      assertThat(Cli.run("init", file).exit()).isEqualTo(2);
      assertThatIllegalArgumentException().isThrownBy(() -> result.model().save(file));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ProblemFile.write(result.problem(), file));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Tables.saveCsv(Tables.front(result), file));
    }
    assertThat(journal).hasBinaryContent(before);
    Cli.assertOneLine(
        Cli.run("choose --save", alias.resolve("front.csv"), study), 2, "its results");
    Cli.assertOneLine(Cli.run("ask --sheet", alias.resolve("front.csv"), study), 2, "its results");
  }

  @Test
  void aCommandReplacesOnlyItsOwnKindOfFile() throws IOException {
    String runs = "src/test/resources/formats/experiment-1";
    Object[][] calls = {
      {"problem.toml", "choose " + study + " --save", folder.resolve("problem.toml")},
      {"notes.html", "explore " + study + " --out", folder.resolve("notes.html")},
      {"scores.csv", "report " + runs + " --out", folder}
    };
    for (Object[] call : calls) {
      Path file = Files.writeString(folder.resolve((String) call[0]), "precious");
      assertThat(Cli.run((String) call[1], call[2]).err()).contains(file + " exists and is not");
      assertThat(file).hasContent("precious");
      Files.delete(file);
      Cli.run((String) call[1], call[2]).succeeded();
      Cli.run((String) call[1], call[2]).succeeded();
    }
    Path model = folder.resolve("problem.toml");
    Cli.assertOneLine(Cli.run("choose --save", model, model), 2, "would be replaced");
  }

  @Test
  void aTableThatACommandReadsIsNotReplacedByWhatItWrites() throws IOException {
    Path own = Files.writeString(study.resolve("evaluations.csv"), ROWS);
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), own);
    for (String call : List.of("tell --from", "amend --from", "ask --start-from")) {
      Cli.assertOneLine(Cli.run(call, link, study), 2, "would be replaced");
    }
    assertThat(own).hasContent(ROWS);
    Path known = Files.writeString(folder.resolve("known.csv"), ROWS);
    Cli.run("ask --budget 9 --start-from", known, study).succeeded();
    Cli.assertOneLine(Cli.run("ask --start-from", known, "--sheet", known, study), 2, "replaced");
    Files.writeString(folder.resolve("front.png"), "precious");
    Cli.assertOneLine(Cli.run("optimize --problem re21 --budget 9 --out", folder), 2, "front.png");
  }

  @Test
  void aNewStudyDoesNotTakeOverASolversCheckpoint() throws IOException {
    Path own = Files.writeString(folder.resolve("checkpoint.txt"), "precious");
    Cli.assertOneLine(Cli.run("ask --problem re21 --budget 9", folder), 2, own + " exists");
    assertThat(own).hasContent("precious");
    assertThat(Study.existsIn(folder)).isFalse();

    Files.copy(Path.of("src/test/resources/formats/study-2/checkpoint.txt"), own, REPLACE_EXISTING);
    Cli.run("ask --problem re21 --budget 9", folder).succeeded();
  }

  @Test
  void earlierDataThatAskAddsReachTheTables() throws IOException {
    Cli.run("tell --at 0,0 --values 9,9", study).succeeded();
    Path known = Files.writeString(folder.resolve("known.csv"), ROWS);
    Cli.run("ask --budget 9 --start-from", known, study).succeeded();
    assertThat(study.resolve("evaluations.csv")).content().hasLineCount(1 + 8 + 2);
  }

  @Test
  void whatAKilledCommandLeftIsRemovedByTheNextOne() throws IOException {
    Path inStudy = Files.createFile(study.resolve("." + UUID.randomUUID() + ".partial"));
    Path beside = Files.createFile(folder.resolve("." + UUID.randomUUID() + ".partial"));
    Path oldDownload = Files.createFile(folder.resolve(".123.partial"));
    Files.setLastModifiedTime(oldDownload, FileTime.fromMillis(0));
    Path download = Files.createFile(folder.resolve(".456.partial"));
    Path users = Files.createFile(folder.resolve(".notes.partial"));
    Cli.run("ask", study).succeeded();
    Cli.run("init", folder.resolve("problem.toml")).succeeded();
    assertThat(List.of(inStudy, beside, oldDownload)).noneMatch(Files::exists);
    assertThat(List.of(download, users)).allMatch(Files::exists);
  }

  @Test
  void writersInOneFolderDoNotSpoilEachOthersFiles() {
    IntStream.range(0, 60)
        .parallel()
        .forEach(k -> AtomicFiles.write(folder.resolve(k + ".txt"), "" + k));
    IntStream.range(0, 60).forEach(k -> assertThat(folder.resolve(k + ".txt")).hasContent("" + k));
    assertThat(folder).isDirectoryNotContaining("glob:**.partial");
  }
}
