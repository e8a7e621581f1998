package tpb.benchmark;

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
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tpb.benchmark.DataFile.Block;
import tpb.benchmark.InfoFile.Entry;

/** Reads one folder or archive, and checks its index and data files against each other. */
final class CocoReader {
  private static final double REFERENCE_TOLERANCE = 1e-10;

  private final Path source;
  private final ResultFiles.Limits limits;
  private final Map<String, List<Entry>> indexes = new TreeMap<>();
  private final Map<String, List<Block>> data = new TreeMap<>();

  /** A fault in a data file matters only if an index names the file, which may come later. */
  private final Map<String, DataException> faults = new HashMap<>();

  /** Each kind of oddity with the places where it was met. */
  private final Map<String, List<String>> oddities = new LinkedHashMap<>();

  private final List<String> logs = new ArrayList<>();
  private long rows;

  private record Listed(String index, Entry entry) {}

  private CocoReader(Path source, ResultFiles.Limits limits) {
    this.source = source;
    this.limits = limits;
  }

  /** Returns the runs by algorithm name and, for our own folders, by settings. */
  static List<Runs> read(Path source, ResultFiles.Limits limits) {
    CocoReader reader = new CocoReader(source, limits);
    ResultFiles.walk(source, limits, reader::take);
    return reader.assemble();
  }

  private void take(String name, InputStream content) throws IOException {
    Lines lines = new Lines(shown(name), content);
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
    } catch (DataException fault) {
      faults.put(normalized(name), fault);
      countRow();
    }
  }

  private void countRow() {
    if (++rows > limits.rows()) {
      throw new DataException(source + " holds more than the limit of " + limits.rows() + " rows");
    }
  }

  private List<Runs> assemble() {
    if (indexes.isEmpty()) {
      throw new DataException(
          source + " holds no COCO results (no .info file); is its experiment unfinished?");
    }
    Map<String, List<Listed>> byFile = new LinkedHashMap<>();
    indexes.forEach(
        (index, entries) -> {
          for (Entry entry : entries) {
            byFile
                .computeIfAbsent(
                    normalized(index + "/../" + entry.dataFile()), f -> new ArrayList<>())
                .add(new Listed(index, entry));
          }
        });
    Map<List<String>, List<Run>> byAlgorithm = new LinkedHashMap<>();
    byFile.forEach((file, listed) -> addRuns(file, listed, byAlgorithm));
    data.forEach(
        (file, blocks) -> {
          boolean hasRuns = blocks.stream().anyMatch(block -> block.trace().lastEvaluation() > 0);
          if (hasRuns && file.endsWith(".dat") && !byFile.containsKey(file)) {
            note("holds runs that no .info file lists, which are left out", shown(file));
          }
        });
    Set<String> indexed =
        indexes.keySet().stream()
            .map(index -> normalized(index + "/.."))
            .collect(Collectors.toSet());
    logs.stream()
        .filter(log -> !indexed.contains(normalized(log + "/..")))
        .forEach(log -> note("belongs to an unfinished experiment, which is left out", shown(log)));
    if (byAlgorithm.isEmpty()) {
      throw new DataException(source + " holds no finished run");
    }
    List<Runs> all = new ArrayList<>();
    byAlgorithm.forEach((id, runs) -> all.add(new Runs(id.get(0), id.get(1), runs, warnings())));
    return all;
  }

  private void addRuns(String file, List<Listed> listed, Map<List<String>, List<Run>> byAlgorithm) {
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
        note(
            "lists an unfinished run, which is left out",
            shown(one.index()) + ", line " + entry.line());
        for (Deque<Block> blocks : List.of(byTarget, byTime)) {
          if (!blocks.isEmpty() && blocks.getFirst().instance() == entry.key().instance()) {
            blocks.removeFirst();
          }
        }
        continue;
      }
      Run run = new Run(entry.key(), trace(file, byTarget, one), trace(timeFile, byTime, one));
      String settings = Provenance.isOurs(entry.comment()) ? entry.comment() : "";
      byAlgorithm
          .computeIfAbsent(List.of(entry.algorithm(), settings), id -> new ArrayList<>())
          .add(run);
    }
    if (!byTarget.isEmpty()) {
      Listed last = listed.get(listed.size() - 1);
      throw new DataException(
          shown(last.index()),
          last.entry().line(),
          "fewer runs are listed than " + file + " holds; is the file truncated?");
    }
  }

  /** Returns a file's blocks; as in cocopp, those without rows take no part in the pairing. */
  private Deque<Block> blocks(String file, Listed namedBy) {
    DataException fault = faults.get(file);
    List<Block> blocks = data.get(file);
    if (blocks == null) {
      throw fault != null
          ? fault
          : new DataException(
              shown(namedBy.index()),
              namedBy.entry().line(),
              "the data file " + file + " is missing");
    }
    return new ArrayDeque<>(blocks.stream().filter(block -> block.trace().size() > 0).toList());
  }

  private Trace trace(String file, Deque<Block> blocks, Listed listed) {
    RunKey key = listed.entry().key();
    Block block = blocks.poll();
    if (block == null || block.instance() != key.instance()) {
      List<Block> all = data.getOrDefault(file, List.of());
      throw new DataException(
          shown(file),
          block == null ? all.get(all.size() - 1).lastLine() : block.line(),
          "there are no evaluations of instance %s, which %s lists on line %s; is the file truncated?"
              .formatted(key.instance(), listed.index(), listed.entry().line()));
    }
    Trace trace = block.trace();
    if (trace.evaluation(0) != 1) {
      throw new DataException(
          shown(file),
          block.line(),
          "the run begins with evaluation " + trace.evaluation(0) + ", not 1");
    }
    if (trace.lastEvaluation() != listed.entry().evaluations()) {
      throw new DataException(
          shown(file),
          block.lastLine(),
          "instance %s ends with evaluation %s, but %s lists %s; is the file truncated?"
              .formatted(
                  key.instance(),
                  trace.lastEvaluation(),
                  listed.index(),
                  listed.entry().evaluations()));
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
