package tpb.space.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/** One comparison of a rule, as a margin that is 0 on the boundary and negative inside. */
final class Condition {
  /** A repair rounds real values, and may miss an equality by this share of their bounds. */
  private static final double REAL_TOLERANCE = 1e-11;

  /** An instrument's rounding may make real values miss an equality by this share of their sum. */
  private static final double INSTRUMENT_TOLERANCE = 0.015;

  /** So many random points are enough to find a bend that covers a quarter of the box. */
  private static final int LINEARITY_PROBES = 20;

  private final String rule;
  private final Function<double[], Inexact> margin;
  private final boolean strict;
  private final int[] variables;
  private final List<Domain> domains;

  /** For a linear equality, the factor of each variable of the design; otherwise null. */
  private final double @Nullable [] coefficients;

  /** How far a design may miss a linear equality, beyond the rounding error of the margin. */
  private final double tolerance;

  /** Takes the comparison's sign, and the amount by which the lesser side exceeds the greater. */
  Condition(
      String rule,
      String sign,
      Function<double[], Inexact> difference,
      int[] variables,
      List<Domain> domains) {
    this.rule = rule;
    this.variables = variables;
    this.domains = domains;
    strict = sign.equals("<") || sign.equals(">");
    coefficients = sign.equals("==") ? linearCoefficients(difference) : null;
    tolerance =
        REAL_TOLERANCE * sumOfRealTerms(domains.stream().mapToDouble(Domain::magnitude).toArray());
    if (coefficients != null || !sign.equals("==")) {
      margin = difference;
    } else if (Arrays.stream(variables).mapToObj(domains::get).noneMatch(Domain::isContinuous)) {
      // Discrete values can meet any equality exactly, as in n % 2 == 0.
      margin = difference.andThen(amount -> amount.map(Math::abs));
    } else {
      throw new IllegalArgumentException(
          "The rule %s is an equality that is not linear; compute one of its variables in the function instead"
              .formatted(Text.quote(rule)));
    }
  }

  /** Returns whether a design meets all the conditions. */
  static boolean allHold(List<Condition> conditions, double[] design) {
    for (Condition condition : conditions) {
      if (!condition.holds(design)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the text of the whole rule. */
  String rule() {
    return rule;
  }

  /** Returns whether it is a linear equality. Any other is held as |difference| <= 0. */
  boolean isEquality() {
    return coefficients != null;
  }

  /** Returns the indexes of the variables that it names. The array must not be changed. */
  int[] variables() {
    return variables;
  }

  /** Returns the margin, or NaN where it is undefined. */
  double margin(double[] design) {
    return margin.apply(design).value();
  }

  /** Returns the margin's derivative by each variable of the design. It must not be changed. */
  double[] gradient(double[] design) {
    if (coefficients != null) {
      return coefficients;
    }
    double here = margin(design);
    double[] gradient = new double[design.length];
    for (int j : variables) {
      Domain domain = domains.get(j);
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

  /** Returns whether it holds, such that 0.1 + 0.2 is neither above nor below 0.3. */
  boolean holds(double[] design) {
    Inexact here = margin.apply(design);
    if (isEquality()) {
      return Math.abs(here.value()) <= here.error() + tolerance;
    }
    return strict ? here.value() < -here.error() : here.value() <= here.error();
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

  /** Returns the slopes across the whole box, or null if they miss a random point inside it. */
  private double @Nullable [] linearCoefficients(Function<double[], Inexact> difference) {
    double[] corner = domains.stream().mapToDouble(Domain::lower).toArray();
    double base = difference.apply(corner).value();
    double[] slopes = new double[corner.length];
    double size = Math.abs(base);
    for (int j : variables) {
      Domain domain = domains.get(j);
      double[] moved = corner.clone();
      moved[j] = domain.upper();
      slopes[j] = domain.isFixed() ? 0 : (difference.apply(moved).value() - base) / domain.range();
      size += Math.abs(slopes[j]) * domain.magnitude();
    }
    SplittableRandom random = new SplittableRandom(0);
    for (int probe = 0; probe < LINEARITY_PROBES; probe++) {
      double[] point = corner.clone();
      double expected = base;
      for (int j : variables) {
        double move = random.nextDouble() * domains.get(j).range();
        point[j] += move;
        expected += slopes[j] * move;
      }
      // The tolerance is far above the rounding error of a sum, and below any bend that matters.
      if (!(Math.abs(difference.apply(point).value() - expected) <= 1e-9 * size)) {
        return null;
      }
    }
    return slopes;
  }
}
