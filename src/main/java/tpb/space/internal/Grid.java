package tpb.space.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every combination of the values of some variables, with the others at their lower bounds. */
final class Grid {
  /** No more combinations than this are ever listed. It takes about a second. */
  private static final int MAX_SIZE = 1_000_000;

  private final List<Domain> domains;
  private final int[] variables;

  Grid(List<Domain> domains, int[] variables) {
    this.domains = domains;
    this.variables = variables;
  }

  /** Returns the number of combinations, which is infinite if a variable is real. */
  double size() {
    return Arrays.stream(variables)
        .map(j -> domains.get(j).count())
        .mapToDouble(count -> count == 0 ? Double.POSITIVE_INFINITY : count)
        .reduce(1, (a, b) -> a * b);
  }

  boolean canBeListed() {
    return size() <= MAX_SIZE;
  }

  Stream<double[]> designs() {
    double[] first = domains.stream().mapToDouble(Domain::lower).toArray();
    return IntStream.range(0, (int) size())
        .mapToObj(
            number -> {
              double[] design = first.clone();
              int rest = number;
              for (int j : variables) {
                design[j] = domains.get(j).valueAt(rest % domains.get(j).count());
                rest /= domains.get(j).count();
              }
              return design;
            });
  }
}
