package tpb.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** macOS has bash 3.2 and BSD tools. This looks for the usual things that they lack. */
class PortableScriptsTest {
  private static final Predicate<String> NOT_ON_MACOS =
      Pattern.compile(
              String.join(
                  "|",
                  "\\b(mapfile|readarray|coproc|realpath|flock|timeout|nproc|tac|sha256sum|md5sum)\\b",
                  "(declare|local) -[a-z]*[Aglnu]",
                  "\\$\\{\\w+(,|\\^|@|\\[-)",
                  "&>>|\\|&|;;?&|\\[\\[ -v|wait -n|globstar|lastpipe",
                  // Under set -u, bash 3.2 takes an empty array for unset.
                  "=\\(\\)",
                  "readlink -|sed -[irz]|grep -\\w*P|stat -c|date -d|xargs -r|mv -T|head -n -| -printf",
                  "\\b(cp|mv|rm|ls|ln|mkdir|mktemp|sort|tail|head|cut|sed) --[a-z]"))
          .asPredicate();

  @ParameterizedTest
  @ValueSource(
      strings = {"bin/tpb", "bin/test", "bin/benchmark", "bin/setup.bash", "src/release/tpb"})
  void aScriptUsesNoneOfThem(Path script) throws IOException {
    assertThat(Files.readAllLines(script))
        .filteredOn(line -> !line.strip().startsWith("#"))
        .noneMatch(NOT_ON_MACOS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"name=${1,,}", "declare -A seen", "readlink -f x", "options=()", "a |& b"})
  void theyAreFound(String line) {
    assertThat(line).matches(NOT_ON_MACOS);
  }
}
