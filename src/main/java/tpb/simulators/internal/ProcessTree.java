package tpb.simulators.internal;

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
  private static final long PAUSE_NANOS = 20_000_000;
  private static final Duration WAIT_AFTER_KILL = Duration.ofSeconds(5);

  private final Set<ProcessHandle> members = new LinkedHashSet<>();
  private final String marker;
  private final long earliestStartTicks;
  private final long session;
  private boolean ownsSession;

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
    if (program != null) {
      members.add(program);
      ownsSession = true;
    }
  }

  /** Returns when this JVM started, which is before any of its programs did. */
  static long ownStartTicks() {
    return LinuxProcess.of(ProcessHandle.current()).map(LinuxProcess::startTicks).orElse(0L);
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
    if (running.isEmpty()) {
      return false;
    }
    // Parents come first, so that none of them replaces a child that has just ended.
    running.forEach(ProcessHandle::destroy);
    if (!awaitEnd(grace)) {
      long deadline = System.nanoTime() + WAIT_AFTER_KILL.toNanos();
      do {
        running().forEach(ProcessHandle::destroyForcibly);
      } while (!awaitEnd(Duration.ofNanos(PAUSE_NANOS)) && deadline - System.nanoTime() > 0);
    }
    return true;
  }

  /** Returns whether all processes ended within a time. An interrupt stays pending. */
  synchronized boolean awaitEnd(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    boolean interrupted = false;
    boolean ended = running().isEmpty();
    while (!ended && deadline - System.nanoTime() > 0) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(PAUSE_NANOS);
      ended = members.stream().noneMatch(LinuxProcess::isRunning) && running().isEmpty();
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
    return members.stream().filter(LinuxProcess::isRunning).toList();
  }

  private void addIfOurs(ProcessHandle handle) {
    LinuxProcess process = LinuxProcess.of(handle).orElse(null);
    if (process == null || process.startTicks() < earliestStartTicks) {
      return;
    }
    boolean inSession = process.session() == session;
    if ((inSession && ownsSession) || process.inherited(marker)) {
      members.add(handle);
      ownsSession |= inSession;
    }
  }
}
