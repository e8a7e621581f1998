package tpb.benchmark;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import tpb.benchmark.internal.coco.ReferenceData;
import tpb.problems.BbobBiobj;

/**
 * Names one problem of bbob-biobj. Keys sort by dimension, then function, then instance.
 *
 * @param function from 1 to 55
 * @param dimension the number of variables: 2, 3, 5, 10, 20 or 40
 * @param instance from 1 to 15
 */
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

  /** Returns these instances of these functions in one dimension, in order. */
  static List<RunKey> all(List<Integer> functions, int dimension, List<Integer> instances) {
    return functions.stream()
        .flatMap(f -> instances.stream().map(i -> new RunKey(f, dimension, i)))
        .toList();
  }

  /** Reads the three numbers. */
  static RunKey parse(String function, String dimension, String instance) {
    return new RunKey(
        Integer.parseInt(function), Integer.parseInt(dimension), Integer.parseInt(instance));
  }

  BbobBiobj problem() {
    return BbobBiobj.of(function, dimension, instance);
  }

  double referenceHypervolume() {
    return ReferenceData.hypervolume(function, dimension, instance);
  }
}
