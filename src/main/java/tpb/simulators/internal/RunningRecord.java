package tpb.simulators.internal;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.AtomicFiles;

/**
 * The file in a study that stands for an evaluation from just before its program starts until its
 * result is in the journal. After a crash, it lets the next run find the program's processes.
 */
final class RunningRecord {
  /** Two JVMs may differ by a second on when a process started, if the clock was adjusted. */
  private static final long CLOCK_TOLERANCE_MILLIS = 2000;

  final int number;
  private final @Nullable Path file;
  private final Properties fields = new Properties();

  /** The evaluation's place in this run's order of starting. */
  int start;

  /** Whether its program has ended, or may still end, as quickly as one that is refused. */
  boolean instant = true;

  /** Begins a record. Outside a study it has no file. */
  RunningRecord(int number, @Nullable Path file, double[] x) {
    this.number = number;
    this.file = file;
    delete();
    add("marker", UUID.randomUUID());
    add("design", Arrays.toString(x));
    add("ticks", ProcessTree.OWN_START);
    addProcess("owner", ProcessHandle.current());
  }

  /** Reads as much of a record as was written. */
  RunningRecord(Path file) {
    this.file = file;
    number = Integer.parseInt(String.valueOf(file.getFileName()));
    try (InputStream in = Files.newInputStream(file)) {
      fields.load(in);
    } catch (IOException | IllegalArgumentException damaged) {
      fields.clear();
    }
  }

  String marker() {
    return fields.getProperty("marker", "");
  }

  boolean isOf(double[] x) {
    return Arrays.toString(x).equals(fields.getProperty("design"));
  }

  void started(ProcessHandle program) {
    addProcess("program", program);
  }

  /** Notes that the program has ended, at a time when the study had paid for so many results. */
  void finished(int paid) {
    add("finished", paid);
  }

  /** Returns the evaluation that the record became, if a crash came just after it was stored. */
  Optional<TrialRecord> storedAmong(List<TrialRecord> evaluations) {
    long paid = whole("finished");
    return evaluations.stream()
        .filter(e -> paid >= 0 && e.number() > paid && isOf(e.x()))
        .findFirst();
  }

  /** Stops the processes that a killed run left behind, and returns whether there were any. */
  boolean stopOrphans(Duration grace) {
    // In the copy of a study's folder, the records describe programs that still have their owner.
    boolean owned =
        process("owner", CLOCK_TOLERANCE_MILLIS).filter(ProcessTree::isRunning).isPresent();
    if (owned || !marker().matches("[-0-9a-f]{36}")) {
      return false;
    }
    ProcessHandle program = process("program", 0).orElse(null);
    return new ProcessTree(program, whole("program"), marker(), whole("ticks")).stop(grace);
  }

  void delete() {
    if (file != null) {
      AtomicFiles.attempt("delete", file, () -> Files.deleteIfExists(file));
    }
  }

  private Optional<ProcessHandle> process(String role, long toleranceMillis) {
    long start = whole(role + ".start");
    return whole(role) <= 0 || start <= 0
        ? Optional.empty()
        : ProcessHandle.of(whole(role))
            .filter(found -> Math.abs(startMillis(found) - start) <= toleranceMillis);
  }

  private void addProcess(String role, ProcessHandle process) {
    add(role, process.pid());
    add(role + ".start", startMillis(process));
  }

  private static long startMillis(ProcessHandle process) {
    return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }

  private long whole(String key) {
    String text = fields.getProperty(key, "");
    return text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
  }

  private void add(String key, Object value) {
    fields.setProperty(key, value.toString());
    try {
      // There is no need to sync, because a power cut ends the programs too.
      if (file != null) {
        Files.writeString(file, key + "=" + value + "\n", CREATE, APPEND);
      }
    } catch (IOException e) {
      // The record is a precaution, and the evaluation must not be lost for want of it.
    }
  }
}
