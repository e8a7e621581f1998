package tpb.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
    List<Runs> all = new ArrayList<>();
    List<Path> origins = new ArrayList<>();
    for (Path source : sources) {
      for (Runs runs : readOne(source)) {
        int same = 0;
        while (same < all.size()
            && !belongTogether(all.get(same), runs, origins.get(same).equals(source))) {
          same++;
        }
        if (same < all.size()) {
          all.set(same, all.get(same).plus(runs));
        } else {
          all.add(runs);
          origins.add(source);
        }
      }
    }
    return withDistinctNames(all, origins);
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

  /** Returns a source's runs by algorithm name and, for our own folders, by settings. */
  private static List<Runs> readOne(Path source) {
    CocoReader reader = new CocoReader(source, SourceWalker.SizeLimits.STANDARD);
    Map<List<String>, List<Run>> byAlgorithm = new LinkedHashMap<>();
    try {
      for (CocoReader.LoggedRun run : reader.read()) {
        InfoFile.Listing listed = run.listing();
        RunKey key = new RunKey(listed.function(), listed.dimension(), listed.instance());
        String settings = Runs.isOurs(listed.comment()) ? listed.comment() : "";
        byAlgorithm
            .computeIfAbsent(List.of(listed.algorithm(), settings), id -> new ArrayList<>())
            .add(new Run(key, run.byTarget(), run.byTime()));
      }
    } catch (IllegalArgumentException e) {
      throw new DataException(String.valueOf(e.getMessage()));
    }
    List<Runs> all = new ArrayList<>();
    byAlgorithm.forEach(
        (id, runs) -> all.add(new Runs(id.get(0), id.get(1), runs, reader.warnings())));
    return all;
  }

  private static boolean belongTogether(Runs a, Runs b, boolean oneSource) {
    if (!a.comment.equals(b.comment)) {
      return false;
    }
    if (a.algorithm().equals(b.algorithm())) {
      return b.all().stream().allMatch(run -> a.on(run.key()).orElse(run).equals(run));
    }
    // Some published archives name each batch differently.
    return oneSource
        && !Runs.isOurs(a.comment)
        && Collections.disjoint(a.byKey.keySet(), b.byKey.keySet());
  }

  private static List<Runs> withDistinctNames(List<Runs> all, List<Path> origins) {
    List<String> names = all.stream().map(Runs::algorithm).toList();
    List<Runs> named = new ArrayList<>();
    List<String> given = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      String name = names.get(i);
      if (name.isBlank() || Collections.frequency(names, name) > 1) {
        name = (name + " (" + origins.get(i) + ")").strip();
      }
      given.add(name);
      int count = Collections.frequency(given, name);
      named.add(all.get(i).withAlgorithm(count == 1 ? name : name + " " + count));
    }
    return named;
  }
}
