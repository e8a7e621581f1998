package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.support.Shell;

/** The two ways in, each from nothing but the checkout's files. */
@Tag("slow")
class FreshCheckoutTest {
  private static final Pattern ADDRESS =
      Pattern.compile("(http://127\\.0\\.0\\.1:\\d+)/\\S*\\?token=(\\w+)");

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
    Process lab = command.redirectErrorStream(true).start();
    try (BufferedReader log = lab.inputReader()) {
      Matcher address =
          log.lines().map(ADDRESS::matcher).filter(Matcher::find).findFirst().orElseThrow();
      String kernels = address.group(1) + "/api/kernelspecs";
      assertThat(statusOnceListening(kernels)).isEqualTo(403);
      byte[] answer = open(kernels + "?token=" + address.group(2)).getInputStream().readAllBytes();
      assertThat(new String(answer, StandardCharsets.UTF_8))
          .contains("\"default\": \"tpb\"", "Java (TPB)");
    } finally {
      Shell.kill(lab);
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

  /** Jupyter prints its address a moment before it listens there. */
  private static int statusOnceListening(String address) throws Exception {
    for (int attempt = 0; attempt < 600; attempt++) {
      try {
        return open(address).getResponseCode();
      } catch (ConnectException notYet) {
        Thread.sleep(100);
      }
    }
    throw new AssertionError("Nothing listens at " + address);
  }

  private static HttpURLConnection open(String address) throws IOException {
    return (HttpURLConnection) URI.create(address).toURL().openConnection(Proxy.NO_PROXY);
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
