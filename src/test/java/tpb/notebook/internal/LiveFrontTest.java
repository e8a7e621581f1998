package tpb.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.support.TestProblems;

class LiveFrontTest {
  private static final long SECOND = 1_000_000_000;

  @ParameterizedTest
  @ValueSource(longs = {SECOND / 100, SECOND / 5, 2 * SECOND})
  void drawingTakesASmallShareOfTheRunHoweverSlowItIs(long cost) {
    AtomicLong clock = new AtomicLong();
    AtomicLong work = new AtomicLong();
    LiveFront front =
        new LiveFront(
            () -> {
              work.addAndGet(cost);
              clock.addAndGet(cost);
            },
            clock::get);
    Evaluation evaluation = TestProblems.corners(2, 2).evaluate(0, 0);
    while (clock.addAndGet(SECOND / 2) < 600 * SECOND) {
      front.evaluations.add(evaluation);
      front.drawIfDue();
    }
    assertThat(work.get()).isBetween(5 * cost, clock.get() / 30);
  }
}
