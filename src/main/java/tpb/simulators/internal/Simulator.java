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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import tpb.core.CannotEvaluateException;
import tpb.core.FailedEvaluationException;
import tpb.core.internal.Text;
import tpb.core.internal.storage.AtomicFiles;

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

  /** The exit codes of a program that was ended by SIGHUP, SIGINT or SIGTERM. */
  private static final Set<Integer> STOPPED_BY_SIGNAL = Set.of(129, 130, 143);

  private static final long MAX_ANSWER_FILE_TAIL = 4 << 20;

  /**
   * Where an evaluation runs, and how its processes can be found again.
   *
   * @param study the value of TPB_FOLDER
   * @param folder the evaluation's own folder, or null if it runs in the current one
   */
  record Place(
      Path study,
      @Nullable Path folder,
      @Nullable InputDeck deck,
      String marker,
      Consumer<ProcessHandle> started) {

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
  public double[] run(Job job) throws InterruptedException {
    Place place;
    try {
      InputDeck deck = checkedDeck(job, null);
      Path folder = isolated ? Files.createTempDirectory("tpb-evaluation-") : null;
      String marker = UUID.randomUUID().toString();
      place = new Place(Path.of("").toAbsolutePath(), folder, deck, marker, process -> {});
    } catch (IOException | IllegalArgumentException e) {
      throw new CannotEvaluateException("Cannot prepare the evaluation. " + e.getMessage());
    }
    double[] values = run(job, place);
    if (place.folder() != null) {
      FileUtils.deleteQuietly(place.folder().toFile());
    }
    return values;
  }

  /** Returns the template, if there is one, after checking its placeholders against a job. */
  @Nullable InputDeck checkedDeck(Job job, @Nullable Path study) {
    if (template == null) {
      return null;
    }
    InputDeck deck = new InputDeck(template, study);
    deck.check(job.inputs());
    return deck;
  }

  double[] run(Job job, Place place) throws InterruptedException {
    ProcessBuilder builder = prepare(job, place);
    File answer = markAnswerFileStale(place);
    StreamTail out;
    StreamTail err;
    Integer exitCode;
    try (RunningProgram program = RunningProgram.start(builder, place.marker(), grace)) {
      Process process = program.process();
      out = new StreamTail(program.pipeOwner().getInputStream(), place.log("stdout.txt"));
      err = new StreamTail(program.pipeOwner().getErrorStream(), place.log("stderr.txt"));
      StreamTail.inBackground(() -> send(job.line(), process));
      place.started().accept(process.toHandle());
      exitCode = program.await(timeout) ? process.exitValue() : null;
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
      // A signal to all processes, as at a shutdown, may reach the program first. The pause lets
      // our own interrupt arrive, so that the evaluation is not recorded as a failure.
      Thread.sleep(STOPPED_BY_SIGNAL.contains(exitCode) ? 1000 : 50);
      throw failure("exit code " + exitCode, place, out, err);
    }
    try {
      String text = answer == null ? out.text() : read(answer);
      if (text.isEmpty()) {
        throw new IllegalArgumentException(
            answer == null ? "it printed no answer" : "it wrote no answer to " + answerFile);
      }
      double[] values = Answers.read(text, job.outputs(), job.outputCount());
      // The run would record such a failure by itself, but without the log that may explain it.
      if (!err.text().isEmpty() || out.text().contains("\n") || answer != null) {
        requireFinite(values, job);
      }
      return values;
    } catch (IllegalArgumentException e) {
      throw failure(String.valueOf(e.getMessage()), place, out, err);
    }
  }

  private static void requireFinite(double[] values, Job job) {
    for (int m = 0; m < job.outputs().size(); m++) {
      if (!Double.isFinite(values[m])) {
        throw new IllegalArgumentException(
            "'%s' was %s in the answer %s"
                .formatted(job.outputs().get(m), values[m], Arrays.toString(values)));
      }
    }
  }

  private ProcessBuilder prepare(Job job, Place place) {
    ProcessBuilder builder = new ProcessBuilder(command);
    Path folder = place.folder();
    if (folder != null) {
      try {
        builder.command(WorkFolder.prepare(folder, command, place.deck(), job.inputs()));
        if (!Files.exists(folder.resolve("stdin.txt"))) {
          Files.writeString(folder.resolve("stdin.txt"), job.line());
        }
      } catch (IOException e) {
        throw new CannotEvaluateException(
            String.valueOf(AtomicFiles.failure("prepare", folder, e).getMessage()));
      } catch (IllegalArgumentException templateChanged) {
        throw new CannotEvaluateException(String.valueOf(templateChanged.getMessage()));
      }
      builder.directory(folder.toFile()).environment().put("PWD", folder.toString());
    }
    Map<String, String> environment = builder.environment();
    environment.put("TPB_EVALUATION", Integer.toString(job.number()));
    environment.put("TPB_FOLDER", place.study().toString());
    // The launcher changes an ASCII locale for Java's sake. The program gets the user's own.
    String outerLocale = environment.remove("TPB_OUTER_LC_ALL");
    if (outerLocale != null) {
      environment.compute("LC_ALL", (name, ours) -> outerLocale.isEmpty() ? null : outerLocale);
    }
    return builder;
  }

  /** An answer file that is there already is dated to 1970, to show if the program rewrites it. */
  private @Nullable File markAnswerFileStale(Place place) {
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
    if (answer.lastModified() == 0 || !answer.isFile()) {
      return "";
    }
    try (FileInputStream in = new FileInputStream(answer)) {
      in.skipNBytes(Math.max(0, answer.length() - MAX_ANSWER_FILE_TAIL));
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

  private CannotEvaluateException cannotStart(@Nullable String cause) {
    return new CannotEvaluateException(
        "Cannot start '%s' (%s). If it is a script, check its first line and its line ends"
            .formatted(command.get(0), cause));
  }

  private static FailedEvaluationException failure(
      String cause, Place place, StreamTail out, StreamTail err) {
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
