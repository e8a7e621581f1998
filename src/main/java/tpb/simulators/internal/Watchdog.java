package tpb.simulators.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.Optional;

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
record Watchdog(Process process) {
  private static final String SCRIPT =
      """
      command exec 3</proc/$$/fd/1 4</proc/$$/fd/2
      read -r group && ! read -r nothing || exit
      exec >/dev/null 2>&1
      kill -s TERM -- "-$group"
      cat <&3 & cat <&4
      """;

  /** Starts a watchdog and directs a program's output to its pipes, if the system allows that. */
  static Optional<Watchdog> start(String setsid, ProcessBuilder program) {
    Watchdog watchdog;
    try {
      watchdog = new Watchdog(new ProcessBuilder(setsid, "/bin/sh", "-c", SCRIPT).start());
    } catch (IOException noShell) {
      return Optional.empty();
    }
    try {
      Redirect output = watchdog.pipe(1);
      program.redirectError(watchdog.pipe(2)).redirectOutput(output);
      return Optional.of(watchdog);
    } catch (IOException notLinux) {
      watchdog.dismiss();
      return Optional.empty();
    }
  }

  /** Names the program, which must lead its own process group. */
  void guard(Process program) {
    try {
      process.getOutputStream().write((program.pid() + "\n").getBytes(US_ASCII));
      process.getOutputStream().flush();
    } catch (IOException ended) {
      // If the JVM is killed now, the study's next run stops the program.
    }
  }

  /** Ends the shell through its handle, since Process.destroy would discard unread output. */
  void dismiss() {
    process.toHandle().destroyForcibly();
  }

  private Redirect pipe(int descriptor) throws IOException {
    File pipe = new File("/proc/" + process.pid() + "/fd/" + descriptor);
    new FileOutputStream(pipe, true).close();
    return Redirect.appendTo(pipe);
  }
}
