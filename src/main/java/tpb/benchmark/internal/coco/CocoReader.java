package tpb.benchmark.internal.coco;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;
import tpb.benchmark.internal.coco.DataFile.RunBlock;
import tpb.benchmark.internal.coco.InfoFile.Listing;
import tpb.storage.internal.RecordFormat;

/** Reads one folder or archive, and checks its index and data files against each other. */
public final class CocoReader {
  /** The file in which an experiment keeps its runs until it writes COCO's files from them. */
  public static final String EXPERIMENT_LOG = "runs.log";

  private static final double TOLERANCE = 1e-10;

  private final Path source;
  private final SourceWalker.SizeLimits limits;
  private final Map<String, List<Listing>> indexes = new TreeMap<>();
  private final Map<String, List<RunBlock>> data = new TreeMap<>();

  /** A fault in a data file matters only if an index names the file, which may come later. */
  private final Map<String, IllegalArgumentException> faults = new HashMap<>();

  /** Each kind of oddity with the places where it was met. */
  private final Map<String, List<String>> oddities = new LinkedHashMap<>();

  /** How many runs each experiment's log holds. */
  private final Map<String, Integer> logs = new TreeMap<>();

  private long rows;

  /** A listed run with the rows of its .dat and .tdat files. */
  public record LoggedRun(Listing listing, Trace byTarget, Trace byTime) {}

  /** Prepares to read a source of at most this size. */
  public CocoReader(Path source, SourceWalker.SizeLimits limits) {
    this.source = source;
    this.limits = limits;
  }

  private void take(String name, InputStream content) throws IOException {
    if (SourceWalker.isArchive(name)) {
      note("is left out; name it as a source of its own", shown(name));
      return;
    }
    LineReader lines = new LineReader(shown(name), content);
    if (name.endsWith(".info")) {
      indexes.put(normalized(name), new InfoFile(normalized(name), lines, this::countRow).read());
    } else if (name.endsWith(EXPERIMENT_LOG)) {
      logs.put(name, 0);
      for (String line = lines.next(); line != null; line = lines.next()) {
        countRow();
        logs.merge(name, RecordFormat.isIntact(line) ? 1 : 0, Integer::sum);
      }
    } else {
      try {
        data.put(normalized(name), DataFile.read(lines, this::countRow));
      } catch (IllegalArgumentException fault) {
        faults.put(normalized(name), fault);
        countRow();
      }
    }
  }

  private void countRow() {
    Validate.isTrue(
        ++rows <= limits.rows(), "%s holds more than the limit of %s rows", source, limits.rows());
  }

  /** Returns the finished runs, or throws {@link IllegalArgumentException}. */
  public List<LoggedRun> read() {
    new SourceWalker(source, limits, this::take).walk();
    Validate.isTrue(
        !indexes.isEmpty(),
        "%s holds no COCO results (no .info file); %s",
        source,
        oddities.isEmpty() ? "is its experiment unfinished?" : warnings().get(0));
    Map<String, List<Listing>> byFile = new LinkedHashMap<>();
    for (Listing one : indexes.values().stream().flatMap(List::stream).toList()) {
      String file = normalized(one.index() + "/../" + one.dataFile());
      byFile.computeIfAbsent(file, f -> new ArrayList<>()).add(one);
    }
    List<LoggedRun> runs = new ArrayList<>();
    byFile.forEach((file, listed) -> addRuns(file, listed, runs));
    for (String file : data.keySet()) {
      boolean hasRuns = data.get(file).stream().anyMatch(b -> b.trace().lastEvaluation() > 0);
      if (hasRuns && file.endsWith(".dat") && !byFile.containsKey(file)) {
        note("holds runs that no .info file lists, which are left out", shown(file));
      }
    }
    Map<String, Integer> listedIn = new HashMap<>();
    indexes.forEach(
        (index, listed) -> listedIn.merge(folderOf(index), listed.size(), Integer::sum));
    logs.forEach(
        (log, logged) -> {
          if (listedIn.getOrDefault(folderOf(log), -1) < logged) {
            note(
                "belongs to an unfinished experiment, whose latest runs are left out until it is resumed",
                shown(log));
          }
        });
    Validate.isTrue(!runs.isEmpty(), "%s holds no finished run", source);
    return runs;
  }

