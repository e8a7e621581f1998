package tpb.files.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.files.internal.ResultTable.Header;
import tpb.space.internal.Domain;

/** Finds the header of a {@link ResultTable} in a file, and says which columns it must have. */
final class HeaderSearch {
  private static final int MAX_BYTES = 20 << 20;

  private HeaderSearch() {}

  /** Returns the table under the header, or refuses the file and names the likeliest header. */
  static Table find(ProblemDefinition definition, Path file, Header kind) {
    List<String> words = new ArrayList<>(List.of("°C", "°F"));
    words.addAll(definition.names());
    definition.outputs().forEach(output -> words.add(output.unit()));
    definition.space().domains().forEach(variable -> words.add(variable.unit()));
    definition.space().domains().forEach(variable -> words.addAll(variable.labels()));
    Map<List<String>, List<String>> lacking =
        new LinkedHashMap<>(Map.of(List.of(), expected(definition, kind)));
    // A whole header is looked for first, since a title or a wrong sheet may show a part of it.
    for (boolean whole : List.of(true, false)) {
      Predicate<List<String>> isHeader =
          cells -> {
            Columns columns = new Columns(definition, cells);
            List<String> missing = missing(definition, columns, kind);
            lacking.put(cells, missing);
            return (whole ? columns.missing(expected(definition, kind)) : missing).isEmpty();
          };
      Iterator<Table> tables = Table.readings(file, MAX_BYTES, words, isHeader).iterator();
      if (tables.hasNext()) {
        Table table = tables.next();
        if (table.header().inWorkbook() && tables.hasNext()) {
          throw Text.fault(
              "%s has the columns on several sheets, %s and %s; hide all but the one that is meant",
              file, Text.quote(table.sheet()), Text.quote(tables.next().sheet()));
        }
        return table;
      }
    }
    throw notFound(file, lacking);
  }

  /** Names the row that came nearest to being the header, given the names that each row lacks. */
  private static IllegalArgumentException notFound(
      Path file, Map<List<String>, List<String>> lacking) {
    // A title has one cell, so any row with several is a likelier header.
    Comparator<Map.Entry<List<String>, List<String>>> order =
        Comparator.comparingInt(row -> row.getValue().size());
    var nearest =
        Collections.min(
            lacking.entrySet(),
            order.thenComparingLong(
                row -> -row.getKey().stream().filter(cell -> !cell.isBlank()).limit(2).count()));
    return Text.fault(
        "%s has no column named %s; its header seems to be %s. If a value was never measured, give it an empty column",
        file,
        Text.quote(String.join("', '", nearest.getValue())),
        Text.quote(String.join(", ", nearest.getKey())));
  }

  static List<String> expected(ProblemDefinition problem, Header kind) {
    return Stream.concat(
            keys(problem, kind).stream(), problem.answered().stream().map(Output::name))
        .toList();
  }

  /** Returns the names of the columns that say which design a row is of. */
  static List<String> keys(ProblemDefinition problem, Header kind) {
    return kind == Header.IDS
        ? List.of(ResultTable.ownColumn(problem, "id"))
        : problem.space().domains().stream()
            .filter(v -> !v.isFidelity() && (kind == Header.ANY_SETTING || !v.isConditional()))
            .map(Domain::name)
            .toList();
  }

  /**
   * An output may be absent, as one is that was added later, unless it may have another heading.
   * That is likely in a table of the user's own, while the headings of a sheet are ours.
   */
  static List<String> missing(ProblemDefinition problem, Columns columns, Header kind) {
    List<String> keys = keys(problem, kind);
    List<String> missing = new ArrayList<>(columns.missing(expected(problem, kind)));
    List<String> outputs = missing.stream().filter(name -> !keys.contains(name)).toList();
    boolean related = kind == Header.ANY_SETTING;
    if (related && !missing.containsAll(keys)) {
      missing.removeAll(keys);
    }
    boolean renamed =
        !related
            && outputs.stream()
                .anyMatch(name -> columns.mayHaveRenamed(name, kind == Header.SETTINGS));
    return missing.equals(outputs) && outputs.size() < problem.answered().size() && !renamed
        ? List.of()
        : missing;
  }
}
