package tpb.definition.internal;

import org.apache.commons.lang3.Validate;

/** An {@link Output} while it is being declared. */
final class OutputDraft {
  final String name;
  boolean maximized;
  double atLeast = Double.NEGATIVE_INFINITY;
  double atMost = Double.POSITIVE_INFINITY;
  boolean noisy;
  String unit = "";
  double target = Double.NaN;
  double within = Double.POSITIVE_INFINITY;
  double noise;
  String formula = "";
  String pattern = "";
  String file = "";

  OutputDraft(String name) {
    this.name = name;
  }

  void limit(double least, double most) {
    Validate.isTrue(least <= most, "'%s' cannot be at least %s and at most %s", name, least, most);
    atLeast = least;
    atMost = most;
  }

  void match(double value, double distance) {
    target = value;
    within = distance;
    limit(value - distance, value + distance);
  }

  /** Returns the rule that keeps its formula within its limits. */
  String asRule() {
    String from = Double.isFinite(atLeast) ? atLeast + " <= " : "";
    return from + formula + (Double.isFinite(atMost) ? " <= " + atMost : "");
  }

  Output finished() {
    return new Output(
        name, maximized, atLeast, atMost, noisy, unit, target, within, noise, formula, pattern,
        file);
  }
}
