package tpb.core;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tpb.space.internal.Domain;

/** A named design variable, with the values that it may take. Immutable. */
public final class Variable {
  /** The kinds of variable. */
  public enum Kind {
    /** Any number between the bounds. */
    REAL,
    /** A whole number between the bounds. */
    INTEGER,
    /** The lower bound plus a whole number of steps. */
    STEPPED,
    /** One of a list of numbers. */
    LEVELS,
    /** One of a list of labels, which have no order. Its value is the label's index, from 0. */
    CHOICE
  }

  private final Domain domain;

  Variable(Domain domain) {
    this.domain = domain;
  }

  /** Returns the name that tables and charts show. */
  public String name() {
    return domain.name();
  }

  /** Returns the least allowed value, which is finite. */
  public double lower() {
    return domain.lower();
  }

  /** Returns the greatest allowed value. It equals the least one if the variable is fixed. */
  public double upper() {
    return domain.upper();
  }

  /** Returns its kind. */
  public Kind kind() {
    return Kind.valueOf(domain.kind().name());
  }

  /** Returns whether it is on a log scale. */
  public boolean logarithmic() {
    return domain.logarithmic();
  }

  /** Returns its unit, which is empty if none was given. */
  public String unit() {
    return domain.unit();
  }

  /** Returns the distance between the values of a stepped variable, or 0 for the other kinds. */
  public double step() {
    return domain.step();
  }

  /** Returns its levels in ascending order, or none for the other kinds. */
  public double[] levels() {
    return domain.levels().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns the labels of a choice in the order declared, or none for the other kinds. */
  public List<String> labels() {
    return domain.labels();
  }

  /** Returns the names of the numbers that describe its labels, if a table gave it. */
  public List<String> descriptors() {
    return domain.descriptors().names();
  }

  /** Returns the condition under which it applies, which is empty if it always does. */
  public String onlyIf() {
    return domain.traits().onlyIf();
  }

  /** Returns whether all points of an ask share its value. */
  public boolean perBatch() {
    return domain.traits().perBatch();
  }

  /** Returns by how much a built part may deviate to either side of a nominal value. */
  public double tolerance(double nominal) {
    return domain.toleranceAt(nominal);
  }

  /** Returns a value as text that loses nothing: a label, "3" for an integer, "0.3" for a step. */
  public String text(double value) {
    return domain.text(value);
  }

  /**
   * Returns the value that a text stands for. A label may be in any letter case, and a number may
   * miss a bound, step or level by a rounding error.
   *
   * @throws IllegalArgumentException if it is not a value of this variable
   */
  public double parse(String text) {
    return domain.parse(text);
  }

  /**
   * Returns the values that it may take.
   *
   * @hidden
   */
  public Domain domain() {
    return domain;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && domain.equals(that.domain);
  }

  @Override
  public int hashCode() {
    return domain.hashCode();
  }

  @Override
  public String toString() {
    return domain.toString();
  }
}
