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
import tpb.benchmark.internal.coco.DataFile.Block;
import tpb.benchmark.internal.coco.InfoFile.Entry;
import tpb.benchmark.internal.runs.ProblemId;
import tpb.benchmark.internal.runs.Provenance;
import tpb.benchmark.internal.runs.ReferenceData;
import tpb.benchmark.internal.runs.RunData;
import tpb.benchmark.internal.runs.RunSet;
import tpb.benchmark.internal.runs.Trace;

/** Reads one folder or archive, and checks its index and data files against each other. */
public final class CocoReader {
  private static final double REFERENCE_TOLERANCE = 1e-10;

  private final Path source;
  private final SourceWalker.Limits limits;
  private final Map<String, List<Entry>> indexes = new TreeMap<>();
  private final Map<String, List<Block>> data = new TreeMap<>();

  /** A fault in a data file matters only if an index names the file, which may come later. */
  private final Map<String, BadDataException> faults = new HashMap<>();

  /** Each kind of oddity with the places where it was met. */
  private final Map<String, List<String>> oddities = new LinkedHashMap<>();

  private final List<String> logs = new ArrayList<>();
  private long rows;

  private record Listed(String index, Entry entry) {}

  private CocoReader(Path source, SourceWalker.Limits limits) {
    this.source = source;
    this.limits = limits;
  }

  /** Returns the runs by algorithm name and, for our own folders, by settings. */
  public static List<RunSet> read(Path source, SourceWalker.Limits limits) {
    CocoReader reader = new CocoReader(source, limits);
    SourceWalker.walk(source, limits, reader::take);
    return reader.assemble();
  }

  private void take(String name, InputStream content) throws IOException {
    LineReader lines = new LineReader(shown(name), content);
    if (name.endsWith(".info")) {
      indexes.put(normalized(name), InfoFile.read(lines, this::countRow));
      return;
    }
    if (name.endsWith(RunStore.LOG_FILE)) {
      logs.add(name);
      return;
    }
    try {
      data.put(normalized(name), DataFile.read(lines, this::countRow));
    } catch (BadDataException fault) {
      faults.put(normalized(name), fault);
      countRow();
    }
  }

  private void countRow() {
    if (++rows > limits.rows()) {
      throw new BadDataException(
          source + " holds more than the limit of " + limits.rows() + " rows");
    }
  }

  private List<RunSet> assemble() {
    if (indexes.isEmpty()) {
      throw new BadDataException(
          source + " holds no COCO results (no .info file); is its experiment unfinished?");
    }
    Map<String, List<Listed>> byFile = new LinkedHashMap<>();
    indexes.forEach(
        (index, entries) -> {
          for (Entry entry : entries) {
            String file = normalized(index + "/../" + entry.dataFile());
            byFile.computeIfAbsent(file, f -> new ArrayList<>()).add(new Listed(index, entry));
          }
        });
    Map<List<String>, List<RunData>> byAlgorithm = new LinkedHashMap<>();
    byFile.forEach((file, listed) -> addRuns(file, listed, byAlgorithm));
    for (String file : data.keySet()) {
      boolean hasRuns = data.get(file).stream().anyMatch(b -> b.trace().lastEvaluation() > 0);
      if (hasRuns && file.endsWith(".dat") && !byFile.containsKey(file)) {
        note("holds runs that no .info file lists, which are left out", shown(file));
      }
    }
    logs.stream()
        .filter(log -> indexes.keySet().stream().noneMatch(index -> inOneFolder(index, log)))
        .forEach(log -> note("belongs to an unfinished experiment, which is left out", shown(log)));
    if (byAlgorithm.isEmpty()) {
      throw new BadDataException(source + " holds no finished run");
    }
    List<RunSet> all = new ArrayList<>();
    byAlgorithm.forEach((id, runs) -> all.add(RunSet.of(id.get(0), id.get(1), runs, warnings())));
    return all;
  }

