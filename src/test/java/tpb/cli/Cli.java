package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tpb.support.Shell.Outcome;

/** Runs the command line inside the test's own JVM. */
final class Cli {
  private Cli() {}

  /** Splits {@code words} at spaces; the rest, such as paths, stay whole. */
  static Outcome run(String words, Object... rest) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(rest).map(Object::toString))
            .toArray(String[]::new);
    int exit = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
    return new Outcome(exit, out.toString(), err.toString());
  }

  static void assertOneLine(Outcome outcome, int exit, String message) {
    assertThat(outcome.err()).hasLineCount(1).contains(message).doesNotContain("Exception");
    assertThat(outcome.exit()).isEqualTo(exit);
    assertThat(outcome.out()).isEmpty();
  }

  /** Returns the command that runs the command line in a JVM of its own, with a small heap. */
  static List<String> inOwnProcess(String... arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    words.addAll(List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    words.addAll(List.of("-XX:-UsePerfData", "-Dtpb.background=false", "-cp"));
    words.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(List.of(arguments));
    return words;
  }
}
