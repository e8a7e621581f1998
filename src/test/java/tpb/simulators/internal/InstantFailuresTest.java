package tpb.simulators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tpb.core.CannotEvaluateException;
import tpb.core.Problem;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.support.TestProblems;

class InstantFailuresTest {
  private static final ProblemDefinition PROBLEM =
      TestProblems.inBox(2, 0, 1, 2, x -> x).definition();

  private final List<TrialRecord> stored = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private InstantFailures failures = new InstantFailures(PROBLEM.space(), () -> stored, 0);
  private int starts;

  @Test
  void theTenthFailureInARowIsARefusalWhateverNumbersItsMessageHolds() {
    succeed(++starts);
    for (int k = 1; k < 10; k++) {
      fail("closed at 12:0" + k, true, anywhere());
    }
    assertThatThrownBy(() -> fail("closed at 12:10", true, anywhere()))
        .isInstanceOf(CannotEvaluateException.class)
        .hasMessageContainingAll("10 times", "closed at 12:10");
    succeed(++starts);
    assertThat(stored).hasSize(2).allMatch(TrialRecord::succeeded);
  }

  @Test
  void aRefusalMayQuoteAnIdAPathOrTheDesignAndMayEndALongLog() {
    ProblemDefinition mixed =
        Problem.builder()
            .variable("a", 0, 1)
            .choice("metal", "zinc", "cast iron")
            .minimize("f")
            .build()
            .definition();
    failures = new InstantFailures(mixed.space(), () -> stored, 0);
    assertThatThrownBy(
            () -> {
              for (int k = 0; k < 10; k++) {
                String log = "in submit, called from main\n".repeat(20).substring(k);
                String message =
                    "...%s request %s denied for /tmp/job.%c with ['%s', %s]"
                        .formatted(
                            log,
                            new UUID(random.nextLong(), k),
                            'a' + k,
                            k % 2 == 0 ? "zinc" : "cast iron",
                            k - 4.5);
                add(
                    TrialRecord.failed(mixed, new double[] {k / 9.0, k % 2}, message),
                    ++starts,
                    true);
              }
            })
        .isInstanceOf(CannotEvaluateException.class);
    assertThat(stored).isEmpty();
  }

  @Test
  void failuresThatAreSlowOrDifferOrStayInOnePlaceAreStored() {
    for (int k = 0; k < 30; k++) {
      fail("diverged", false, anywhere());
    }
    for (int k = 0; k < 30; k++) {
      fail(k % 3 == 0 ? "too thin" : "too thick", true, anywhere());
    }
    for (int k = 0; k < 30; k++) {
      fail("no mesh", true, 0.9 + 0.003 * k, 0.5);
    }
    succeed(++starts);
    assertThat(stored).hasSize(91);
  }

  @Test
  void onlyAnEvaluationThatBeganLaterShowsThatTheQueueIsOpen() {
    int early = ++starts;
    fail("closed", true, anywhere());
    succeed(early);
    assertThat(stored).hasSize(1);
    failures.accepted(++starts, anywhere());
    assertThat(stored).hasSize(2);
  }

  @Test
  void aStreakAtTheEndOfARunIsARefusalFromFiveOn() {
    for (int k = 0; k < 4; k++) {
      fail("no mesh", true, anywhere());
    }
    failures.end();
    for (int k = 0; k < 5; k++) {
      fail("closed", true, anywhere());
    }
    assertThatThrownBy(failures::end).isInstanceOf(CannotEvaluateException.class);
    assertThat(stored).hasSize(4);
  }

  @Test
  void aProgramThatFailsInHalfOfTheSpaceIsRarelyTakenForRefused() {
    int stopped = 0;
    for (int run = 0; run < 500; run++) {
      stored.clear();
      failures = new InstantFailures(PROBLEM.space(), () -> stored, 0);
      try {
        for (int k = 0; k < 40; k++) {
          if (random.nextBoolean()) {
            fail("no mesh", true, 0.5 + random.nextDouble() / 2, random.nextDouble());
          } else {
            succeed(++starts);
          }
        }
        failures.end();
        assertThat(stored).hasSize(40);
      } catch (CannotEvaluateException e) {
        stopped++;
      }
    }
    assertThat(stopped).isLessThanOrEqualTo(2);
  }

  private double[] anywhere() {
    return random.doubles(2).toArray();
  }

  private void succeed(int start) {
    double[] x = {random.nextDouble() / 2, random.nextDouble()};
    add(TrialRecord.measured(PROBLEM, x, x), start, true);
  }

  private void fail(String message, boolean instant, double... x) {
    add(TrialRecord.failed(PROBLEM, x, message), ++starts, instant);
  }

  private void add(TrialRecord trial, int start, boolean instant) {
    failures.add(new InstantFailures.FinishedTry(trial, start, instant, () -> stored.add(trial)));
  }
}
