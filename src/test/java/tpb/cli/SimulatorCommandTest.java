package tpb.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.study.Study;
import tpb.support.Shell.Outcome;

/** The folders, templates and answer files of a program's evaluations. */
class SimulatorCommandTest {
  private static final String RUN =
      "optimize --lower 0,0 --upper 1,1 --objectives 2 --optimizer random";

  @TempDir Path folder;

  @Test
  void isolatedEvaluationsKeepTheirScratchFilesAndOutputApart() throws IOException {
    String script =
        "cat >scratch.txt; echo $TPB_EVALUATION $TPB_FOLDER >&2; sleep 0.2; cat scratch.txt";
    Outcome outcome = optimize("--budget 8 --parallel 4 --isolate", "--", "sh", "-c", script);
    assertThat(outcome.err()).doesNotContain("overlap");
    assertThat(stored()).hasSize(8).allSatisfy(e -> assertThat(e.values()).isEqualTo(e.x()));
    List<String> index = Files.readAllLines(study().resolve("folders.csv"));
    assertThat(index).hasSize(9);
    for (String row : index.subList(1, 9)) {
      Evaluation evaluation = stored().get(Integer.parseInt(row.split(",")[0]) - 1);
      Path own = study().resolve(row.split(",")[1]);
      assertThat(own.resolve("stdout.txt")).content().startsWith(evaluation.x()[0] + " ");
      assertThat(own.resolve("stderr.txt")).hasContent(own.getFileName() + " " + study());
    }
    assertThat(study().resolve("running")).doesNotExist();
  }

  @Test
  void withoutIsolationItWarnsOfOverlapAndStillCountsAcrossRuns() {
    String script = "test -f \"$TPB_FOLDER/journal.txt\" && echo $TPB_EVALUATION 0";
    assertThat(optimize("--budget 3", "--", "sh", "-c", script).err()).doesNotContain("--isolate");
    assertThat(optimize("--budget 6 --parallel 2", "--", "sh", "-c", script).err())
        .contains("--isolate");
    assertThat(stored()).extracting(e -> e.get("f1")).containsOnly(1., 2., 3., 4., 5., 6.);
  }

  @Test
  void aTemplateIsFilledInAndItsOtherBytesStay() throws IOException {
    Path deck = Files.createDirectories(folder.resolve("deck/mesh")).getParent();
    Files.writeString(deck.resolve("in.txt"), "µ {{1, 2}}\r\n{{x2}} {{ x1 }}\r\n", ISO_8859_1);
    Path binary = Files.writeString(deck.resolve("mesh/grid"), "\0{{x1}}");
    optimize("--budget 2 --answer-file out.txt --template", deck, "--", "cp", "in.txt", "out.txt")
        .succeeded();
    double[] x = stored().get(1).x();
    assertThat(stored().get(1).values()).containsExactly(x[1], x[0]);
    assertThat(study().resolve("evaluations/2/mesh/grid")).hasSameBinaryContentAs(binary);
    assertThat(Files.readString(study().resolve("evaluations/2/in.txt"), ISO_8859_1))
        .isEqualTo("µ {{1, 2}}\r\n" + x[1] + " " + x[0] + "\r\n");
    Cli.assertOneLine(optimize("--budget 4", "--", "cp", "in.txt", "out.txt"), 2, "template deck");
  }

  @Test
  void theProgramMayBeAFileOfTheTemplate() throws IOException {
    Path deck = Files.createDirectory(folder.resolve("deck"));
    Path script = Files.writeString(deck.resolve("run.sh"), "#!/bin/sh\necho {{x1}} {{x2}}\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    optimize("--budget 1 --template", deck, "--", "./run.sh").succeeded();
    assertThat(stored().get(0).values()).isEqualTo(stored().get(0).x());
  }

  @Test
  void aMistakeInTheSettingsCostsNothing() throws IOException {
    Path deck = Files.writeString(folder.resolve("in.txt"), "{{x1}}\n{{x3}}\n");
    Cli.assertOneLine(
        optimize("--budget 2 --template", deck, "--", "cat"),
        2,
        "line 2: the placeholder '{{x3}}'");
    Cli.assertOneLine(optimize("--budget 2 --template absent", "--", "cat"), 2, "absent");
    Cli.assertOneLine(optimize("--budget 2 --grace -1", "--", "cat"), 2, "not -1");
    Cli.assertOneLine(
        optimize("--budget 2 --parallel 2 --answer-file out", "--", "cat"), 2, "--isolate");
    assertThat(study()).doesNotExist();
  }

  @Test
  void anAnswerLeftByTheLastEvaluationIsNotReadAgain() {
    Path answer = folder.resolve("answer");
    String script = "echo solving; echo licence lost >&2; [ $TPB_EVALUATION = 2 ] || cat >\"$0\"";
    optimize("--budget 3 --answer-file", answer, "--", "sh", "-c", script, answer).succeeded();
    assertThat(stored()).extracting(Evaluation::succeeded).containsExactly(true, false, true);
    assertThat(stored().get(1).failure().orElseThrow())
        .contains("wrote no answer", "solving", "licence lost");
  }

  private Outcome optimize(String options, Object... rest) {
    return Cli.run(RUN + " --out " + study() + " " + options, rest);
  }

  private Path study() {
    return folder.resolve("study");
  }

  private List<Evaluation> stored() {
    return Study.open(study()).summary().evaluations();
  }
}
