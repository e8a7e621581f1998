package tpb.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named design variable with its bounds, both included. */
public final class Variable {
  private final String name;
  private final double lower;
  private final double upper;

  Variable(String name, double lower, double upper) {
    if (!Double.isFinite(lower) || !Double.isFinite(upper)) {
      throw new IllegalArgumentException(
          "The bounds of '%s' must be finite, not %s and %s".formatted(name, lower, upper));
    }
    if (lower > upper) {
      throw new IllegalArgumentException(
          "The bounds of '%s' are reversed: lower %s is above upper %s"
              .formatted(name, lower, upper));
    }
    this.name = name;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the name that tables and charts show. */
  public String name() {
    return name;
  }

  /** Returns the least allowed value. */
  public double lower() {
    return lower;
  }

  /** Returns the greatest allowed value. */
  public double upper() {
    return upper;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that
        && name.equals(that.name)
        && Double.compare(lower, that.lower) == 0
        && Double.compare(upper, that.upper) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, lower, upper);
  }

  @Override
  public String toString() {
    return name + " in [" + lower + ", " + upper + "]";
  }
}
