package tpb.simulators.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A started program, which is stopped with all that it started when this is closed or the JVM ends.
 *
 * <p>Where the system has {@code setsid}, the program gets a session of its own. Ctrl-C in the
 * terminal then reaches only us, and the program sees the same TERM however it is stopped.
 */
@SuppressWarnings("try")
final class RunningProgram implements AutoCloseable {
  private static final long FIRST_PAUSE_NANOS = 20_000_000;
  private static final long LONGEST_PAUSE_NANOS = 500_000_000;
  private static final long LATEST_SIGNAL_NANOS = 1_000_000_000;

  /** The exit codes of a program that was ended by SIGHUP, SIGINT or SIGTERM. */
  private static final Set<Integer> STOPPED_BY_SIGNAL = Set.of(129, 130, 143);

  /** A child such as {@code tee} may still be passing on the answer when the program ends. */
  private static final Duration TIME_TO_FLUSH = Duration.ofMillis(500);

  /**
   * A small shell that accompanies a program on Linux, and lends it the pipes for its output.
   *
   * <p>Java closes a process's pipes as soon as that process ends, and would lose an answer that a
   * child such as {@code tee} is still passing on. The watchdog's pipes last until it is dismissed.
   *
   * <p>If the JVM is killed, the watchdog's input ends. It then sends TERM to the program's process
   * group, and reads the pipes in the JVM's place, because a program that prints while it cleans up
   * would otherwise die of a broken pipe.
   */
  private static final String WATCHDOG =
      """
      command exec 3</proc/$$/fd/1 4</proc/$$/fd/2
      read -r group && ! read -r nothing || exit
      exec >/dev/null 2>&1
      kill -s TERM -- "-$group"
      cat <&3 & cat <&4
      """;

  final Process process;
  final StreamTail out;
  final StreamTail err;
  private final long startNanos;
  private final ProcessTree tree;
  private final Duration grace;
  private final Thread shutdownHook = new Thread(this::stopForShutdown);
  private @Nullable Process watchdog;

  /**
   * Starts a program. If it has a folder of its own, its output is copied to files there. The
   * streams are kept verbatim if patterns are to be matched against them.
   */
  RunningProgram(
      ProcessBuilder builder,
      String marker,
      Duration grace,
      @Nullable Path folder,
      boolean verbatim)
      throws IOException, InterruptedException {
    this.grace = grace;
    // A program that is itself a study keeps our marker, and adds its own.
    builder.environment().merge("TPB_PROCESS_MARKER", marker, (outer, own) -> outer + " " + own);
    Simulator.candidates("setsid")
        .filter(File::canExecute)
        .findFirst()
        .ifPresent(setsid -> startWatchdog(setsid.getPath(), builder));
    try {
      process = builder.start();
    } catch (IOException e) {
      dismissWatchdog();
      throw e;
    }
    startNanos = System.nanoTime();
    if (watchdog != null) {
      // A PrintStream ignores a watchdog that has ended. The study's next run then stops an orphan.
      new PrintStream(watchdog.getOutputStream(), true, UTF_8).print(process.pid() + "\n");
    }
    tree = new ProcessTree(process.toHandle(), process.pid(), marker, ProcessTree.OWN_START);
    try {
      Runtime.getRuntime().addShutdownHook(shutdownHook);
    } catch (IllegalStateException alreadyExiting) {
      close();
    }
    Process pipeOwner = watchdog == null ? process : watchdog;
    out = new StreamTail(pipeOwner.getInputStream(), folder, "stdout.txt", verbatim);
    err = new StreamTail(pipeOwner.getErrorStream(), folder, "stderr.txt", verbatim);
  }

  /** Sends the program its input, which it need not read. */
  void send(String input) {
    PrintStream in = new PrintStream(process.getOutputStream(), false, UTF_8);
    StreamTail.inBackground(() -> in.append(input).close());
  }

  /**
   * Returns the exit code, or null after a time-out.
   *
   * @param accepted is called if the program runs for longer than a refusal takes
   */
  @Nullable Integer awaitExitCode(Duration timeout, Runnable accepted) throws InterruptedException {
    Duration instant = Collections.min(List.of(timeout, InstantFailures.INSTANT));
    if (!await(instant)) {
      accepted.run();
      if (!await(timeout.minus(instant))) {
        return null;
      }
    }
    // A signal to all processes may have reached the program first, and close can only notice that
    // once it has reached us too. A quick program is not held up for more than half its own time.
    long ran = System.nanoTime() - startNanos;
    long pause = STOPPED_BY_SIGNAL.contains(process.exitValue()) ? Long.MAX_VALUE : ran / 2;
    long deadline = System.nanoTime() + Math.min(pause, LATEST_SIGNAL_NANOS);
    while (deadline - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(deadline - System.nanoTime());
    }
    return process.exitValue();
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

  /** Returns whether the program ended in time. */
  private boolean await(Duration timeout) throws InterruptedException {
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

  /** Gives the program its own session, and a watchdog's pipes if the system allows that. */
  private void startWatchdog(String setsid, ProcessBuilder program) {
    program.command().add(0, setsid);
    try {
      watchdog = new ProcessBuilder(setsid, "/bin/sh", "-c", WATCHDOG).start();
      Redirect output = pipe(watchdog, 1);
      program.redirectError(pipe(watchdog, 2)).redirectOutput(output);
    } catch (IOException notLinux) {
      dismissWatchdog();
      watchdog = null;
    }
  }

  private static Redirect pipe(Process owner, int descriptor) throws IOException {
    File pipe = new File("/proc/" + owner.pid() + "/fd/" + descriptor);
    new FileOutputStream(pipe, true).close();
    return Redirect.appendTo(pipe);
  }

  /** Ends the shell through its handle, since Process.destroy would discard unread output. */
  private void dismissWatchdog() {
    if (watchdog != null) {
      watchdog.toHandle().destroyForcibly();
    }
  }

  private void stopForShutdown() {
    tree.stop(grace);
    dismissWatchdog();
  }
}
