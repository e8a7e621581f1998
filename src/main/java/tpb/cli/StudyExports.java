package tpb.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import tpb.core.Result;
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

  static void saveTables(Result result, Path folder) {
    Tables.saveCsv(Tables.evaluations(result), folder.resolve(EVALUATIONS));
    Tables.saveCsv(Tables.front(result), folder.resolve("front.csv"));
  }

  static void savePicture(Result result, Path folder) {
    Plots.front(result).save(folder.resolve("front.png"));
  }
}
