package tpb.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.files.ProblemFile;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;
import tpb.view.Plots;
import tpb.view.Tables;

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
        throw new IllegalArgumentException(
            "%s holds a file %s but no journal; choose another folder. To use evaluations that you have, pass their file to --start-from"
                .formatted(folder, name));
      }
      StudyFiles.requireApart(input, folder.resolve(name));
    }
  }

  /** If another process adds to the study meanwhile, its newer files must not be the ones lost. */
  static void update(Study study, Path folder, Consumer<String> warnings) {
    File journal = folder.resolve(StudyFiles.JOURNAL).toFile();
    Result result;
    long length;
    int rounds = 0;
    do {
      length = journal.length();
      result = study.summary();
      saveTables(result, folder);
      savePicture(result, folder);
    } while (journal.length() != length && ++rounds < 5);
    result.warnings().forEach(warnings);
  }

  /**
   * Returns whether there are files that a changed problem, or more earlier data, would outdate.
   */
  static boolean areOutdatedBy(Problem problem, @Nullable Path earlier, Path folder) {
    return Files.exists(folder.resolve(EVALUATIONS))
        && Study.existsIn(folder)
        && (earlier != null
            || !ProblemFile.text(Study.open(folder).problem()).equals(ProblemFile.text(problem)));
  }

  static void saveTables(Result result, Path folder) {
    Tables.saveCsv(Tables.evaluations(result), folder.resolve(EVALUATIONS));
    Tables.saveCsv(Tables.front(result), folder.resolve("front.csv"));
  }

  static void savePicture(Result result, Path folder) {
    Plots.front(result).save(folder.resolve("front.png"));
  }
}
