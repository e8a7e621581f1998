package tpb.problems;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tpb.core.CannotEvaluateException;
import tpb.core.FailedEvaluationException;
import tpb.core.ObjectiveFunction;
import tpb.core.internal.Numbers;
import tpb.core.internal.Text;
import tpb.core.internal.storage.Fields;

/**
 * Another program as the objective function. It is started once per evaluation, with no shell. It
 * reads the variables as one line on standard input, and prints the objectives as its last
 * non-empty line. Immutable.
 *
 * <p>A non-zero exit, a time-out or an unreadable answer fails the evaluation, whose reason then
 * holds the end of the program's standard error.
 */
public final class ExternalProgram implements ObjectiveFunction {
  private static final Duration LONGEST = Duration.ofDays(36_500);

  /** The exit codes after SIGHUP, SIGINT and SIGTERM. */
  private static final Set<Integer> ASKED_TO_STOP = Set.of(129, 130, 143);

  private final List<String> command;
  private final Duration timeout;

  private ExternalProgram(List<String> command, Duration timeout) {
    this.command = command;
    this.timeout = timeout;
  }

  /** Like {@link #of(List)}. */
  public static ExternalProgram of(String... command) {
    return of(List.of(command));
  }

  /**
   * Takes the program and its arguments.
   *
   * @throws IllegalArgumentException if there is no such program, or it may not be executed
   */
  public static ExternalProgram of(List<String> command) {
    if (command.isEmpty()) {
      throw new IllegalArgumentException("The command is empty; it needs a program");
    }
    requireExecutable(command.get(0));
    return new ExternalProgram(List.copyOf(command), LONGEST);
  }

  /** Ends an evaluation that takes longer, together with the program's children. */
  public ExternalProgram withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("The time-out must be positive, not " + seconds(timeout));
    }
    return new ExternalProgram(command, timeout.compareTo(LONGEST) < 0 ? timeout : LONGEST);
  }

  @Override
  public double[] evaluate(double[] x) throws InterruptedException {
    return run(x, Numbers::parseList);
  }

  @Override
  public double[] evaluate(double[] x, int objectiveCount) throws InterruptedException {
    return run(
        x,
        answer -> {
          double[] values = Numbers.parseList(answer);
          if (values.length != objectiveCount) {
            throw new IllegalArgumentException(
                "expected " + Text.count(objectiveCount, "number") + ", not " + values.length);
          }
          return values;
        });
  }

  private double[] run(double[] x, Function<String, double[]> reader) throws InterruptedException {
    Process process = start();
    StreamTail out = StreamTail.follow(process.getInputStream());
    StreamTail err = StreamTail.follow(process.getErrorStream());
    StreamTail.inBackground(() -> send(x, process));
    boolean finished = new ProcessFamily(process).awaitOrKill(timeout);
    if (!finished) {
      throw failure("timed out after " + seconds(timeout), err);
    }
    int code = process.exitValue();
    if (code != 0) {
      // Ctrl-C reaches the program first. If ours follows, this is an interrupt and no failure.
      Thread.sleep(ASKED_TO_STOP.contains(code) ? 1000 : 50);
      throw failure("exit code " + code, err);
    }
    String answer = out.lastLine();
    try {
      return reader.apply(answer);
    } catch (IllegalArgumentException e) {
      throw failure(
          answer.isEmpty()
              ? "it printed no answer"
              : "cannot read the answer " + Text.quote(answer) + ": " + e.getMessage(),
          err);
    }
  }

  @Override
  public String toString() {
    return String.join(" ", command);
  }

  private Process start() {
    try {
      return new ProcessBuilder(command).start();
    } catch (IOException e) {
      String cause = Objects.requireNonNullElse(e.getCause(), e).getMessage();
      throw new CannotEvaluateException(
          "Cannot start '%s' (%s). If it is a script, check its first line and its line ends"
              .formatted(command.get(0), cause));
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

  private static void requireExecutable(String program) {
    if (File.separatorChar == '\\') {
      return; // Windows searches by rules of its own; the first start will tell.
    }
    boolean isPath = program.contains("/");
    List<File> files =
        (isPath
                ? Stream.of(new File(program))
                : Arrays.stream(
                        System.getenv().getOrDefault("PATH", "/bin:/usr/bin").split(":", -1))
                    .map(folder -> new File(folder.isEmpty() ? "." : folder, program)))
            .filter(File::isFile)
            .toList();
    if (files.stream().noneMatch(File::canExecute)) {
      String hint = !isPath && new File(program).isFile() ? " on the PATH; write ./" + program : "";
      throw new IllegalArgumentException(
          "Cannot start '%s': %s"
              .formatted(
                  program,
                  files.isEmpty()
                      ? "there is no such program" + hint
                      : "it is not executable; try chmod +x"));
    }
  }

  private static String seconds(Duration duration) {
    return Text.number(duration.getSeconds() + duration.getNano() / 1e9) + " s";
  }
}
