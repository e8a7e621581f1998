package tpb.model.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import tpb.space.internal.SearchSpace;

/** How far the variables of a built copy may deviate from its design, to either side. */
public record Tolerances(SearchSpace space) {
  /** Returns the positions of the variables that have a tolerance. */
  public int[] variables() {
    return IntStream.range(0, space.domains().size())
        .filter(j -> space.domains().get(j).traits().tolerance() > 0)
        .toArray();
  }

  /** Returns the tolerance of a variable at a design, which is 0 where it does not apply. */
  public double at(int variable, double[] design) {
    return space.applies(variable, design)
        ? space.domains().get(variable).toleranceAt(design[variable])
        : 0;
  }

  /** Returns the tolerance of each coordinate of a point. */
  double[] atPoint(ScaledSpace scaled, double[] point) {
    double[] design = space.decodeIgnoringRules(scaled.toBox(point));
    double[] copy = new double[design.length];
    Arrays.setAll(copy, j -> design[j] + at(j, design));
    return MathArrays.ebeSubtract(scaled.pointOf(copy), scaled.pointOf(design));
  }
}
