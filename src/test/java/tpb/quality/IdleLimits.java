package tpb.quality;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.pow;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.problems.BbobBiobj;

/**
 * Measures what a rule or a constraint costs the search although it does not bind at the best
 * designs. Each limits the sum of the variables. Each run is paired with the same seed's run
 * without a limit.
 */
@Command(name = "bin/benchmark IdleLimits", showDefaultValues = true)
public final class IdleLimits implements Callable<Integer> {
  /** One objective is scored by how many of these decades it falls, from the middle of the box. */
  private static final double DECADES = 8;

  /** A near limit lies this share of the way from the best designs to the box's furthest corner. */
  private static final double CLEARANCE = 0.1;

  /** The score without a limit, and what is lost with each. A far limit holds in the whole box. */
  private enum Column {
    SCORE,
    FAR_RULE,
    NEAR_RULE,
    FAR_CONSTRAINT,
    NEAR_CONSTRAINT
  }

  /** A task, and a limit on the sum of its variables that its best designs stay below. */
  private record Limited(Task task, Supplier<Double> near) {}

  @Mixin private BedOptions options = new BedOptions(16);
  @Mixin private KeptRuns runs = new KeptRuns();

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new IdleLimits()).execute(args));
  }

  @Override
  public Integer call() {
    Means<Column> table = new Means<>(Column.class);
    table.printHeader();
    for (Limited limited : options.select(forTuning(), heldOut(), one -> one.task().name())) {
      Task task = limited.task();
      Problem free = task.problem();
      double near = limited.near().get();
      double far = greatestSum(free) + 1;
      List<Problem> forms =
          List.of(
              free,
              withRule(free, far),
              withRule(free, near),
              withConstraint(free, far),
              withConstraint(free, near));
      for (int seed : options.seeds()) {
        double unlimited = 0;
        for (Column column : Column.values()) {
          String name = task.name() + "-" + column;
          List<double[]> designs =
              runs
                  .run(name, forms.get(column.ordinal()), task.budget(), seed)
                  .evaluations()
                  .stream()
                  .filter(Evaluation::feasible)
                  .map(Evaluation::x)
                  .toList();
          double score = task.score().applyAsDouble(designs);
          unlimited = column == Column.SCORE ? score : unlimited;
          table.add(column, column == Column.SCORE ? score : unlimited - score);
        }
      }
      table.printRow(task.name());
    }
    table.printTotal();
    return 0;
  }

  /** The rule of "simplex" leaves 1 / 10! of the box. The last three problems are rugged. */
  private static List<Limited> forTuning() {
    return List.of(
        single(
            "simplex",
            10,
            45,
            1,
            x -> IntStream.range(0, 10).mapToDouble(j -> pow(x[j] - (j + 1) / 100.0, 2)).sum()),
        bbob("smooth-f1", 1, 3, 2),
        bbob("smooth-f2", 2, 3, 3),
        single("egg-box", 2, 40, 1.2, x -> eggBox(x, 0.22, 0.61)),
        bbob("rugged-f7", 7, 2, 2),
        bbob("rugged-f10", 10, 2, 3));
  }

  private static List<Limited> heldOut() {
    return List.of(
        single(
            "chain",
            7,
            45,
            1.2,
            x ->
                IntStream.range(0, 7)
                    .mapToDouble(j -> (1 + j) * pow(x[j] - (j == 0 ? 0.2 : 0.8 * x[j - 1]), 2))
                    .sum()),
        bbob("smooth-f3", 3, 3, 7),
        bbob("smooth-f4", 4, 2, 8),
        single("egg-crate", 3, 50, 1.6, x -> eggBox(x, 0.71, 0.13, 0.34)),
        bbob("rugged-f8", 8, 2, 7),
        bbob("rugged-f46", 46, 3, 8));
  }

  /** A bowl with a local minimum at every third of each axis, and 0 at its centre. */
  private static double eggBox(double[] x, double... centre) {
    return FailingProblems.squares(x, centre)
        + IntStream.range(0, x.length)
            .mapToDouble(j -> 0.05 * (1 - cos(6 * Math.PI * (x[j] - centre[j]))))
            .sum();
  }

  /** Takes a function on the unit cube whose least value is 0. */
  private static Limited single(
      String name, int dimension, int budget, double near, ToDoubleFunction<double[]> function) {
    Problem.Builder builder = Problem.builder().name(name).minimize("f");
    IntStream.rangeClosed(1, dimension).forEach(j -> builder.variable("x" + j, 0, 1));
    double[] middle = new double[dimension];
    Arrays.fill(middle, 0.5);
    double start = function.applyAsDouble(middle);
    ToDoubleFunction<List<double[]>> score =
        designs -> {
          double best = designs.stream().mapToDouble(function).reduce(start, Math::min);
          return Math.min(1, StrictMath.log10(start / best) / DECADES);
        };
    Problem problem = builder.build(x -> new double[] {function.applyAsDouble(x)});
    return new Limited(new Task(name, problem, budget, score), () -> near);
  }

  private static Limited bbob(String name, int function, int dimension, int instance) {
    BbobBiobj pair = BbobBiobj.of(function, dimension, instance);
    Problem problem = pair.problem();
    double whole = (pair.nadir()[0] - pair.ideal()[0]) * (pair.nadir()[1] - pair.ideal()[1]);
    return new Limited(
        new Task(name, problem, 20 * dimension, Scores.share(problem, pair.nadir(), whole)),
        () -> {
          double needed =
              new BestKnownFront(problem)
                  .designs().stream().mapToDouble(IdleLimits::sum).max().orElseThrow();
          return needed + CLEARANCE * (greatestSum(problem) - needed);
        });
  }

  private static Problem withRule(Problem problem, double limit) {
    String sum =
        problem.variables().stream().map(Variable::name).collect(Collectors.joining(" + "));
    return Restated.builder(problem)
        .rule(sum + " <= " + limit)
        .build(x -> Restated.outputs(problem, x));
  }

  private static Problem withConstraint(Problem problem, double limit) {
    return Restated.builder(problem)
        .atMost("sum", limit)
        .build(
            x -> {
              double[] outputs =
                  Arrays.copyOf(Restated.outputs(problem, x), problem.outputCount() + 1);
              outputs[outputs.length - 1] = sum(x);
              return outputs;
            });
  }

  private static double greatestSum(Problem problem) {
    return problem.variables().stream().mapToDouble(Variable::upper).sum();
  }

  private static double sum(double[] x) {
    return Arrays.stream(x).sum();
  }
}
