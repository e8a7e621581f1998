package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

class EvaluatorTest {
  private static final Problem LINE = TestProblems.of(1, TestProblems::spheres);

  @Test
  void aRepeatIsFreeAndALongStreakEndsTheRun() {
    Optimizer stuck =
        evaluator -> {
          while (true) {
            evaluator.evaluateAll(List.of(at(0), at(-0.0), at(5), at(7)));
          }
        };
    Result result = stuck.run(LINE, 10);
    assertThat(TestProblems.points(result)).containsExactly(List.of(0.0), List.of(5.0));
    assertThat(result.stopReason()).isEqualTo(StopReason.NO_NEW_POINTS);
  }

  @Test
  void aBatchIsCutAtTheBudgetEvenIfTheOptimizerCatchesExceptions() {
    Optimizer stubborn =
        evaluator -> {
          for (int i = 0; ; i++) {
            try {
              evaluator.evaluateAll(List.of(at(i * 0.1), at(-1 - i * 0.1)));
            } catch (RuntimeException e) {
              throw new AssertionError("the end of a run is no exception", e);
            }
          }
        };
    assertThat(stubborn.run(LINE, 5).evaluations()).hasSize(5);
  }

  @Test
  void aFaultOfTheOptimizerLosesNoEvaluation() {
    Optimizer faulty = evaluator -> List.of(at(1), at(Double.NaN)).forEach(evaluator::evaluate);
    RunException error = catchThrowableOfType(RunException.class, () -> faulty.run(LINE, 5));
    assertThat(error).hasMessageContaining("[NaN]");
    assertThat(error.result().evaluations()).hasSize(1);
    assertThat(error.result().stopReason()).isEqualTo(StopReason.ERROR);
  }

  @Test
  void aListenerHearsFirstAndMayEndTheRun() {
    List<String> order = new ArrayList<>();
    Optimizer optimizer =
        evaluator ->
            List.of(1.0, 2.0, 3.0)
                .forEach(x -> order.add("saw " + evaluator.evaluate(at(x)).x()[0]));
    RunListener journal =
        evaluation -> {
          order.add("heard " + evaluation.number());
          if (evaluation.number() == 2) {
            throw new IllegalStateException("disk full");
          }
        };
    RunException error =
        catchThrowableOfType(
            RunException.class,
            () -> optimizer.run(LINE, RunSettings.budget(5).withListener(journal)));
    assertThat(order).containsExactly("heard 1", "saw 1.0", "heard 2");
    assertThat(error).hasMessageContaining("disk full");
    assertThat(error.result().evaluations()).hasSize(2);
  }

  @Test
  void aWrappedInterruptIsNoFailure() {
    Problem wrapping =
        TestProblems.of(
            1,
            x -> {
              throw new IllegalStateException(new InterruptedException());
            });
    Result result = Optimizers.random().run(wrapping, 5);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.stopReason()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(result.evaluations()).isEmpty();
  }

  @Test
  void aRunWithEarlierEvaluationsResumesWithThem() {
    RunSettings first = RunSettings.budget(4).withEarlier(List.of(LINE.evaluate(1)));
    List<Evaluation> stored = Optimizers.random().run(LINE, first).evaluations();
    assertThat(stored).extracting(Evaluation::number).containsExactly(0, 1, 2, 3, 4);
    for (RunSettings again : List.of(first, RunSettings.budget(4))) {
      assertThat(Optimizers.random().run(LINE, again.withResumed(stored)).evaluations())
          .isEqualTo(stored);
    }
  }

  @Test
  void refusesStoredEvaluationsThatDoNotFit() {
    List<Evaluation> stored = Optimizers.random().run(LINE, 5).evaluations();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizers.random().run(LINE, RunSettings.budget(4).withResumed(stored)))
        .withMessageContaining("budget 4 is less than the 5");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Optimizers.random()
                    .run(TestProblems.corners(2, 2), RunSettings.budget(9).withEarlier(stored)))
        .withMessageContaining("[x1, f1, f2]");
  }

  @Test
  void reportsProgressAndClosesIt() {
    List<String> events = new ArrayList<>();
    Progress recording =
        (title, total) ->
            new Progress.Task() {
              @Override
              public void update(long done, String note) {
                events.add(title + " " + done + "/" + total);
              }

              @Override
              public void close() {
                events.add("closed");
              }
            };
    Optimizers.random().run(LINE, RunSettings.budget(2).withProgress(recording));
    assertThat(events).containsExactly("random 0/2", "random 1/2", "random 2/2", "closed");
  }

  private static double[] at(double x) {
    return new double[] {x};
  }
}
