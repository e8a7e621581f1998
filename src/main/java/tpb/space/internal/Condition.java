package tpb.space.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/** One comparison of a rule, as a margin that is 0 on the boundary and negative inside. */
final class Condition implements Rule {
  /** A repair rounds real values, and may miss an equality by this share of their bounds. */
  private static final double REAL_TOLERANCE = 1e-11;

  /** An instrument's rounding may make real values miss an equality by this share of their sum. */
  private static final double INSTRUMENT_TOLERANCE = 0.015;

  /** This many random points reveal that an equality is not linear in a quarter of the box. */
  private static final int LINEARITY_PROBES = 20;

  /** The text of the whole rule. */
  final String rule;

  /** The variables that it names, and those whose zeros it counts. Nobody may change them. */
  final int[] variables;

  final int[] counted;
  private final Expression margin;
  private final boolean strict;
  private final boolean ifVoid;
  private final List<Domain> domains;

  /** For a linear equality, the factor of each variable of the design; otherwise null. */
  private final double @Nullable [] coefficients;

  /** How far a design may miss a linear equality, beyond the rounding error of the margin. */
  private final double tolerance;

  /**
   * Takes the comparison's sign, and the amount by which the lesser side exceeds the greater.
   *
   * @param ifVoid what it counts as where it has no value, because a variable does not apply
   */
  Condition(String rule, String sign, Expression excess, boolean ifVoid, List<Domain> domains) {
    this.rule = rule;
    this.ifVoid = ifVoid;
    this.domains = domains;
    variables = IntStream.of(excess.variables()).sorted().toArray();
    counted = excess.counted();
    strict = sign.equals("<") || sign.equals(">");
    coefficients = sign.equals("==") && counted.length == 0 ? linearCoefficients(excess) : null;
    tolerance =
        REAL_TOLERANCE * sumOfRealTerms(domains.stream().mapToDouble(Domain::magnitude).toArray());
    // Discrete values can meet any equality exactly, as in n % 2 == 0.
    boolean curved = sign.equals("==") && coefficients == null;
    margin = curved ? excess.map(amount -> amount.map(Math::abs)) : excess;
    IntStream uncounted = IntStream.of(variables).filter(j -> !ArrayUtils.contains(counted, j));
    if (curved && uncounted.anyMatch(j -> domains.get(j).isContinuous())) {
      throw Text.fault(
          "The rule %s is an equality that is not linear; compute one of its variables in the function instead",
          Text.quote(rule));
    }
  }

  /** Returns whether it holds, such that 0.1 + 0.2 is neither above nor below 0.3. */
  @Override
  public boolean holds(double[] design) {
    Inexact here = margin.function().apply(design);
    if (here.isVoid()) {
      return ifVoid;
    } else if (isEquality()) {
      return Math.abs(here.value()) <= here.error() + tolerance;
    }
    return strict ? here.value() < -here.error() : here.value() <= here.error();
  }

  @Override
  public Stream<Condition> conditions() {
    return Stream.of(this);
  }

  @Override
  public Stream<Condition> branch(double[] design) {
    return margin.function().apply(design).isVoid() ? Stream.empty() : Stream.of(this);
  }

  /**
   * Returns about how far the numbers of a design must move to meet it, in units of their ranges.
   * That is negative if it holds with room to spare, and infinite if numbers cannot change it.
   */
  double distance(double[] design) {
    double[] gradient = gradient(design);
    double slope =
        Arrays.stream(variables)
            .mapToDouble(j -> Math.abs(gradient[j]) * domains.get(j).range())
            .sum();
    double distance = Math.abs(margin(design)) / slope;
    if (holds(design)) {
      return isEquality() || Double.isNaN(distance) ? 0 : -distance;
    }
    return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance + Double.MIN_VALUE;
  }

  /** Returns whether it is a linear equality. The margin of another equality is never negative. */
  boolean isEquality() {
    return coefficients != null;
  }

  /** Returns the margin, or NaN where it is undefined. */
  double margin(double[] design) {
    return margin.at(design);
  }

  /** Returns the margin's derivative by each variable of the design. It must not be changed. */
  double[] gradient(double[] design) {
    if (coefficients != null) {
      // A descriptor may be a factor in an equality, whose slopes then depend on the label.
      boolean byLabel = Arrays.stream(variables).anyMatch(j -> domains.get(j).isChoice());
      return byLabel ? slopes(margin, design) : coefficients;
    }
    double here = margin(design);
    double[] gradient = new double[design.length];
    for (int j : variables) {
      Domain domain = domains.get(j);
      if (domain.isChoice() || Double.isNaN(design[j])) {
        continue;
      }
      // Near the square root of the precision, a forward difference has its least error.
      double length = 1e-7 * (domain.logarithmic() ? design[j] : domain.range());
      length = Math.max(length, 1e3 * Math.ulp(design[j]));
      double step = design[j] + length <= domain.upper() ? length : -length;
      double[] moved = design.clone();
      moved[j] += step;
      gradient[j] = (margin(moved) - here) / step;
    }
    return gradient;
  }

  /** Like {@link #holds}, but shares weighed as 0.33, 0.33 and 0.33 count as summing to 1. */
  boolean holdsAsMeasured(double[] design) {
    return holds(design)
        || Math.abs(margin(design)) < INSTRUMENT_TOLERANCE * sumOfRealTerms(design);
  }

  /** Returns the summed sizes of an equality's terms in real variables, or 0 for an inequality. */
  private double sumOfRealTerms(double[] values) {
    double sum = 0;
    for (int j : variables) {
      if (coefficients != null && domains.get(j).isReal()) {
        sum += Math.abs(coefficients[j] * values[j]);
      }
    }
    return sum;
  }

  /** Returns the slopes across the whole box, at the labels of a design. */
  private double[] slopes(Expression excess, double[] design) {
    double[] corner = design.clone();
    int[] numbers =
        Arrays.stream(variables)
            .filter(j -> !domains.get(j).isChoice() && !Double.isNaN(design[j]))
            .toArray();
    Arrays.stream(numbers).forEach(j -> corner[j] = domains.get(j).lower());
    double base = excess.at(corner);
    double[] slopes = new double[corner.length];
    for (int j : numbers) {
      Domain domain = domains.get(j);
      double[] moved = corner.clone();
      moved[j] = domain.upper();
      slopes[j] = domain.isFixed() ? 0 : (excess.at(moved) - base) / domain.range();
    }
    return slopes;
  }

  /** Returns the slopes across the whole box, or null if they miss a random point inside it. */
  private double @Nullable [] linearCoefficients(Expression excess) {
    double[] corner = domains.stream().mapToDouble(Domain::lower).toArray();
    double base = excess.at(corner);
    double[] slopes = slopes(excess, corner);
    double size = Math.abs(base);
    for (int j : variables) {
      size += Math.abs(slopes[j]) * domains.get(j).magnitude();
    }
    SplittableRandom random = new SplittableRandom(0);
    for (int probe = 0; probe < LINEARITY_PROBES; probe++) {
      double[] point = corner.clone();
      double expected = base;
      for (int j : variables) {
        double move = domains.get(j).isChoice() ? 0 : random.nextDouble() * domains.get(j).range();
        point[j] += move;
        expected += slopes[j] * move;
      }
      // The tolerance is far above the rounding error of a sum, and below any bend that matters.
      if (!(Math.abs(excess.at(point) - expected) <= 1e-9 * size)) {
        return null;
      }
    }
    return slopes;
  }
}
