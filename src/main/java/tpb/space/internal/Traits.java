package tpb.space.internal;

import tpb.common.internal.Text;

/**
 * What is declared of a variable besides its values.
 *
 * @param unit empty if none was given
 * @param onlyIf the condition under which the variable applies; empty if it always does
 * @param perBatch whether all points of one batch share its value
 * @param tolerance by how much a built part may deviate to either side; 0 if it is exact
 * @param percent whether the tolerance is in per cent of the nominal value
 */
public record Traits(
    String unit, String onlyIf, boolean perBatch, double tolerance, boolean percent) {
  /** Those of a variable of which nothing more is declared. */
  public static final Traits NONE = new Traits("", "", false, 0, false);

  /** Returns a copy with this unit. */
  public Traits withUnit(String newUnit) {
    return new Traits(newUnit, onlyIf, perBatch, tolerance, percent);
  }

  /** Returns a copy with this condition. */
  public Traits withOnlyIf(String condition) {
    return new Traits(unit, condition, perBatch, tolerance, percent);
  }

  /** Returns a copy for a variable that a batch shares. */
  public Traits withPerBatch() {
    return new Traits(unit, onlyIf, true, tolerance, percent);
  }

  /** Returns a copy with this tolerance. */
  public Traits withTolerance(double amount, boolean inPercent) {
    return new Traits(unit, onlyIf, perBatch, amount, inPercent);
  }

  /** Returns all but the unit in words, each after a comma. */
  String describe() {
    return (tolerance > 0 ? ", ± " + Text.number(tolerance) + (percent ? "%" : "") : "")
        + (perBatch ? ", one per batch" : "")
        + (onlyIf.isEmpty() ? "" : ", only if " + onlyIf);
  }
}
