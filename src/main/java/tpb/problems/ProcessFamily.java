package tpb.problems;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * A process with its descendants. A child whose parent has ended can no longer be traced, so the
 * family is looked up again and again while it runs.
 */
final class ProcessFamily {
  private static final long FIRST_PAUSE_NANOS = 20_000_000;
  private static final long LONGEST_PAUSE_NANOS = 500_000_000;

  private final Process process;
  private final Set<ProcessHandle> members = new LinkedHashSet<>();

  ProcessFamily(Process process) {
    this.process = process;
    members.add(process.toHandle());
  }

  /** Returns whether the process ended in time. If not, or on an interrupt, kills the family. */
  boolean awaitOrKill(Duration timeout) throws InterruptedException {
    long start = System.nanoTime();
    boolean finished = false;
    try {
      long pause = FIRST_PAUSE_NANOS;
      for (long left = timeout.toNanos();
          left > 0 && !finished;
          left = timeout.toNanos() - (System.nanoTime() - start)) {
        finished = process.waitFor(Math.min(left, pause), TimeUnit.NANOSECONDS);
        if (!finished) {
          lookUp();
        }
        pause = Math.min(LONGEST_PAUSE_NANOS, 2 * pause);
      }
      return finished;
    } finally {
      if (!finished) {
        lookUp();
        // Parents first, so that none starts a new child when an old one dies.
        members.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private void lookUp() {
    members.removeIf(member -> !member.isAlive());
    for (ProcessHandle member : List.copyOf(members)) {
      if (member.parent().filter(members::contains).isEmpty()) {
        member.descendants().forEach(members::add);
      }
    }
  }
}
