package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import tpb.common.internal.Bounds;
import tpb.core.Result;
import tpb.space.internal.SearchSpace;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;

/**
 * The total Sobol indices of one variable for outputs of a result's models: the share of an
 * output's variance that would vanish if that variable alone were fixed. It is estimated by the
 * formula of Jansen (1999), E[(f(a) - f(a with one variable from b))^2] / (2 Var f), over pairs of
 * designs a and b that are spread evenly over the search space.
 *
 * <p>With rules the variables are not independent. The pairs are then admitted designs, and a mixed
 * design that breaks a rule is moved to the nearest one that does not.
 *
 * @param indices one for each output, between 0 and 1
 */
public record Importance(Attribute variable, List<Double> indices) {
  /** A smaller index is within the error of the model. */
  static final double LEAST_INDEX = 0.02;

  /** The number of predictions to spend on each output. */
  private static final int PREDICTIONS = 24_000;

  private static final int PREDICTIONS_WITH_RULES = 8_000;
  private static final int MIN_PAIRS = 256;

  /** Returns the free variables, by their largest index for any of some outputs, largest first. */
  public static List<Importance> ranked(Result result, List<Attribute> outputs) {
    List<Importance> all = new ArrayList<>();
    Attribute.freeVariables(result.problem())
        .forEach(variable -> all.add(new Importance(variable, new ArrayList<>())));
    int n = all.size();
    List<double[]> designs = n == 0 ? List.of() : samples(result.problem().definition().space(), n);
    for (Attribute output : outputs) {
      double[] values =
          designs.stream()
              .mapToDouble(x -> result.outputModels().median(output.index(), x))
              .toArray();
      // Scaling to [0, 1] keeps the squares of huge and tiny values representable.
      Range range = Range.of(Arrays.stream(values)).linear();
      Variance variance = new Variance();
      double[] squares = new double[n];
      for (int a = 0; a < values.length; a += n + 2) {
        variance.increment(range.share(values[a]));
        variance.increment(range.share(values[a + 1]));
        for (int j = 0; j < n; j++) {
          squares[j] += Math.pow(range.share(values[a + 2 + j]) - range.share(values[a]), 2);
        }
      }
      double total = variance.getN() * variance.getResult();
      for (int j = 0; j < n; j++) {
        all.get(j).indices.add(total > 0 ? Math.min(1, squares[j] / total) : 0);
      }
    }
    all.sort(Comparator.comparingDouble(one -> -Collections.max(one.indices)));
    return all;
  }

  /** Returns a sentence for each output that a descriptor of this variable's table accounts for. */
  public String descriptors(Result result, List<Attribute> outputs) {
    return outputs.stream()
        .filter(output -> indices.get(outputs.indexOf(output)) >= LEAST_INDEX)
        .flatMap(
            output ->
                LeadingDescriptor.of(result, variable, output)
                    .map(one -> one.describe(output))
                    .stream())
        .collect(Collectors.joining(" "));
  }

  /** Returns the most important of some variables, in the order of their declaration. */
  static List<Attribute> leading(
      Result result, List<Attribute> outputs, List<Attribute> among, int count) {
    return ranked(result, outputs).stream()
        .map(Importance::variable)
        .filter(among::contains)
        .limit(count)
        .sorted(Comparator.comparingInt(Attribute::index))
        .toList();
  }

  /** Returns the bars of at most so many variables, with the most important at the top. */
  public static Sheet picture(Result result, int maxVariables) {
    List<Attribute> outputs = CrossValidation.shownOutputs(result);
    List<Importance> ranked = ranked(result, outputs);
    List<Importance> shown = ranked.stream().limit(maxVariables).toList();
    List<Panel> panels =
        IntStream.range(0, outputs.size()).mapToObj(k -> bars(shown, k, outputs.get(k))).toList();

    return Sheet.wrapped(panels, 5, 20 + 19 * Math.max(2, shown.size()))
        .heading("Importance of the variables")
        .say(
            "A bar is the share of the output's variance over the whole search space in which the variable takes part, alone or with others.")
        .sayIf(
            !result.problem().rules().isEmpty(),
            "Variables that a rule ties together share their importance.")
        .say(
            ranked.stream()
                .map(one -> one.descriptors(result, outputs))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" ")))
        .say(CrossValidation.warning(result, outputs))
        .sayLeftOut(maxVariables, ranked.size(), "variables")
        .sayLeftOut(outputs.size(), result.problem().definition().outputCount(), "outputs");
  }

  /** Returns for each pair the designs a and b, and then a with each variable from b in turn. */
  private static List<double[]> samples(SearchSpace space, int n) {
    int predictions = space.hasRules() ? PREDICTIONS_WITH_RULES : PREDICTIONS;
    int pairs = Math.max(MIN_PAIRS, Integer.highestOneBit(predictions / (n + 2)));
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(2 * n);
    SplittableRandom random = new SplittableRandom(1);
    Bounds box = space.bounds();
    // The sequence starts at a corner and visits cell borders; a random shift avoids both.
    double[] shift = DoubleStream.generate(random::nextDouble).limit(2L * n).toArray();
    List<double[]> samples = new ArrayList<>();
    for (int i = 0; i < pairs; i++) {
      double[] unit = sequence.nextVector();
      Arrays.setAll(unit, k -> (unit[k] + shift[k]) % 1);
      boolean ruled = space.hasRules();
      double[] a = ruled ? space.random(random) : box.fromUnit(Arrays.copyOf(unit, n));
      double[] b = ruled ? space.random(random) : box.fromUnit(Arrays.copyOfRange(unit, n, 2 * n));
      fillUnused(space, a, box.fromUnit(Arrays.copyOf(unit, n)));
      fillUnused(space, b, box.fromUnit(Arrays.copyOfRange(unit, n, 2 * n)));
      samples.addAll(List.of(a, b));
      for (int j = 0; j < n; j++) {
        double[] mixed = a.clone();
        mixed[j] = b[j];
        samples.add(mixed);
      }
    }

    return samples.stream().map(space::decode).toList();
  }

  /** A swap can make a variable apply, which must then have a random value, not its placeholder. */
  private static void fillUnused(SearchSpace space, double[] point, double[] even) {
    double[] blanked = space.blanked(space.decodeIgnoringRules(point));
    for (int j = 0; space.hasConditions() && j < point.length; j++) {
      point[j] =
          Double.isNaN(blanked[space.domains().indexOf(space.domain(j))]) ? even[j] : point[j];
    }
  }

  private static Panel bars(List<Importance> rows, int k, Attribute output) {
    return Panel.bars(
        output.name(),
        "total Sobol index",
        1,
        rows.stream().map(row -> row.variable.name()).toList(),
        rows.stream().map(row -> row.indices.get(k)).toList(),
        output.isObjective() ? Palette.BLUE : Palette.PURPLE);
  }
}
