package tpb.simulators.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.CannotEvaluateException;
import tpb.core.FailedEvaluationException;
import tpb.storage.internal.AtomicFiles;

/**
 * A program that is started once for each evaluation.
 *
 * @param command the program and its arguments
 * @param timeout how long one evaluation may take
 * @param grace how long a process has between TERM and KILL
 * @param isolated whether each evaluation has a working directory of its own
 * @param template the absolute path of the input deck, if there is one
 * @param answerFile the file that holds the answer, if standard output does not
 */
public record Simulator(
    List<String> command,
    Duration timeout,
    Duration grace,
    boolean isolated,
    @Nullable Path template,
    @Nullable Path answerFile) {

  /** A network file system may show a file a moment after another machine has written it. */
  private static final Duration WAIT_FOR_ANSWER_FILE = Duration.ofSeconds(5);

  /**
   * Where an evaluation runs, and how its processes can be found again.
   *
   * @param study the value of TPB_FOLDER
   * @param folder the evaluation's own folder, or null if it runs in the current one
   * @param accepted is called if the program runs for longer than a refusal takes
   */
  record Workplace(
      Path study,
      @Nullable Path folder,
      @Nullable InputDeck deck,
      String marker,
      Consumer<ProcessHandle> started,
      Runnable accepted) {

    @Nullable Path log(String name) {
      return folder == null ? null : folder.resolve(name);
    }
  }

  /** Returns a copy with another time-out and grace period. */
  public Simulator withTimes(Duration timeout, Duration grace) {
    return new Simulator(command, timeout, grace, isolated, template, answerFile);
  }

  /** Returns a copy with other folders and files. */
  public Simulator withFiles(boolean isolated, @Nullable Path template, @Nullable Path answerFile) {
    return new Simulator(command, timeout, grace, isolated, template, answerFile);
  }

  /** Returns all that determines the values, for a study to notice when it changes. */
  public String source() {
    return String.join(" ", command)
        + (template == null ? "" : ", with the template " + template.getFileName())
        + (answerFile == null ? "" : ", answering in " + answerFile);
  }

  /** Returns a duration as it appears in messages, such as "1.5 s". */
  public static String seconds(Duration duration) {
    return Text.number(duration.getSeconds() + duration.getNano() / 1e9) + " s";
  }

  /**
   * Runs the program outside a study. An isolated evaluation gets a temporary folder, which is kept
   * only if the evaluation fails.
   *
   * @throws FailedEvaluationException after a time-out, an exit code other than 0 or a bad answer
   * @throws CannotEvaluateException if the program cannot be started
   */
  public double[] run(ProgramInput input) throws InterruptedException {
    Workplace place;
    try {
      InputDeck deck = checkedDeck(input, null);
      Path folder = isolated ? Files.createTempDirectory("tpb-evaluation-") : null;
      String marker = UUID.randomUUID().toString();
      place =
          new Workplace(
              Path.of("").toAbsolutePath(), folder, deck, marker, process -> {}, () -> {});
    } catch (IOException | IllegalArgumentException e) {
      throw new CannotEvaluateException("Cannot prepare the evaluation. " + e.getMessage());
    }
    double[] values = run(input, place);
    if (place.folder() != null) {
      FileUtils.deleteQuietly(place.folder().toFile());
    }
    return values;
  }

  /** Returns the template, if there is one, after checking its placeholders against a input. */
  @Nullable InputDeck checkedDeck(ProgramInput input, @Nullable Path study) {
    if (template == null) {
      return null;
    }
    InputDeck deck = new InputDeck(template, study);
    deck.check(input.values());
    return deck;
  }

  double[] run(ProgramInput input, Workplace place) throws InterruptedException {
    ProcessBuilder builder = prepare(input, place);
    File answer = markAnswerFileStale(place);
    StreamTail out;
    StreamTail err;
    Integer exitCode;
    try (RunningProgram program = RunningProgram.start(builder, place.marker(), grace)) {
      Process process = program.process();
      out = new StreamTail(program.pipeOwner().getInputStream(), place.log("stdout.txt"));
      err = new StreamTail(program.pipeOwner().getErrorStream(), place.log("stderr.txt"));
      StreamTail.inBackground(() -> send(input.line(), process));
      place.started().accept(process.toHandle());
      exitCode = awaitExitCode(program, place, answer);
    } catch (IOException e) {
      throw cannotStart(Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
    if (exitCode == null) {
      throw failure("timed out after " + seconds(timeout), place, out, err);
    }
    if (exitCode != 0) {
      String complaint = err.end();
      if (complaint.matches("setsid: .*") && complaint.contains(builder.command().get(1))) {
        throw cannotStart(complaint.substring(complaint.lastIndexOf(": ") + 2));
      }
      throw failure("exit code " + exitCode, place, out, err);
    }
    try {
      String text = answer == null ? out.text() : read(answer);
      if (text.isEmpty()) {
        throw new IllegalArgumentException(
            answer == null ? "it printed no answer" : "it wrote no answer to " + answerFile);
      }
      double[] values = Answers.read(text, input.outputs(), input.outputCount());
      // The run would record such a failure by itself, but without the log that may explain it.
      if (!err.text().isEmpty() || out.text().contains("\n") || answer != null) {
        requireFinite(values, input);
      }
      return values;
    } catch (IllegalArgumentException e) {
      throw failure(String.valueOf(e.getMessage()), place, out, err);
    }
  }

  /** Returns null after a time-out. */
  private @Nullable Integer awaitExitCode(
      RunningProgram program, Workplace place, @Nullable File answer) throws InterruptedException {
    Duration instant = Collections.min(List.of(timeout, InstantFailures.INSTANT));
    if (!program.await(instant)) {
      place.accepted().run();
      if (!program.await(timeout.minus(instant))) {
        return null;
      }
    }
    program.awaitLateSignal();
    int exitCode = program.process().exitValue();
    long deadline = System.nanoTime() + WAIT_FOR_ANSWER_FILE.toNanos();
    while (exitCode == 0
        && answer != null
        && !isWritten(answer)
        && deadline - System.nanoTime() > 0) {
      Thread.sleep(100);
      // NFS remembers that a file is missing until its folder is listed again.
      answer.toPath().toAbsolutePath().resolveSibling("").toFile().list();
    }
    return exitCode;
  }

  private static boolean isWritten(File answer) {
    return answer.isFile() && answer.lastModified() != 0 && answer.length() > 0;
  }

  private static void requireFinite(double[] values, ProgramInput input) {
    for (int m = 0; m < input.outputs().size(); m++) {
      if (!Double.isFinite(values[m])) {
        throw new IllegalArgumentException(
            "'%s' was %s in the answer %s"
                .formatted(input.outputs().get(m), values[m], Arrays.toString(values)));
      }
    }
  }

  private ProcessBuilder prepare(ProgramInput input, Workplace place) {
    ProcessBuilder builder = new ProcessBuilder(command);
    Path folder = place.folder();
    if (folder != null) {
      try {
        builder.command(WorkFolder.prepare(folder, command, place.deck(), input.values()));
        if (!Files.exists(folder.resolve("stdin.txt"))) {
          Files.writeString(folder.resolve("stdin.txt"), input.line());
        }
      } catch (IOException e) {
        throw cannotEvaluate("prepare", folder, e);
      } catch (IllegalArgumentException templateChanged) {
        throw new CannotEvaluateException(String.valueOf(templateChanged.getMessage()));
      }
      builder.directory(folder.toFile()).environment().put("PWD", folder.toString());
    }
    Map<String, String> environment = builder.environment();
    environment.put("TPB_EVALUATION", Integer.toString(input.number()));
    environment.put("TPB_FOLDER", place.study().toString());
    // The launcher changes an ASCII locale for Java's sake. The program gets the user's own.
    String outerLocale = environment.remove("TPB_OUTER_LC_ALL");
    if (outerLocale != null) {
      environment.compute("LC_ALL", (name, ours) -> outerLocale.isEmpty() ? null : outerLocale);
    }
    return builder;
  }

  /** An answer file that is there already is dated to 1970, to show if the program rewrites it. */
  private @Nullable File markAnswerFileStale(Workplace place) {
    if (answerFile == null) {
      return null;
    }
    File file = (place.folder() == null ? answerFile : place.folder().resolve(answerFile)).toFile();
    if (file.exists() && !file.setLastModified(0)) {
      throw new CannotEvaluateException("Cannot write the answer file " + file + "; remove it");
    }
    return file;
  }

  private static String read(File answer) {
    if (!isWritten(answer)) {
      return "";
    }
    try (FileInputStream in = new FileInputStream(answer)) {
      in.skipNBytes(Math.max(0, answer.length() - 2 * StreamTail.KEPT_BYTES));
      return new StreamTail(in, null).text();
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + e.getMessage(), e);
    }
  }

  private static void send(String line, Process process) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(line.getBytes(UTF_8));
    } catch (IOException expected) {
      // A program need not read its input.
    }
  }

  static CannotEvaluateException cannotEvaluate(String verb, Path file, IOException cause) {
    return new CannotEvaluateException(
        String.valueOf(AtomicFiles.failure(verb, file, cause).getMessage()));
  }

  private CannotEvaluateException cannotStart(@Nullable String cause) {
    return new CannotEvaluateException(
        "Cannot start '%s' (%s). If it is a script, check its first line and its line ends"
            .formatted(command.get(0), cause));
  }

  private static FailedEvaluationException failure(
      String cause, Workplace place, StreamTail out, StreamTail err) {
    String reason = cause;
    Path folder = place.folder();
    if (folder != null) {
      boolean inStudy = folder.startsWith(place.study());
      reason += "; its files are in " + (inStudy ? place.study().relativize(folder) : folder);
    }
    String output = out.end();
    String error = err.end();
    reason += output.isEmpty() ? "" : "; standard output ended with: " + output;
    reason += error.isEmpty() ? "" : "; standard error ended with: " + error;
    return new FailedEvaluationException(reason);
  }
}
