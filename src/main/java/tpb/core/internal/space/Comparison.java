package tpb.core.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.objecthunter.exp4j.Expression;
import tpb.core.internal.Text;

/** One comparison of a rule, as a margin that is 0 on the boundary and negative inside. */
final class Comparison {
  /** How the margin must compare with 0. */
  enum Relation {
    AT_MOST,
    BELOW,
    EQUAL
  }

  /** A repair rounds real values, and may miss an equality by this share of their bounds. */
  private static final double REAL_TOLERANCE = 1e-11;

  /** The relative error that binary arithmetic on decimal values may cause. */
  private static final double ROUNDING_ERROR = 1e-14;

  /** An instrument's rounding may make real values miss an equality by this share of their sum. */
  private static final double INSTRUMENT_TOLERANCE = 0.015;

  private static final int LINEARITY_PROBES = 20;

  private final String rule;
  private final Relation relation;
  private final Expression margin;
  private final int[] variables;
  private final String[] symbols;
  private final List<Domain> domains;

  /** For an equality, the factor of each of {@link #variables}; otherwise empty. */
  private final double[] coefficients;

  Comparison(
      String rule, Relation relation, Expression margin, int[] variables, List<Domain> domains) {
    this.rule = rule;
    this.relation = relation;
    this.margin = margin;
    this.variables = variables;
    this.symbols = Arrays.stream(variables).mapToObj(Comparison::symbol).toArray(String[]::new);
    this.domains = domains;
    this.coefficients = isEquality() ? linearCoefficients() : new double[0];
  }

  /** Returns what a variable is called in an expression, where its own name might be illegal. */
  static String symbol(int variable) {
    return "v" + variable + "_";
  }

  /** Returns the text of the whole rule. */
  String rule() {
    return rule;
  }

  boolean isEquality() {
    return relation == Relation.EQUAL;
  }

  /** Returns the indexes of the variables that it names. The array must not be changed. */
  int[] variables() {
    return variables;
  }

  /**
   * Returns the margin, or NaN where it is undefined. An expression serves one thread at a time.
   */
  synchronized double margin(double[] design) {
    for (int i = 0; i < variables.length; i++) {
      margin.setVariable(symbols[i], design[variables[i]]);
    }
    try {
      return margin.evaluate();
    } catch (ArithmeticException divisionByZero) {
      return Double.NaN;
    }
  }

  /** Returns the margin's derivative by the i-th of its variables, given the margin there. */
  double slope(double[] design, double here, int i) {
    if (isEquality()) {
      return coefficients[i];
    }
    Domain domain = domains.get(variables[i]);
    double value = design[variables[i]];
    double length = 1e-7 * (domain.logarithmic() ? value : domain.upper() - domain.lower());
    length = Math.max(length, 1e3 * Math.ulp(value));
    double step = value + length <= domain.upper() ? length : -length;
    double[] moved = design.clone();
    moved[variables[i]] += step;
    return (margin(moved) - here) / step;
  }

  /** Returns whether it holds, such that 0.1 + 0.2 is neither above nor below 0.3. */
  boolean holds(double[] design) {
    double here = margin(design);
    if (relation == Relation.AT_MOST && here <= 0) {
      return true;
    }
    if (!Double.isFinite(here)) {
      return here < 0 && !isEquality();
    }
    double tolerance = 0;
    for (int i = 0; i < variables.length; i++) {
      Domain domain = domains.get(variables[i]);
      boolean rounded = isEquality() && domain.kind() == Kind.REAL;
      double size = isEquality() ? magnitude(domain) : design[variables[i]];
      double effect = Math.abs(slope(design, here, i) * size);
      tolerance +=
          Double.isFinite(effect) ? (rounded ? REAL_TOLERANCE : ROUNDING_ERROR) * effect : 0;
    }
    return relation == Relation.BELOW ? here < -tolerance : Math.abs(here) <= tolerance;
  }

  /**
   * Like {@link #holds}, except that shares weighed as 0.33, 0.33 and 0.33 count as summing to 1.
   */
  boolean holdsAsMeasured(double[] design) {
    double sum = 0;
    for (int i = 0; i < coefficients.length; i++) {
      boolean real = domains.get(variables[i]).kind() == Kind.REAL;
      sum += real ? Math.abs(coefficients[i] * design[variables[i]]) : 0;
    }
    return holds(design) || Math.abs(margin(design)) < INSTRUMENT_TOLERANCE * sum;
  }

  static double magnitude(Domain domain) {
    return Math.max(Math.abs(domain.lower()), Math.abs(domain.upper()));
  }

  /** Takes the slopes across the whole box, and checks them at random points inside it. */
  private double[] linearCoefficients() {
    double[] corner = domains.stream().mapToDouble(Domain::lower).toArray();
    double base = margin(corner);
    double[] slopes = new double[variables.length];
    double size = Math.abs(base);
    for (int i = 0; i < slopes.length; i++) {
      Domain domain = domains.get(variables[i]);
      double[] moved = corner.clone();
      moved[variables[i]] = domain.upper();
      slopes[i] = domain.isFixed() ? 0 : (margin(moved) - base) / (domain.upper() - domain.lower());
      size += Math.abs(slopes[i]) * magnitude(domain);
    }
    SplittableRandom random = new SplittableRandom(0);
    for (int probe = 0; probe < LINEARITY_PROBES; probe++) {
      double[] point = corner.clone();
      double expected = base;
      for (int i = 0; i < slopes.length; i++) {
        double move =
            random.nextDouble() * (domains.get(variables[i]).upper() - corner[variables[i]]);
        point[variables[i]] += move;
        expected += slopes[i] * move;
      }
      if (!(Math.abs(margin(point) - expected) <= 1e-9 * size)) {
        throw new IllegalArgumentException(
            "The rule %s is an equality that is not linear; compute one of its variables in the function instead"
                .formatted(Text.quote(rule)));
      }
    }
    return slopes;
  }
}
