package tpb.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import tpb.benchmark.internal.coco.CocoReader;
import tpb.benchmark.internal.coco.CocoWriter;
import tpb.benchmark.internal.coco.SourceWalker;
import tpb.benchmark.internal.runs.Provenance;
import tpb.benchmark.internal.runs.RunData;
import tpb.benchmark.internal.runs.RunSet;
import tpb.core.internal.storage.AtomicFiles;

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
    List<RunSet> all = new ArrayList<>();
    List<Path> origins = new ArrayList<>();
    for (Path source : sources) {
      for (RunSet runs : readOne(source)) {
        int same = 0;
        while (same < all.size()
            && !belongTogether(all.get(same), runs, origins.get(same).equals(source))) {
          same++;
        }
        if (same < all.size()) {
          all.set(same, merged(all.get(same), runs));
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
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        if (files.findAny().isPresent()) {
          throw new IllegalArgumentException(folder + " is not empty; results are never mixed");
        }
      } catch (IOException e) {
        throw AtomicFiles.failure("write", folder, e);
      }
    }
    CocoWriter.write(runs.data, folder);
  }

  private static List<RunSet> readOne(Path source) {
    return DataException.from(() -> CocoReader.read(source, SourceWalker.Limits.STANDARD));
  }

  private static boolean belongTogether(RunSet a, RunSet b, boolean oneSource) {
    if (!a.comment().equals(b.comment())) {
      return false;
    }
    if (a.algorithm().equals(b.algorithm())) {
      return b.all().stream().allMatch(run -> a.on(run.key()).orElse(run).equals(run));
    }
    // Some published archives name each batch differently.
    return oneSource
        && !Provenance.isOurs(a.comment())
        && Collections.disjoint(a.byKey().keySet(), b.byKey().keySet());
  }

  private static RunSet merged(RunSet a, RunSet b) {
    List<String> warnings = new ArrayList<>(a.warnings());
    warnings.addAll(b.warnings());
    if (!a.algorithm().equals(b.algorithm())) {
      warnings.add(
          "Runs under other names in the same source are taken as batches of " + a.algorithm());
    }
    List<RunData> runs = Stream.concat(a.all().stream(), b.all().stream()).toList();
    return RunSet.of(a.algorithm(), a.comment(), runs, warnings.stream().distinct().toList());
  }

  private static List<Runs> withDistinctNames(List<RunSet> all, List<Path> origins) {
    List<String> names = all.stream().map(RunSet::algorithm).toList();
    List<Runs> named = new ArrayList<>();
    List<String> given = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      String name = names.get(i);
      if (name.isBlank() || Collections.frequency(names, name) > 1) {
        name = (name + " (" + origins.get(i) + ")").strip();
      }
      given.add(name);
      int count = Collections.frequency(given, name);
      named.add(new Runs(all.get(i)).withAlgorithm(count == 1 ? name : name + " " + count));
    }
    return named;
  }
}
