package tpb.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named goal, to minimise or to maximise. */
public final class Objective {
  private final String name;
  private final boolean maximized;

  Objective(String name, boolean maximized) {
    this.name = name;
    this.maximized = maximized;
  }

  /** Returns the name that tables and charts show. */
  public String name() {
    return name;
  }

  /** Returns whether larger values are better. */
  public boolean maximized() {
    return maximized;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Objective that && name.equals(that.name) && maximized == that.maximized;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, maximized);
  }

  @Override
  public String toString() {
    return (maximized ? "maximize " : "minimize ") + name;
  }
}
