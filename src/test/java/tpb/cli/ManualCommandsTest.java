package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.files.ProblemFile;
import tpb.support.Shell;

/**
 * Follows the manual as a reader would, with all pages in one folder. A block of code is saved as a
 * file if the sentence before it ends with the file's name and a colon. Every TOML block must be a
 * valid problem, and every line that begins with "tpb" must succeed.
 */
class ManualCommandsTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`([\\w.-]+\\.\\w+)`:\n\n)?```(\\w*)\n(.*?)```");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  /** The script src/test/shell/cluster-study runs the rest of that page, since it needs Slurm. */
  private static final String CLUSTER = "## Evaluations as jobs on a cluster";

  /** The first pages make the files and studies that the others use. */
  private static final List<String> FIRST = List.of("simulators.md", "laboratory.md");

  @Test
  void theProblemFilesAreValidAndTheCommandsSucceed(@TempDir Path folder) throws IOException {
    List<String> commands = new ArrayList<>();
    for (String page : pages()) {
      String text = Files.readString(Path.of("docs", page)).split(CLUSTER, -1)[0];
      for (MatchResult block : BLOCK.matcher(text).results().toList()) {
        Path file = folder.resolve(block.group(1) == null ? "unnamed" : block.group(1));
        Files.writeString(file, block.group(3));
        if (block.group(2).equals("toml")) {
          assertThat(ProblemFile.read(file).objectives()).as(page).isNotEmpty();
        }
        block.group(3).lines().filter(line -> line.startsWith("tpb ")).forEach(commands::add);
      }
    }
    List<String> java = Cli.inOwnProcess(commands.toArray(String[]::new));
    java.set(java.indexOf(Main.class.getName()), ManualCommandsTest.class.getName());

    String output = Shell.run(new ProcessBuilder(java).directory(folder.toFile())).succeeded();

    assertThat(output).contains("> tpb choose pipe", "> tpb tell lab");
    assertThat(folder.resolve("pipe.html")).isNotEmptyFile();
  }

  @Test
  @Tag("slow")
  void thePythonExamplesRun(@TempDir Path folder) throws IOException {
    Path python = Shell.ROOT.resolve(".tpb/tools/bin/python");
    assumeTrue(Files.exists(python), "needs the Python environment that bin/test makes");
    String script =
        BLOCK
            .matcher(Files.readString(Path.of("docs/python.md")))
            .results()
            .filter(block -> block.group(2).equals("python"))
            .map(block -> block.group(3))
            .collect(Collectors.joining("\n"));
    ProcessBuilder process = Shell.withClient(Shell.withQuickJvms(python, "-B", "-c", script));

    assertThat(Shell.run(process.directory(folder.toFile())).succeeded()).contains("efficiency");
    assertThat(Files.readAllLines(folder.resolve("python-pipe/evaluations.csv"))).hasSize(16);
  }

  /** Runs each argument as a command line. One JVM serves all, since its start costs the most. */
  public static void main(String[] commands) {
    System.setProperty("java.awt.headless", "true");
    PrintWriter out = new PrintWriter(System.out, true);
    for (String command : commands) {
      out.println("> " + command);
      String[] words =
          WORD.matcher(command.replaceFirst(" #.*", ""))
              .results()
              .skip(1)
              .map(word -> word.group(1) == null ? word.group() : word.group(1))
              .toArray(String[]::new);
      if (Main.run(out, out, words) != 0) {
        System.exit(1);
      }
    }
    System.exit(0);
  }

  private static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      Stream<String> all = files.map(file -> file.getFileName().toString()).sorted();
      return Stream.concat(FIRST.stream(), all.filter(name -> name.endsWith(".md")))
          .distinct()
          .toList();
    }
  }
}
