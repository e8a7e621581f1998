package tpb.benchmark.internal.coco;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tpb.benchmark.internal.runs.ProblemId;
import tpb.benchmark.internal.runs.RunData;
import tpb.benchmark.internal.runs.RunSet;
import tpb.benchmark.internal.runs.Trace;
import tpb.benchmark.internal.scoring.TargetValues;
import tpb.core.Budget;
import tpb.core.internal.storage.AtomicFiles;
import tpb.core.internal.storage.Csv;

/**
 * Runs as a CSV file small enough to keep under version control, with one row each. Its trace holds
 * what the figures need: where the indicator passed a target, and its value at every 10N
 * evaluations.
 */
public final class CompactRuns {
  private static final String HEADER =
      "algorithm,function,dimension,instance,evaluations,indicator,trace";
  private static final Pattern ROW =
      Pattern.compile("(.+),(\\d{1,2}),(\\d{1,2}),(\\d{1,2}),\\d+,[^,]+,([^,]+)");
  private static final double TARGET_STEP = StrictMath.pow(10, 0.2);

  /** Values are rounded down, so that a run which reached a target still does. */
  private static final MathContext DIGITS = new MathContext(7, RoundingMode.FLOOR);

  private final Path file;

  /** The runs of each algorithm, whose name is spelt as in its CSV cell. */
  private final Map<String, Map<ProblemId, RunData>> runs = new LinkedHashMap<>();

  private CompactRuns(Path file) {
    this.file = file;
  }

  /** Returns a file without runs. */
  public static CompactRuns empty(Path file) {
    return new CompactRuns(file);
  }

  /** Returns an algorithm's stored run on a problem, or null. */
  public @Nullable RunData find(String algorithm, ProblemId key) {
    return runs.getOrDefault(Csv.text(algorithm), Map.of()).get(key);
  }

  /** Throws unless the longest stored run in each dimension spent exactly this budget. */
  public void requireBudget(Budget budget) {
    Map<Integer, Long> longest = new TreeMap<>();
    runs.values()
        .forEach(
            byKey ->
                byKey.forEach(
                    (key, run) -> longest.merge(key.dimension(), run.evaluations(), Math::max)));
    longest.forEach(
        (dimension, length) -> {
          if (length != budget.evaluations(dimension)) {
            throw new IllegalArgumentException(
                "%s holds runs of %s evaluations at N = %s, which is not the budget %s; choose another file"
                    .formatted(file, length, dimension, budget));
          }
        });
  }

  /** Adds runs and writes the whole file. */
  public void add(List<RunSet> algorithms) {
    for (RunSet added : algorithms) {
      added.all().forEach(run -> put(Csv.text(added.algorithm()), thinned(run)));
    }
    StringBuilder csv = new StringBuilder(HEADER + "\n");
    runs.forEach(
        (cell, byKey) ->
            byKey.forEach(
                (key, run) ->
                    csv.append(
                            "%s,%s,%s,%s,"
                                .formatted(cell, key.function(), key.dimension(), key.instance()))
                        .append(
                            "%s,%s,%s\n"
                                .formatted(
                                    run.evaluations(), run.finalIndicator(), run.byTarget()))));
    AtomicFiles.write(file, csv.toString());
  }

  /**
   * Returns an algorithm's stored runs on the given problems.
   *
   * @param fresh the outcome of making some of those runs again
   * @throws BadDataException if a run is missing from the file, or differs from the new one
   */
  public RunSet checked(List<ProblemId> keys, RunSet fresh) {
    if (!fresh.warnings().isEmpty()) {
      throw new BadDataException(file + " could not be checked: " + fresh.warnings().get(0));
    }
    List<RunData> found = new ArrayList<>();
    for (ProblemId key : keys) {
      RunData run = find(fresh.algorithm(), key);
      if (run == null || !fresh.on(key).map(CompactRuns::thinned).orElse(run).equals(run)) {
        String fault = run == null ? "is missing" : "differs from a new one";
        throw new BadDataException(
            "%s is out of date: its run of %s on %s %s; recompute it"
                .formatted(file, fresh.algorithm(), key, fault));
      }
      found.add(run);
    }
    return RunSet.of(fresh.algorithm(), fresh.comment(), found, List.of());
  }

  private void put(String cell, RunData run) {
    runs.computeIfAbsent(cell, name -> new TreeMap<>()).put(run.key(), run);
  }

  /** Reads a file, or throws {@link BadDataException}. */
  public static CompactRuns read(Path file) {
    CompactRuns runs = new CompactRuns(file);
    try (InputStream in = Files.newInputStream(file)) {
      LineReader lines = new LineReader(file.toString(), in);
      if (!HEADER.equals(lines.next())) {
        throw lines.error("expected the header " + HEADER);
      }
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher row = ROW.matcher(line);
        if (!row.matches() || !lines.terminated()) {
          throw lines.error(BadDataException.quote(line) + " is not a whole row of " + HEADER);
        }
        ProblemId key = ProblemId.parse(row.group(2), row.group(3), row.group(4));
        try {
          Trace trace = Trace.parse(row.group(5));
          runs.put(row.group(1), new RunData(key, trace, trace));
        } catch (IllegalArgumentException e) {
          throw lines.error("the trace is damaged: " + e.getMessage());
        }
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
    return runs;
  }

  private static RunData thinned(RunData run) {
    ProblemId key = run.key();
    double target = TargetValues.expensive(key)[0];
    Trace.Builder rows = new Trace.Builder();
    for (long count = 1; count <= run.evaluations(); count++) {
      double value = run.indicatorAt(count);
      boolean passes = value <= target && target > 1e-9;
      if (passes || count % (10L * key.dimension()) == 0 || count == run.evaluations()) {
        rows.add(count, BigDecimal.valueOf(value).round(DIGITS).doubleValue());
      }
      while (value <= target && target > 1e-9) {
        target /= TARGET_STEP;
      }
    }
    Trace trace = rows.build();
    return new RunData(key, trace, trace);
  }
}
