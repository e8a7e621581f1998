package tpb.core;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tpb.definition.internal.Output;

/** An output that must stay within limits. A value that equals a limit meets it. Immutable. */
public final class Constraint {
  private final Output output;

  Constraint(Output output) {
    this.output = output;
  }

  /** Returns the name that tables and charts show. */
  public String name() {
    return output.name();
  }

  /** Returns its unit, which is empty if none was given. */
  public String unit() {
    return output.unit();
  }

  /** Returns whether it scatters when a design is evaluated again. */
  public boolean noisy() {
    return output.noisy();
  }

  /** Returns its lower limit, if it has one. */
  public OptionalDouble atLeast() {
    return DoubleStream.of(output.atLeast()).filter(Double::isFinite).findFirst();
  }

  /** Returns its upper limit, if it has one. */
  public OptionalDouble atMost() {
    return DoubleStream.of(output.atMost()).filter(Double::isFinite).findFirst();
  }

  /** Returns how far a value lies beyond a limit, in its own unit: 0 within them, NaN for NaN. */
  public double violation(double value) {
    return Math.max(0, output.margin(value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constraint that && output.equals(that.output);
  }

  @Override
  public int hashCode() {
    return output.hashCode();
  }

  @Override
  public String toString() {
    return name() + output.describeLimits();
  }
}
