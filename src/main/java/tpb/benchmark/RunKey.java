package tpb.benchmark;

import java.io.Serializable;
import tpb.benchmark.internal.runs.ProblemId;

/**
 * Names one problem of bbob-biobj. Keys sort by dimension, then function, then instance.
 *
 * @param function from 1 to 55
 * @param dimension the number of variables: 2, 3, 5, 10, 20 or 40
 * @param instance from 1 to 15
 */
public record RunKey(int function, int dimension, int instance)
    implements Comparable<RunKey>, Serializable {

  /** Returns whether COCO has a reference hypervolume here. Other runs never enter a score. */
  public boolean hasReference() {
    return id().hasReference();
  }

  @Override
  public int compareTo(RunKey other) {
    return id().compareTo(other.id());
  }

  @Override
  public String toString() {
    return id().toString();
  }

  ProblemId id() {
    return new ProblemId(function, dimension, instance);
  }
}
