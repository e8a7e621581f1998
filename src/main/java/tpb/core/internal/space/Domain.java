package tpb.core.internal.space;

/** The values that one variable may take. Both bounds are included. */
public record Domain(String name, double lower, double upper) {
  /** Refuses bounds that are not finite or not in order. */
  public Domain {
    if (!Double.isFinite(lower) || !Double.isFinite(upper)) {
      throw new IllegalArgumentException(
          "The bounds of '%s' must be finite, not %s and %s".formatted(name, lower, upper));
    }
    if (lower > upper) {
      throw new IllegalArgumentException(
          "The bounds of '%s' are reversed: lower %s is above upper %s"
              .formatted(name, lower, upper));
    }
  }

  @Override
  public String toString() {
    return name + " in [" + lower + ", " + upper + "]";
  }
}
