package tpb.simulators.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import tpb.core.CannotEvaluateException;

/**
 * The checksums of the files that determine a program's values: those of its template, and those
 * that its command names. A study stores them, and so notices when one has been edited.
 */
public final class InputChecksums {
  private static final String IN_TEMPLATE = " of the template";

  /** Further files share one checksum, so that all of them fit into a line of the journal. */
  private static final int MOST_NAMED = 1000;

  /** Editors, version control and logs leave these beside a deck, and no solver reads them. */
  private static final Pattern LITTER =
      Pattern.compile(
          "(.*/)?(\\.git|\\.ipynb_checkpoints|__pycache__)/.*|.*(~|#|\\.sw.|\\.log|\\.DS_Store)"
              + "|(.*/)?(nohup\\.out|slurm-.*\\.out|\\.nfs\\w+|\\.#.*)");

  private final Map<String, WatchedFile> files = new TreeMap<>();

  /**
   * A file as it was when the run began.
   *
   * @param mayBeOutput whether it is an argument that the program might write to
   */
  private record WatchedFile(Path path, boolean mayBeOutput, String stamp, String checksum) {
    WatchedFile(Path path, boolean mayBeOutput) {
      this(path, mayBeOutput, stampOf(path.toFile()), checksumOf(path));
    }

    boolean wasWritten() {
      return !stamp.equals(stampOf(path.toFile()));
    }
  }

  InputChecksums(InputFiles inputs) {
    inputs.places.forEach(
        (file, place) -> {
          String name = place.toString().replace('\\', '/');
          if (Files.isRegularFile(file) && !LITTER.matcher(name).matches()) {
            files.put(name + IN_TEMPLATE, new WatchedFile(file, false));
          }
        });
    for (int i = 0; i < inputs.command.size(); i++) {
      Path file = inputs.namedAt(i);
      if (file != null && !inputs.places.containsKey(file.toAbsolutePath().normalize())) {
        files.put(file.toString(), new WatchedFile(file, i > 0 && !InputFiles.isScript(file)));
      } else if (file == null && i > 0) {
        // The argument may be a shell's command line, such as "solver < deck.inp".
        Stream.of(inputs.command.get(i).split("[\\s;|&<>()='\"]+"))
            .map(InputFiles::existing)
            .filter(Objects::nonNull)
            .filter(named -> !inputs.places.containsKey(named.toAbsolutePath().normalize()))
            .forEach(named -> files.putIfAbsent(named.toString(), new WatchedFile(named, true)));
      }
    }
  }

  /** Returns the checksums by the names of their files. */
  public synchronized Map<String, String> byName() {
    Map<String, String> checksums = new TreeMap<>();
    files.forEach(
        (name, file) ->
            checksums.merge(
                checksums.size() < MOST_NAMED || !name.endsWith(IN_TEMPLATE)
                    ? name
                    : "a further file" + IN_TEMPLATE,
                file.checksum,
                (a, b) -> Integer.toHexString((a + b).hashCode())));
    return checksums;
  }

  /**
   * Returns the names of the files that differ from the stored ones. An argument's file that is not
   * among those was made by the program, so it is no longer watched.
   */
  public synchronized List<String> differencesFrom(Map<String, String> stored) {
    files.entrySet().removeIf(e -> e.getValue().mayBeOutput && !stored.containsKey(e.getKey()));
    Map<String, String> now = byName();
    return Stream.concat(stored.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(n -> n.endsWith(IN_TEMPLATE) || (stored.containsKey(n) && now.containsKey(n)))
        .filter(name -> !Objects.equals(stored.get(name), now.get(name)))
        .toList();
  }

  /** Stops watching the arguments that were written to during the run, and returns their names. */
  public synchronized List<String> dropOutputs() {
    Set<String> dropped = new TreeSet<>(files.keySet());
    files.values().removeIf(file -> file.mayBeOutput && file.wasWritten());
    dropped.removeAll(files.keySet());
    return List.copyOf(dropped);
  }

  /** Ends the run if a script or a file of the template has been edited since it began. */
  synchronized void requireUnchanged() {
    files.forEach(
        (name, file) -> {
          if (!file.mayBeOutput
              && file.wasWritten()
              && !file.checksum.equals(checksumOf(file.path))) {
            throw new CannotEvaluateException(
                "The input file %s has changed. Undo that, or allow the change (--same-problem)"
                    .formatted(name));
          }
        });
  }

  private static String stampOf(File file) {
    return file.lastModified() + " " + file.length();
  }

  private static String checksumOf(Path file) {
    try {
      return new DigestUtils("SHA-256").digestAsHex(file).substring(0, 16);
    } catch (IOException missingOrOnlyExecutable) {
      return "unreadable";
    }
  }
}
