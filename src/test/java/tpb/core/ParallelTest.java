package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static tpb.support.TestProblems.of;
import static tpb.support.TestProblems.points;
import static tpb.support.TestProblems.spheres;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

class ParallelTest {
  private static final RunSettings FOUR = RunSettings.budget(40).withParallel(4);

  /** Each evaluation waits for three others, so the run ends only if four are always under way. */
  @ParameterizedTest
  @ValueSource(strings = {"tpb-gp", "random"})
  void keepsAllPlacesBusy(String name) {
    CyclicBarrier together = new CyclicBarrier(4);
    Problem problem =
        of(
            3,
            x -> {
              together.await();
              return spheres(x);
            });
    Result result = Optimizers.named(name).run(problem, FOUR);
    assertThat(result.evaluations()).hasSize(40).allMatch(Evaluation::succeeded);
    assertThat(points(result)).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tpb", "tpb-paper", "tpb2", "k-rvea"})
  void batchesGiveTheSamePointsAsOneAtATime(String name) {
    CountDownLatch firstFour = new CountDownLatch(4);
    Problem problem =
        of(
            2,
            x -> {
              firstFour.countDown();
              firstFour.await();
              return spheres(x);
            });
    assertThat(points(Optimizers.named(name).run(problem, FOUR)))
        .containsExactlyInAnyOrderElementsOf(
            points(Optimizers.named(name).run(of(2, TestProblems::spheres), 40)));
  }

  @Test
  void aBatchThatWasCutShortIsCompletedWithoutRepeats() {
    Problem problem = of(3, TestProblems::spheres);
    Result unbroken = Optimizers.tpb().run(problem, 40);
    List<Evaluation> withHoles =
        List.of(unbroken.evaluations().get(3), unbroken.evaluations().get(1));
    assertThat(points(Optimizers.tpb().run(problem, FOUR.withResumed(withHoles))))
        .containsExactlyInAnyOrderElementsOf(points(unbroken));
  }

  @Test
  void anInterruptKeepsWhatStillFinishes() throws Exception {
    CountDownLatch started = new CountDownLatch(4);
    AtomicInteger stubborn = new AtomicInteger(2);
    ObjectiveFunction hanging =
        x -> {
          try {
            started.countDown();
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            if (stubborn.getAndDecrement() <= 0) {
              throw e;
            }
          }
          return spheres(x);
        };
    FutureTask<Result> run = new FutureTask<>(() -> Optimizers.random().run(of(2, hanging), FOUR));
    Thread thread = new Thread(run);
    thread.start();
    started.await();
    thread.interrupt();
    assertThat(run.get().stopReason()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(run.get().evaluations()).extracting(Evaluation::number).containsExactly(1, 2);
  }

  @Test
  void anErrorLetsTheRunningEvaluationsFinish() {
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        of(
            2,
            x -> {
              Thread.sleep(20L * calls.incrementAndGet());
              return spheres(x);
            });
    RunListener broken =
        evaluation -> {
          throw new IllegalStateException("disk full");
        };
    RunException error =
        catchThrowableOfType(
            RunException.class, () -> Optimizers.random().run(problem, FOUR.withListener(broken)));
    assertThat(error.result().evaluations()).hasSize(calls.get()).hasSizeBetween(1, 4);
  }
}