  private void addRuns(String file, List<Listing> listed, List<LoggedRun> runs) {
    String timeFile = file.substring(0, file.length() - "dat".length()) + "tdat";
    if (data.containsKey(file) && !data.containsKey(timeFile) && !faults.containsKey(timeFile)) {
      note("has no .tdat beside it, so gaps within its runs are less exact", shown(file));
      timeFile = file;
    }
    Deque<RunBlock> byTarget = blocks(file, listed.get(0));
    Deque<RunBlock> byTime = blocks(timeFile, listed.get(0));
    // Runs from a compact CSV file have the same few rows in both files, and no first one.
    boolean compact = !timeFile.equals(file) && tracesOf(byTarget).equals(tracesOf(byTime));
    for (Listing one : listed) {
      if (one.evaluations() == InfoFile.UNFINISHED) {
        String place = shown(one.index()) + ", line " + one.line();
        note("lists an unfinished run, which is left out", place);
        for (Deque<RunBlock> blocks : List.of(byTarget, byTime)) {
          if (!blocks.isEmpty() && blocks.getFirst().instance() == one.instance()) {
            blocks.removeFirst();
          }
        }
        continue;
      }
      LoggedRun run =
          new LoggedRun(
              one, trace(file, byTarget, one, compact), trace(timeFile, byTime, one, compact));
      double end = Double.POSITIVE_INFINITY;
      double apart = run.byTarget.valueAt(end) - run.byTime.valueAt(end);
      if (Math.abs(apart) > TOLERANCE) {
        note(
            "ends a run with another value than its .dat file does, so one is damaged",
            shown(timeFile));
      }
      runs.add(run);
    }
    if (!byTarget.isEmpty()) {
      Listing last = listed.get(listed.size() - 1);
      throw errorAt(last, "fewer runs are listed than " + file + " holds; is the file truncated?");
    }
  }

  private static List<Trace> tracesOf(Deque<RunBlock> blocks) {
    return blocks.stream().map(RunBlock::trace).toList();
  }

  /** Returns a file's blocks; as in cocopp, those without rows take no part in the pairing. */
  private Deque<RunBlock> blocks(String file, Listing namedBy) {
    IllegalArgumentException fault = faults.get(file);
    List<RunBlock> blocks = data.get(file);
    if (blocks == null) {
      throw fault != null ? fault : errorAt(namedBy, "the data file " + file + " is missing");
    }
    return new ArrayDeque<>(
        blocks.stream().filter(block -> !block.trace().rows().isEmpty()).toList());
  }

  private Trace trace(String file, Deque<RunBlock> blocks, Listing listed, boolean compact) {
    RunBlock block = blocks.poll();
    if (block == null || block.instance() != listed.instance()) {
      List<RunBlock> all = data.getOrDefault(file, List.of());
      throw LineReader.error(
          shown(file),
          block == null ? all.get(all.size() - 1).lastLine() : block.line(),
          "there are no evaluations of instance %s, which %s lists on line %s; is the file truncated?"
              .formatted(listed.instance(), listed.index(), listed.line()));
    }
    Trace trace = block.trace();
    List<Trace.LogRow> logged = trace.rows();
    String place = shown(file) + ", line " + block.line();
    long first = logged.get(0).evaluation();
    if (first != 1 && !compact) {
      String problem = "the run begins with evaluation " + first + ", not 1";
      throw LineReader.error(shown(file), block.line(), problem);
    } else if (first != 1) {
      note("begins a run that lacks its first evaluations, so early gaps are too large", place);
    }
    if (IntStream.range(1, logged.size())
        .anyMatch(i -> logged.get(i).value() > logged.get(i - 1).value() + TOLERANCE)) {
      note("begins a damaged run, whose indicator rises", place);
    }
    long length = listed.evaluations();
    if (trace.lastEvaluation() != length) {
      throw LineReader.error(
          shown(file),
          block.lastLine(),
          "instance %s ends with evaluation %s, but %s lists %s; is the file truncated?"
              .formatted(listed.instance(), trace.lastEvaluation(), listed.index(), length));
    }
    double shift =
        ReferenceData.hypervolume(listed.function(), listed.dimension(), listed.instance())
            - block.reference();
    if (listed.instance() > ReferenceData.INSTANCES || Math.abs(shift) <= TOLERANCE) {
      return trace;
    }
    note(
        "has another reference hypervolume than COCO's present one; its values were converted",
        place);
    return trace.shifted(shift);
  }

  private IllegalArgumentException errorAt(Listing listed, String problem) {
    return LineReader.error(shown(listed.index()), listed.line(), problem);
  }

  private void note(String oddity, String place) {
    oddities.computeIfAbsent(oddity, key -> new ArrayList<>()).add(place);
  }

  /** Returns a line for each kind of oddity that {@link #read} met. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    oddities.forEach(
        (oddity, places) -> {
          String more = places.size() == 1 ? "" : " (and " + (places.size() - 1) + " more like it)";
          warnings.add(places.get(0) + " " + oddity + more);
        });
    return warnings;
  }

  private static String folderOf(String name) {
    return normalized(name + "/..");
  }

  private String shown(String name) {
    return source + "/" + name.replaceAll("\\p{Cc}", " ");
  }

  /** Names are only ever looked up among the source's own files, so none can lead outside it. */
  private static String normalized(String name) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : name.split("[/\\\\]", -1)) {
      if (part.equals("..")) {
        parts.pollLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }
}
