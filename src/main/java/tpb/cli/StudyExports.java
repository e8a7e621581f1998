package tpb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.FileStart;
import tpb.storage.internal.Records;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;
import tpb.study.StudyStatus;
import tpb.view.Plots;
import tpb.view.internal.DesignTables;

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

  /**
   * Writes the exports anew. The picture, and the front of a large noisy study, are left to the
   * {@link BackgroundExports} where those are allowed.
   */
  static void update(Study study, Path folder, Consumer<String> warnings) {
    boolean deferred = BackgroundExports.start(folder);
    File journal = folder.resolve(StudyFiles.JOURNAL).toFile();
    Result result;
    long length;
    int rounds = 0;
    // If another process adds to the study meanwhile, its newer files must not be the ones lost.
    do {
      length = journal.length();
      result = study.summary();
      saveEvaluations(result, folder);
      if (!deferred) {
        saveSlowOnes(study, study::summary, folder);
      } else if (!Findings.areSlow(result)) {
        saveFront(result, folder);
      }
    } while (journal.length() != length && ++rounds < 5);
    if (deferred && Findings.areSlow(result)) {
      warnings.accept(
          "The front is being estimated anew; front.csv and status follow in some seconds");
    } else {
      result.warnings().forEach(warnings);
    }
  }

  /** Writes the front as a table and as a picture, and the findings if they are slow. */
  static void saveSlowOnes(Study study, Supplier<Result> source, Path folder) {
    FileStart journal = FileStart.of(folder.resolve(StudyFiles.JOURNAL));
    StudyStatus status = study.status();
    Result result = source.get();
    if (Findings.areSlow(result)) {
      Findings.of(result).store(status, journal, folder);
    }
    saveFront(result, folder);
    save(folder, "front.png", Plots.front(result).png());
  }

  /**
   * Returns whether there are files that a changed problem, or more earlier data, would outdate.
   */
  static boolean areOutdated(@Nullable Problem problem, @Nullable Path earlier, Path folder) {
    return Files.exists(folder.resolve(EVALUATIONS))
        && Study.existsIn(folder)
        && (earlier != null
            || (problem != null
                && !Records.of(Study.open(folder).problem().definition())
                    .equals(Records.of(problem.definition()))));
  }

  static void saveEvaluations(Result result, Path folder) {
    String table = DesignTables.evaluations(result.problem(), result.evaluations()).csv();
    save(folder, EVALUATIONS, table.getBytes(UTF_8));
  }

  private static void saveFront(Result result, Path folder) {
    save(folder, "front.csv", DesignTables.front(result).csv().getBytes(UTF_8));
  }

  /** The user may have deleted the study while its exports were made in the background. */
  private static void save(Path folder, String name, byte[] contents) {
    if (Study.existsIn(folder)) {
      AtomicFiles.write(folder.resolve(name), contents);
    }
  }
}
