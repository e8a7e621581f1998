package tpb.benchmark;

import java.io.Serializable;
import java.util.Comparator;
import tpb.problems.BbobBiobj;

/** Names one problem of the suite. Keys sort by dimension, then function, then instance. */
public record RunKey(int function, int dimension, int instance)
    implements Comparable<RunKey>, Serializable {
  private static final Comparator<RunKey> ORDER =
      Comparator.comparingInt(RunKey::dimension)
          .thenComparingInt(RunKey::function)
          .thenComparingInt(RunKey::instance);

  /** Returns whether COCO has a reference hypervolume here. Other runs never enter a score. */
  public boolean hasReference() {
    return instance <= ReferenceData.INSTANCES;
  }

  @Override
  public int compareTo(RunKey other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return "bbob-biobj:" + function + ":" + dimension + ":" + instance;
  }

  BbobBiobj problem() {
    return BbobBiobj.of(function, dimension, instance);
  }
}
