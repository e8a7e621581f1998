package tpb.problems;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tpb.core.Problem;

/**
 * One problem of COCO's bbob-biobj suite, together with its optima and its ideal and nadir points.
 * These serve to score a run; an optimizer gets only {@link #problem()}.
 *
 * <pre>{@code
 * BbobBiobj spheres = BbobBiobj.of(1, 5, 1);
 * Result result = Optimizers.tpb().run(spheres.problem(), 100);
 * double volume = result.hypervolume(spheres.nadir());
 * }</pre>
 *
 * <p>D. Brockhoff, A. Auger, N. Hansen and T. Tusar, "Using well-understood single-objective
 * functions in multiobjective black-box optimization test suites", Evolutionary Computation, 2022.
 */
public final class BbobBiobj {
  /** The functions are numbered from 1 to this. */
  public static final int FUNCTIONS = 55;

  /** The instances are numbered from 1 to this. */
  public static final int INSTANCES = 15;

  /** The numbers of variables that the suite defines. */
  public static final List<Integer> DIMENSIONS = List.of(2, 3, 5, 10, 20, 40);

  private static final double BOUND = 5;

  /** The functions pair each kind with itself and with every later one. */
  private static final List<List<BbobKind>> PAIRS =
      Stream.of(BbobKind.values())
          .flatMap(a -> EnumSet.range(a, BbobKind.GALLAGHER).stream().map(b -> List.of(a, b)))
          .toList();

  private final int function;
  private final int dimension;
  private final int instance;
  private final BbobFunction first;
  private final BbobFunction second;

  private BbobBiobj(int function, int dimension, int instance) {
    this.function = function;
    this.dimension = dimension;
    this.instance = instance;
    this.first = new BbobFunction(kinds(function).get(0), firstInstance(instance), dimension);
    this.second = new BbobFunction(kinds(function).get(1), secondInstance(instance), dimension);
  }

  /**
   * Returns one problem of the suite.
   *
   * @param function from 1 to {@link #FUNCTIONS}
   * @param dimension the number of variables, one of {@link #DIMENSIONS}
   * @param instance from 1 to {@link #INSTANCES}
   * @throws IllegalArgumentException if the suite has no such problem
   */
  public static BbobBiobj of(int function, int dimension, int instance) {
    requireInSuite(function, dimension, instance);
    return new BbobBiobj(function, dimension, instance);
  }

  /** Throws {@link IllegalArgumentException} unless the suite has such a problem. */
  public static void requireInSuite(int function, int dimension, int instance) {
    kinds(function);
    if (!DIMENSIONS.contains(dimension)) {
      throw new IllegalArgumentException(
          "bbob-biobj has the dimensions " + DIMENSIONS + ", not " + dimension);
    }
    if (instance < 1 || instance > INSTANCES) {
      throw new IllegalArgumentException(
          "bbob-biobj has the instances 1 to " + INSTANCES + ", not " + instance);
    }
  }

  /**
   * Returns the names of a function's two objectives, such as "sphere / Rosenbrock".
   *
   * @throws IllegalArgumentException unless the function is from 1 to {@link #FUNCTIONS}
   */
  public static String title(int function) {
    return kinds(function).get(0).title + " / " + kinds(function).get(1).title;
  }

  /**
   * Returns COCO's name of a function's group, such as "1-separable_2-moderate".
   *
   * @throws IllegalArgumentException unless the function is from 1 to {@link #FUNCTIONS}
   */
  public static String group(int function) {
    return kinds(function).get(0).group() + "_" + kinds(function).get(1).group();
  }

  /** Returns the problem as an optimizer gets it: x1 to xN in [-5, 5], f1 and f2 to minimise. */
  public Problem problem() {
    Problem.Builder builder = Problem.builder().name(toString());
    for (int j = 1; j <= dimension; j++) {
      builder.variable("x" + j, -BOUND, BOUND);
    }
    return builder.minimize("f1").minimize("f2").build(this::values);
  }

  /**
   * Returns both objectives at any point, also outside the box.
   *
   * @throws IllegalArgumentException unless x has one value for each variable
   */
  public double[] values(double... x) {
    if (x.length != dimension) {
      throw new IllegalArgumentException(this + " needs " + dimension + " values, not " + x.length);
    }
    return new double[] {first.value(x), second.value(x)};
  }

  /** Returns the ideal point: the least value of each objective. */
  public double[] ideal() {
    return new double[] {first.minimum, second.minimum};
  }

  /** Returns the nadir point: each objective's value at the optimum of the other. */
  public double[] nadir() {
    return new double[] {first.value(second.optimum()), second.value(first.optimum())};
  }

  /** Returns the two ends of the Pareto set: the optimum of f1, then that of f2. */
  public List<double[]> optima() {
    return List.of(first.optimum(), second.optimum());
  }

  /**
   * Returns the name that COCO's result files give a problem.
   *
   * @throws IllegalArgumentException if the suite has no such problem
   */
  public static String cocoName(int function, int dimension, int instance) {
    requireInSuite(function, dimension, instance);
    String name = "bbob_f%03d_i%02d_d%02d";
    List<BbobKind> kinds = kinds(function);
    return String.format(Locale.ROOT, name, kinds.get(0).number, firstInstance(instance), dimension)
        + "__"
        + String.format(
            Locale.ROOT, name, kinds.get(1).number, secondInstance(instance), dimension);
  }

  /** Returns the name as the command line spells it, bbob-biobj:F:N:I. */
  @Override
  public String toString() {
    return "bbob-biobj:" + function + ":" + dimension + ":" + instance;
  }

  /** COCO pairs the base instances 2i + 1 and 2i + 2, with four exceptions. */
  private static int firstInstance(int instance) {
    return instance <= 2 ? instance + 1 : 2 * instance + 1;
  }

  private static int secondInstance(int instance) {
    return switch (instance) {
      case 2 -> 5;
      case 9 -> 21;
      case 15 -> 34;
      default -> 2 * instance + 2;
    };
  }

  private static List<BbobKind> kinds(int function) {
    if (function < 1 || function > FUNCTIONS) {
      throw new IllegalArgumentException(
          "bbob-biobj has the functions 1 to " + FUNCTIONS + ", not " + function);
    }
    return PAIRS.get(function - 1);
  }
}
