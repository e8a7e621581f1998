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
    return near(row).filter(trial -> difference(row, trial).isEmpty()).findFirst();
  }

  /** Returns a trial that a row fills in: they share a value, and the row has further ones. */
  Optional<TrialRecord> findLacking(TrialRecord row) {
    return near(row)
        .filter(trial -> contradiction(row, trial).isEmpty() && difference(row, trial).isPresent())
        .filter(
            trial ->
                Arrays.stream(answered)
                    .anyMatch(k -> !Double.isNaN(row.values()[k] + trial.values()[k])))
        .findFirst();
  }

  /** Keeps a trial from standing for another row, so that equal replicates all count. */
  void remove(TrialRecord trial) {
    bySize.getOrDefault(size(trial), new ArrayList<>()).remove(trial);
  }

  /** Returns the trials that have not been removed. */
  Stream<TrialRecord> remaining() {
    return bySize.values().stream().flatMap(List::stream);
  }

  /** Returns the first name under which a row says something that a finished trial does not. */
  Optional<String> difference(TrialRecord row, TrialRecord trial) {
    return firstMismatch(row, trial, false);
  }

  /** Like {@link #difference}, but a value that the trial lacks does not count. */
  Optional<String> contradiction(TrialRecord row, TrialRecord trial) {
    return firstMismatch(row, trial, true);
  }

  /** Returns whether a number that is written for a variable stands for this value. */
  boolean isSetting(int j, double written, double value) {
    Domain variable = problem.variables().get(j).domain();
    double scale = variable.logarithmic() ? 0 : variable.upper() - variable.lower();
    boolean discrete = variable.count() > 0 && variable.contains(written);
    return discrete ? written == value : isRounded(written, value, scale);
  }

  private Optional<String> firstMismatch(TrialRecord row, TrialRecord trial, boolean mayFillIn) {
    for (int j = 0; j < problem.dimension(); j++) {
      if (!isSetting(j, row.x()[j], trial.x()[j])) {
        return Optional.of(problem.variables().get(j).name());
      }
    }
    for (int k : answered) {
      double written = row.values()[k];
      double stored = trial.values()[k];
      boolean open = Double.isNaN(written) || (mayFillIn && Double.isNaN(stored));
      if (hasNoAnswer(row) != hasNoAnswer(trial) || !(open || isRounded(written, stored, 0))) {
        return Optional.of(problem.definition().outputNames().get(k));
      }
    }
    return Optional.empty();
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

  private static boolean isRounded(double written, double value, double scale) {
    return Math.abs(written - value) <= ROUNDING * Math.max(Math.abs(value), scale);
  }

  /** The irrational weights keep the many designs of a discrete space from sharing a size. */
  private static double size(TrialRecord trial) {
    double[] x = trial.x();
    double sum =
        IntStream.range(0, x.length).mapToDouble(j -> Math.abs(x[j]) / Math.log(j + 3.0)).sum();
    return Math.min(sum, Double.MAX_VALUE);
  }
}
