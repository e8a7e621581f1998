package tpb.space.internal;

import java.util.random.RandomGenerator;

/**
 * The coordinate of one variable that can vary.
 *
 * <p>A real variable is its own coordinate, or its natural logarithm on a log scale. The values of
 * a discrete variable own cells of width 1, and lie at their centres, so levels are spaced by rank.
 * The exception is an integer on a log scale, whose cells shrink as it grows.
 */
record CoordinateMap(Domain domain) {
  /** Values on a log scale are rounded to so many digits, which survive log and exp unchanged. */
  static final int LOG_DIGITS = 12;

  boolean isLogarithm() {
    return domain.logarithmic() && domain.kind() != Kind.LEVELS;
  }

  boolean isReal() {
    return domain.kind() == Kind.REAL;
  }

  double lower() {
    if (isReal()) {
      return encode(domain.lower());
    }
    return isLogarithm() ? encode(domain.lower() - 0.5) : 0;
  }

  double upper() {
    if (isReal()) {
      return encode(domain.upper());
    }
    return isLogarithm() ? encode(domain.upper() + 0.5) : domain.count();
  }

  /** Returns a value's coordinate. A number between two values lies between their coordinates. */
  double encode(double value) {
    if (isLogarithm()) {
      return StrictMath.log(Math.max(value, Double.MIN_VALUE));
    }
    if (isReal()) {
      return value;
    }
    int index = domain.indexOf(value);
    double offset = value - domain.valueAt(index);
    if (offset == 0) {
      return index + 0.5;
    }
    int below = Math.max(0, Math.min(domain.count() - 2, offset < 0 ? index - 1 : index));
    return index + 0.5 + offset / (domain.valueAt(below + 1) - domain.valueAt(below));
  }

  /** Returns the value whose cell holds the coordinate, or the nearer bound. */
  double decode(double coordinate) {
    if (!isLogarithm()) {
      return isReal()
          ? domain.nearest(coordinate)
          : domain.valueAt((int) Math.max(0, Math.min(domain.count() - 1, coordinate)));
    }
    if (coordinate <= lower() || coordinate >= upper()) {
      return coordinate <= lower() ? domain.lower() : domain.upper();
    }
    double value = StrictMath.exp(coordinate);
    return domain.nearest(Decimals.round(value, value, LOG_DIGITS));
  }

  /** Returns how likely {@link #draw} is to give a value on a log scale, up to a factor. */
  double densityOnLogScale(double value) {
    return isReal() ? 1 / value : StrictMath.log1p(1 / (value - 0.5));
  }

  /** Returns a value whose coordinate is uniformly distributed. */
  double draw(RandomGenerator random) {
    double share = random.nextDouble();
    return decode((1 - share) * lower() + share * upper());
  }
}
