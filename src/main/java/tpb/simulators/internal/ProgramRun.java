package tpb.simulators.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import tpb.core.CannotEvaluateException;
import tpb.core.FailedEvaluationException;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.storage.internal.AtomicFiles;

/** One evaluation by a program, from its input to its answer or the reason for its failure. */
public final class ProgramRun {
  /** A network file system may show a file a moment after another machine has written it. */
  private static final Duration WAIT_FOR_ANSWER_FILE = Duration.ofSeconds(5);

  /** The variables' names and values, in order. */
  final Map<String, String> values = new LinkedHashMap<>();

  private final Simulator simulator;
  private final List<String> outputs;
  private final @Nullable Integer outputCount;
  private String separator = " ";
  private Path study = Path.of("").toAbsolutePath();

  /** The evaluation's own folder, or null if it runs in the current one. */
  private @Nullable Path folder;

  /** Takes a design of a problem. */
  public ProgramRun(Simulator simulator, Problem problem, double[] x) {
    this.simulator = simulator;
    outputs = problem.definition().outputNames();
    outputCount = outputs.size();
    for (int j = 0; j < x.length; j++) {
      Variable variable = problem.variables().get(j);
      values.put(variable.name(), variable.text(x[j]));
      if (variable.labels().stream().anyMatch(label -> label.matches("(?U).*\\s.*"))) {
        separator = "\t";
      }
    }
  }

  /**
   * Takes numbers of no known problem, which are named x1, x2 and so on.
   *
   * @param outputCount how many numbers the answer must have, or null if any number will do
   */
  public ProgramRun(Simulator simulator, double[] x, @Nullable Integer outputCount) {
    this.simulator = simulator;
    this.outputCount = outputCount;
    outputs = List.of();
    for (int j = 0; j < x.length; j++) {
      values.put("x" + (j + 1), Double.toString(x[j]));
    }
  }

  /**
   * Runs the program outside a study. An isolated evaluation gets a temporary folder, which is kept
   * only if the evaluation fails.
   *
   * @param number the value of TPB_EVALUATION
   * @throws FailedEvaluationException after a time-out, an exit code other than 0 or a bad answer
   * @throws CannotEvaluateException if the program cannot be started
   */
  public double[] run(int number) throws InterruptedException {
    InputFiles inputs;
    try {
      inputs = new InputFiles(simulator, values, null);
      folder = simulator.isolated() ? Files.createTempDirectory("tpb-evaluation-") : null;
    } catch (IOException | IllegalArgumentException e) {
      throw new CannotEvaluateException("Cannot prepare the evaluation. " + e.getMessage());
    }
    double[] answer =
        run(study, folder, inputs, new RunningRecord(number, null, new double[0]), () -> {});
    FileUtils.deleteQuietly(folder == null ? null : folder.toFile());
    return answer;
  }

  /**
   * Runs the program for a study.
   *
   * @param accepted is called if the program runs for longer than a refusal takes
   */
  double[] run(
      Path study, @Nullable Path folder, InputFiles inputs, RunningRecord record, Runnable accepted)
      throws InterruptedException {
    this.study = study;
    this.folder = folder;
    String line = String.join(separator, values.values()) + "\n";
    ProcessBuilder builder = prepare(inputs, line, record.number);
    File answerFile = markAnswerFileStale();
    RunningProgram program = start(builder, record);
    Integer exitCode;
    try (program) {
      program.send(line);
      record.started(program.process.toHandle());
      exitCode = program.awaitExitCode(simulator.timeout(), accepted);
      if (answerFile != null && Objects.equals(exitCode, 0)) {
        awaitAnswerFile(answerFile);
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
      return answer(program, answerFile);
    } catch (IOException e) {
      throw failure("cannot read " + e.getMessage(), program);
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
  private @Nullable File markAnswerFileStale() {
    Path name = simulator.answerFile();
    File file = name == null ? null : (folder == null ? name : folder.resolve(name)).toFile();
    if (file != null && file.exists() && !file.setLastModified(0)) {
      throw new CannotEvaluateException("Cannot write the answer file " + file + "; remove it");
    }
    return file;
  }

  private RunningProgram start(ProcessBuilder builder, RunningRecord record)
      throws InterruptedException {
    try {
      return new RunningProgram(builder, record.marker(), simulator.grace(), folder);
    } catch (IOException e) {
      throw cannotStart(Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
  }

  private static void awaitAnswerFile(File file) throws InterruptedException {
    long deadline = System.nanoTime() + WAIT_FOR_ANSWER_FILE.toNanos();
    while (!isWritten(file) && deadline - System.nanoTime() > 0) {
      Thread.sleep(100);
      // NFS remembers that a file is missing until its folder is listed again.
      file.toPath().toAbsolutePath().resolveSibling("").toFile().list();
    }
  }

  private static boolean isWritten(File file) {
    return file.isFile() && file.lastModified() != 0 && file.length() > 0;
  }

  private double[] answer(RunningProgram program, @Nullable File file) throws IOException {
    String text = file == null ? program.out.text() : isWritten(file) ? StreamTail.of(file) : "";
    if (text.isEmpty()) {
      throw new IllegalArgumentException(
          file == null
              ? "it printed no answer"
              : "it wrote no answer to " + simulator.answerFile());
    }
    double[] answer = Answers.read(text, outputs, outputCount);
    // The run would record such a failure by itself, but without the log that may explain it.
    boolean hasLog = file != null || text.contains("\n") || !program.err.text().isEmpty();
    for (int m = 0; hasLog && m < outputs.size(); m++) {
      if (!Double.isFinite(answer[m])) {
        throw new IllegalArgumentException(
            "'%s' was %s in the answer %s"
                .formatted(outputs.get(m), answer[m], Arrays.toString(answer)));
      }
    }
    return answer;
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
