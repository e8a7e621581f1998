package tpb.problems;

import java.time.Duration;
import java.util.List;
import tpb.core.ObjectiveFunction;
import tpb.simulators.internal.Simulator;

/**
 * Another program as the objective function. It is started once per evaluation, with no shell. It
 * reads the variables as one line on standard input, and prints the objectives as its last
 * non-empty line. Immutable.
 *
 * <pre>{@code
 * var solver = ExternalProgram.of("./simulate", "--mesh", "fine").withTimeout(Duration.ofHours(2));
 * var pipe = Problem.builder().variable("diameter", 60, 200)
 *     .minimize("cost").maximize("efficiency").build(solver);
 * }</pre>
 *
 * <p>An exit code other than 0, a time-out or an unreadable answer fails the evaluation. The reason
 * then holds the end of the program's standard error.
 */
public final class ExternalProgram implements ObjectiveFunction {
  /** A century stands for no limit, because it can still be counted in nanoseconds. */
  private static final Duration NO_LIMIT = Duration.ofDays(36_500);

  private final Simulator simulator;

  private ExternalProgram(List<String> command, Duration timeout) {
    simulator = new Simulator(command, timeout.compareTo(NO_LIMIT) < 0 ? timeout : NO_LIMIT);
  }

  /**
   * Takes the program and its arguments, like {@link #of(List)}.
   *
   * @throws IllegalArgumentException if there is no such program, or it may not be executed
   */
  public static ExternalProgram of(String... command) {
    return of(List.of(command));
  }

  /**
   * Takes the program and its arguments. A name without a slash is looked up on the PATH.
   *
   * @throws IllegalArgumentException if there is no such program, or it may not be executed
   */
  public static ExternalProgram of(List<String> command) {
    if (command.isEmpty()) {
      throw new IllegalArgumentException("The command is empty; it needs a program");
    }
    Simulator.requireExecutable(command.get(0));
    return new ExternalProgram(List.copyOf(command), NO_LIMIT);
  }

  /**
   * Returns a copy that fails an evaluation that takes longer, and ends the program with its
   * children. By default there is no limit.
   *
   * @throws IllegalArgumentException if the time-out is not positive
   */
  public ExternalProgram withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException(
          "The time-out must be positive, not " + Simulator.seconds(timeout));
    }
    return new ExternalProgram(simulator.command(), timeout);
  }

  /**
   * Runs the program once, and returns the numbers that it printed.
   *
   * @throws tpb.core.FailedEvaluationException if the program fails or its answer is unreadable
   * @throws tpb.core.CannotEvaluateException if the program cannot be started
   */
  @Override
  public double[] evaluate(double[] x) throws InterruptedException {
    return simulator.run(x, null);
  }

  /** Like {@link #evaluate(double[])}, but an answer of another length is a failure too. */
  @Override
  public double[] evaluate(double[] x, int objectiveCount) throws InterruptedException {
    return simulator.run(x, objectiveCount);
  }

  /** Returns the program and its arguments, with spaces between them. */
  @Override
  public String toString() {
    return String.join(" ", simulator.command());
  }
}
