package tpb.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import tpb.problems.Problems;
import tpb.storage.internal.FileStart;
import tpb.study.Study;
import tpb.study.StudyStatus;

/**
 * Runs the short commands on a small study, so that the launcher can have Java archive the classes
 * that they load.
 */
final class Rehearsal {
  /** These are enough for the search to get past its initial design, and to fit its models. */
  private static final int EVALUATIONS = 12;

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Path folder = Files.createTempDirectory("tpb-rehearsal");
    try {
      String name = folder.resolve("study").toString();
      String problem = folder.resolve("problem.toml").toString();
      run("init", problem);
      run("ask", folder.resolve("starter").toString(), "--problem", problem, "--budget", "20");
      Study.of(name, Problems.named("re21")).withBudget(EVALUATIONS).run();
      run("ask", name, "--budget", "40");
      run("ask", name, "--count", "2");
      run("tell", name, "--id", "1", "--values", "2000,0.02");
      run("status", name);
      run("choose", name);
      // A large noisy study takes these ways too. Without a journal, the process ends at once.
      StudyStatus status = Study.open(name).status();
      Findings.atOnce(status, folder).store(status, FileStart.of(Path.of(problem)), folder);
      Findings.stored(status, folder);
      System.setProperty("tpb.background", "true");
      BackgroundExports.start(folder, 0);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static void run(String... arguments) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(nowhere, nowhere, arguments);
  }
}
