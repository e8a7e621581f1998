package tpb.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.core.internal.storage.AtomicFiles;
import tpb.core.internal.storage.Csv;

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
  private static final double TARGET_STEP = StrictMath.pow(10, 0.2);

  /** Rounding down keeps a reached target reached. */
  private static final MathContext DIGITS = new MathContext(7, RoundingMode.FLOOR);

  private CompactRuns() {}

  /** Writes the file and returns the runs as they will load from it, if the campaign is whole. */
  static Campaign save(Campaign campaign, Path file) {
    if (campaign.interrupted() || !campaign.failures().isEmpty()) {
      return campaign;
    }
    StringBuilder csv = new StringBuilder(HEADER + "\n");
    List<Runs> saved = new ArrayList<>();
    for (Runs runs : campaign.runs()) {
      List<Run> thin = runs.all().stream().map(CompactRuns::thinned).toList();
      for (Run run : thin) {
        RunKey key = run.key();
        csv.append(
            "%s,%s,%s,%s,%s,%s,%s\n"
                .formatted(
                    Csv.text(runs.algorithm()),
                    key.function(),
                    key.dimension(),
                    key.instance(),
                    run.evaluations(),
                    run.finalIndicator(),
                    run.byTarget()));
      }
      saved.add(new Runs(runs.algorithm(), runs.comment(), thin, runs.warnings()));
    }
    AtomicFiles.write(file, csv.toString());
    return new Campaign(saved, List.of(), campaign.made(), false);
  }

  /** Returns a few jobs per optimizer, spread over dimensions, functions and instances. */
  static List<Job> sample(List<Job> jobs, int perOptimizer) {
    Map<String, List<Job>> byOptimizer = new LinkedHashMap<>();
    jobs.forEach(
        job ->
            byOptimizer.computeIfAbsent(job.optimizer().name(), n -> new ArrayList<>()).add(job));
    List<Job> sample = new ArrayList<>();
    for (List<Job> own : byOptimizer.values()) {
      int count = Math.min(perOptimizer, own.size());
      for (int i = 0; i < count; i++) {
        sample.add(own.get((int) ((i + 0.5) * own.size() / count)));
      }
    }
    return sample;
  }

  static Campaign load(Path file, List<Job> jobs, Campaign live) {
    if (!live.failures().isEmpty()) {
      throw new DataException(file + " could not be checked: " + live.failures().get(0));
    }
    Map<List<Object>, Run> stored = read(file);
    List<Runs> loaded = new ArrayList<>();
    for (Runs sample : live.runs()) {
      List<Run> runs = new ArrayList<>();
      for (Job job : jobs) {
        if (job.optimizer().name().equals(sample.algorithm())) {
          Run run = stored.get(List.<Object>of(Csv.text(sample.algorithm()), job.key()));
          if (run == null
              || !sample.on(job.key()).map(CompactRuns::thinned).orElse(run).equals(run)) {
            throw new DataException(
                "%s is out of date: its run of %s on %s %s; recompute it"
                    .formatted(
                        file,
                        sample.algorithm(),
                        job.key(),
                        run == null ? "is missing" : "differs from a new one"));
          }
          runs.add(run);
        }
      }
      loaded.add(new Runs(sample.algorithm(), sample.comment(), runs, List.of()));
    }
    return new Campaign(loaded, List.of(), live.made(), live.interrupted());
  }

  private static Map<List<Object>, Run> read(Path file) {
    Map<List<Object>, Run> runs = new HashMap<>();
    try (InputStream in = Files.newInputStream(file)) {
      Lines lines = new Lines(file.toString(), in);
      if (!HEADER.equals(lines.next())) {
        throw lines.error("expected the header " + HEADER);
      }
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher row = ROW.matcher(line);
        if (!row.matches() || !lines.terminated()) {
          throw lines.error(DataException.quote(line) + " is not a whole row of " + HEADER);
        }
        RunKey key =
            new RunKey(
                Integer.parseInt(row.group(2)),
                Integer.parseInt(row.group(3)),
                Integer.parseInt(row.group(4)));
        try {
          Trace trace = Trace.parse(row.group(5));
          runs.put(List.of(row.group(1), key), new Run(key, trace, trace));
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
    return new Run(key, trace, trace);
  }
}
