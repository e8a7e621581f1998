package tpb.core.internal.model;

/**
 * An objective or a constraint, as far as a model needs to know it.
 *
 * @param name the user's name
 * @param sign -1 if larger values are better or safer, and otherwise 1
 * @param noisy whether measurements scatter about the true value
 * @param atLeast the least feasible value; minus infinity for an objective, or if there is none
 * @param atMost the largest feasible value; infinity for an objective, or if there is none
 */
public record Output(String name, int sign, boolean noisy, double atLeast, double atMost) {
  /** Returns how far a value lies outside the limits, or 0 if it is feasible. */
  public double violation(double value) {
    return Math.max(0, Math.max(atLeast - value, value - atMost));
  }
}
