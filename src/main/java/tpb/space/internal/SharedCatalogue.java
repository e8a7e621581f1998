package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.PointKey;

/**
 * Several variables that draw on one catalogue, like the sites of a molecule or the solvents of a
 * blend. A row often acts alike in each place, as in group-contribution methods, so the sums of
 * their descriptors let a model learn from one place about the others.
 */
public final class SharedCatalogue {
  private final List<Integer> variables;

  /** The scaled descriptors of all their tables, each table below the one before. */
  private final double[][] columns;

  private final int[] firstRows;

  private SharedCatalogue(List<Domain> domains, List<Integer> variables) {
    this.variables = variables;
    List<Domain> own = variables.stream().map(domains::get).toList();
    firstRows = new int[own.size()];
    Arrays.setAll(firstRows, i -> i == 0 ? 0 : firstRows[i - 1] + own.get(i - 1).labels().size());
    double[][] stacked = new double[own.get(0).descriptors().names().size()][];
    Arrays.setAll(
        stacked,
        k -> own.stream().flatMapToDouble(table -> table.descriptors().column(k)).toArray());
    columns = DescriptorScaling.of(stacked);
  }

  /** Finds the groups of free variables whose tables have the same columns and a common row. */
  public static List<SharedCatalogue> among(List<Domain> domains) {
    List<List<Integer>> groups = new ArrayList<>();
    for (int j = 0; j < domains.size(); j++) {
      Domain table = domains.get(j);
      if (!table.isFixed() && !table.descriptors().names().isEmpty()) {
        List<Integer> group =
            groups.stream()
                .filter(other -> other.stream().anyMatch(k -> overlap(domains.get(k), table)))
                .findFirst()
                .orElseGet(ArrayList::new);
        if (group.isEmpty()) {
          groups.add(group);
        }
        group.add(j);
      }
    }
    return groups.stream()
        .filter(group -> group.size() > 1)
        .map(group -> new SharedCatalogue(domains, group))
        .toList();
  }

  /** Returns how many descriptors are worth modelling. */
  public int descriptorCount() {
    return columns.length;
  }

  /**
   * Returns the sum of a scaled descriptor over the variables, given the index of each one's label.
   */
  public double sum(int descriptor, IntUnaryOperator labelOfVariable) {
    double sum = 0;
    for (int i = 0; i < firstRows.length; i++) {
      sum += columns[descriptor][firstRows[i] + labelOfVariable.applyAsInt(variables.get(i))];
    }
    return sum;
  }

  private static boolean overlap(Domain one, Domain other) {
    if (!one.descriptors().names().equals(other.descriptors().names())) {
      return false;
    }
    Set<PointKey> rows = rows(one).map(PointKey::new).collect(Collectors.toSet());
    return rows(other).map(PointKey::new).anyMatch(rows::contains);
  }

  private static Stream<double[]> rows(Domain table) {
    return IntStream.range(0, table.labels().size()).mapToObj(table.descriptors()::row);
  }
}
