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
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.Validate;
import tpb.benchmark.internal.coco.LineReader;
import tpb.benchmark.internal.coco.Trace;
import tpb.common.internal.Text;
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

  private CompactRuns(Path file) {
    this.file = file;
  }

  /** Reads a file that runs are to be added to. It may be missing or empty. */
  static CompactRuns open(Path file) {
    return file.toFile().length() == 0 ? new CompactRuns(file) : read(file);
  }

  /** Returns whether a run's indicator after so many evaluations is always kept. */
  static boolean keepsValueAt(RunKey key, long count) {
    return count % (10L * key.dimension()) == 0;
  }

  /** Returns the problem of an algorithm's first run, which is its cheapest, if it has any. */
  List<RunKey> first(String algorithm) {
    return runsOf(Csv.text(algorithm)).keySet().stream().limit(1).toList();
  }

  /** Returns those of the problems on which the file holds, or else lacks, an algorithm's run. */
  List<RunKey> select(String algorithm, List<RunKey> keys, boolean held) {
    Map<RunKey, Run> own = runsOf(Csv.text(algorithm));
    return keys.stream().filter(key -> own.containsKey(key) == held).toList();
  }

  /** Throws unless the longest stored run in each dimension spent exactly this budget. */
  void requireBudget(Budget budget) {
    Map<Integer, Long> longest = new TreeMap<>();
    for (Map<RunKey, Run> byKey : runs.values()) {
      byKey.forEach((key, run) -> longest.merge(key.dimension(), run.evaluations(), Math::max));
    }
    String message =
        "%s holds runs of %s evaluations at N = %s, which is not the budget %s; choose another file";
    longest.forEach(
        (n, length) ->
            Validate.isTrue(length == budget.evaluations(n), message, file, length, n, budget));
  }

  /** Adds runs in place of any on the same problems, and writes the whole file. */
  void add(List<Runs> algorithms) {
    for (Runs added : algorithms) {
      added.all().forEach(run -> runsOf(Csv.text(added.algorithm())).put(run.key(), thinned(run)));
    }
    StringBuilder csv = new StringBuilder(HEADER + "\n");
    runs.forEach((cell, byKey) -> byKey.values().forEach(run -> csv.append(row(cell, run))));
    AtomicFiles.write(file, csv.toString());
  }

  /**
   * Returns each algorithm's stored runs on the problems for its name.
   *
   * @param fresh the outcome of making some of those runs again
   * @throws DataException if a run is missing from the file, or differs from the new one
   */
  Campaign checked(Function<String, List<RunKey>> keys, Campaign fresh) {
    List<Runs> found = new ArrayList<>();
    for (Runs again : fresh.runs()) {
      if (!again.warnings().isEmpty()) {
        throw new DataException(file + " could not be checked: " + again.warnings().get(0));
      }
      List<Run> own = keys.apply(again.algorithm()).stream().map(k -> checked(k, again)).toList();
      found.add(again.holding(own));
    }
    return new Campaign(found, fresh.failures(), fresh.made(), fresh.interrupted());
  }

  private Run checked(RunKey key, Runs again) {
    Run run = runsOf(Csv.text(again.algorithm())).get(key);
    if (run == null || !again.on(key).map(CompactRuns::thinned).orElse(run).equals(run)) {
      String fault = run == null ? "is missing" : "differs from a new one";
      throw new DataException(
          "%s is out of date: its run of %s on %s %s; recompute it"
              .formatted(file, again.algorithm(), key, fault));
    }
    return run;
  }

  private static String row(String cell, Run run) {
    RunKey key = run.key();
    return "%s,%s,%s,%s,".formatted(cell, key.function(), key.dimension(), key.instance())
        + "%s,%s,%s\n".formatted(run.evaluations(), run.finalIndicator(), run.byTarget);
  }

  private Map<RunKey, Run> runsOf(String cell) {
    return runs.computeIfAbsent(cell, name -> new TreeMap<>());
  }

  /** Reads a file, or throws {@link DataException}. */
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
          throw lines.error(Text.quote(line) + " is not a whole row of " + HEADER);
        }
        RunKey key = RunKey.parse(row.group(2), row.group(3), row.group(4));
        try {
          Trace trace = Trace.parse(row.group(5));
          runs.runsOf(row.group(1)).put(key, new Run(key, trace, trace, true));
        } catch (IllegalArgumentException e) {
          throw lines.error("the trace is damaged: " + e.getMessage());
        }
      }
    } catch (IllegalArgumentException e) {
      throw new DataException(String.valueOf(e.getMessage()));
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
      if (passes || keepsValueAt(key, count) || count == run.evaluations()) {
        rows.add(count, BigDecimal.valueOf(value).round(DIGITS).doubleValue());
      }
      while (value <= target && target > 1e-9) {
        target /= Targets.STEP;
      }
    }
    return new Run(key, rows, rows, true);
  }
}
