package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.study.Study;
import tpb.support.Shell;

/**
 * How a simulator's processes end. The tests signal only through handles of processes that they
 * started themselves, and a handle cannot reach another process that has taken the same id.
 */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
@Timeout(240)
class SimulatorProcessTest {
  private static final String RUN = "optimize --lower 0,0 --upper 1,1 --objectives 2 --budget 1";

  /** The first call waits for a child, and every later one answers at once. */
  private static final String WAITS_ONCE =
      "[ -f \"$0/pids\" ] && exec cat; %s; sleep 300 & echo $$ $! >\"$0/new\"; mv \"$0/new\" \"$0/pids\"; wait";

  private final List<ProcessHandle> started = new ArrayList<>();
  @TempDir Path folder;

  @AfterEach
  void endWhatAFailedTestLeft() {
    started.forEach(ProcessHandle::destroyForcibly);
  }

  @Test
  void stoppingTpbSendsTermWaitsForTheCleanUpAndEndsTheChild() throws Exception {
    Process tpb = start(WAITS_ONCE.formatted("trap 'sleep 1; touch \"$0/released\"; exit 1' TERM"));
    List<ProcessHandle> simulator = awaitSimulator(tpb);
    tpb.destroy();
    tpb.waitFor();
    assertThat(folder.resolve("released")).exists();
    assertThat(simulator).noneMatch(process -> isRunning(process.pid()));
    assertThat(stored()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "HUP"})
  void anInterimAnswerAfterASignalToAllProcessesIsNotStored(String signal) throws Exception {
    // The solver gets the signal first, and has ended by the time that tpb, its parent, gets it.
    String script =
        "trap 'echo 9 9; (sleep 0.1; kill -%1$s $PPID) & exit 0' %1$s; sleep 2; kill -%1$s $$";
    // Under nohup, the tests would pass an ignored HUP on to both.
    assertThat(start(script.formatted(signal), "env", "--default-signal").waitFor()).isNotZero();
    assertThat(study().resolve("evaluations/1/stdout.txt")).hasContent("9 9");
    assertThat(stored()).isEmpty();
  }

  @Test
  void underNohupAHangUpDoesNotStopTheRun() throws Exception {
    assertThat(start("kill -HUP $PPID; sleep 1; cat", "nohup").waitFor()).isZero();
    assertThat(stored()).singleElement().matches(Evaluation::succeeded);
  }

  @Test
  void aProgramThatIgnoresTermIsKilledAfterTheGracePeriod() throws IOException {
    optimize("--timeout 2 --grace 0.2", WAITS_ONCE.formatted("trap '' TERM"));
    assertThat(stored().get(0).failure().orElseThrow()).startsWith("timed out");
    assertThat(pids()).hasSize(2).noneMatch(SimulatorProcessTest::isRunning);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sleep", "setsid sleep", "env -i sleep"})
  void aChildThatIsLeftBehindEndsWithASuccessfulEvaluation(String sleep) throws IOException {
    optimize("--grace 5", "(" + sleep + " 300 & echo $! >\"$0/pids\"); cat").succeeded();
    assertThat(pids()).hasSize(1).noneMatch(SimulatorProcessTest::isRunning);
  }

  @Test
  void whenTpbIsKilledTheProgramGetsTermAndCanPrintAsItCleansUp() throws Exception {
    String trap = "trap 'seq 99999 && echo bye >&2 && touch \"$0/released\"; exit 1' TERM";
    Process tpb = start(WAITS_ONCE.formatted(trap));
    List<ProcessHandle> simulator = awaitSimulator(tpb);
    tpb.destroyForcibly().waitFor();
    while (simulator.stream().anyMatch(process -> isRunning(process.pid()))) {
      Thread.sleep(20);
    }
    assertThat(folder.resolve("released")).exists();
  }

  @Test
  void aResumeEndsTheProgramThatAKilledRunLeft() throws Exception {
    String script = WAITS_ONCE.formatted("trap '' TERM");
    Process tpb = start(script);
    List<ProcessHandle> simulator = awaitSimulator(tpb);
    tpb.destroyForcibly().waitFor();
    assertThat(simulator).allMatch(process -> isRunning(process.pid()));
    assertThat(optimize("--grace 0.2 --isolate", script).err()).contains("Stopped 1 program");
    assertThat(simulator).noneMatch(process -> isRunning(process.pid()));
    assertThat(stored()).singleElement().matches(Evaluation::succeeded);
    assertThat(study().resolve("evaluations/1-interrupted-1/stdin.txt"))
        .hasSameTextualContentAs(study().resolve("evaluations/1/stdout.txt"));
  }

  @Test
  void aResumeSparesAProcessThatOnlyHasTheSameId() throws Exception {
    optimize("--seed 1", "cat").succeeded();
    Process bystander = new ProcessBuilder("setsid", "sleep", "300").start();
    started.add(bystander.toHandle());
    long earlier = bystander.info().startInstant().orElseThrow().toEpochMilli() - 10;
    Files.writeString(
        Files.createDirectories(study().resolve("running")).resolve("2"),
        "marker=%s\nticks=0\nprogram=%s\nprogram.start=%s\n"
            .formatted(UUID.randomUUID(), bystander.pid(), earlier));
    assertThat(optimize("--seed 1", "cat").err()).doesNotContain("Stopped");
    assertThat(bystander.isAlive()).isTrue();
  }

  private Shell.Outcome optimize(String options, String script) {
    return Cli.run(RUN + " " + options + " --out", study(), "--", "sh", "-c", script, folder);
  }

  private Process start(String script, String... prefix) throws IOException {
    List<String> words = Cli.inOwnProcess((RUN + " --isolate").split(" "));
    words.addAll(0, List.of(prefix));
    words.addAll(List.of("--out", study().toString(), "--", "sh", "-c", script, folder.toString()));
    Process process =
        new ProcessBuilder(words)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    started.add(process.toHandle());
    return process;
  }

  /** Returns the shell and its child, from among the descendants of our own process. */
  private List<ProcessHandle> awaitSimulator(Process tpb) throws Exception {
    Path record = study().resolve("running/1");
    while (!Files.exists(folder.resolve("pids")) || !Files.readString(record).contains("program")) {
      assertThat(tpb.isAlive()).isTrue();
      Thread.sleep(20);
    }
    List<Long> pids = pids();
    List<ProcessHandle> found = tpb.descendants().filter(p -> pids.contains(p.pid())).toList();
    started.addAll(found);
    assertThat(found).hasSize(2);
    return found;
  }

  private List<Long> pids() throws IOException {
    return List.of(Files.readString(folder.resolve("pids")).strip().split(" ")).stream()
        .map(Long::valueOf)
        .toList();
  }

  /** An ended process that nobody has collected yet has no command any more. */
  private static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }

  private Path study() {
    return folder.resolve("study");
  }

  private List<Evaluation> stored() {
    return Study.open(study()).summary().evaluations();
  }
}
