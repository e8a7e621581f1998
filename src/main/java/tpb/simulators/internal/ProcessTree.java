package tpb.simulators.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * All processes of one evaluation. The operating system forgets where a process came from once its
 * parent has ended, so they are found in three ways: as descendants, listed repeatedly while the
 * program runs; and on Linux by the program's session, and by a random marker in the environment
 * that they inherit. A handle holds the start time beside the id, so an id that has passed to
 * another process is never signalled.
 */
final class ProcessTree {
  /** When this JVM started, which is before any of its programs did. */
  static final long OWN_START = LinuxProcess.of(ProcessHandle.current()).startTicks;

  private static final long PAUSE_NANOS = 20_000_000;
  private static final Duration WAIT_AFTER_KILL = Duration.ofSeconds(5);

  private final Set<ProcessHandle> members = new LinkedHashSet<>();
  private final String marker;
  private final long earliestStartTicks;
  private final long session;
  private boolean ownsSession;

  /**
   * What Linux knows about a process beyond what Java reports.
   *
   * @param zombie whether it has ended, and only waits for its parent to collect the exit code
   * @param session the id of the process that began its session
   * @param startTicks when it started, in clock ticks since the machine did
   */
  private record LinuxProcess(boolean zombie, long session, long startTicks) {
    /** The session is 0, which no program has, if the process is gone or there is no /proc. */
    static LinuxProcess of(ProcessHandle process) {
      String stat = read(process, "stat");
      // The fields that proc(5) numbers from 3 follow the program's name, which may hold spaces.
      String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
      if (fields.length < 20) {
        return new LinuxProcess(false, 0, 0);
      }
      // A process whose first thread has ended is listed as a zombie while its other threads run.
      boolean zombie = fields[0].equals("Z") && Long.parseLong(fields[17]) <= 1;
      return new LinuxProcess(zombie, Long.parseLong(fields[3]), Long.parseLong(fields[19]));
    }
  }

  /**
   * Begins with what is known of the program.
   *
   * @param program the program, if it is known to be ours
   * @param session the id that the program had
   * @param earliestStartTicks processes that are older than this are not looked at
   */
  ProcessTree(
      @Nullable ProcessHandle program, long session, String marker, long earliestStartTicks) {
    this.session = session;
    this.marker = marker;
    this.earliestStartTicks = earliestStartTicks;
    ownsSession = program != null && members.add(program);
  }

  /** Returns whether a process still runs. Java alone would count a zombie as alive. */
  static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && !LinuxProcess.of(process).zombie;
  }

  /** Notes the present descendants, so that they are still known after their parents end. */
  synchronized void noteDescendants() {
    members.removeIf(member -> !member.isAlive());
    for (ProcessHandle member : List.copyOf(members)) {
      if (member.parent().filter(members::contains).isEmpty()) {
        member.descendants().forEach(members::add);
      }
    }
  }

  /**
   * Sends TERM to every process, and KILL to those that run after the grace period. Processes that
   * start in between get no TERM, because they are how a script cleans up. An interrupt does not
   * shorten the wait.
   *
   * @return whether any process was running
   */
  synchronized boolean stop(Duration grace) {
    List<ProcessHandle> running = running();
    // Parents come first, so that none of them replaces a child that has just ended.
    running.forEach(ProcessHandle::destroy);
    if (!running.isEmpty() && !awaitEnd(grace)) {
      long deadline = System.nanoTime() + WAIT_AFTER_KILL.toNanos();
      do {
        running().forEach(ProcessHandle::destroyForcibly);
      } while (!awaitEnd(Duration.ofNanos(PAUSE_NANOS)) && deadline - System.nanoTime() > 0);
    }
    return !running.isEmpty();
  }

  /** Returns whether all processes ended within a time. An interrupt stays pending. */
  synchronized boolean awaitEnd(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    boolean interrupted = false;
    boolean ended = running().isEmpty();
    while (!ended && deadline - System.nanoTime() > 0) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(PAUSE_NANOS);
      ended = members.stream().noneMatch(ProcessTree::isRunning) && running().isEmpty();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return ended;
  }

  private List<ProcessHandle> running() {
    noteDescendants();
    // A session's id can pass to another process only after the session has become empty.
    ownsSession &= ProcessHandle.of(session).map(members::contains).orElse(true);
    boolean ownedBefore = ownsSession;
    ProcessHandle.allProcesses().forEach(this::addIfOurs);
    if (ownsSession && !ownedBefore) {
      ProcessHandle.allProcesses().forEach(this::addIfOurs);
    }
    return members.stream().filter(ProcessTree::isRunning).toList();
  }

  private void addIfOurs(ProcessHandle handle) {
    LinuxProcess process = LinuxProcess.of(handle);
    boolean inSession = session > 0 && process.session == session;
    if (process.startTicks >= earliestStartTicks
        && ((inSession && ownsSession) || read(handle, "environ").contains(marker))) {
      members.add(handle);
      ownsSession |= inSession;
    }
  }

  private static String read(ProcessHandle process, String name) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid(), name), StandardCharsets.ISO_8859_1);
    } catch (IOException goneOrAnotherUsers) {
      return "";
    }
  }
}
