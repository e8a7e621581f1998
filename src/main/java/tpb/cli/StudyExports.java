package tpb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Result;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;
import tpb.view.Plots;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable;

/** The tables and the picture that are written beside a study's journal, from its contents. */
final class StudyExports {
  private static final String EVALUATIONS = "evaluations.csv";

  private StudyExports() {}

  /**
   * Refuses a folder in which an export would replace a file of the user's: one that is there
   * before the study has begun, or one that the command is given to read.
   */
  static void requireNothingToOverwrite(Path folder, @Nullable Path input) {
    for (String name : StudyFiles.EXPORTS) {
      if (!Study.existsIn(folder) && Files.exists(folder.resolve(name))) {
        throw Text.fault(
            "%s holds a file %s but no journal; choose another folder. To use evaluations that you have, pass their file to --start-from",
            folder, name);
      }
      StudyFiles.requireApart(input, folder.resolve(name));
    }
  }

  /**
   * Writes the exports anew. The picture, and all exports of a large noisy study, are left to the
   * {@link BackgroundExports} where those are allowed.
   */
  static void update(Study study, Consumer<String> warnings) {
    update(study, BackgroundExports.start(study.folder(), 0), warnings);
  }

  /** Writes the exports anew; if they are deferred, only those that are quick to make. */
  static void update(Study study, boolean deferred, Consumer<String> warnings) {
    File journal = study.folder().resolve(StudyFiles.JOURNAL).toFile();
    Result result;
    long length;
    int rounds = 0;
    // If another process adds to the study meanwhile, its newer files must not be the ones lost.
    do {
      length = journal.length();
      result = study.summary();
      if (deferred && Findings.areSlow(result)) {
        warnings.accept("The study is large, so its tables and its front follow in some seconds");
        return;
      }
      saveTables(result, study.folder());
      if (!deferred) {
        savePictureAndFindings(study, result);
      }
    } while (journal.length() != length && ++rounds < 5);
    result.warnings().forEach(warnings);
  }

  static void saveTables(Result result, Path folder) {
    PlainTable all = DesignTables.evaluations(result.problem(), result.evaluations());
    save(folder, EVALUATIONS, all.csv().getBytes(UTF_8));
    save(folder, "front.csv", DesignTables.front(result).csv().getBytes(UTF_8));
  }

  static void savePictureAndFindings(Study study, Result result) {
    if (Findings.areSlow(result)) {
      Findings.renew(study, result);
    }
    save(study.folder(), "front.png", Plots.front(result).png());
  }

  static boolean existIn(Path folder) {
    return Files.exists(folder.resolve(EVALUATIONS));
  }

  /** The user may have deleted the study while its exports were made in the background. */
  private static void save(Path folder, String name, byte[] contents) {
    if (Study.existsIn(folder)) {
      AtomicFiles.write(folder.resolve(name), contents);
    }
  }
}
