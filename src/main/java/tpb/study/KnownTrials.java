package tpb.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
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

  /** Rounding hardly changes a trial's size, so only a few of them need to be compared. */
  private final NavigableMap<Double, List<TrialRecord>> bySize = new TreeMap<>();

  KnownTrials(Problem problem, Stream<TrialRecord> trials) {
    this.problem = problem;
    trials.forEach(trial -> bySize.computeIfAbsent(size(trial), s -> new ArrayList<>()).add(trial));
  }

  /** Returns a trial that says the same as a row, if there is one. */
  Optional<TrialRecord> find(TrialRecord row) {
    double size = size(row);
    double ranges = problem.variables().stream().mapToDouble(v -> v.upper() - v.lower()).sum();
    double slack = 2 * ROUNDING * (size + ranges);
    return bySize.subMap(size - slack, true, size + slack, true).values().stream()
        .flatMap(List::stream)
        .filter(trial -> difference(row, trial).isEmpty())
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

  /** Returns the first name under which a row says something else than a finished trial. */
  Optional<String> difference(TrialRecord row, TrialRecord trial) {
    int n = problem.dimension();
    return IntStream.range(0, n + problem.outputCount())
        .filter(
            k ->
                k < n
                    ? !isSetting(k, row.x()[k], trial.x()[k])
                    : row.succeeded()
                        ? !isRounded(row.values()[k - n], trial.values()[k - n], 0)
                        : trial.succeeded())
        .mapToObj(k -> problem.definition().names().get(k))
        .findFirst();
  }

  /** Returns whether a number that is written for a variable stands for this value. */
  boolean isSetting(int j, double written, double value) {
    Domain variable = problem.variables().get(j).domain();
    double scale = variable.logarithmic() ? 0 : variable.upper() - variable.lower();
    boolean discrete = variable.count() > 0 && variable.contains(written);
    return discrete ? written == value : isRounded(written, value, scale);
  }

  private static boolean isRounded(double written, double value, double scale) {
    return Math.abs(written - value) <= ROUNDING * Math.max(Math.abs(value), scale);
  }

  private static double size(TrialRecord trial) {
    double sum =
        DoubleStream.concat(Arrays.stream(trial.x()), Arrays.stream(trial.values()))
            .filter(Double::isFinite)
            .map(Math::abs)
            .sum();
    return Math.min(sum, Double.MAX_VALUE);
  }
}
