package tpb.study;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tpb.core.Design;
import tpb.core.Problem;

/** A design that a study has asked for, and that waits for its values. Immutable. */
public final class Trial {
  private final int id;
  private final String phase;
  private final Design design;

  Trial(int id, String phase, Design design) {
    this.id = id;
    this.phase = phase;
    this.design = design;
  }

  /** Returns the number by which to tell its values. */
  public int id() {
    return id;
  }

  /** Returns the problem that names the variables. */
  public Problem problem() {
    return design.problem();
  }

  /** Returns a copy of the variables' values, in the order declared. */
  public double[] x() {
    return design.x();
  }

  /** Returns the value of the variable with this name. */
  public double get(String name) {
    return design.get(name);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trial that && id == that.id && design.equals(that.design);
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "Point " + id + ": ", "");
    problem()
        .variables()
        .forEach(variable -> text.add(variable.name() + " = " + get(variable.name())));
    return text.toString();
  }

  String phase() {
    return phase;
  }
}
