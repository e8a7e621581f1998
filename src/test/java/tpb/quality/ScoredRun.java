package tpb.quality;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One row of data/quality-runs.csv or data/optuna-runs.csv.
 *
 * @param seconds the CPU time of the optimizer
 * @param halfway the score of the designs that were evaluated in the first half of the budget
 */
record ScoredRun(
    String bed,
    String problem,
    String optimizer,
    int seed,
    int evaluations,
    double score,
    double seconds,
    double halfway) {
  static final String HEADER = "bed,problem,optimizer,seed,evaluations,score,seconds,halfway";
  static final String SUMMARY_HEADER =
      "bed              problem          optimizer seeds     mean   median    least  halfway  seconds";

  /** Returns the rows of a file, or none if there is no such file. */
  static List<ScoredRun> read(Path file) throws IOException {
    return Files.exists(file)
        ? Files.readAllLines(file).stream().skip(1).map(ScoredRun::parse).toList()
        : List.of();
  }

  /** Returns one line about the runs of one optimizer on one problem, if there are any. */
  static Optional<String> summary(List<ScoredRun> runs) {
    double[] scores = runs.stream().mapToDouble(ScoredRun::score).toArray();
    return runs.stream()
        .findFirst()
        .map(
            first ->
                String.format(
                    Locale.ROOT,
                    "%-16s %-16s %-9s %5d %8.4f %8.4f %8.4f %8.4f %8.3f",
                    first.bed,
                    first.problem,
                    first.optimizer,
                    runs.size(),
                    StatUtils.mean(scores),
                    StatUtils.percentile(scores, 50),
                    StatUtils.min(scores),
                    runs.stream().mapToDouble(ScoredRun::halfway).average().orElseThrow(),
                    runs.stream().mapToDouble(ScoredRun::seconds).average().orElseThrow()));
  }

  String row() {
    return String.format(
        Locale.ROOT,
        "%s,%s,%s,%d,%d,%.6f,%.3f,%.6f",
        bed,
        problem,
        optimizer,
        seed,
        evaluations,
        score,
        seconds,
        halfway);
  }

  private static ScoredRun parse(String row) {
    String[] cells = row.split(",", -1);
    return new ScoredRun(
        cells[0],
        cells[1],
        cells[2],
        Integer.parseInt(cells[3]),
        Integer.parseInt(cells[4]),
        Double.parseDouble(cells[5]),
        Double.parseDouble(cells[6]),
        Double.parseDouble(cells[7]));
  }
}
