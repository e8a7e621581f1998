package tpb.model.internal;

import java.util.NavigableSet;

/**
 * The rows of one output that no smooth model should follow; {@link WildValueDetector} finds them.
 *
 * @param mistakes rows that are probably wrong, and say nothing about their designs
 * @param penalties rows beyond a jump on the bad side, as when a simulator answers 1e10 for an
 *     impossible design. They mark a region to keep away from, as failures do
 */
public record WildValues(NavigableSet<Integer> mistakes, NavigableSet<Integer> penalties) {
  /** Returns whether a row is a mistake or a penalty. */
  public boolean contains(int row) {
    return mistakes.contains(row) || penalties.contains(row);
  }

  boolean isEmpty() {
    return mistakes.isEmpty() && penalties.isEmpty();
  }
}
