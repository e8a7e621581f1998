package tpb.simulators.internal;

import java.io.File;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import tpb.common.internal.Text;

/** Finds programs as the operating system does. */
public final class Programs {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  private Programs() {}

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
    for (String word : command) {
      if (!argumentEncoding().newEncoder().canEncode(word)) {
        throw new IllegalArgumentException(
            "Java cannot pass %s to a program in this locale; set LC_ALL=C.UTF-8"
                .formatted(Text.quote(word)));
      }
    }
    String program = command.get(0);
    List<File> files = candidates(program).toList();
    if (files.stream().noneMatch(File::canExecute)) {
      String hint = new File(program).isFile() ? " on the PATH; write ./" + program : "";
      String cause =
          files.isEmpty()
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

  /** From Java 18 on, the default charset is UTF-8, while arguments still follow the locale. */
  private static Charset argumentEncoding() {
    String locale = System.getProperty("sun.jnu.encoding", "UTF-8");
    return Runtime.version().feature() >= 18 && Charset.isSupported(locale)
        ? Charset.forName(locale)
        : Charset.defaultCharset();
  }
}
