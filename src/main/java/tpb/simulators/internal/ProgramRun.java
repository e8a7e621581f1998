package tpb.simulators.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import tpb.core.CannotEvaluateException;
import tpb.core.FailedEvaluationException;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;
import tpb.storage.internal.AtomicFiles;

/**
 * One evaluation by a program, from its input to its answer or the reason for its failure.
 *
 * @param <T> what the answer is read as
 */
public final class ProgramRun<T> {
  /** A network file system may show a file a moment after another machine has written it. */
  private static final Duration WAIT_FOR_ANSWER_FILE = Duration.ofSeconds(5);

  private static final Predicate<String> HAS_SPACE = Pattern.compile("(?U)\\s").asPredicate();

  /** The variables' names and values, in order. */
  final Map<String, String> values = new LinkedHashMap<>();

  private final Simulator simulator;
  private final List<LogPattern> patterns;
  private final Function<ProgramOutput, T> reader;
  private String separator = " ";
  private Path study = Path.of("").toAbsolutePath();

  /** The evaluation's own folder, or null if it runs in the current one. */
  private @Nullable Path folder;

  private ProgramRun(
      Simulator simulator, List<LogPattern> patterns, Function<ProgramOutput, T> reader) {
    this.simulator = simulator;
    this.patterns = patterns;
    this.reader = reader;
  }

  /**
   * Takes a design of a problem.
   *
   * @throws IllegalArgumentException if an output's pattern is no regular expression
   */
  public static ProgramRun<TrialRecord> of(
      Simulator simulator, ProblemDefinition problem, double[] x) {
    List<LogPattern> patterns =
        problem.answered().stream().filter(Output::isLogged).map(LogPattern::new).toList();
    ProgramRun<TrialRecord> run =
        new ProgramRun<>(simulator, patterns, output -> output.trial(problem, patterns, x));
    for (int j = 0; j < x.length; j++) {
      Domain variable = problem.space().domains().get(j);
      run.values.put(variable.name(), variable.text(x[j]));
      if (variable.labels().stream().anyMatch(HAS_SPACE)) {
        run.separator = "\t";
      }
    }
    return run;
  }

  /**
   * Takes numbers of no known problem, which are named x1, x2 and so on.
   *
   * @param outputCount how many numbers the answer must have, or null if any number will do
   */
  public static ProgramRun<double[]> of(
      Simulator simulator, double[] x, @Nullable Integer outputCount) {
    ProgramRun<double[]> run =
        new ProgramRun<>(
            simulator, List.of(), output -> Answers.numbers(output.answer(), outputCount));
    for (int j = 0; j < x.length; j++) {
      run.values.put("x" + (j + 1), Double.toString(x[j]));
    }
    return run;
  }

  /** Returns a trial's values in the order of a function's answer, with NaN for those it lacks. */
  public static double[] answerOf(ProblemDefinition problem, TrialRecord trial) {
    return problem.answeredPositions().mapToDouble(k -> trial.values()[k]).toArray();
  }

  /** Returns the files that the outputs are read from, relative to the working directory. */
  List<Path> outputFiles() {
    Stream<Path> logs =
        patterns.stream().map(log -> log.file).filter(name -> !name.isEmpty()).map(Path::of);
    return Stream.concat(Stream.ofNullable(simulator.answerFile()), logs).distinct().toList();
  }

  /**
   * Runs the program outside a study. An isolated evaluation gets a temporary folder, which is kept
   * only if the evaluation fails.
   *
   * @param number the value of TPB_EVALUATION
   * @throws FailedEvaluationException after a time-out, an exit code other than 0 or a bad answer
   * @throws CannotEvaluateException if the program cannot be started
   */
  public T run(int number) throws InterruptedException {
    InputFiles inputs;
    try {
      inputs = new InputFiles(simulator, values, null);
      folder = simulator.isolated() ? Files.createTempDirectory("tpb-evaluation-") : null;
    } catch (IOException | IllegalArgumentException e) {
      throw new CannotEvaluateException("Cannot prepare the evaluation. " + e.getMessage());
    }
    T answer = run(study, folder, inputs, new RunningRecord(number, null, new double[0]), () -> {});
    FileUtils.deleteQuietly(folder == null ? null : folder.toFile());
    return answer;
  }

