package tpb.speed;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;
import tpb.core.Problem;
import tpb.space.internal.SearchSpace;
import tpb.surrogate.internal.LocalSolver;
import tpb.surrogate.internal.SmoothFunction;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * Shows why the search space moves designs onto their rules with a projection of its own, and not
 * with the models' {@link LocalSolver}. Both get random points of the unit box.
 */
public final class RuleSnapping {
  private static final int POINTS = 200;

  /** The projection takes at most so many steps, so the solver is called as often. */
  private static final int ROUNDS = 30;

  private RuleSnapping() {}

  public static void main(String[] arguments) {
    System.out.println("| Rules | Admitted after the projection | After the local solver |");
    System.out.println("|---|---|---|");
    compare("A ball", 3, "x1^2 + x2^2 + x3^2 <= 0.25");
    compare("A mixture of 3", 3, sum(3) + " == 1");
    compare("A mixture of 30", 30, sum(30) + " == 1");
    compare("A mixture with a trace", 3, "x1 + x2 + 0.001 * x3 == 2.0005");
    compare("A mixture of given density", 3, sum(3) + " == 1", "x1 + 1.02*x2 + 1.05*x3 == 1.02");
  }

  private static void compare(String name, int dimension, String... rules) {
    Problem.Builder builder = Problem.builder().minimize("y");
    IntStream.rangeClosed(1, dimension).forEach(j -> builder.variable("x" + j, 0, 1));
    Arrays.stream(rules).forEach(builder::rule);
    SearchSpace space = builder.build().definition().space();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f%% | %.0f%% |%n",
        name,
        percentAdmitted(space, space::decode),
        percentAdmitted(space, point -> solve(space, point)));
  }

  private static double percentAdmitted(SearchSpace space, UnaryOperator<double[]> snap) {
    SplittableRandom random = new SplittableRandom(1);
    Box box = Box.unit(space.bounds().dimension());
    return IntStream.range(0, POINTS)
            .filter(i -> space.admits(snap.apply(box.randomPoint(random))))
            .count()
        * 100.0
        / POINTS;
  }

  /** Each round measures its step against what is left to mend, so no tolerance stops it early. */
  private static double[] solve(SearchSpace space, double[] start) {
    double[] point = start;
    for (int round = 0; round < ROUNDS && !space.admits(point); round++) {
      double[] here = point;
      double[] margins = space.ruleMargins(here);
      double unit = Arrays.stream(margins).max().orElseThrow();
      List<SmoothFunction> planes =
          IntStream.range(0, margins.length)
              .mapToObj(k -> plane(margins[k] / unit, gradient(space, here, k)))
              .toList();
      double[] lower = Arrays.stream(here).map(x -> -x / unit).toArray();
      double[] upper = Arrays.stream(here).map(x -> (1 - x) / unit).toArray();
      double[] step = new LocalSolver(lower, upper, 1, planes).repair(new double[here.length]);
      point = space.bounds().clip(MathArrays.ebeAdd(here, MathArrays.scale(unit, step)));
    }
    return point;
  }

  private static SmoothFunction plane(double margin, double[] gradient) {
    return step ->
        new ValueAndGradient(margin + MathArrays.linearCombination(gradient, step), gradient);
  }

  private static double[] gradient(SearchSpace space, double[] point, int rule) {
    double[] gradient = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      double step = point[j] < 0.5 ? 1e-6 : -1e-6;
      double[] moved = point.clone();
      moved[j] += step;
      gradient[j] = (space.ruleMargins(moved)[rule] - space.ruleMargins(point)[rule]) / step;
    }
    return gradient;
  }

  private static String sum(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(j -> "x" + j)
        .collect(Collectors.joining(" + "));
  }
}
