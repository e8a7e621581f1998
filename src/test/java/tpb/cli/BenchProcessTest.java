package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.benchmark.CocoFolders;
import tpb.benchmark.Experiment;
import tpb.benchmark.Run;
import tpb.optimizers.Optimizers;
import tpb.support.Shell;

/** Experiments in real processes: killed, and spread over Spark's executors. */
@Tag("slow")
class BenchProcessTest {
  @TempDir Path folder;

  @Test
  void resumesAfterEachOfSeveralKills() throws Exception {
    Path log = folder.resolve("tpb2/runs.log");
    for (int lines : new int[] {0, 1, 150, 400, 550}) {
      Process process = bench("1-55").redirectErrorStream(true).start();
      while (process.isAlive() && (!Files.exists(log) || wholeLines(log) < lines)) {
        Thread.sleep(2);
      }
      process.destroyForcibly().waitFor();
    }
    assertThat(Shell.run(bench("1-55")).succeeded())
        .contains("550 runs of 1 optimizer, 0 of them made now");
    assertThat(wholeLines(log)).as("no run was made twice").isEqualTo(550);
    assertSameAsThreads("1-55");
  }

  @Test
  void sparkExecutorsInProcessesOfTheirOwnGiveTheSameNumbers() throws Exception {
    ProcessBuilder command = bench("1-4", "--spark", "local-cluster[2,1,1024]");
    command.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    command.environment().put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
    Path output = folder.resolve("output.txt");
    Process process = command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    Set<Long> executors = new HashSet<>();
    try {
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        process
            .descendants()
            .filter(child -> child.info().commandLine().orElse("").contains("ExecutorBackend"))
            .forEach(child -> executors.add(child.pid()));
      }
    } finally {
      Shell.kill(process);
    }
    assertThat(process.exitValue()).as(Files.readString(output)).isZero();
    assertThat(output).content().doesNotContain("INFO");
    assertThat(executors).hasSizeGreaterThanOrEqualTo(2);
    assertSameAsThreads("1-4");
  }

  private ProcessBuilder bench(String functions, String... more) {
    List<Object> words = new ArrayList<>(List.of(Shell.TPB, "bench", "--optimizer", "tpb2"));
    words.addAll(List.of("--dimensions", "5", "--functions", functions, "--out", folder));
    words.addAll(List.of(more));
    return Shell.withQuickJvms(words.toArray());
  }

  private void assertSameAsThreads(String functions) {
    List<Run> expected =
        Experiment.of(Optimizers.tpb2())
            .withDimensions("5")
            .withFunctions(functions)
            .run()
            .runs()
            .get(0)
            .all();
    assertThat(CocoFolders.read(List.of(folder)).get(0).all()).isEqualTo(expected);
  }

  private static long wholeLines(Path log) throws IOException {
    return Files.readAllLines(log).stream().filter(line -> line.split("\t").length == 6).count();
  }
}