  /**
   * Runs the program for a study.
   *
   * @param accepted is called if the program runs for longer than a refusal takes
   */
  T run(
      Path study, @Nullable Path folder, InputFiles inputs, RunningRecord record, Runnable accepted)
      throws InterruptedException {
    this.study = study;
    this.folder = folder;
    String line = String.join(separator, values.values()) + "\n";
    ProcessBuilder builder = prepare(inputs, line, record.number);
    Path directory = folder == null ? Path.of("") : folder;
    List<File> files =
        outputFiles().stream().map(name -> directory.resolve(name).toFile()).toList();
    Map<String, String> oldLogs = new HashMap<>();
    for (LogPattern log : patterns) {
      oldLogs.computeIfAbsent(
          log.file, name -> ProgramOutput.read(directory.resolve(name).toFile(), true));
    }
    files.forEach(ProgramRun::markStale);
    RunningProgram program = start(builder, record);
    Integer exitCode;
    try (program) {
      program.send(line);
      record.started(program.process.toHandle());
      exitCode = program.awaitExitCode(simulator.timeout(), accepted);
      if (Objects.equals(exitCode, 0)) {
        awaitFiles(files);
      }
    }
    if (exitCode == null) {
      throw failure("timed out after " + Simulator.seconds(simulator.timeout()), program);
    }
    if (exitCode != 0) {
      String complaint = program.err.end();
      throw complaint.matches("setsid: .*") && complaint.contains(builder.command().get(1))
          ? cannotStart(complaint.substring(complaint.lastIndexOf(": ") + 2))
          : failure("exit code " + exitCode, program);
    }
    try {
      return reader.apply(new ProgramOutput(program, directory, simulator.answerFile(), oldLogs));
    } catch (IllegalArgumentException e) {
      throw failure(String.valueOf(e.getMessage()), program);
    }
  }

  private ProcessBuilder prepare(InputFiles inputs, String line, int number) {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(simulator.command()));
    if (folder != null) {
      try {
        builder.command(inputs.copyTo(folder, values));
        if (!Files.exists(folder.resolve("stdin.txt"))) {
          Files.writeString(folder.resolve("stdin.txt"), line);
        }
      } catch (IOException e) {
        throw cannotEvaluate(AtomicFiles.failure("prepare", folder, e));
      } catch (IllegalArgumentException templateChanged) {
        throw cannotEvaluate(templateChanged);
      }
      builder.directory(folder.toFile()).environment().put("PWD", folder.toString());
    }
    Map<String, String> environment = builder.environment();
    environment.put("TPB_EVALUATION", Integer.toString(number));
    environment.put("TPB_FOLDER", study.toString());
    // The launcher changes an ASCII locale for Java's sake. The program gets the user's own.
    String outerLocale = environment.remove("TPB_OUTER_LC_ALL");
    if (outerLocale != null) {
      environment.compute("LC_ALL", (name, ours) -> outerLocale.isEmpty() ? null : outerLocale);
    }
    return builder;
  }

  /** An answer file that is there already is dated to 1970, to show if the program rewrites it. */
  private static void markStale(File file) {
    if (file.exists() && !file.setLastModified(0)) {
      throw new CannotEvaluateException("Cannot write the answer file " + file + "; remove it");
    }
  }

  private RunningProgram start(ProcessBuilder builder, RunningRecord record)
      throws InterruptedException {
    try {
      return new RunningProgram(
          builder, record.marker(), simulator.grace(), folder, !patterns.isEmpty());
    } catch (IOException e) {
      throw cannotStart(Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
  }

  private static void awaitFiles(List<File> files) throws InterruptedException {
    long deadline = System.nanoTime() + WAIT_FOR_ANSWER_FILE.toNanos();
    for (File file : files) {
      while (!ProgramOutput.isWritten(file) && deadline - System.nanoTime() > 0) {
        Thread.sleep(100);
        // NFS remembers that a file is missing until its folder is listed again.
        file.toPath().toAbsolutePath().resolveSibling("").toFile().list();
      }
    }
  }

  static CannotEvaluateException cannotEvaluate(RuntimeException cause) {
    return new CannotEvaluateException(String.valueOf(cause.getMessage()));
  }

  private CannotEvaluateException cannotStart(@Nullable String cause) {
    return new CannotEvaluateException(
        "Cannot start '%s' (%s). If it is a script, check its first line and its line ends"
            .formatted(simulator.command().get(0), cause));
  }

  private FailedEvaluationException failure(String cause, RunningProgram program) {
    String reason = cause;
    if (folder != null) {
      reason +=
          "; its files are in " + (folder.startsWith(study) ? study.relativize(folder) : folder);
    }
    String output = program.out.end();
    String error = program.err.end();
    reason += output.isEmpty() ? "" : "; standard output ended with: " + output;
    reason += error.isEmpty() ? "" : "; standard error ended with: " + error;
    return new FailedEvaluationException(reason);
  }
}
