package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Moves a design a short way onto its rules, as if all its variables were real. Each step is the
 * shortest that satisfies the linearized rules (Gauss-Newton with an active set), with each
 * variable measured against its range. The models' {@code LocalSolver} cannot replace it, because
 * that one never gets exactly onto nearly parallel equalities; {@code bin/benchmark RuleSnapping}
 * shows this.
 */
record Projection(List<Domain> domains, List<Condition> rules) {
  /** Newton's method needs a few steps near a rule, and more if the rule is curved and far away. */
  private static final int MAX_STEPS = 30;

  /** A step aims this far inside an inequality, so that rounding cannot leave it outside. */
  private static final double SLACK = 1e-9;

  /** This ridge keeps the equations solvable when one rule repeats another. */
  private static final double RIDGE = 1e-12;

  /** Real values are rounded to this many digits, so that a corner is always the same design. */
  private static final int DIGITS = 13;

  /** A linearized rule, whose normal has length 1. A step must lower it by its excess. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Plane(double[] normal, double excess, boolean equality) {}

  /** Changes the movable variables of the design, and returns whether it now obeys the rules. */
  boolean apply(double[] design, int[] movable) {
    boolean[] active = new boolean[rules.size()];
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] scales = Arrays.stream(movable).mapToDouble(j -> scale(j, design[j])).toArray();
      // Two inequalities may leave no room between them, so the later steps do without slack.
      double slack = step < MAX_STEPS / 2 ? SLACK : 0;
      boolean obeyed = true;
      for (int k = 0; k < active.length; k++) {
        boolean holds = rules.get(k).holds(design);
        obeyed &= holds;
        active[k] |= !holds || rules.get(k).isEquality();
      }
      if (obeyed) {
        return true;
      }
      List<Plane> planes = new ArrayList<>();
      for (int k = 0; k < active.length; k++) {
        if (active[k] && !linearize(rules.get(k), design, movable, scales, slack, planes)) {
          return false;
        }
      }
      if (!move(design, movable, scales, planes)) {
        if (slack == 0) {
          return false;
        }
        step = MAX_STEPS / 2;
      }
    }
    return false;
  }

  private double scale(int variable, double value) {
    Domain domain = domains.get(variable);
    return domain.logarithmic()
        ? value * (StrictMath.log(domain.upper()) - StrictMath.log(domain.lower()))
        : domain.range();
  }

  /** Adds a rule's plane, or returns false if the rule is broken and no step can mend it. */
  private static boolean linearize(
      Condition rule,
      double[] design,
      int[] movable,
      double[] scales,
      double slack,
      List<Plane> planes) {
    double[] gradient = rule.gradient(design);
    ArrayRealVector normal = new ArrayRealVector(movable.length);
    Arrays.setAll(normal.getDataRef(), i -> gradient[movable[i]] * scales[i]);
    double length = normal.getNorm();
    if (!(length > 0 && Double.isFinite(length))) {
      return rule.holds(design);
    }
    double excess = rule.margin(design) / length + (rule.isEquality() ? 0 : slack);
    return planes.add(new Plane(normal.mapDivide(length).toArray(), excess, rule.isEquality()));
  }

  /** Takes one step, and returns whether it changed anything. */
  private boolean move(double[] design, int[] movable, double[] scales, List<Plane> planes) {
    double[] step = new double[movable.length];
    boolean[] onBound = new boolean[movable.length];
    for (boolean again = true; again; ) {
      shortestStep(planes, onBound, step);
      again = false;
      for (int i = 0; i < step.length; i++) {
        Domain domain = domains.get(movable[i]);
        double least = (domain.lower() - design[movable[i]]) / scales[i];
        double most = (domain.upper() - design[movable[i]]) / scales[i];
        if (step[i] < least || step[i] > most) {
          step[i] = step[i] < least ? least : most;
          onBound[i] = true;
          again = true;
        }
      }
    }
    boolean changed = false;
    for (int i = 0; i < step.length; i++) {
      Domain domain = domains.get(movable[i]);
      double value = design[movable[i]] + step[i] * scales[i];
      if (step[i] != 0 && Double.isFinite(value)) {
        value = Math.max(domain.lower(), Math.min(domain.upper(), value));
        value = domain.isReal() ? domain.nearest(rounded(domain, value)) : value;
        changed |= value != design[movable[i]];
        design[movable[i]] = value;
      }
    }
    return changed;
  }

  private static double rounded(Domain domain, double value) {
    return domain.logarithmic()
        ? Decimals.round(value, value, Domain.LOG_DIGITS)
        : Decimals.round(value, domain.magnitude(), DIGITS);
  }

  /** Sets the entries of the step that are not held on a bound. */
  private static void shortestStep(List<Plane> all, boolean[] onBound, double[] step) {
    List<Plane> planes = new ArrayList<>(all);
    double[] multipliers = multipliers(planes, onBound, step);
    for (int k = 0; k < planes.size(); k++) {
      // A negative multiplier means that the step would be shorter inside this inequality.
      if (!planes.get(k).equality() && multipliers[k] < 0) {
        planes.remove(k);
        multipliers = multipliers(planes, onBound, step);
        k = -1;
      }
    }
    for (int i = 0; i < step.length; i++) {
      if (!onBound[i]) {
        step[i] = 0;
        for (int k = 0; k < planes.size(); k++) {
          step[i] -= multipliers[k] * planes.get(k).normal()[i];
        }
      }
    }
  }

  private static double[] multipliers(List<Plane> planes, boolean[] onBound, double[] step) {
    double[][] gram = new double[planes.size()][planes.size()];
    double[] excess = new double[planes.size()];
    for (int k = 0; k < excess.length; k++) {
      double[] normal = planes.get(k).normal();
      excess[k] = planes.get(k).excess();
      gram[k][k] = RIDGE;
      for (int i = 0; i < step.length; i++) {
        excess[k] += onBound[i] ? normal[i] * step[i] : 0;
        for (int l = 0; l < excess.length && !onBound[i] && normal[i] != 0; l++) {
          gram[k][l] += normal[i] * planes.get(l).normal()[i];
        }
      }
    }
    if (excess.length == 0) {
      return excess;
    }
    return new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
        .getSolver()
        .solve(new ArrayRealVector(excess, false))
        .toArray();
  }
}
