package tpb.cli;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tpb.storage.internal.LockedFile;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;

/**
 * A process that writes a study's slow exports after the command that changed the study has
 * answered. There is at most one for a study, and it ends when it has caught up with the journal.
 */
final class BackgroundExports {
  private static final String LOCK_NAME = ".exports.lock";

  /** A script may tell many results in a row, so the work waits for a pause of this length. */
  private static final long PAUSE_MILLIS = 700;

  /** A script that never pauses still gets new exports after so many waits. */
  private static final int MOST_WAITS = 20;

  /** A JVM that ends waits 0.3 s for its child, so a shell starts it, with a low priority. */
  private static final List<String> DETACHED =
      List.of("/bin/sh", "-c", "$(command -v nice) \"$@\" &", "sh");

  private BackgroundExports() {}

  /** Returns whether a process may outlive this one, which only {@link Main#main} allows. */
  static boolean areAllowed(Path folder) {
    return Boolean.getBoolean("tpb.background") && Files.isWritable(folder);
  }

  /**
   * Starts the process unless it is running, and returns false if the caller must do its work.
   *
   * @param unchanged the journal's length if the caller has only read it, and otherwise 0. A
   *     command that only reads must replace no table, so at this length only the findings are
   *     stored
   */
  static boolean start(Path folder, long unchanged) {
    String archive = System.getProperty("tpb.archive");
    try {
      if (areAllowed(folder) && !LockedFile.isLocked(folder.resolve(LOCK_NAME))) {
        boolean hasShell = Files.isExecutable(Path.of(DETACHED.get(0)));
        List<String> command = new ArrayList<>(hasShell ? DETACHED : List.of());
        Collections.addAll(
            command,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            // The launcher's class-data archive, if there is one, halves the start.
            archive == null ? "-Xshare:auto" : "-XX:SharedArchiveFile=" + archive,
            "-cp",
            System.getProperty("java.class.path"),
            BackgroundExports.class.getName(),
            folder.toString(),
            Long.toString(unchanged));
        new ProcessBuilder(command)
            // Whoever reads the command's output must not have to wait for this process.
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
      }
      return areAllowed(folder);
    } catch (IOException cannotStart) {
      return false;
    }
  }

  /** Writes the exports of the study in a folder, and again if the study changes meanwhile. */
  @SuppressWarnings("try")
  public static void main(String[] args) throws InterruptedException {
    Path folder = Path.of(args[0]);
    File journal = folder.resolve(StudyFiles.JOURNAL).toFile();
    // A command that found the lock taken has written before, so the test after unlocking sees it.
    for (long length = 0; journal.exists() && journal.length() != length; ) {
      try (LockedFile lock = LockedFile.acquire(folder, LOCK_NAME, Duration.ZERO, "It is taken")) {
        int waits = 0;
        do {
          length = journal.length();
          Thread.sleep(PAUSE_MILLIS);
        } while (journal.length() != length && ++waits < MOST_WAITS);
        Study study = Study.open(folder);
        if (length == Long.parseLong(args[1])) {
          Findings.renew(study, study.summary());
        } else {
          StudyExports.update(study, false, warning -> {});
        }
      }
    }
  }
}
