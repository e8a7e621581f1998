package tpb.files.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import tpb.core.Problem;
import tpb.files.internal.NumberColumn.Scale;

/** A variable, objective or constraint, as a column of a table. */
record Quantity(String name, String unit, Scale scale) {
  /** Returns a problem's variables, then its objectives, then its constraints. */
  static List<Quantity> of(Problem problem) {
    List<Quantity> all = new ArrayList<>();
    for (var variable : problem.variables()) {
      boolean fraction = variable.lower() >= -1 && variable.upper() <= 1;
      Scale scale = fraction ? Scale.FRACTION : Scale.AS_WRITTEN;
      all.add(new Quantity(variable.name(), variable.unit(), scale));
    }
    problem.objectives().forEach(o -> all.add(output(o.name(), o.unit(), o.limit())));
    problem
        .constraints()
        .forEach(c -> all.add(output(c.name(), c.unit(), c.atLeast(), c.atMost())));
    return all;
  }

  private static Quantity output(String name, String unit, OptionalDouble... limits) {
    double largest =
        Stream.of(limits).flatMapToDouble(OptionalDouble::stream).map(Math::abs).max().orElse(0);
    return new Quantity(name, unit, largest > 0 && largest < 1 ? Scale.UNCLEAR : Scale.AS_WRITTEN);
  }
}
