package tpb.common.internal;

import java.util.function.Consumer;

/** The fields behind an immutable object's {@code with} methods. Only a fresh copy changes. */
public abstract class Settings<T extends Settings<T>> implements Cloneable {
  /** Returns a changed copy. */
  public final T with(Consumer<T> change) {
    try {
      @SuppressWarnings("unchecked")
      T copy = (T) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
