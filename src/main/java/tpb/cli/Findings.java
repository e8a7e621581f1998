package tpb.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import tpb.common.internal.Text;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Fields;
import tpb.storage.internal.FileStart;
import tpb.storage.internal.RecordFormat;
import tpb.storage.internal.RecordReader;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;
import tpb.study.StudyStatus;
import tpb.view.internal.DesignTables;

/**
 * The part of a status that may need fitted models: the front, the sources and the outlook. A large
 * noisy study keeps it in a file, which only saves time and may be deleted.
 *
 * @param successes how many successful evaluations its estimates rest on
 */
record Findings(String text, List<String> warnings, int successes) {
  private static final String FILE = ".findings";
  private static final RecordFormat FORMAT = new RecordFormat("tpb-findings", 1);
  private static final long MAX_BYTES = 1 << 20;
  private static final int PRINTED_ROWS = 40;

  /** From so many noisy rows on, fitting takes seconds, and one more row changes little. */
  private static final int LEAST_SLOW_ROWS = 500;

  /** Stored findings are shown until the evaluations have grown by this factor. */
  private static final double MOST_GROWTH = 1.05;

  /** Returns whether the front of a result takes too long to estimate for every command. */
  static boolean areSlow(Result result) {
    return result.isNoisy() && successesOf(result) >= LEAST_SLOW_ROWS;
  }

  /** Works out the findings of a study's present result, and stores them if that was slow. */
  static Findings renew(Study study, Result result) {
    // The study may be corrected during the fit, so its state is taken first.
    FileStart journal = FileStart.of(study.folder().resolve(StudyFiles.JOURNAL));
    StudyStatus status = areSlow(result) ? study.status() : null;
    List<String> lines = new ArrayList<>();
    if (result.front().isEmpty()) {
      lines.add("The front is empty.");
      for (Evaluation nearest : result.nearestToFeasible().stream().toList()) {
        String violations = String.join("; ", nearest.violations());
        lines.add("The nearest to feasible is " + nearest + ": " + violations);
      }
    } else {
      lines.add("The front has " + Text.count(result.front().size(), "design") + ":");
      lines.add(DesignTables.front(result).text(PRINTED_ROWS));
    }
    if (!result.sources().isEmpty()) {
      lines.add("\nOther sources:");
      result.sources().forEach(source -> lines.add("  " + source));
    }
    result.outlook().ifPresent(outlook -> lines.add("\n" + outlook));
    Findings found = new Findings(String.join("\n", lines), result.warnings(), successesOf(result));
    if (status != null) {
      found.store(status, journal, study.folder());
    }
    return found;
  }

  /** Returns the stored findings, or else what needs no model: the best evaluations as measured. */
  static Findings atOnce(StudyStatus status, Path folder) {
    return stored(status, folder).orElseGet(() -> measured(status.result()));
  }

  private static Findings measured(Result result) {
    Function<Evaluation, double[]> costs =
        e -> result.problem().definition().flipMaximized(e.values());
    List<Evaluation> rows = result.evaluations().stream().filter(Evaluation::succeeded).toList();
    List<Evaluation> best = new ArrayList<>(Dominance.nonDominated(rows, costs));
    // Testing the feasibility of every row takes longer than the sorting, so it is avoided.
    if (!best.stream().allMatch(Evaluation::feasible)) {
      rows = rows.stream().filter(Evaluation::feasible).toList();
      best = new ArrayList<>(Dominance.nonDominated(rows, costs));
    }
    best.sort(Comparator.comparing(costs, Arrays::compare));
    String text =
        best.isEmpty()
            ? "No evaluation is feasible as measured."
            : "These are the best designs as measured, so the noise flatters them:\n"
                + DesignTables.evaluations(result.problem(), best).text(PRINTED_ROWS);
    return new Findings(text, List.of(), 0);
  }

  /**
   * Returns the stored findings, unless the study has been corrected, changed or much extended
   * since, or the journal is another one.
   */
  static Optional<Findings> stored(StudyStatus status, Path folder) {
    try (RecordReader reader = new RecordReader(folder.resolve(FILE), FORMAT, MAX_BYTES)) {
      Fields record = reader.require("findings", fields -> fields);
      FileStart journal = FileStart.of(folder.resolve(StudyFiles.JOURNAL), record.whole(1));
      var found = new Findings(record.text(5), record.text(6).lines().toList(), record.whole(4));
      boolean fits = found.record(status, journal).all().equals(record.all());
      boolean recent = successesOf(status.result()) <= MOST_GROWTH * found.successes;
      return fits && recent ? Optional.of(found) : Optional.empty();
    } catch (IllegalArgumentException | UncheckedIOException unusable) {
      return Optional.empty();
    }
  }

  /** Stores these findings, with the status and the start of the journal that they belong to. */
  void store(StudyStatus status, FileStart journal, Path folder) {
    try {
      byte[] lines = RecordFormat.lines(List.of(FORMAT.header(), record(status, journal)));
      AtomicFiles.writeUnsynced(folder.resolve(FILE), lines);
    } catch (IOException expected) {
      // Someone who may only read the study has the models fitted each time.
    }
  }

  static int successesOf(Result result) {
    return (int) result.evaluations().stream().filter(Evaluation::succeeded).count();
  }

  private Fields record(StudyStatus status, FileStart start) {
    int changes = status.changes().size();
    String lines = String.join("\n", warnings);
    return Fields.of("findings", start.length(), start.checksum(), changes, successes, text, lines);
  }
}
