package tpb.notebook;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.support.Lab;
import tpb.support.Shell;

/** A student's first minutes, in Chromium. It leaves its screenshots in target/screenshots. */
@Tag("slow")
class BrowserTest {
  @Test
  void runsTheFirstNotebookInterruptsARunAndCompletesCode(@TempDir Path folder) throws Exception {
    Path chromium = Shell.program("needs Chromium", "chromium", "chromium-browser");
    // JupyterLab saves what it opens, and remembers its tabs and theme; so it gets copies.
    Path served = Files.createDirectories(folder.resolve("served/notebooks")).getParent();
    Files.copy(Path.of("notebooks/00-start.ipynb"), served.resolve("notebooks/00-start.ipynb"));
    ProcessBuilder command =
        Shell.withQuickJvms(Shell.TPB, "lab", "--no-browser", "--ServerApp.root_dir=" + served);
    command.environment().put("JUPYTERLAB_SETTINGS_DIR", folder.resolve("settings").toString());
    command.environment().put("JUPYTERLAB_WORKSPACES_DIR", folder.resolve("workspaces").toString());
    try (Lab lab = Lab.start(command)) {
      Shell.python(
              "tools",
              "browser_checks.py",
              chromium,
              lab.address(),
              lab.token(),
              Shell.ROOT.resolve("target/screenshots"))
          .succeeded();
    }
  }
}
