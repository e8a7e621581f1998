package tpb.simulators.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A process and its descendants. The operating system forgets where a process came from once its
 * parent has ended, so the descendants are listed repeatedly while the process runs.
 */
final class ProcessTree {
  private static final long FIRST_PAUSE_NANOS = 20_000_000;
  private static final long LONGEST_PAUSE_NANOS = 500_000_000;

  private final Process process;
  private final Set<ProcessHandle> members = new LinkedHashSet<>();

  ProcessTree(Process process) {
    this.process = process;
    members.add(process.toHandle());
  }

  /** Returns whether the process ended in time. If not, or on an interrupt, kills the tree. */
  boolean awaitOrKill(Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    long pause = FIRST_PAUSE_NANOS;
    boolean finished = false;
    try {
      while (!finished && deadline - System.nanoTime() > 0) {
        finished = process.waitFor(Math.min(deadline - System.nanoTime(), pause), NANOSECONDS);
        if (!finished) {
          updateMembers();
        }
        pause = Math.min(LONGEST_PAUSE_NANOS, 2 * pause);
      }
      return finished;
    } finally {
      if (!finished) {
        updateMembers();
        // Parents are killed first, so that none of them replaces a child that has just died.
        members.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private void updateMembers() {
    members.removeIf(member -> !member.isAlive());
    for (ProcessHandle member : List.copyOf(members)) {
      if (member.parent().filter(members::contains).isEmpty()) {
        member.descendants().forEach(members::add);
      }
    }
  }
}
