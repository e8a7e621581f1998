package tpb.benchmark;

import static tpb.benchmark.internal.coco.CocoReader.EXPERIMENT_LOG;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import tpb.benchmark.internal.coco.LineReader;
import tpb.benchmark.internal.coco.Trace;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Fields;
import tpb.storage.internal.LockedFile;
import tpb.storage.internal.RecordFormat;

/**
 * One optimizer's folder during an experiment. Each finished run is appended to a log at once, with
 * a checksum, and COCO's files are made from that log. So no finished run is lost if the process is
 * killed.
 */
final class RunStore implements AutoCloseable {

  private static final String SETTINGS_FILE = "experiment.txt";
  private static final String FORMAT = "tpb experiment, format 1";

  private final Path folder;
  private final LockedFile log;
  private final List<String> settings;
  private final Map<RunKey, Run> runs = new HashMap<>();

  /**
   * Opens or makes the store, and locks it.
   *
   * @param home the optimizer's folder, which holds its settings
   * @param part the folder below it that this process alone writes to; empty for the home itself
   */
  RunStore(Path home, String part, String algorithm, String comment) {
    requireCompatible(home, algorithm, comment);
    settings = List.of(FORMAT, algorithm, comment);
    AtomicFiles.write(home.resolve(SETTINGS_FILE), String.join("\n", settings) + "\n");
    folder = home.resolve(part);
    log =
        LockedFile.acquire(
            folder, EXPERIMENT_LOG, Duration.ZERO, "Another experiment is running in " + folder);
    try {
      load();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Throws unless the folder is new, or was made with the same settings. */
  static void requireCompatible(Path home, String algorithm, String comment) {
    Path file = home.resolve(SETTINGS_FILE);
    List<String> wanted = List.of(FORMAT, algorithm, comment);
    String[] visible = home.toFile().list((in, name) -> !name.startsWith("."));
    if (visible == null || visible.length == 0) {
      return;
    }
    Validate.isTrue(
        Files.exists(file),
        "%s holds files that no experiment of ours made; choose another folder",
        home);
    List<String> found = AtomicFiles.attempt("read", file, () -> Files.readAllLines(file));
    Validate.isTrue(
        found.equals(wanted),
        "%s was made with other settings; choose another folder. It has [%s], this run has [%s]",
        home,
        String.join("; ", found),
        String.join("; ", wanted));
  }

  /** Returns the stored run on a problem, or null. */
  @Nullable Run find(RunKey key) {
    return runs.get(key);
  }

  /** Appends a run to the log. */
  void add(Run run) {
    RunKey key = run.key();
    Fields fields =
        Fields.of(key.function(), key.dimension(), key.instance(), run.byTarget, run.byTime);
    try {
      log.handle().write(RecordFormat.lines(List.of(fields)));
    } catch (IOException e) {
      throw AtomicFiles.failure("write", folder.resolve(EXPERIMENT_LOG), e);
    }
    runs.put(key, run);
  }

  /** Writes all stored runs as a result folder that cocopp reads. */
  void writeCocoFiles() {
    CocoWriter.write(new Runs(settings.get(1), settings.get(2), runs.values(), List.of()), folder);
  }

  @Override
  public void close() {
    log.close();
  }

  private void load() {
    Path file = folder.resolve(EXPERIMENT_LOG);
    try {
      // This reads through the locked handle, since closing any other would release the lock.
      var lines = new LineReader(file.toString(), new FileInputStream(log.handle().getFD()));
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (RecordFormat.isIntact(line)) {
          String[] cells = line.split("\t", -1);
          RunKey key = RunKey.parse(cells[0], cells[1], cells[2]);
          runs.putIfAbsent(key, new Run(key, Trace.parse(cells[3]), Trace.parse(cells[4])));
        }
      }
      // A line that a kill cut short fails its checksum, so its run is made again on a new line.
      if (!lines.terminated()) {
        log.handle().write('\n');
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
  }
}
