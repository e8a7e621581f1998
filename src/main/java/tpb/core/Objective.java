package tpb.core;

import org.jspecify.annotations.Nullable;
import tpb.core.internal.definition.Output;

/** A named goal, to minimise or to maximise. */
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
    return (maximized() ? "maximize " : "minimize ") + name();
  }
}
