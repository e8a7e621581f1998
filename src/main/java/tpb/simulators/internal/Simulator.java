package tpb.simulators.internal;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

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

  private static final boolean WINDOWS = File.separatorChar == '\\';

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
   * Checks that a command can be started, so that a typing error costs no evaluation.
   *
   * @throws IllegalArgumentException if there is no such program, or it may not be executed
   */
  public static void requireStartable(List<String> command) {
    if (command.isEmpty()) {
      throw new IllegalArgumentException("The command is empty; it needs a program");
    }
    if (WINDOWS) {
      return; // Windows has its own rules for finding a program; the first start will apply them.
    }
    // From Java 18 on, the default charset is UTF-8, while arguments still follow the locale.
    String locale = System.getProperty("sun.jnu.encoding", "UTF-8");
    boolean byLocale = Runtime.version().feature() >= 18 && Charset.isSupported(locale);
    for (String word : command) {
      if (!(byLocale ? Charset.forName(locale) : Charset.defaultCharset())
          .newEncoder()
          .canEncode(word)) {
        throw Text.fault(
            "Java cannot pass %s to a program in this locale; set LC_ALL=C.UTF-8",
            Text.quote(word));
      }
    }
    String program = command.get(0);
    if (candidates(program).noneMatch(File::canExecute)) {
      String hint = new File(program).isFile() ? " on the PATH; write ./" + program : "";
      String cause =
          candidates(program).findAny().isEmpty()
              ? "there is no such program" + hint
              : "it is not executable; try chmod +x";
      throw new IllegalArgumentException("Cannot start '" + program + "': " + cause);
    }
  }

  /** Returns the files that a program's name may mean, in the order of the PATH. */
  static Stream<File> candidates(String program) {
    String path = System.getenv().getOrDefault("PATH", "/bin:/usr/bin");
    Stream<File> files =
        program.contains("/")
            ? Stream.of(new File(program))
            : Stream.of(path.split(":", -1)).map(d -> new File(d.isEmpty() ? "." : d, program));
    return WINDOWS ? Stream.empty() : files.filter(File::isFile).map(File::getAbsoluteFile);
  }
}
