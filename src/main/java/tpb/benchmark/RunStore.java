package tpb.benchmark;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import tpb.core.internal.storage.AtomicFiles;

/**
 * One optimizer's folder during an experiment. Each finished run is appended to a log at once, with
 * a checksum, and COCO's files are made from that log; so a kill at any moment costs no finished
 * run.
 */
final class RunStore implements AutoCloseable {
  static final String LOG_FILE = "runs.log";

  private static final String SETTINGS_FILE = "experiment.txt";
  private static final String FORMAT = "tpb experiment, format 1";

  private final Path folder;
  private final Path logFile;
  private final RandomAccessFile log;
  private final String algorithm;
  private final String comment;
  private final List<Run> runs = new ArrayList<>();

  /**
   * Opens or makes the store.
   *
   * @param home the optimizer's folder, which holds its settings
   * @param part the folder below it that this process alone writes to; empty for the home itself
   */
  RunStore(Path home, String part, String algorithm, String comment) {
    this.folder = home.resolve(part);
    this.logFile = folder.resolve(LOG_FILE);
    this.algorithm = algorithm;
    this.comment = comment;
    requireCompatible(home, algorithm, comment);
    AtomicFiles.write(home.resolve(SETTINGS_FILE), settings(algorithm, comment));
    try {
      AtomicFiles.createFolder(folder);
      log = new RandomAccessFile(logFile.toFile(), "rw");
    } catch (IOException e) {
      throw AtomicFiles.failure("write", logFile, e);
    }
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
    try {
      if (Files.isDirectory(home) && holdsAnything(home) && !Files.exists(file)) {
        throw new IllegalArgumentException(
            home + " holds files that no experiment of ours made; choose another folder");
      }
      if (Files.exists(file)) {
        List<String> found = Files.readAllLines(file, StandardCharsets.UTF_8);
        if (!found.equals(settings(algorithm, comment).lines().toList())) {
          throw new IllegalArgumentException(
              "%s was made with other settings; choose another folder. It has [%s], this run has [%s]"
                  .formatted(
                      home,
                      String.join("; ", found),
                      settings(algorithm, comment).strip().replace("\n", "; ")));
        }
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
  }

  synchronized Runs runs() {
    return new Runs(algorithm, comment, runs, List.of());
  }

  synchronized void add(Run run) {
    RunKey key = run.key();
    String record =
        "%s\t%s\t%s\t%s\t%s"
            .formatted(
                key.function(), key.dimension(), key.instance(), run.byTarget(), run.byTime());
    try {
      log.write((record + "\t" + checksum(record) + "\n").getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw AtomicFiles.failure("write", logFile, e);
    }
    runs.add(run);
  }

  void writeCocoFiles() {
    CocoWriter.write(runs(), folder);
  }

  @Override
  public void close() {
    try {
      log.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void load() {
    try {
      lock();
      // Through the locked handle: closing any other would release the lock.
      InputStream content = new FileInputStream(log.getFD());
      Lines lines = new Lines(logFile.toString(), content);
      for (String line = lines.next(); line != null; line = lines.next()) {
        int end = line.lastIndexOf('\t');
        if (end > 0 && line.substring(end + 1).equals(checksum(line.substring(0, end)))) {
          runs.add(parse(line));
        }
      }
      // What a kill tore off stays behind as a line that fails its checksum, and is made again.
      if (!lines.terminated()) {
        log.write('\n');
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("read", logFile, e);
    }
  }

  private void lock() throws IOException {
    boolean locked;
    try {
      locked = log.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      locked = false;
    }
    if (!locked) {
      throw new IllegalStateException("Another experiment is running in " + folder);
    }
  }

  private static Run parse(String line) {
    String[] cells = line.split("\t", -1);
    return new Run(
        new RunKey(
            Integer.parseInt(cells[0]), Integer.parseInt(cells[1]), Integer.parseInt(cells[2])),
        Trace.parse(cells[3]),
        Trace.parse(cells[4]));
  }

  private static boolean holdsAnything(Path home) throws IOException {
    try (Stream<Path> files = Files.list(home)) {
      return files.anyMatch(file -> !file.getFileName().toString().startsWith("."));
    }
  }

  private static String settings(String algorithm, String comment) {
    return FORMAT + "\n" + algorithm + "\n" + comment + "\n";
  }

  private static String checksum(String record) {
    CRC32 crc = new CRC32();
    crc.update(record.getBytes(StandardCharsets.US_ASCII));
    return Long.toHexString(crc.getValue());
  }
}
