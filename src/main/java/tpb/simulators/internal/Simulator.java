package tpb.simulators.internal;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.core.CannotEvaluateException;
import tpb.core.FailedEvaluationException;
import tpb.core.internal.Numbers;
import tpb.core.internal.Text;
import tpb.core.internal.storage.Fields;

/**
 * A program that is started once for each evaluation.
 *
 * @param command the program and its arguments
 * @param timeout how long one evaluation may take
 */
public record Simulator(List<String> command, Duration timeout) {
  /** The exit codes of a program that was ended by SIGHUP, SIGINT or SIGTERM. */
  private static final Set<Integer> STOPPED_BY_SIGNAL = Set.of(129, 130, 143);

  /**
   * Checks that a program can be started, so that a typing error costs no evaluation.
   *
   * @throws IllegalArgumentException if there is no such program, or it may not be executed
   */
  public static void requireExecutable(String program) {
    if (File.separatorChar == '\\') {
      return; // Windows has its own rules for finding a program; the first start will apply them.
    }
    String path = System.getenv().getOrDefault("PATH", "/bin:/usr/bin");
    Stream<File> candidates =
        program.contains("/")
            ? Stream.of(new File(program))
            : Stream.of(path.split(":", -1)).map(d -> new File(d.isEmpty() ? "." : d, program));
    List<File> files = candidates.filter(File::isFile).toList();
    if (files.stream().noneMatch(File::canExecute)) {
      String hint = new File(program).isFile() ? " on the PATH; write ./" + program : "";
      String cause =
          files.isEmpty()
              ? "there is no such program" + hint
              : "it is not executable; try chmod +x";
      throw new IllegalArgumentException("Cannot start '" + program + "': " + cause);
    }
  }

  /** Returns a duration as it appears in messages, such as "1.5 s". */
  public static String seconds(Duration duration) {
    return Text.number(duration.getSeconds() + duration.getNano() / 1e9) + " s";
  }

  /**
   * Runs the program on one design, and returns the numbers on its last line.
   *
   * @param count how many numbers the answer must have, or null if any number will do
   * @throws FailedEvaluationException after a time-out, an exit code other than 0 or a bad answer
   * @throws CannotEvaluateException if the program cannot be started
   */
  public double[] run(double[] x, @Nullable Integer count) throws InterruptedException {
    Process process = start();
    StreamTail out = new StreamTail(process.getInputStream());
    StreamTail err = new StreamTail(process.getErrorStream());
    StreamTail.inBackground(() -> send(x, process));
    if (!new ProcessTree(process).awaitOrKill(timeout)) {
      throw failure("timed out after " + seconds(timeout), err);
    }
    if (process.exitValue() != 0) {
      // Ctrl-C reaches the program before it interrupts this thread. The pause lets that interrupt
      // arrive, so that the evaluation is not recorded as a failure.
      Thread.sleep(STOPPED_BY_SIGNAL.contains(process.exitValue()) ? 1000 : 50);
      throw failure("exit code " + process.exitValue(), err);
    }
    String answer = out.lastLine();
    try {
      double[] values = Numbers.parseList(answer);
      if (count != null && values.length != count) {
        throw new IllegalArgumentException(
            "expected " + Text.count(count, "number") + ", not " + values.length);
      }
      return values;
    } catch (IllegalArgumentException e) {
      String unreadable = "cannot read the answer " + Text.quote(answer) + ": " + e.getMessage();
      throw failure(answer.isEmpty() ? "it printed no answer" : unreadable, err);
    }
  }

  private Process start() {
    try {
      return new ProcessBuilder(command).start();
    } catch (IOException e) {
      throw new CannotEvaluateException(
          "Cannot start '%s' (%s). If it is a script, check its first line and its line ends"
              .formatted(command.get(0), Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }

  private static void send(double[] x, Process process) {
    try (OutputStream in = process.getOutputStream()) {
      in.write((Fields.of((Object) x).text(0) + "\n").getBytes(StandardCharsets.US_ASCII));
    } catch (IOException expected) {
      // A program need not read its input.
    }
  }

  private static FailedEvaluationException failure(String reason, StreamTail err)
      throws InterruptedException {
    String end = err.end();
    return new FailedEvaluationException(
        end.isEmpty() ? reason : reason + "; standard error ended with: " + end);
  }
}
