package tpb.core;

import org.jspecify.annotations.Nullable;
import tpb.core.internal.space.Domain;

/** A named design variable with its bounds, both included. Immutable. */
public final class Variable {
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
