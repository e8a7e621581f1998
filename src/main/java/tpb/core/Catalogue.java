package tpb.core;

import java.util.List;
import tpb.space.internal.Descriptors;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;

/**
 * Labels with the numbers that describe them, for {@link Problem.Builder#table}. Immutable.
 *
 * <pre>{@code
 * Catalogue solvents = Catalogue.of(
 *     List.of("water", "ethanol", "toluene"), List.of("boils", "density"),
 *     new double[][] {{100, 0.998}, {78.4, 0.789}, {110.6, 0.867}});
 * }</pre>
 */
public final class Catalogue {
  private final List<String> labels;
  private final Descriptors descriptors;

  private Catalogue(List<String> labels, Descriptors descriptors) {
    this.labels = labels;
    this.descriptors = descriptors;
  }

  /**
   * Returns a table of up to 200,000 labels, 2000 descriptors and ten million numbers.
   *
   * @param rows the descriptors of each label, with NaN where one is unknown
   * @throws IllegalArgumentException if a row has the wrong length or an infinite value, a
   *     descriptor's name is blank or repeated, or there are too many numbers
   */
  public static Catalogue of(List<String> labels, List<String> descriptors, double[][] rows) {
    return new Catalogue(List.copyOf(labels), Descriptors.of(labels, descriptors, rows));
  }

  /** Returns the labels, in the order of the rows. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the names of the descriptors. */
  public List<String> descriptors() {
    return descriptors.names();
  }

  /** Returns a copy of the descriptors in a row, counted from 0. */
  public double[] row(int index) {
    return descriptors.row(index);
  }

  /**
   * Returns the variable whose values are these rows.
   *
   * @hidden
   */
  public Domain domain(String name) {
    return Domains.table(name, labels, descriptors);
  }

  @Override
  public String toString() {
    return labels.size() + " labels, described by " + descriptors();
  }
}
