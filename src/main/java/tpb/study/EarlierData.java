package tpb.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.CsvFile;

/**
 * Reads evaluations that a user already has. Columns are matched to the problem's variables and
 * objectives by name, whatever their order and letter case; other columns are ignored.
 *
 * <p>A row whose status is "failed", or with an objective that is NaN or infinite, is a failed
 * evaluation. One that lies outside the bounds or lacks an objective is left out with a warning.
 */
public final class EarlierData {
  private EarlierData() {}

  /** Reads a CSV file as spreadsheets and scripts save them. Warnings go to standard error. */
  public static List<Evaluation> read(Problem problem, Path file) {
    return read(problem, file, System.err::println);
  }

  /**
   * Reads a CSV file as spreadsheets and scripts save them.
   *
   * @throws IllegalArgumentException with the line and the cause, if it is damaged or ambiguous
   */
  public static List<Evaluation> read(Problem problem, Path file, Consumer<String> warnings) {
    CsvFile csv = new CsvFile(file, cells -> DataRows.missingNames(problem, cells));
    DataRows data = new DataRows(problem, csv.header(), file + ", line", csv.usesSemicolons());
    csv.forEachRow(data::add);
    return data.finish(file.toString(), warnings);
  }

  /** Reads the rows of any table, given as text. */
  public static List<Evaluation> of(
      Problem problem,
      List<String> header,
      Iterable<List<String>> rows,
      Consumer<String> warnings) {
    DataRows data = new DataRows(problem, header, "The table, row", false);
    long number = 0;
    for (List<String> row : rows) {
      data.add(row, ++number);
    }
    return data.finish("The table", warnings);
  }
}
