package tpb.core.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tpb.core.internal.Bounds;

/**
 * The map between designs and coordinates. A <em>design</em> holds the user's value of every
 * variable. <em>Coordinates</em> are what an optimizer moves, and leave the fixed variables out.
 */
public final class SearchSpace {
  private final List<Domain> domains;
  private final int[] free;
  private final Bounds designBounds;
  private final Bounds bounds;

  /** Takes the variables in the order of a design. */
  public SearchSpace(List<Domain> domains) {
    this.domains = List.copyOf(domains);
    double[] lower = domains.stream().mapToDouble(Domain::lower).toArray();
    double[] upper = domains.stream().mapToDouble(Domain::upper).toArray();
    free = IntStream.range(0, lower.length).filter(j -> lower[j] < upper[j]).toArray();
    designBounds = new Bounds(lower, upper);
    bounds = new Bounds(encode(lower), encode(upper));
  }

  /** Returns the variables, fixed ones included. */
  public List<Domain> domains() {
    return domains;
  }

  /** Returns the bounds of the designs. */
  public Bounds designBounds() {
    return designBounds;
  }

  /** Returns the bounds of the coordinates. */
  public Bounds bounds() {
    return bounds;
  }

  /** Returns the coordinates of a design. */
  public double[] encode(double[] design) {
    double[] coordinates = new double[free.length];
    Arrays.setAll(coordinates, j -> design[free[j]]);
    return coordinates;
  }

  /** Returns the design that is nearest to the coordinates. */
  public double[] decode(double[] coordinates) {
    double[] design = designBounds.lower();
    double[] inside = bounds.clip(coordinates);
    for (int j = 0; j < free.length; j++) {
      design[free[j]] = inside[j];
    }
    return design;
  }

  /** Throws {@link IllegalArgumentException} unless every variable may take its value. */
  public void requireInside(double[] design) {
    if (design.length != domains.size()) {
      throw new IllegalArgumentException(
          "A design needs %s values, one per variable, not %s"
              .formatted(domains.size(), design.length));
    }
    for (int j = 0; j < design.length; j++) {
      if (!(design[j] >= domains.get(j).lower() && design[j] <= domains.get(j).upper())) {
        throw new IllegalArgumentException(
            "The value %s is outside the bounds of %s".formatted(design[j], domains.get(j)));
      }
    }
  }
}
