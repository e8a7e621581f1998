package tpb.core;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tpb.definition.internal.Output;

/** A named goal, to minimise, to maximise or to match a target. */
public final class Objective {
  private final Output output;

  Objective(Output output) {
    this.output = output;
  }

  /** Returns the name that tables and charts show. */
  public String name() {
    return output.name();
  }

  /** Returns whether larger values are better. */
  public boolean maximized() {
    return output.maximized();
  }

  /** Returns the value that it is to match, if it is neither minimised nor maximised. */
  public OptionalDouble target() {
    return DoubleStream.of(output.target()).filter(Double::isFinite).findFirst();
  }

  /**
   * Returns the worst value of interest, or the worst distance from the target, if one was given.
   * It makes no design infeasible.
   */
  public OptionalDouble limit() {
    return DoubleStream.of(maximized() ? output.atLeast() : output.costLimit())
        .filter(Double::isFinite)
        .findFirst();
  }

  /** Returns whether it scatters when a design is evaluated again. */
  public boolean noisy() {
    return output.noisy();
  }

  /** Returns its unit, which is empty if none was given. */
  public String unit() {
    return output.unit();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Objective that && output.equals(that.output);
  }

  @Override
  public int hashCode() {
    return output.hashCode();
  }

  @Override
  public String toString() {
    return output.describeGoal();
  }
}