  private void addRuns(
      String file, List<Listed> listed, Map<List<String>, List<RunData>> byAlgorithm) {
    String timeFile = file.substring(0, file.length() - "dat".length()) + "tdat";
    if (data.containsKey(file) && !data.containsKey(timeFile) && !faults.containsKey(timeFile)) {
      note("has no .tdat beside it, so gaps within its runs are less exact", shown(file));
      timeFile = file;
    }
    Deque<Block> byTarget = blocks(file, listed.get(0));
    Deque<Block> byTime = blocks(timeFile, listed.get(0));
    for (Listed one : listed) {
      Entry entry = one.entry();
      if (entry.evaluations() == InfoFile.UNFINISHED) {
        String place = shown(one.index()) + ", line " + entry.line();
        note("lists an unfinished run, which is left out", place);
        for (Deque<Block> blocks : List.of(byTarget, byTime)) {
          if (!blocks.isEmpty() && blocks.getFirst().instance() == entry.key().instance()) {
            blocks.removeFirst();
          }
        }
        continue;
      }
      RunData run =
          new RunData(entry.key(), trace(file, byTarget, one), trace(timeFile, byTime, one));
      String settings = Provenance.isOurs(entry.comment()) ? entry.comment() : "";
      byAlgorithm
          .computeIfAbsent(List.of(entry.algorithm(), settings), id -> new ArrayList<>())
          .add(run);
    }
    if (!byTarget.isEmpty()) {
      Listed last = listed.get(listed.size() - 1);
      throw errorAt(last, "fewer runs are listed than " + file + " holds; is the file truncated?");
    }
  }

  /** Returns a file's blocks; as in cocopp, those without rows take no part in the pairing. */
  private Deque<Block> blocks(String file, Listed namedBy) {
    BadDataException fault = faults.get(file);
    List<Block> blocks = data.get(file);
    if (blocks == null) {
      throw fault != null ? fault : errorAt(namedBy, "the data file " + file + " is missing");
    }
    return new ArrayDeque<>(blocks.stream().filter(block -> block.trace().size() > 0).toList());
  }

  private Trace trace(String file, Deque<Block> blocks, Listed listed) {
    ProblemId key = listed.entry().key();
    Block block = blocks.poll();
    if (block == null || block.instance() != key.instance()) {
      List<Block> all = data.getOrDefault(file, List.of());
      throw new BadDataException(
          shown(file),
          block == null ? all.get(all.size() - 1).lastLine() : block.line(),
          "there are no evaluations of instance %s, which %s lists on line %s; is the file truncated?"
              .formatted(key.instance(), listed.index(), listed.entry().line()));
    }
    Trace trace = block.trace();
    if (trace.evaluation(0) != 1) {
      String problem = "the run begins with evaluation " + trace.evaluation(0) + ", not 1";
      throw new BadDataException(shown(file), block.line(), problem);
    }
    long length = listed.entry().evaluations();
    if (trace.lastEvaluation() != length) {
      throw new BadDataException(
          shown(file),
          block.lastLine(),
          "instance %s ends with evaluation %s, but %s lists %s; is the file truncated?"
              .formatted(key.instance(), trace.lastEvaluation(), listed.index(), length));
    }
    double shift = ReferenceData.hypervolume(key) - block.reference();
    if (!key.hasReference() || Math.abs(shift) <= REFERENCE_TOLERANCE) {
      return trace;
    }
    note(
        "has another reference hypervolume than COCO's present one; its values were converted",
        shown(file) + ", line " + block.line());
    return trace.map(value -> value + shift);
  }

  private BadDataException errorAt(Listed listed, String problem) {
    return new BadDataException(shown(listed.index()), listed.entry().line(), problem);
  }

  private void note(String oddity, String place) {
    oddities.computeIfAbsent(oddity, key -> new ArrayList<>()).add(place);
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    oddities.forEach(
        (oddity, places) -> {
          String more = places.size() == 1 ? "" : " (and " + (places.size() - 1) + " more like it)";
          warnings.add(places.get(0) + " " + oddity + more);
        });
    return warnings;
  }

  private static boolean inOneFolder(String a, String b) {
    return normalized(a + "/..").equals(normalized(b + "/.."));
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
