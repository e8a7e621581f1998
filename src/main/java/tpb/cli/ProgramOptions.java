package tpb.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.problems.ExternalProgram;
import tpb.study.Study;

/** The program that makes the evaluations, and the options that say how to run it. */
final class ProgramOptions {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Fail an evaluation that takes longer, and stop the program with its children.")
  private @Nullable Double timeout;

  @Option(
      names = "--grace",
      paramLabel = "SECONDS",
      description = "How long a program that is stopped has between TERM and KILL. Default: 10.")
  private @Nullable Double grace;

  @Option(
      names = "--isolate",
      description = "Run each evaluation in its own folder, DIR/evaluations/NUMBER, and keep it.")
  private boolean isolated;

  @Option(
      names = "--template",
      paramLabel = "FOLDER",
      description =
          "Copy these input files for each evaluation, with {{name}} replaced by the variable's value. Implies --isolate.")
  private @Nullable Path template;

  @Option(
      names = "--answer-file",
      paramLabel = "FILE",
      description = "Read the answer from the end of this file instead of standard output.")
  private @Nullable Path answerFile;

  @Option(
      names = "--same-problem",
      description = "Go on although PROGRAM, its arguments or its input files have changed.")
  private boolean sameProblem;

  @Parameters(
      paramLabel = "PROGRAM ARG",
      description =
          "The program. It reads the variables as one line. Its output ends with the objectives, constraints and measurements that have no formula, or with a JSON object that names them.")
  private @Nullable List<String> command;

  /** Leaves the first positional parameter, which this list captures too, to the command. */
  void skipFirstParameter() {
    command = command == null || command.size() < 2 ? null : command.subList(1, command.size());
  }

  double graceSeconds() {
    return grace == null ? 0 : grace;
  }

  boolean anyGiven() {
    return isolated
        || Stream.of(timeout, grace, template, answerFile, command).anyMatch(Objects::nonNull);
  }

  /** Returns the study in a folder, with the program as its problem's function. */
  Study study(Path folder, Problem problem) {
    ExternalProgram program = program();
    return Study.of(folder, problem.withFunction(program))
        .withSource(program.simulator().source(), sameProblem);
  }

  private ExternalProgram program() {
    if (command == null) {
      throw Text.fault(
          "Name the program that makes the evaluations, as -- PROGRAM ARG...; to make them by hand, use 'tpb ask'");
    }
    List<String> words = new ArrayList<>(command);
    String name = words.get(0);
    // A program such as ./run.sh may be one of the template's files.
    if (template != null && name.contains("/") && Files.isRegularFile(template.resolve(name))) {
      words.set(0, template.resolve(name).toString());
    }
    ExternalProgram program = ExternalProgram.of(words);
    if (timeout != null && !(timeout > 0)) {
      throw new IllegalArgumentException(
          "--timeout must be a positive number of seconds, not " + timeout);
    } else if (grace != null && !(grace >= 0)) {
      throw new IllegalArgumentException("--grace must be 0 or more seconds, not " + grace);
    }
    program = timeout == null ? program : program.withTimeout(duration(timeout));
    program = grace == null ? program : program.withGracePeriod(duration(grace));
    program = isolated ? program.withIsolation() : program;
    program = template == null ? program : program.withTemplate(template);
    return answerFile == null ? program : program.withAnswerFile(answerFile);
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis((long) Math.ceil(1000 * seconds));
  }
}
