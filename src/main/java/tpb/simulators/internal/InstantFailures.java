package tpb.simulators.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.CannotEvaluateException;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.SearchSpace;

/**
 * Tells a program that is refused, as by a closed queue, from one that fails in a part of the
 * space.
 *
 * <p>A refusal comes at once, with the same message, whatever the design. So failures that come at
 * once are kept out of the journal while they form such a streak. They are stored as soon as a
 * later evaluation fares otherwise. If the streak grows long and spreads instead, the run stops,
 * and they are never stored: they cost no budget, and teach a resumed search nothing false.
 */
final class InstantFailures {
  /** This leaves a submit command time to reach its server, and is little to lose in a crash. */
  static final Duration INSTANT = Duration.ofSeconds(5);

  /** A program that fails in half of the space has such a streak once in a thousand tries. */
  private static final int SHORTEST_REFUSED_STREAK = 10;

  /**
   * Designs are in different places if their variables differ by this fraction of their ranges, as
   * a root mean square. Steps along single axes from one centre do not reach that far.
   */
  private static final double APART = 0.15;

  /** A long log is cut at a place that varies, so only the last words of messages are compared. */
  private static final int COMPARED_WORDS = 30;

  private static final Pattern VARYING = Pattern.compile("[\\d/\\\\]");

  private final SearchSpace space;
  private final Set<String> labelWords = new HashSet<>();
  private final Supplier<List<TrialRecord>> stored;
  private final int shortestRefusedStreak;
  private final List<FinishedTry> streak = new ArrayList<>();
  private boolean refused;

  /**
   * A finished evaluation.
   *
   * @param start its place in the order of starting
   * @param store puts it into the journal
   */
  record FinishedTry(TrialRecord trial, int start, boolean instant, Runnable store) {}

  /**
   * Follows one run.
   *
   * @param stored gives the evaluations that the journal holds
   * @param failureLimit how many failures the user is ready to see, or 0
   */
  InstantFailures(SearchSpace space, Supplier<List<TrialRecord>> stored, int failureLimit) {
    this.space = space;
    this.stored = stored;
    space.domains().forEach(v -> words(String.join(" ", v.labels())).forEach(labelWords::add));
    shortestRefusedStreak = Math.max(SHORTEST_REFUSED_STREAK, failureLimit);
  }

  /**
   * Stores an attempt or holds it back.
   *
   * @throws CannotEvaluateException if the program is evidently being refused
   */
  void add(FinishedTry attempt) {
    if (!attempt.trial.failed() || attempt.trial.hasValues() || !attempt.instant) {
      accepted(attempt.start, attempt.trial.x());
      attempt.store.run();
      return;
    }
    if (!streak.isEmpty() && !isLikeStreak(attempt.trial)) {
      storeStreak();
    }
    streak.add(attempt);
    refused |= streak.size() >= refusedLength() && 2L * places() >= refusedLength();
    requireNotRefused();
  }

  /** Throws {@link CannotEvaluateException} once the program has been found to be refused. */
  void requireNotRefused() {
    if (refused) {
      throw new CannotEvaluateException(
          ("The program seems to be refused: it failed at once %s times in a row, with the same message."
                  + " These tries are not stored and cost no budget, so mend the cause and run the study again."
                  + " If the designs are at fault, raise --failure-limit (in Java, withFailureLimit). The message: %s")
              .formatted(streak.size(), streak.get(streak.size() - 1).trial.failure()));
    }
  }

  /**
   * Learns that an evaluation was not refused. That says nothing about those that began later, or
   * those at a finer level of the fidelity, which may need another licence or queue.
   */
  void accepted(int start, double[] x) {
    int last = x.length - 1;
    boolean hasLevels = space.domains().get(last).isFidelity();
    if (streak.stream()
        .allMatch(f -> f.start < start && !(hasLevels && f.trial.x()[last] > x[last]))) {
      storeStreak();
    }
  }

  /**
   * Settles a streak that the end of the run has cut short. Half the usual evidence must do.
   *
   * @throws CannotEvaluateException if the program seems to have been refused
   */
  void end() {
    refused |= !streak.isEmpty() && 2L * streak.size() >= refusedLength();
    requireNotRefused();
    storeStreak();
  }

  private void storeStreak() {
    while (!refused && !streak.isEmpty()) {
      streak.remove(0).store.run();
    }
  }

  /** Each stored failure with this message shows that it can come from the design. */
  private long refusedLength() {
    return shortestRefusedStreak + 2 * stored.get().stream().filter(this::isLikeStreak).count();
  }

  private boolean isLikeStreak(TrialRecord trial) {
    return trial.failed() && gist(trial).equals(gist(streak.get(0).trial));
  }

  /** Leaves out what changes from call to call: numbers, ids, paths and the design's labels. */
  private List<String> gist(TrialRecord trial) {
    List<String> words =
        words(trial.failure())
            .filter(word -> !labelWords.contains(word) && !VARYING.matcher(word).find())
            .toList();
    return words.subList(Math.max(0, words.size() - COMPARED_WORDS), words.size());
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.split("[\\s,;:='\"()\\[\\]{}]+|\\.(?!\\S)"));
  }

  /** Counts the failures that lie apart from those before them, or nearer to a success. */
  private int places() {
    List<TrialRecord> failures = streak.stream().map(FinishedTry::trial).toList();
    List<TrialRecord> successes = stored.get().stream().filter(TrialRecord::succeeded).toList();
    int places = 0;
    for (int i = 0; i < failures.size(); i++) {
      double gap = distance(failures.get(i), failures.subList(0, i));
      places += gap > Math.min(APART, distance(failures.get(i), successes)) ? 1 : 0;
    }
    return places;
  }

  private double distance(TrialRecord trial, List<TrialRecord> others) {
    double[] unit = space.bounds().toUnit(space.encode(trial.x()));
    return others.stream()
        .map(other -> space.bounds().toUnit(space.encode(other.x())))
        .mapToDouble(other -> MathArrays.distance(unit, other) / Math.sqrt(unit.length))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
