package tpb.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Optimizer;
import tpb.optimizers.Optimizers;

class ExperimentTest {
  private static final Experiment SMALL = small(Optimizers.tpb2(), Optimizers.random());

  @TempDir Path folder;

  private static Experiment small(Optimizer... optimizers) {
    return Experiment.of(optimizers)
        .withDimensions("2,3")
        .withFunctions("1,46")
        .withInstances("1-3");
  }

  private static List<Run> all(List<Runs> algorithms) {
    return algorithms.stream()
        .sorted((a, b) -> a.algorithm().compareTo(b.algorithm()))
        .flatMap(runs -> runs.all().stream())
        .toList();
  }

  @Test
  void theNumbersDependOnTheSeedAndNotOnThreadsOrShards() {
    List<Run> expected = all(SMALL.withThreads(1).run().runs());
    assertThat(all(SMALL.withThreads(7).run().runs())).hasSize(24).isEqualTo(expected);
    assertThat(all(SMALL.withSeed(2).run().runs())).doesNotContainAnyElementsOf(expected);
    for (int shard = 1; shard <= 5; shard++) {
      SMALL.withShard(shard, 5).withFolder(folder.resolve(shard < 4 ? "a" : "b")).run();
    }
    assertThat(all(CocoFolders.read(List.of(folder.resolve("a"), folder.resolve("b")))))
        .isEqualTo(expected);
  }

  @Test
  void resumesFromALogCutAnywhere() throws IOException {
    Experiment stored = SMALL.withFolder(folder);
    List<Run> expected = all(stored.run().runs());
    Path log = folder.resolve("tpb2/runs.log");
    byte[] whole = Files.readAllBytes(log);
    for (int length = 0; length < whole.length; length += 997) {
      Files.write(log, Arrays.copyOf(whole, length));
      long kept = Files.readString(log).chars().filter(c -> c == '\n').count();
      Campaign resumed = stored.run();
      assertThat(resumed.made()).isEqualTo(12 - kept);
      assertThat(all(resumed.runs())).isEqualTo(expected);
      assertThat(stored.run().made()).isZero();
    }
  }

  @Test
  void aFolderCanBeExtendedButNotMixed() throws IOException {
    SMALL.withFolder(folder).run();
    assertThat(SMALL.withInstances("3-4").withFolder(folder).run().made()).isEqualTo(8);
    assertThat(all(CocoFolders.read(List.of(folder)))).hasSize(32);
    Optimizer changed = Optimizers.tpb2().withDegree(3);
    for (Experiment other : List.of(SMALL.withBudget("10N"), SMALL.withSeed(5), small(changed))) {
      assertThatThrownBy(other.withFolder(folder)::run).hasMessageContaining("other settings");
    }
    Files.delete(folder.resolve("random/experiment.txt"));
    assertThatThrownBy(SMALL.withFolder(folder)::run).hasMessageContaining("no experiment of ours");
  }

