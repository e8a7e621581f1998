package tpb.benchmark;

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
import tpb.benchmark.internal.coco.BadDataException;
import tpb.benchmark.internal.coco.LineReader;
import tpb.benchmark.internal.coco.Trace;
import tpb.core.Budget;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Csv;

/**
 * Runs as a CSV file small enough to keep under version control, with one row each. Its trace holds
 * what the figures need: where the indicator passed a target, and its value at every 10N
 * evaluations.
 */
final class CompactRuns {
  private static final String HEADER =
      "algorithm,function,dimension,instance,evaluations,indicator,trace";
  private static final Pattern ROW =
      Pattern.compile("(.+),(\\d{1,2}),(\\d{1,2}),(\\d{1,2}),\\d+,[^,]+,([^,]+)");

  /** Values are rounded down, so that a run which reached a target still does. */
  private static final MathContext DIGITS = new MathContext(7, RoundingMode.FLOOR);

  private final Path file;

  /** The runs of each algorithm, whose name is spelt as in its CSV cell. */
  private final Map<String, Map<RunKey, Run>> runs = new LinkedHashMap<>();

  /** Begins without runs, whatever the file holds. */
  CompactRuns(Path file) {
    this.file = file;
  }

  /** Returns an algorithm's stored run on a problem, or null. */
  @Nullable Run find(String algorithm, RunKey key) {
    return runs.getOrDefault(Csv.text(algorithm), Map.of()).get(key);
  }

  /** Throws unless the longest stored run in each dimension spent exactly this budget. */
  void requireBudget(Budget budget) {
    Map<Integer, Long> longest = new TreeMap<>();
    for (Map<RunKey, Run> byKey : runs.values()) {
      byKey.forEach((key, run) -> longest.merge(key.dimension(), run.evaluations(), Math::max));
    }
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
  void add(List<Runs> algorithms) {
    for (Runs added : algorithms) {
      added.all().forEach(run -> put(Csv.text(added.algorithm()), thinned(run)));
    }
    StringBuilder csv = new StringBuilder(HEADER + "\n");
    runs.forEach((cell, byKey) -> byKey.values().forEach(run -> csv.append(row(cell, run))));
    AtomicFiles.write(file, csv.toString());
  }

  /**
   * Returns an algorithm's stored runs on the given problems.
   *
   * @param fresh the outcome of making some of those runs again
   * @throws BadDataException if a run is missing from the file, or differs from the new one
   */
  Runs checked(List<RunKey> keys, Runs fresh) {
    if (!fresh.warnings().isEmpty()) {
      throw new BadDataException(file + " could not be checked: " + fresh.warnings().get(0));
    }
    List<Run> found = new ArrayList<>();
    for (RunKey key : keys) {
      Run run = find(fresh.algorithm(), key);
      if (run == null || !fresh.on(key).map(CompactRuns::thinned).orElse(run).equals(run)) {
        String fault = run == null ? "is missing" : "differs from a new one";
        throw new BadDataException(
            "%s is out of date: its run of %s on %s %s; recompute it"
                .formatted(file, fresh.algorithm(), key, fault));
      }
      found.add(run);
    }
    return new Runs(fresh.algorithm(), fresh.comment, found, List.of());
  }

  private static String row(String cell, Run run) {
    RunKey key = run.key();
    return "%s,%s,%s,%s,".formatted(cell, key.function(), key.dimension(), key.instance())
        + "%s,%s,%s\n".formatted(run.evaluations(), run.finalIndicator(), run.byTarget);
  }

  private void put(String cell, Run run) {
    runs.computeIfAbsent(cell, name -> new TreeMap<>()).put(run.key(), run);
  }

  /** Reads a file, or throws {@link BadDataException}. */
  static CompactRuns read(Path file) {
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
        RunKey key = RunKey.parse(row.group(2), row.group(3), row.group(4));
        try {
          Trace trace = Trace.parse(row.group(5));
          runs.put(row.group(1), new Run(key, trace, trace));
        } catch (IllegalArgumentException e) {
          throw lines.error("the trace is damaged: " + e.getMessage());
        }
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
    return runs;
  }

  private static Run thinned(Run run) {
    RunKey key = run.key();
    double target = Targets.expensive(key.function(), key.dimension())[0];
    Trace rows = new Trace();
    for (long count = 1; count <= run.evaluations(); count++) {
      double value = run.indicatorAt(count);
      boolean passes = value <= target && target > 1e-9;
      if (passes || count % (10L * key.dimension()) == 0 || count == run.evaluations()) {
        rows.add(count, BigDecimal.valueOf(value).round(DIGITS).doubleValue());
      }
      while (value <= target && target > 1e-9) {
        target /= Targets.STEP;
      }
    }
    return new Run(key, rows, rows);
  }
}
