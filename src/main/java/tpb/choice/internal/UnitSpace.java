package tpb.choice.internal;

import java.util.Arrays;
import java.util.List;
import tpb.space.internal.Domain;
import tpb.space.internal.Kind;
import tpb.space.internal.SearchSpace;

/** A search space whose coordinates are scaled to <em>points</em> of the unit cube. */
record UnitSpace(SearchSpace space) {
  private static final double ROUNDING = 1e-13;

  int dimension() {
    return space.bounds().dimension();
  }

  boolean isOrdered(int coordinate) {
    return space.kind(coordinate) != Kind.CHOICE;
  }

  /** Returns the mean width of a discrete coordinate's cells, or 0 if it is real. */
  double cell(int coordinate) {
    return space.valueCount(coordinate) == 0 ? 0 : 1.0 / space.valueCount(coordinate);
  }

  double[] encode(double[] design) {
    return space.bounds().toUnit(space.encode(design));
  }

  /** Returns the admitted design at a point, or else one nearby. */
  double[] decode(double[] point) {
    double[] design = space.decode(space.bounds().fromUnit(point));
    // A step or a repair may stop a rounding error short of a bound, and 1e-19 reads badly for 0.
    double[] tidy = design.clone();
    double[] shares = space.designBounds().toUnit(design);
    for (int j = 0; j < tidy.length; j++) {
      Domain domain = space.domains().get(j);
      if (!domain.logarithmic() && Math.min(shares[j], 1 - shares[j]) < ROUNDING) {
        tidy[j] = shares[j] < 0.5 ? domain.lower() : domain.upper();
      }
    }
    return space.admits(tidy) ? tidy : design;
  }

  double[] decodeIgnoringRules(double[] point) {
    return space.decodeIgnoringRules(space.bounds().fromUnit(point));
  }

  double[] ruleMargins(double[] point) {
    return space.ruleMargins(space.bounds().fromUnit(point));
  }

  /** Returns the designs that differ from one by a change of one discrete variable. */
  List<double[]> neighbours(double[] design) {
    return space.neighbours(space.encode(design)).stream().map(space::decode).toList();
  }

  /** Returns all designs, or none if there are more than so many. */
  List<double[]> all(int limit) {
    return space.all(limit).orElse(List.of()).stream().map(space::decode).toList();
  }

  /** Returns the design at a share of the way from one to another, with the nearer one's labels. */
  double[] interpolate(double[] from, double[] to, double share) {
    double[] a = encode(from);
    double[] b = encode(to);
    double[] point = new double[a.length];
    Arrays.setAll(point, j -> a[j] + (isOrdered(j) ? share : Math.rint(share)) * (b[j] - a[j]));
    return decode(point);
  }
}