  @Test
  void aFolderOfFormat1StillOpens() throws IOException {
    Path sample = Path.of("src/test/resources/formats/experiment-1");
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(sample.relativize(file).toString()));
      }
    }
    Campaign campaign =
        Experiment.of(Optimizers.tpb())
            .withDimensions("2")
            .withFunctions("1")
            .withInstances("1,2")
            .withFolder(folder)
            .run();
    assertThat(campaign.made()).isZero();
    assertThat(all(campaign.runs())).hasSize(2).isEqualTo(all(CocoFolders.read(List.of(sample))));
  }

  @Test
  void aSecondExperimentInTheSameFolderIsRefused() {
    try (RunStore first = new RunStore(folder, "", "a", "")) {
      assertThatThrownBy(() -> new RunStore(folder, "", "a", ""))
          .hasMessageContaining("is running");
      assertThat(first.find(new RunKey(1, 2, 1))).isNull();
    }
  }

  @Test
  void aRunThatFailsIsReportedAndTheRestGoOn() {
    Optimizer fussy =
        evaluator -> {
          if (evaluator.box().dimension() == 3) {
            throw new IllegalStateException("singular matrix");
          }
          Optimizers.random().search(evaluator);
        };
    Campaign campaign = small(fussy).run();
    assertThat(campaign.failures())
        .hasSize(6)
        .first()
        .asString()
        .contains("custom on bbob-biobj:1:3:1", "singular");
    assertThat(all(campaign.runs())).hasSize(6);
    assertThat(Comparison.of(campaign, "20N").warnings())
        .singleElement()
        .asString()
        .contains("6 runs failed");
  }

  @Test
  void anInterruptKeepsTheFinishedRuns() {
    Thread caller = Thread.currentThread();
    AtomicInteger started = new AtomicInteger();
    Optimizer hangsAtTheFourth =
        evaluator -> {
          if (started.incrementAndGet() == 4) {
            caller.interrupt();
            try {
              new CountDownLatch(1).await();
            } catch (InterruptedException e) {
              Thread.currentThread().interrupt();
            }
          }
          Optimizers.random().search(evaluator);
        };
    Path file = folder.resolve("runs.csv");
    Campaign campaign = small(hangsAtTheFourth).withThreads(1).withFolder(folder).complete(file);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(campaign.interrupted()).isTrue();
    assertThat(campaign.failures()).isEmpty();
    assertThat(all(CocoFolders.read(List.of(folder)))).hasSize(3);
    assertThat(file).content().hasLineCount(4);
  }

  @Test
  void aNameStaysTextAndInsideTheFolder() {
    Path inner = folder.resolve("inner");
    small(Optimizers.tpb().withName("../it's, <b>mine</b>")).withFolder(inner).run();
    assertThat(folder.toFile().list()).containsExactly("inner");
    assertThat(CocoFolders.read(List.of(inner)).get(0).algorithm())
        .isEqualTo("../it_s, <b>mine</b>");
  }

  @Test
  void compactDataGivesTheSameSharesAndFailsWhenStale() {
    Path file = folder.resolve("runs.csv");
    SMALL.runOrLoad(file, true);
    Comparison loaded = Comparison.of(SMALL.runOrLoad(file, false), "20N");
    Comparison live = Comparison.of(SMALL.run(), "20N");
    assertThat(loaded.ecdf(3).curves()).isEqualTo(live.ecdf(3).curves());
    assertThat(loaded.expectedRuntimes())
        .extracting(Ert::ert)
        .isEqualTo(live.expectedRuntimes().stream().map(Ert::ert).toList());
    assertThat(loaded.score("tpb2", 2).gap() / live.score("tpb2", 2).gap())
        .isBetween(0.999999, 1.0);
    assertThatThrownBy(() -> SMALL.withSeed(2).runOrLoad(file, false))
        .hasMessageContaining("differs");
    assertThatThrownBy(() -> SMALL.withInstances("4").runOrLoad(file, false))
        .hasMessageContaining("missing");
  }

  @Test
  void recomputingKeepsTheOtherRunsAndSparesAForeignFile() throws IOException {
    Path file = Files.createFile(folder.resolve("runs.csv"));
    SMALL.runOrLoad(file, true);
    String whole = Files.readString(file);
    small(Optimizers.tpb2()).withFunctions("1").runOrLoad(file, true);
    assertThat(file).hasContent(whole);
    Files.writeString(file, "my,own\n");
    assertThatThrownBy(() -> SMALL.runOrLoad(file, true)).hasMessageContaining("header");
    assertThat(file).hasContent("my,own");
  }

  @Test
  void compactRunsWarnOfABudgetThatTheyDoNotHold() {
    Campaign stored = small(Optimizers.random()).runOrLoad(folder.resolve("runs.csv"), true);
    assertThat(Comparison.of(stored, "10N").warnings()).isEmpty();
    assertThat(Comparison.of(stored, "7N").warnings()).singleElement().asString().contains("10N");
    assertThat(Comparison.of(small(Optimizers.random()).run(), "7N").warnings()).isEmpty();
  }

  @Test
  void poolingWarnsOfOtherSettingsButNotOfAnotherBudget() {
    Experiment first = small(Optimizers.random()).withFunctions("1");
    Experiment second = first.withFunctions("2");
    assertThat(Comparison.pooling("20N", first.run(), second.withBudget("30N").run()).warnings())
        .isEmpty();
    assertThat(Comparison.pooling("20N", first.run(), second.withSeed(7).run()).warnings())
        .singleElement()
        .asString()
        .contains("seed 1", "seed 7");
  }

  @Test
  void completingACompleteFileMakesNoRun() {
    AtomicInteger runs = new AtomicInteger();
    Optimizer counted =
        evaluator -> {
          runs.incrementAndGet();
          Optimizers.random().search(evaluator);
        };
    small(counted).complete(folder.resolve("runs.csv"));
    small(counted).complete(folder.resolve("runs.csv"));
    assertThat(runs).hasValue(12);
  }

  @Test
  void aCompactFileIsCompletedInParts() {
    Path file = folder.resolve("parts.csv");
    Experiment whole =
        Experiment.of(Optimizers.random(), Optimizers.tpb2())
            .withDimensions("2,3")
            .withFunctions("1,2")
            .withInstances("1-2");
    assertThat(whole.withInstances("2").complete(file).made()).isEqualTo(8);
    Campaign half = whole.withSpotChecks(1).load(file);
    assertThat(all(half.runs())).hasSize(8);
    assertThatThrownBy(() -> whole.withSeed(2).load(file)).isInstanceOf(DataException.class);
    assertThatThrownBy(() -> whole.withBudget("30N").complete(file)).hasMessageContaining("30N");
    assertThatThrownBy(() -> whole.withSeed(2).complete(file)).hasMessageContaining("differs");

    assertThat(whole.complete(file).made()).isEqualTo(8);
    Path atOnce = folder.resolve("whole.csv");
    Campaign expected = whole.runOrLoad(atOnce, true);
    assertThat(file).hasSameTextualContentAs(atOnce);
    Campaign other = whole.withInstances("1").load(file);
    assertThat(Comparison.pooling("20N", half, other, half).scores())
        .isEqualTo(Comparison.of(expected, "20N").scores());
  }
}
