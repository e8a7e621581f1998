package tpb.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import tpb.benchmark.internal.coco.ReferenceData;
import tpb.benchmark.internal.coco.Trace;

/** The share of targets reached over the evaluations, in one dimension. Immutable. */
public final class Ecdf {
  /** The name of the curve of the best algorithm of 2016 for each target. */
  public static final String BEST_2016 = "best 2016";

  /** From so many evaluations on, this share of the targets, from 0 to 1, is reached. */
  public record Step(double evaluations, double share) {}

  /**
   * One algorithm's rising steps.
   *
   * @param budget the median length of its runs, which figures mark by a cross; infinite for none
   */
  public record Curve(String algorithm, List<Step> steps, double budget) {
    /** Copies the steps. */
    public Curve {
      steps = List.copyOf(steps);
    }

    /** Returns the height after so many evaluations. */
    public double shareAt(double evaluations) {
      return steps.stream()
          .filter(s -> s.evaluations() <= evaluations)
          .mapToDouble(Step::share)
          .max()
          .orElse(0);
    }
  }

  private final CommonProblems common;
  private final List<Curve> curves;
  private final String note;

  private Ecdf(CommonProblems common, List<Curve> curves, String note) {
    this.common = common;
    this.curves = List.copyOf(curves);
    this.note = note;
  }

  static Ecdf of(CommonProblems common) {
    List<Curve> curves = new ArrayList<>();
    for (String algorithm : common.algorithms()) {
      List<Run> runs = common.runs(algorithm);
      double[] lengths = runs.stream().mapToDouble(run -> (double) run.evaluations()).toArray();
      DoubleStream runtimes =
          runs.stream().flatMapToDouble(run -> runtimes(run.key(), run.byTarget));
      curves.add(new Curve(algorithm, steps(runtimes), new Median().evaluate(lengths)));
    }
    return new Ecdf(common, curves, "");
  }

  /** Returns N, the number of variables. */
  public int dimension() {
    return common.dimension();
  }

  /** Returns the functions, the dimension and the budget in words. */
  public String description() {
    return common.scope() + ", N = " + dimension() + ", budget " + common.budget();
  }

  /** Returns how many runs the algorithms have in common here. */
  public int runs() {
    return common.keys().size();
  }

  /** Returns the algorithms' curves. */
  public List<Curve> curves() {
    return curves;
  }

  /**
   * Returns one algorithm's curve.
   *
   * @throws IllegalArgumentException if there is none of this name
   */
  public Curve curve(String algorithm) {
    return curves.stream()
        .filter(curve -> curve.algorithm().equals(algorithm))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("There is no curve of '" + algorithm + "'"));
  }

  /** Returns the reference: for each target, the least ERT among the 15 algorithms of 2016. */
  public Curve best2016() {
    // It enters once per run, so that the functions weigh the same as in the other curves.
    DoubleStream best =
        common.keys().stream()
            .flatMapToDouble(
                key -> runtimes(key, ReferenceData.best2016(key.function(), dimension())));
    return new Curve(BEST_2016, steps(best), Double.POSITIVE_INFINITY);
  }

  /** Adds a curve from elsewhere, such as a published one, which should be of the same problems. */
  public Ecdf withCurve(Curve curve) {
    List<Curve> more = new ArrayList<>(curves);
    more.add(curve);
    return new Ecdf(common, more, note);
  }

  /** Adds a line for the picture, such as the names of algorithms that are left out. */
  public Ecdf withNote(String text) {
    return new Ecdf(common, curves, text);
  }

  /** Returns the line for the picture, which may be empty. */
  public String note() {
    return note;
  }

  private static DoubleStream runtimes(RunKey key, Trace trace) {
    return Arrays.stream(Targets.expensive(key.function(), key.dimension()))
        .map(trace::firstReaching);
  }

  private static List<Step> steps(DoubleStream runtimes) {
    double[] sorted = runtimes.sorted().toArray();
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < sorted.length && Double.isFinite(sorted[i]); i++) {
      if (i + 1 == sorted.length || sorted[i + 1] > sorted[i]) {
        steps.add(new Step(sorted[i], (i + 1.0) / sorted.length));
      }
    }
    return steps;
  }
}
