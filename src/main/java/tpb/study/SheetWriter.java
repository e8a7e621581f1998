package tpb.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.definition.internal.Output;
import tpb.files.internal.ResultTable;
import tpb.files.internal.TableWriter;

/** Writes a run sheet: a row for each pending point, with empty cells for a person to fill in. */
final class SheetWriter {
  /** The number of columns of each standard microplate, by its number of wells. */
  private static final Map<Integer, Integer> PLATE_COLUMNS =
      Map.of(6, 3, 12, 4, 24, 6, 48, 8, 96, 12, 384, 24, 1536, 48);

  private SheetWriter() {}

  /** Refuses a number of wells that no standard plate has. 0 stands for no plate. */
  static void requirePlate(int wells) {
    if (wells != 0 && !PLATE_COLUMNS.containsKey(wells)) {
      Set<Integer> sizes = new TreeSet<>(PLATE_COLUMNS.keySet());
      throw Text.fault("There is no standard plate of %s wells; give one of %s", wells, sizes);
    }
  }

  /**
   * Writes the points, with the values that some of them have been told already.
   *
   * @param wells the size of the plate whose wells the new points are to fill, or 0
   */
  static void write(List<Trial> trials, int wells, Path file) {
    Problem problem = trials.get(0).problem();
    List<Output> outputs = problem.definition().answered();
    List<String> header = new ArrayList<>(List.of(ResultTable.ownColumn(problem, "id")));
    if (wells > 0) {
      header.add(ResultTable.ownColumn(problem, "well"));
    }
    problem.variables().forEach(v -> header.add(Text.withUnit(v.name(), v.unit())));
    outputs.forEach(output -> header.add(Text.withUnit(output.name(), output.unit())));
    List<List<Object>> rows = new ArrayList<>();
    int filled = 0;
    for (Trial trial : trials) {
      List<Object> row = new ArrayList<>(List.of(trial.id()));
      if (wells > 0) {
        row.add(trial.isMade() ? "" : well(filled++, wells));
      }
      double[] x = problem.definition().space().blanked(trial.x());
      for (int j = 0; j < x.length; j++) {
        row.add(TableWriter.cell(problem.variables().get(j), x[j]));
      }
      outputs.forEach(output -> row.add(TableWriter.cell(trial.get(output.name()))));
      rows.add(row);
    }
    TableWriter.write(file, header, rows);
  }

  /** Names the wells row by row: A1, A2 and so on, with AA after Z. Plate two begins with 2-A1. */
  private static String well(int place, int wells) {
    int columns = PLATE_COLUMNS.getOrDefault(wells, 1);
    int row = place % wells / columns;
    String plate = place < wells ? "" : place / wells + 1 + "-";
    return plate + (row < 26 ? "" : "A") + (char) ('A' + row % 26) + (place % columns + 1);
  }
}
