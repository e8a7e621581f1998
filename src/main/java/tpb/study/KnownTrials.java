package tpb.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Problem;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;

/** Recognises a study's evaluations in a table, although a spreadsheet may have rounded them. */
final class KnownTrials {
  /** A spreadsheet keeps 15 digits of a number, and about nine when it saves a CSV file. */
  private static final double ROUNDING = 1e-8;

  private final Problem problem;
  private final int[] answered;

  /** Rounding hardly changes a design's size, so only a few of them need to be compared. */
  private final NavigableMap<Double, List<TrialRecord>> bySize = new TreeMap<>();

  KnownTrials(Problem problem, Stream<TrialRecord> trials) {
    this.problem = problem;
    answered = problem.definition().answeredPositions().toArray();
    trials.forEach(trial -> bySize.computeIfAbsent(size(trial), s -> new ArrayList<>()).add(trial));
  }

  /** Returns a trial that says all that a row says, if there is one. */
  Optional<TrialRecord> find(TrialRecord row) {
    return near(row).filter(trial -> repeats(row, trial)).findFirst();
  }

  /** Returns a trial that a row fills in, and with which it shares a value. */
  Optional<TrialRecord> findLacking(TrialRecord row) {
    return near(row).filter(trial -> fillsIn(row, trial) && anyValue(row, trial, true)).findFirst();
  }

  /** Keeps a trial from standing for another row, so that equal replicates all count. */
  void remove(TrialRecord trial) {
    bySize.getOrDefault(size(trial), new ArrayList<>()).remove(trial);
  }

  /** Returns the trials that have not been removed. */
  Stream<TrialRecord> remaining() {
    return bySize.values().stream().flatMap(List::stream);
  }

  /** Returns whether a row says nothing that a finished trial does not. */
  boolean repeats(TrialRecord row, TrialRecord trial) {
    return contradiction(row, trial).isEmpty() && !anyValue(row, trial, false);
  }

  /** Returns whether a row has values that a trial lacks, and agrees with it in all else. */
  boolean fillsIn(TrialRecord row, TrialRecord trial) {
    return contradiction(row, trial).isEmpty() && anyValue(row, trial, false);
  }

  /** Returns the first name for which a row and a trial disagree. A missing value never does. */
  Optional<String> contradiction(TrialRecord row, TrialRecord trial) {
    for (int j = 0; j < problem.dimension(); j++) {
      if (!isSetting(j, row.x()[j], trial.x()[j])) {
        return Optional.of(problem.variables().get(j).name());
      }
    }
    for (int k : answered) {
      double stored = trial.values()[k];
      boolean differs = Math.abs(row.values()[k] - stored) > ROUNDING * Math.abs(stored);
      if (differs || hasNoAnswer(row) != hasNoAnswer(trial)) {
        return Optional.of(problem.definition().outputNames().get(k));
      }
    }
    return Optional.empty();
  }

  /** Returns whether a number that is written for a variable stands for this value. */
  boolean isSetting(int j, double written, double value) {
    Domain variable = problem.variables().get(j).domain();
    double range = variable.logarithmic() ? 0 : variable.upper() - variable.lower();
    boolean discrete = variable.count() > 0 && variable.contains(written);
    double slack = discrete ? 0 : ROUNDING * Math.max(Math.abs(value), range);
    return Math.abs(written - value) <= slack;
  }

  /** Returns whether a row has a value that a trial has too, or else one that it lacks. */
  private boolean anyValue(TrialRecord row, TrialRecord trial, boolean shared) {
    return Arrays.stream(answered)
        .anyMatch(k -> !Double.isNaN(row.values()[k]) && Double.isNaN(trial.values()[k]) != shared);
  }

  private Stream<TrialRecord> near(TrialRecord row) {
    double size = size(row);
    double ranges = problem.variables().stream().mapToDouble(v -> v.upper() - v.lower()).sum();
    double slack = 2 * ROUNDING * (size + ranges);
    return bySize.subMap(size - slack, true, size + slack, true).values().stream()
        .flatMap(List::stream);
  }

  /** A trial that failed only in a formula has its measured values. */
  private static boolean hasNoAnswer(TrialRecord trial) {
    return trial.failed() && !trial.hasValues();
  }

  /** The irrational weights keep the many designs of a discrete space from sharing a size. */
  private static double size(TrialRecord trial) {
    double[] x = trial.x();
    double sum =
        IntStream.range(0, x.length).mapToDouble(j -> Math.abs(x[j]) / Math.log(j + 3.0)).sum();
    return Math.min(sum, Double.MAX_VALUE);
  }
}
