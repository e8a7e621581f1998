package tpb.benchmark.internal.runs;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import tpb.problems.BbobBiobj;

/** Names one problem of the suite. Keys sort by dimension, then function, then instance. */
public record ProblemId(int function, int dimension, int instance)
    implements Comparable<ProblemId>, Serializable {
  private static final Comparator<ProblemId> ORDER =
      Comparator.comparingInt(ProblemId::dimension)
          .thenComparingInt(ProblemId::function)
          .thenComparingInt(ProblemId::instance);

  /** Returns whether COCO has a reference hypervolume here. Other runs never enter a score. */
  public boolean hasReference() {
    return instance <= ReferenceData.INSTANCES;
  }

  @Override
  public int compareTo(ProblemId other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return "bbob-biobj:" + function + ":" + dimension + ":" + instance;
  }

  /** Returns these instances of these functions in one dimension, in order. */
  public static List<ProblemId> all(
      List<Integer> functions, int dimension, List<Integer> instances) {
    return functions.stream()
        .flatMap(f -> instances.stream().map(i -> new ProblemId(f, dimension, i)))
        .toList();
  }

  /** Reads the three numbers. */
  public static ProblemId parse(String function, String dimension, String instance) {
    return new ProblemId(
        Integer.parseInt(function), Integer.parseInt(dimension), Integer.parseInt(instance));
  }

  /** Returns the key that all instances of this function and dimension share. */
  public ProblemId anyInstance() {
    return new ProblemId(function, dimension, 0);
  }

  /** Builds the problem. */
  public BbobBiobj problem() {
    return BbobBiobj.of(function, dimension, instance);
  }
}
