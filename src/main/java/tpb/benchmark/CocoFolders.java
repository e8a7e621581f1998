package tpb.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import tpb.benchmark.internal.coco.CocoReader;
import tpb.benchmark.internal.coco.InfoFile;
import tpb.benchmark.internal.coco.SourceWalker;
import tpb.storage.internal.AtomicFiles;

/**
 * Reads and writes COCO's result folders. They can be read as folders, .tgz or .zip files.
 *
 * <pre>{@code
 * Comparison.of(CocoFolders.read("runs", "MOTPE_Tanabe.tgz"), "20N").scores();
 * }</pre>
 */
public final class CocoFolders {
  /** An algorithm's runs, with the folder of the source in which they begin. */
  private record Found(Runs runs, Path source, String folder) {}

  private CocoFolders() {}

  /** Reads every algorithm in the sources, as {@link #read(List)} does. */
  public static List<Runs> read(String... sources) {
    return read(Stream.of(sources).map(Path::of).toList());
  }

  /**
   * Reads every algorithm in the sources. Batches and shards of one experiment are merged; where
   * different experiments share a name, each gets its source added to it.
   *
   * @throws DataException if a file is damaged or of another suite, or a source is too large
   */
  public static List<Runs> read(List<Path> sources) {
    List<Found> all = new ArrayList<>();
    for (Path source : sources) {
      for (Found next : readOne(source)) {
        int same = 0;
        while (same < all.size() && !belongTogether(all.get(same), next)) {
          same++;
        }
        if (same < all.size()) {
          Found first = all.get(same);
          all.set(same, new Found(first.runs.plus(next.runs), first.source, first.folder));
        } else {
          all.add(next);
        }
      }
    }
    return withDistinctNames(all);
  }

  /**
   * Writes runs as a result folder that cocopp reads.
   *
   * @throws IllegalArgumentException if the folder exists and is not empty
   */
  public static void write(Runs runs, Path folder) {
    if (Files.exists(folder)
        && !AtomicFiles.attempt("write", folder, () -> PathUtils.isEmptyDirectory(folder))) {
      throw new IllegalArgumentException(folder + " is not empty; results are never mixed");
    }
    CocoWriter.write(runs, folder);
  }

  /** Returns a source's runs by their algorithm's name and its description. */
  private static List<Found> readOne(Path source) {
    CocoReader reader = new CocoReader(source, SourceWalker.SizeLimits.STANDARD);
    Map<List<String>, List<Run>> byAlgorithm = new LinkedHashMap<>();
    Map<List<String>, String> folders = new HashMap<>();
    try {
      for (CocoReader.LoggedRun run : reader.read()) {
        InfoFile.Listing listed = run.listing();
        RunKey key = new RunKey(listed.function(), listed.dimension(), listed.instance());
        List<String> id = List.of(listed.algorithm(), listed.comment());
        folders.putIfAbsent(id, listed.index().replaceFirst("/?[^/]*$", ""));
        byAlgorithm
            .computeIfAbsent(id, first -> new ArrayList<>())
            .add(new Run(key, run.byTarget(), run.byTime()));
      }
    } catch (IllegalArgumentException e) {
      throw new DataException(String.valueOf(e.getMessage()));
    }
    List<Found> all = new ArrayList<>();
    byAlgorithm.forEach(
        (id, runs) -> {
          Runs own = new Runs(id.get(0), id.get(1), runs, reader.warnings());
          all.add(new Found(own, source, folders.getOrDefault(id, "")));
        });
    return all;
  }

  /** Some published archives name or describe each batch differently. */
  private static boolean belongTogether(Found first, Found second) {
    Runs a = first.runs;
    Runs b = second.runs;
    boolean ours = Runs.isOurs(a.comment) || Runs.isOurs(b.comment);
    if (ours && !a.comment.equals(b.comment)) {
      return false;
    }
    if (a.algorithm().equals(b.algorithm())) {
      return b.all().stream().allMatch(run -> a.on(run.key()).orElse(run).equals(run));
    }
    return !ours
        && first.source.equals(second.source)
        && Collections.disjoint(a.byKey.keySet(), b.byKey.keySet());
  }

  private static List<Runs> withDistinctNames(List<Found> all) {
    List<Runs> named = new ArrayList<>();
    List<String> given = new ArrayList<>();
    for (Found one : all) {
      String own = one.runs.algorithm();
      List<Path> sources =
          all.stream()
              .filter(other -> other.runs.algorithm().equals(own))
              .map(Found::source)
              .toList();
      String place =
          one.source + (Collections.frequency(sources, one.source) > 1 ? "/" + one.folder : "");
      String name = own.isBlank() || sources.size() > 1 ? (own + " (" + place + ")").strip() : own;
      given.add(name);
      int count = Collections.frequency(given, name);
      named.add(one.runs.withAlgorithm(count == 1 ? name : name + " " + count));
    }
    return named;
  }
}
