package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;
import static tpb.support.TestProblems.spheres;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.support.Damage;
import tpb.support.TestProblems;

class CheckpointTest {
  private static final Problem SPHERES = TestProblems.of(2, TestProblems::spheres);

  @TempDir Path folder;
  private final AtomicInteger steps = new AtomicInteger();

  /** Each point depends on the generator, the order of the history and a memory of its own. */
  private final Optimizer walker =
      evaluator -> {
        double[] memory = {
          evaluator.restored().map(b -> ByteBuffer.wrap(b).getDouble()).orElse(0.0)
        };
        while (evaluator.remaining() > 0) {
          evaluator.checkpoint(() -> ByteBuffer.allocate(8).putDouble(memory[0]).array());
          steps.incrementAndGet();
          evaluator.history().forEach(seen -> memory[0] = Math.sin(memory[0] + seen.values()[0]));
          evaluator.submit(
              new double[] {
                memory[0], evaluator.random().nextGaussian() + evaluator.random().nextInt(3)
              });
        }
      };

  @Test
  void askingTakesTwoStepsHoweverLongTheStudyIs() {
    Study study = study().withBudget(30);
    for (int id = 1; id <= 30; id++) {
      study.tell(id, spheres(study.ask().x()));
    }
    assertThat(steps).hasValue(59);
    assertThat(study.result().evaluations()).isEqualTo(walker.run(SPHERES, 30).evaluations());
  }

  @Test
  void batchesToldInAnyOrderNeedNoReplayEither() {
    Study study = study().withBudget(40);
    for (List<Trial> next = study.ask(4); !next.isEmpty(); next = study.ask(4)) {
      for (int k : new int[] {2, 0, 3, 1}) {
        study.tell(next.get(k).id(), spheres(next.get(k).x()));
      }
    }
    assertThat(steps).hasValue(49);
  }

  @Test
  void aDamagedOrMissingCheckpointChangesNothing() throws IOException {
    Study study = study().withBudget(30);
    Path file = folder.resolve("checkpoint.txt");
    for (int id = 1; id <= 30; id++) {
      study.tell(id, spheres(study.ask().x()));
      Files.write(file, id % 5 == 0 ? new byte[0] : Damage.to(Files.readAllBytes(file), id));
    }
    assertThat(study.result().evaluations()).isEqualTo(walker.run(SPHERES, 30).evaluations());
  }

  @Test
  void anAmendmentOutdatesTheCheckpointWithoutCostingAReplay() {
    Study study = study().withBudget(70);
    for (int id = 1; id <= 60; id++) {
      study.tell(id, spheres(study.ask().x()));
    }
    study.amend(58, 1, 2);
    steps.set(0);
    assertThat(study.ask().id()).isEqualTo(61);
    assertThat(steps).hasValue(1);
    assertThat(folder.resolve("journal.txt")).content().contains("afresh\t60");
  }

  @Test
  void tpbGpGoesOnFromItsCheckpointWhenItsBudgetIsRaised() {
    Study.of(folder, SPHERES).withBudget(20).run();
    Study extended = Study.open(folder).withBudget(23).withWarnings(warning -> {});
    for (int id = 1; id <= 3; id++) {
      extended.tell(id, spheres(extended.ask().x()));
    }
    assertThat(folder.resolve("journal.txt")).content().doesNotContain("afresh");
  }

  private Study study() {
    return Study.of(folder, SPHERES).withOptimizer(walker).withWarnings(warning -> {});
  }
}
