package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tpb.support.Shell;

/** Names that are not ASCII, under LC_ALL=C. A script holds them, so our own locale has no say. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class LocaleTest {
  private static final String OPTIMIZE =
      "\"$@\" optimize --lower 0 --upper 1 --variable-names 'gap µm' --objective-names Δp,f --optimizer random";

  @TempDir Path folder;

  @Test
  void aStudyResumesInAnotherLocale() throws IOException {
    String run = OPTIMIZE + " --out study --budget %s -- awk '{ print $1, -$1 }'\n";
    String out = inShell("LC_ALL=C " + run.formatted(2) + "LC_ALL=C.UTF-8 " + run.formatted(3));
    assertThat(out.lines().filter(line -> line.contains("gap µm"))).hasSize(2);
    assertThat(Files.readString(folder.resolve("study/evaluations.csv")))
        .contains("gap µm,Δp,f")
        .hasLineCount(4);
  }

  @Test
  void theLauncherLetsJavaUseSuchPathsAndLeavesTheProgramItsLocale() throws IOException {
    String script =
        """
        export LC_ALL=C; . '%s'
        %s --out 5µm --budget 1 --isolate -- sh -c 'echo "$LC_ALL $0" >&2; echo 1 2' Δ >/dev/null
        cat 5µm/evaluations/1/stderr.txt
        """;
    assertThat(inShell(script.formatted(Shell.ROOT.resolve("bin/launch.sh"), OPTIMIZE)))
        .isEqualTo("C Δ\n");
  }

  private String inShell(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("script"), script + "rm -rf 5µm\n");
    List<String> words = new ArrayList<>(List.of("sh", "-e", file.toString()));
    words.addAll(Cli.inOwnProcess());
    return Shell.run(new ProcessBuilder(words).directory(folder.toFile())).succeeded();
  }
}
