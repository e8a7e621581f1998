package tpb.simulators.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A started program, which is stopped with all that it started when this is closed or the JVM ends.
 *
 * <p>Where the system has {@code setsid}, the program gets a session of its own. Ctrl-C in the
 * terminal then reaches only us, and the program sees the same TERM however it is stopped.
 */
@SuppressWarnings("try")
final class RunningProgram implements AutoCloseable {
  private static final String MARKER_VARIABLE = "TPB_PROCESS_MARKER";
  private static final long FIRST_PAUSE_NANOS = 20_000_000;
  private static final long LONGEST_PAUSE_NANOS = 500_000_000;
  private static final long LATEST_SIGNAL_NANOS = 1_000_000_000;

  /** The exit codes of a program that was ended by SIGHUP, SIGINT or SIGTERM. */
  private static final Set<Integer> STOPPED_BY_SIGNAL = Set.of(129, 130, 143);

  /** A child such as {@code tee} may still be passing on the answer when the program ends. */
  private static final Duration TIME_TO_FLUSH = Duration.ofMillis(500);

  private final long startNanos = System.nanoTime();
  private final Process process;
  private final ProcessTree tree;
  private final Duration grace;
  private final Thread shutdownHook = new Thread(this::stopForShutdown);
  private final @Nullable Watchdog watchdog;

  private RunningProgram(
      Process process, @Nullable Watchdog watchdog, String marker, Duration grace) {
    this.watchdog = watchdog;
    this.process = process;
    this.grace = grace;
    tree = new ProcessTree(process.toHandle(), process.pid(), marker, ProcessTree.ownStartTicks());
  }

  static RunningProgram start(ProcessBuilder builder, String marker, Duration grace)
      throws IOException, InterruptedException {
    // A program that is itself a study keeps our marker, and adds its own.
    builder.environment().merge(MARKER_VARIABLE, marker, (outer, own) -> outer + " " + own);
    Optional<String> setsid =
        Programs.candidates("setsid").filter(File::canExecute).findFirst().map(File::getPath);
    builder.command(Stream.concat(setsid.stream(), builder.command().stream()).toList());
    Optional<Watchdog> watchdog = setsid.flatMap(path -> Watchdog.start(path, builder));
    RunningProgram program;
    try {
      program = new RunningProgram(builder.start(), watchdog.orElse(null), marker, grace);
    } catch (IOException e) {
      watchdog.ifPresent(Watchdog::dismiss);
      throw e;
    }
    watchdog.ifPresent(started -> started.guard(program.process));
    try {
      Runtime.getRuntime().addShutdownHook(program.shutdownHook);
    } catch (IllegalStateException alreadyExiting) {
      program.close();
    }
    return program;
  }

  Process process() {
    return process;
  }

  /** Returns the process whose two streams carry the program's output. */
  Process pipeOwner() {
    return watchdog == null ? process : watchdog.process();
  }

  /** Returns whether the program ended in time. */
  boolean await(Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    long pause = FIRST_PAUSE_NANOS;
    while (!process.waitFor(Math.min(deadline - System.nanoTime(), pause), NANOSECONDS)) {
      if (deadline - System.nanoTime() <= 0) {
        return false;
      }
      tree.noteDescendants();
      pause = Math.min(LONGEST_PAUSE_NANOS, 2 * pause);
    }
    return true;
  }

  /**
   * Waits a moment after the program has ended. A signal to all processes may have reached it
   * first, and {@link #close} can only notice that once the signal has reached us too. A quick
   * program is not held up for longer than half its own time.
   */
  void awaitLateSignal() {
    long ran = System.nanoTime() - startNanos;
    long pause = STOPPED_BY_SIGNAL.contains(process.exitValue()) ? Long.MAX_VALUE : ran / 2;
    long deadline = System.nanoTime() + Math.min(pause, LATEST_SIGNAL_NANOS);
    while (deadline - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(deadline - System.nanoTime());
    }
  }

  /**
   * Stops what is left of the program.
   *
   * @throws InterruptedException if the JVM is ending. The program may have got the same signal,
   *     and whatever it has printed or returned may then be an interim result.
   */
  @Override
  public void close() throws InterruptedException {
    if (process.isAlive() || !tree.awaitEnd(TIME_TO_FLUSH)) {
      tree.stop(grace);
    }
    dismissWatchdog();
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException alreadyExiting) {
      throw new InterruptedException();
    }
  }

  private void dismissWatchdog() {
    if (watchdog != null) {
      watchdog.dismiss();
    }
  }

  private void stopForShutdown() {
    tree.stop(grace);
    dismissWatchdog();
  }
}
