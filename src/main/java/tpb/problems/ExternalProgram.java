package tpb.problems;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import tpb.core.ObjectiveFunction;
import tpb.core.Problem;
import tpb.history.internal.TrialRecord;
import tpb.simulators.internal.ProgramRun;
import tpb.simulators.internal.Simulator;

/**
 * Another program as the objective function. It is started once per evaluation, with no shell. It
 * reads the variables as one line on standard input. Its output ends with the objectives, the
 * constraints and the measurements that have no formula, or with one JSON object that names them.
 * An object may lack an output, give a standard error as NAME_se, and have other keys, which are
 * kept. An output with a {@linkplain Problem.Builder#pattern pattern} is read from a log instead.
 * Immutable.
 *
 * <pre>{@code
 * var solver = ExternalProgram.of("./simulate", "--mesh", "fine")
 *     .withTemplate(Path.of("deck")).withTimeout(Duration.ofHours(2));
 * var pipe = Problem.builder().variable("diameter", 60, 200)
 *     .minimize("cost").maximize("efficiency").build(solver);
 * }</pre>
 *
 * <p>An exit code other than 0, a time-out or an unreadable answer fails the evaluation. The reason
 * then holds the end of the program's standard output and standard error. However an evaluation
 * ends, the processes that it started are stopped.
 *
 * <p>The program finds the evaluation's number in the environment variable TPB_EVALUATION, and the
 * study's folder in TPB_FOLDER. Outside a study, TPB_FOLDER is the current folder.
 */
public final class ExternalProgram implements ObjectiveFunction {
  /** A century stands for no limit, because it can still be counted in nanoseconds. */
  private static final Duration NO_LIMIT = Duration.ofDays(36_500);

  private static final Duration DEFAULT_GRACE = Duration.ofSeconds(10);

  private final Simulator simulator;

  private ExternalProgram(Simulator simulator) {
    this.simulator = simulator;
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
    Simulator.requireStartable(command);
    return new ExternalProgram(
        new Simulator(List.copyOf(command), NO_LIMIT, DEFAULT_GRACE, false, null, null));
  }

  /**
   * Returns a copy that fails an evaluation that takes longer, and stops the program with its
   * children. By default there is no limit.
   *
   * @throws IllegalArgumentException if the time-out is not positive
   */
  public ExternalProgram withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException(
          "The time-out must be positive, not " + Simulator.seconds(timeout));
    }
    return new ExternalProgram(simulator.withTimes(capped(timeout), simulator.grace()));
  }

  /**
   * Returns a copy that gives a process so long to end after the signal TERM, before it is killed.
   * The default is 10 seconds.
   *
   * @throws IllegalArgumentException if the period is negative
   */
  public ExternalProgram withGracePeriod(Duration grace) {
    if (grace.isNegative()) {
      throw new IllegalArgumentException(
          "The grace period must be 0 or more, not " + Simulator.seconds(grace));
    }
    return new ExternalProgram(simulator.withTimes(simulator.timeout(), capped(grace)));
  }

  /**
   * Returns a copy that runs each evaluation in a new folder. In a study that is {@code
   * evaluations/NUMBER}, and it is kept, with the program's input and output. Elsewhere it is a
   * temporary folder, which is kept only if the evaluation fails.
   */
  public ExternalProgram withIsolation() {
    return new ExternalProgram(
        simulator.withFiles(true, simulator.template(), simulator.answerFile()));
  }

  /**
   * Returns a copy that {@linkplain #withIsolation isolates} each evaluation, and copies a template
   * into its folder. In text files, each {@code {{name}}} is replaced by that variable's value. A
   * placeholder that names no variable ends a run before its first evaluation.
   *
   * @param template a folder of at most 10,000 files, or a single file
   * @throws IllegalArgumentException if there is no such folder or file
   */
  public ExternalProgram withTemplate(Path template) {
    if (!Files.exists(template)) {
      throw new IllegalArgumentException("The template " + template + " does not exist");
    }
    return new ExternalProgram(
        simulator.withFiles(true, template.toAbsolutePath().normalize(), simulator.answerFile()));
  }

  /**
   * Returns a copy that reads the answer from the end of a file instead of standard output. The
   * evaluation fails if that file has not been written five seconds after the program has ended.
   *
   * @param file the file's name, relative to the program's working directory
   */
  public ExternalProgram withAnswerFile(Path file) {
    Objects.requireNonNull(file, "The answer file is null");
    return new ExternalProgram(
        simulator.withFiles(simulator.isolated(), simulator.template(), file));
  }

  /**
   * Runs the program once on plain numbers, and returns the numbers that it printed. Labels and
   * names need a problem, so for them use {@link Problem#evaluate}.
   *
   * @throws tpb.core.FailedEvaluationException if the program fails or its answer is unreadable
   * @throws tpb.core.CannotEvaluateException if the program cannot be started
   */
  @Override
  public double[] evaluate(double[] x) throws InterruptedException {
    return ProgramRun.of(simulator, x, null).run(0);
  }

  /** Like {@link #evaluate(double[])}, but an answer of another length is a failure too. */
  @Override
  public double[] evaluate(double[] x, int objectiveCount) throws InterruptedException {
    return ProgramRun.of(simulator, x, objectiveCount).run(0);
  }

  /**
   * Runs the program on a design of a problem.
   *
   * @hidden
   */
  @Override
  public double[] evaluate(double[] x, Problem problem, int number) throws InterruptedException {
    return ProgramRun.answerOf(problem.definition(), answer(x, problem, number));
  }

  /**
   * Runs the program on a design of a problem, and keeps all that it answers.
   *
   * @hidden
   */
  @Override
  public TrialRecord answer(double[] x, Problem problem, int number) throws InterruptedException {
    return ProgramRun.of(simulator, problem.definition(), x).run(number);
  }

  /**
   * Returns the settings.
   *
   * @hidden
   */
  public Simulator simulator() {
    return simulator;
  }

  /** Returns the program and its arguments, with spaces between them. */
  @Override
  public String toString() {
    return String.join(" ", simulator.command());
  }

  private static Duration capped(Duration duration) {
    return duration.compareTo(NO_LIMIT) < 0 ? duration : NO_LIMIT;
  }
}
