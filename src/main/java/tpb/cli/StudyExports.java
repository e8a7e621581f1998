package tpb.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.files.ProblemFile;
import tpb.study.Study;
import tpb.view.Plots;
import tpb.view.Tables;

/** The tables and the picture that are written beside a study's journal, from its contents. */
final class StudyExports {
  private static final String EVALUATIONS = "evaluations.csv";

  private StudyExports() {}

  /**
   * Refuses a folder with a table of evaluations but no journal: it may be the user's only copy.
   */
  static void requireNothingToOverwrite(Path folder) {
    if (!Study.existsIn(folder) && Files.exists(folder.resolve(EVALUATIONS))) {
      throw new IllegalArgumentException(
          "%s holds an %s but no journal; choose another folder, and pass that file to --start-from"
              .formatted(folder, EVALUATIONS));
    }
  }

  /** If another process adds to the study meanwhile, its newer files must not be the ones lost. */
  static void update(Study study, Path folder, Consumer<String> warnings) {
    File journal = folder.resolve("journal.txt").toFile();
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
   * Returns whether the files were written before a change of the problem, which may move the
   * front.
   */
  static boolean areOfAnotherProblem(Path folder, Problem problem) {
    return Files.exists(folder.resolve(EVALUATIONS))
        && Study.existsIn(folder)
        && !ProblemFile.text(Study.open(folder).problem()).equals(ProblemFile.text(problem));
  }

  static void saveTables(Result result, Path folder) {
    Tables.saveCsv(Tables.evaluations(result), folder.resolve(EVALUATIONS));
    Tables.saveCsv(Tables.front(result), folder.resolve("front.csv"));
  }

  static void savePicture(Result result, Path folder) {
    Plots.front(result).save(folder.resolve("front.png"));
  }
}
