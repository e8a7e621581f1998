package tpb.quality;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Prints a table of means in per cent, with a row for each problem and one for all of them. */
final class Means<C extends Enum<C>> {
  private final List<C> columns;
  private final Map<C, SummaryStatistics> row;
  private final Map<C, SummaryStatistics> total;

  Means(Class<C> type) {
    columns = List.of(type.getEnumConstants());
    row = new EnumMap<>(type);
    total = new EnumMap<>(type);
    for (C column : columns) {
      row.put(column, new SummaryStatistics());
      total.put(column, new SummaryStatistics());
    }
  }

  void add(C column, double value) {
    row.get(column).addValue(value);
    total.get(column).addValue(value);
  }

  void count(C column, boolean hit) {
    add(column, hit ? 1 : 0);
  }

  void printHeader() {
    print("problem", column -> column.name().toLowerCase(Locale.ROOT));
  }

  /** Prints the means of the values that were added since the last row. */
  void printRow(String name) {
    print(name, column -> perCent(row.get(column).getMean()));
    row.values().forEach(SummaryStatistics::clear);
  }

  /** The standard errors treat all values as independent, which those of one run are not. */
  void printTotal() {
    print("all", column -> perCent(total.get(column).getMean()));
    print(
        "standard error",
        column -> perCent(Math.sqrt(total.get(column).getVariance() / total.get(column).getN())));
    print("cases", column -> Long.toString(total.get(column).getN()));
    BedOptions.printCpuTime();
  }

  private void print(String name, Function<C, String> cell) {
    System.out.println(
        columns.stream()
            .map(one -> ("%" + Math.max(7, one.name().length()) + "s").formatted(cell.apply(one)))
            .collect(Collectors.joining(" ", "%-16s ".formatted(name), "")));
  }

  private static String perCent(double share) {
    return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }
}
