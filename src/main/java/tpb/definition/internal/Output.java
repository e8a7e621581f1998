package tpb.definition.internal;

import tpb.common.internal.Text;

/**
 * A number that an evaluation returns: an objective or a constraint. A constraint's limits decide
 * whether a design is feasible. An objective has one limit at most, the worst value of interest.
 *
 * @param maximized false for a constraint
 * @param atLeast negative infinity if there is no such limit
 * @param atMost positive infinity if there is no such limit
 * @param unit empty if none was given
 */
public record Output(
    String name, boolean maximized, double atLeast, double atMost, boolean noisy, String unit) {
  /** Makes an exact output without limits or a unit. */
  public Output(String name, boolean maximized) {
    this(name, maximized, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, "");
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
}
