package tpb.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Keeps names such as µm whole under LC_ALL=C or cron, by taking all text for UTF-8 there. The
 * launchers avoid such a locale if they can, but Java may also be started without them.
 */
final class AsciiLocale {
  private AsciiLocale() {}

  /** Returns the encoding for standard output and standard error. */
  static Charset outputEncoding() {
    return Charset.defaultCharset().equals(US_ASCII) ? UTF_8 : Charset.defaultCharset();
  }

  /** Java replaces each byte that is not ASCII, so on Linux the arguments are read once more. */
  static String[] restore(String[] arguments) {
    if (Arrays.stream(arguments).noneMatch(argument -> argument.contains("\uFFFD"))) {
      return arguments;
    }
    try {
      String line = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8);
      String[] words = line.split("\0", -1);
      int end = words.length - 1;
      String[] last = Arrays.copyOfRange(words, Math.max(0, end - arguments.length), end);
      // The two differ if Java took the arguments from a file.
      return asciiPart(last).equals(asciiPart(arguments)) ? last : arguments;
    } catch (IOException notLinux) {
      return arguments;
    }
  }

  private static String asciiPart(String[] words) {
    return String.join("\0", words).replaceAll("\\P{ASCII}", "");
  }
}
