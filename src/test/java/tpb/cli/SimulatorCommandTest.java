package tpb.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.problems.ExternalProgram;
import tpb.study.Study;
import tpb.support.Shell.Outcome;
import tpb.support.TestProblems;
import tpb.view.Tables;
import tpb.view.internal.TableText;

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

  @ParameterizedTest
  @CsvSource({"tpb-gp, 7, 1", "tpb-gp, 0, 1", "tpb, 7, 1", "tpb, 0, 1", "random, 7, 3"})
  void aClosedQueueStopsTheRunAndLeavesTheBudget(String optimizer, int open, int parallel)
      throws IOException {
    String script =
        "[ $TPB_EVALUATION -le $(cat \"$0/open\") ] && exec cat; echo job $$: queue closed >&2; exit 1";
    String run =
        RUN.replace("random", optimizer)
            + " --budget 24 --isolate --parallel "
            + parallel
            + " --out";
    Files.writeString(folder.resolve("open"), open + "\n");
    for (int attempt = 0; attempt < 2; attempt++) {
      Outcome stopped = Cli.run(run, study(), "--", "sh", "-c", script, folder);
      assertThat(stopped.exit()).isEqualTo(1);
      assertThat(stopped.err()).contains("seems to be refused", "queue closed");
      assertThat(stored()).hasSize(open).allMatch(Evaluation::succeeded);
      assertThat(study().resolve("evaluations.csv")).content().hasLineCount(1 + open);
    }
    Files.writeString(folder.resolve("open"), "99\n");
    Cli.run(run, study(), "--", "sh", "-c", script, folder).succeeded();
    assertThat(stored()).hasSize(24).allMatch(Evaluation::succeeded);
    assertThat(study().resolve("running")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"tpb-gp, 1", "tpb, 1", "random, 4"})
  void aProgramThatFailsAtOnceInAPartOfTheSpaceIsOptimized(String optimizer, int parallel) {
    String program = "$1 > 0.45 { print \"no mesh\"; exit 1 } { print 1 - $1, $1 + $2 }";
    String run = RUN.replace("random", optimizer) + " --budget 30 --parallel " + parallel;
    Cli.run(run + " --out", study(), "--", "awk", program).succeeded();
    assertThat(stored()).hasSize(30).allMatch(e -> e.succeeded() == e.x()[0] <= 0.45);
    assertThat(study().resolve("evaluations.csv"))
        .hasContent(TableText.csv(Tables.evaluations(Study.open(study()).summary())));
  }

  @Test
  void aRaisedFailureLimitLetsAProgramFailForLonger() {
    String script = "[ $TPB_EVALUATION -gt 15 ] && cat";
    optimize("--budget 17 --failure-limit 40", "--", "sh", "-c", script).succeeded();
    assertThat(stored()).hasSize(17).filteredOn(Evaluation::succeeded).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"deck/in.txt", "deck/new.txt", "solve.sh", "loads.dat"})
  void anEditedInputFileIsAnotherProblem(String name) throws IOException {
    Path deck = Files.createDirectory(folder.resolve("deck"));
    Files.writeString(deck.resolve("in.txt"), "{{x1}} {{x2}}\n");
    Path script = Files.writeString(folder.resolve("solve.sh"), "cat in.txt\n");
    Path loads = Files.writeString(folder.resolve("loads.dat"), "9.81\n");
    Object[] rest = {deck, "--", "sh", script, "--loads=" + loads};
    optimize("--budget 1 --template", rest).succeeded();
    Files.writeString(deck.resolve(".in.txt.swp"), "an editor's");
    Files.writeString(script, "cat in.txt\n");
    optimize("--budget 2 --template", rest).succeeded();
    Files.writeString(folder.resolve(name), "\n", CREATE, APPEND);
    String journal = Files.readString(study().resolve("journal.txt"));
    Cli.assertOneLine(optimize("--budget 3 --template", rest), 2, name.replace("deck/", ""));
    assertThat(study().resolve("journal.txt")).hasContent(journal);
    optimize("--budget 3 --same-problem --template", rest).succeeded();
    optimize("--budget 4 --template", rest).succeeded();
  }

  @Test
  void anInputThatAShellCommandNamesIsCheckedToo() throws IOException {
    Path deck = Files.writeString(folder.resolve("deck.inp"), "1 2\n");
    String line = "cat <'%1$s' >%2$s; cat %2$s".formatted(deck, folder.resolve("out.txt"));
    optimize("--budget 1", "--", "sh", "-c", line).succeeded();
    optimize("--budget 2", "--", "sh", "-c", line).succeeded();
    Files.writeString(deck, "1 3\n");
    Cli.assertOneLine(optimize("--budget 3", "--", "sh", "-c", line), 2, "deck.inp");
  }

  @Test
  void anEditDuringARunStopsItAlsoInJava() throws IOException {
    Path deck = Files.writeString(folder.resolve("in.txt"), "{{x1}} {{x2}}\n");
    String script = "cat in.txt; [ $TPB_EVALUATION != 2 ] || echo >>\"$0/in.txt\"";
    ExternalProgram program =
        ExternalProgram.of("sh", "-c", script, folder.toString()).withTemplate(deck);
    Study study = Study.of(study(), TestProblems.of(2, program)).withBudget(4);
    assertThatThrownBy(study::run).hasMessageContaining("in.txt of the template has changed");
    assertThatThrownBy(study::run).hasMessageContaining("different problem");
    assertThatThrownBy(() -> study.evaluate(new double[] {1, 2})).hasMessageContaining("in.txt");
    assertThat(stored()).hasSize(2);
    assertThat(study.withSource("", true).run().evaluations()).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anArgumentThatTheProgramWritesIsNoInput(boolean existsAtFirst) throws IOException {
    Path log = folder.resolve("calls.txt");
    if (existsAtFirst) {
      Files.createFile(log);
    }
    for (int budget = 2; budget <= 6; budget += 2) {
      optimize("--budget " + budget, "--", "tee", "-a", log).succeeded();
    }
    assertThat(log).content().hasLineCount(6);
  }

  @Test
  void aProgramThatWritesToAnArgumentResumesAfterAKillBetweenAnyTwoRecords() throws IOException {
    Path log = Files.createFile(folder.resolve("calls.txt"));
    optimize("--budget 3", "--", "tee", "-a", log).succeeded();
    Path journal = study().resolve("journal.txt");
    List<String> lines = Files.readAllLines(journal);
    assertThat(lines).filteredOn(line -> line.contains("calls.txt")).hasSize(2);
    for (int kept = 2; kept <= lines.size(); kept++) {
      Files.write(journal, lines.subList(0, kept));
      optimize("--budget 3", "--", "tee", "-a", log).succeeded();
      assertThat(stored()).hasSize(3);
    }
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
