package tpb.definition.internal;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import tpb.common.internal.Text;

/**
 * A number that describes an evaluated design: an objective, a constraint or a measurement. A
 * constraint's limits decide whether a design is feasible. An objective's limits are the worst
 * values of interest.
 *
 * @param maximized false unless it is an objective
 * @param atLeast negative infinity if there is no such limit
 * @param atMost positive infinity if there is no such limit
 * @param noisy whether it scatters; a formula does if something that it reads does
 * @param unit empty if none was given
 * @param target the value that an objective is to match; otherwise NaN
 * @param within the worst distance of interest from the target; otherwise infinite
 * @param noise the standard deviation of its noise if that is known; otherwise 0
 * @param formula the text that computes it; empty if it is measured or computed by Java code
 * @param pattern the regular expression that finds it in a program's log; otherwise empty
 * @param file that log; empty for the program's standard output
 */
public record Output(
    String name,
    boolean maximized,
    double atLeast,
    double atMost,
    boolean noisy,
    String unit,
    double target,
    double within,
    double noise,
    String formula,
    String pattern,
    String file) {
  /** Makes a measured output without a target. */
  public Output(
      String name, boolean maximized, double atLeast, double atMost, boolean noisy, String unit) {
    this(name, maximized, atLeast, atMost, noisy, unit, NaN, POSITIVE_INFINITY, 0, "", "", "");
  }

  /** Makes an exact output without limits or a unit. */
  public Output(String name, boolean maximized) {
    this(name, maximized, -POSITIVE_INFINITY, POSITIVE_INFINITY, false, "");
  }

  /** Returns whether it is an objective that is to match a {@link #target}. */
  public boolean hasTarget() {
    return !Double.isNaN(target);
  }

  /** Returns whether it is read from a program's log, and not from its answer. */
  public boolean isLogged() {
    return !pattern.isEmpty() || !file.isEmpty();
  }

  /** Returns what is minimised: the value, its negative, or its distance from the target. */
  public double cost(double value) {
    // Adding 0 turns -0.0 into 0.0, which comparators would tell apart.
    return (hasTarget() ? Math.abs(value - target) : maximized ? -value : value) + 0.0;
  }

  /** Returns the {@link #cost} of an objective's worst value of interest, which may be infinite. */
  public double costLimit() {
    return hasTarget() ? within : maximized ? -atLeast : atMost;
  }

  /** Returns -1 if larger values are better or safer, and otherwise 1. */
  public int sign() {
    return maximized || (Double.isFinite(atLeast) && !Double.isFinite(atMost)) ? -1 : 1;
  }

  /** Returns by how much a value passes a limit: at most 0 within the limits, and NaN for NaN. */
  public double margin(double value) {
    return Math.max(atLeast - value, value - atMost);
  }

  /** Returns the limit that a value passes, or else the one that it is nearer to. */
  public double nearerLimit(double value) {
    return atLeast - value > value - atMost ? atLeast : atMost;
  }

  /** Returns a value with the unit, for a person to read. */
  public String describe(double value) {
    return Text.number(value) + (unit.isEmpty() ? "" : " " + unit);
  }

  /** Returns the limits in words, after a space; or nothing if there are none. */
  public String describeLimits() {
    String least = Double.isFinite(atLeast) ? " at least " + describe(atLeast) : "";
    String most = Double.isFinite(atMost) ? " at most " + describe(atMost) : "";
    return least + (least.isEmpty() || most.isEmpty() ? "" : " and") + most;
  }

  /** Returns what is asked of an objective, in words. */
  public String describeGoal() {
    String distance = Double.isFinite(within) ? " within " + describe(within) : "";
    return hasTarget()
        ? "match " + name + " to " + describe(target) + distance
        : (maximized ? "maximize " : "minimize ") + name + describeLimits();
  }
}
