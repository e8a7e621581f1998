package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.support.Lab;
import tpb.support.Shell;

/** The two ways in, each from nothing but the checkout's files. */
@Tag("slow")
class FreshCheckoutTest {

  @TempDir Path folder;

  @Test
  void labServesOurKernelOnLoopbackBehindAToken() throws Exception {
    Path checkout = Shell.copyCheckout(folder.resolve("a path with spaces"));
    Path home = Files.createDirectory(folder.resolve("home"));
    ProcessBuilder command = Shell.command(checkout.resolve("bin/tpb"), "lab", "--no-browser");
    command.environment().put("HOME", home.toString());
    command.environment().put("PATH", withRealPython());
    command.environment().put("PIP_CACHE_DIR", pipCache());
    // pip asks any rustc for its version, and rustup then writes its settings.
    command.environment().put("RUSTUP_HOME", folder.resolve("rustup").toString());
    try (Lab lab = Lab.start(command)) {
      assertThat(lab.open("/api/kernelspecs").getResponseCode()).isEqualTo(403);
      byte[] answer =
          lab.open("/api/kernelspecs?token=" + lab.token()).getInputStream().readAllBytes();
      assertThat(new String(answer, StandardCharsets.UTF_8))
          .contains("\"default\": \"tpb\"", "Java (TPB)");
    }
    try (Stream<Path> written = Files.walk(home)) {
      assertThat(written.filter(Files::isRegularFile)).isEmpty();
    }
  }

  @Test
  void bindersPostBuildGivesAnOrdinaryUserAWorkingKernel() throws IOException {
    Path home = Shell.copyCheckout(folder.resolve("jovyan"));
    Shell.run("bash", Shell.ROOT.resolve("src/test/shell/binder.bash"), home).succeeded();
    assertThat(home.resolve(".local/share/jupyter/kernels/tpb/kernel.json")).exists();
    assertThat(home.resolve("executed/00-start.ipynb")).content().contains("\"image/png\"");
  }

  /** A version manager's shim would look for its Pythons in the empty home. */
  private static String withRealPython() {
    String prefix = Shell.run("python3", "-c", "import sys; print(sys.base_prefix)").succeeded();
    return prefix.strip() + "/bin:" + System.getenv("PATH");
  }

  private static String pipCache() {
    return Shell.run(Shell.ROOT.resolve(".tpb/tools/bin/python"), "-m", "pip", "cache", "dir")
        .out()
        .strip();
  }
}
