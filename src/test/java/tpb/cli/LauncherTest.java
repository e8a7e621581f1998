package tpb.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tpb.support.Shell;

class LauncherTest {
  @ParameterizedTest
  @CsvSource({"java, install a JDK", "mvn, install Maven", "python, install Python"})
  void aMissingToolGetsOneLineThatSaysWhatToInstall(
      String tool, String advice, @TempDir Path folder) throws IOException {
    Path checkout = Shell.copyCheckout(folder.resolve("a checkout"));
    ProcessBuilder lab = Shell.command(checkout.resolve("bin/tpb"), "lab");
    lab.environment().put("PATH", pathWithout(tool, folder.resolve("path")).toString());
    lab.environment().remove("JAVA_HOME");
    if (!tool.equals("python")) {
      // A version manager's python needs the real PATH, and is not what is under test here.
      Files.createDirectories(checkout.resolve(".tpb/lab"));
      Files.createFile(checkout.resolve(".tpb/lab/installed"));
    }
    Cli.assertOneLine(Shell.run(lab), 1, advice);
  }

  private static Path pathWithout(String tool, Path folder) throws IOException {
    Files.createDirectory(folder);
    for (String entry : System.getenv("PATH").split(":")) {
      if (!Files.isDirectory(Path.of(entry))) {
        continue;
      }
      try (Stream<Path> programs = Files.list(Path.of(entry))) {
        for (Path program : programs.toList()) {
          Path link = folder.resolve(program.getFileName());
          if (!link.getFileName().toString().startsWith(tool) && !Files.isSymbolicLink(link)) {
            Files.createSymbolicLink(link, program);
          }
        }
      }
    }
    return folder;
  }
}
