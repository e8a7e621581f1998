package tpb.view.internal.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.space.internal.SearchSpace;

/**
 * The total Sobol index of each variable for each output of a result's models: the share of the
 * output's variance that would vanish if that variable alone were fixed. It is estimated by the
 * formula of Jansen (1999), E[(f(a) - f(a with one variable from b))^2] / (2 Var f), over pairs of
 * designs a and b that are spread evenly over the search space.
 *
 * <p>With rules the variables are not independent. The pairs are then admitted designs, and a mixed
 * design that breaks a rule is moved to the nearest one that does not.
 */
public final class Importance {
  /** The number of predictions to spend on each output. */
  private static final int PREDICTIONS = 24_000;

  private static final int PREDICTIONS_WITH_RULES = 8_000;
  private static final int MIN_PAIRS = 256;

  private final List<Quantity> variables;
  private final Map<Quantity, double[]> indices = new HashMap<>();

  /** Estimates the indices for some outputs of a result. */
  public Importance(Result result, List<Quantity> outputs) {
    this(
        result.problem(),
        outputs,
        (output, design) -> result.outputModels().median(output.index(), design));
  }

  /** Estimates the indices of any function of a problem's designs. */
  public Importance(
      Problem problem, List<Quantity> outputs, ToDoubleBiFunction<Quantity, double[]> function) {
    variables = Quantity.freeVariables(problem);
    List<double[][]> samples = samples(problem.definition().space(), variables.size());
    for (Quantity output : outputs) {
      indices.put(output, totalIndices(samples, design -> function.applyAsDouble(output, design)));
    }
  }

  /** Returns the index of a free variable for one of the outputs, between 0 and 1. */
  public double of(Quantity variable, Quantity output) {
    return Objects.requireNonNull(indices.get(output))[variables.indexOf(variable)];
  }

  /** Returns the free variables, by their largest index for any output, largest first. */
  public List<Quantity> ranked() {
    return variables.stream()
        .sorted(
            Comparator.comparingDouble(
                v ->
                    -indices.keySet().stream()
                        .mapToDouble(output -> of(v, output))
                        .max()
                        .orElse(0)))
        .toList();
  }

  /** Returns for each pair the designs: a with each variable from b in turn, then a, then b. */
  private static List<double[][]> samples(SearchSpace space, int n) {
    List<double[][]> samples = new ArrayList<>();
    if (n == 0) {
      return samples;
    }
    int pairs =
        Math.max(
            MIN_PAIRS,
            Integer.highestOneBit(
                (space.hasRules() ? PREDICTIONS_WITH_RULES : PREDICTIONS) / (n + 2)));
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(2 * n);
    SplittableRandom random = new SplittableRandom(1);
    double[] lower = space.bounds().lower();
    double[] upper = space.bounds().upper();
    // The sequence starts at a corner and visits cell borders; a random shift avoids both.
    double[] shift = DoubleStream.generate(random::nextDouble).limit(2L * n).toArray();
    for (int i = 0; i < pairs; i++) {
      double[] unit = sequence.nextVector();
      IntToDoubleFunction coordinate =
          k -> {
            double share = (unit[k] + shift[k]) % 1;
            return (1 - share) * lower[k % n] + share * upper[k % n];
          };
      double[] a =
          space.hasRules()
              ? space.random(random)
              : IntStream.range(0, n).mapToDouble(coordinate).toArray();
      double[] b =
          space.hasRules()
              ? space.random(random)
              : IntStream.range(n, 2 * n).mapToDouble(coordinate).toArray();
      double[][] designs = new double[n + 2][];
      for (int j = 0; j < n; j++) {
        double[] mixed = a.clone();
        mixed[j] = b[j];
        designs[j] = space.decode(mixed);
      }
      designs[n] = space.decode(a);
      designs[n + 1] = space.decode(b);
      samples.add(designs);
    }
    return samples;
  }

  private double[] totalIndices(List<double[][]> samples, ToDoubleFunction<double[]> function) {
    int n = variables.size();
    List<double[]> values =
        samples.stream()
            .map(designs -> Arrays.stream(designs).mapToDouble(function).toArray())
            .toList();
    // Scaling to [0, 1] keeps the squares of huge and tiny values representable.
    Range range = Range.of(values.stream().flatMapToDouble(Arrays::stream)).widened(0);
    Variance variance = new Variance();
    double[] squares = new double[n];
    for (double[] row : values) {
      variance.increment(range.share(row[n]));
      variance.increment(range.share(row[n + 1]));
      for (int j = 0; j < n; j++) {
        squares[j] += Math.pow(range.share(row[j]) - range.share(row[n]), 2);
      }
    }
    double total = 2.0 * values.size() * variance.getResult();
    return Arrays.stream(squares).map(sum -> total > 0 ? Math.min(1, sum / total) : 0).toArray();
  }
}
