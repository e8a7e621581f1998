package tpb.view.internal.plots;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import tpb.model.internal.OutputModels;
import tpb.space.internal.SearchSpace;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;

/**
 * The total Sobol indices of a result's models: the share of an output's variance that would vanish
 * if one variable alone were fixed. It is estimated by the formula of Jansen (1999), E[(f(a) - f(a
 * with one variable from b))^2] / (2 Var f), over pairs of designs a and b that are spread evenly
 * over the search space.
 *
 * <p>With rules the variables are not independent. The pairs are then admitted designs, and a mixed
 * design that breaks a rule is moved to the nearest one that does not.
 */
public final class Importance {
  /** A smaller index is within the error of the model. */
  static final double LEAST_INDEX = 0.02;

  /** The number of predictions to spend on each output. */
  private static final int PREDICTIONS = 24_000;

  private static final int PREDICTIONS_WITH_RULES = 8_000;
  private static final int MIN_PAIRS = 256;

  private final ResultView view;
  private final List<Attribute> outputs;

  /** For each variable, its index for each output. */
  private final double[][] indices;

  /** Estimates the index of each free variable for some outputs. */
  public Importance(ResultView view, List<Attribute> outputs) {
    this.view = view;
    this.outputs = outputs;
    List<Attribute> variables = view.variables();
    int n = variables.size();
    indices = new double[view.problem().dimension()][outputs.size()];
    List<double[]> designs = n == 0 ? List.of() : samples(view.problem().definition().space(), n);
    for (Attribute output : outputs) {
      OutputModels models = view.result().outputModels();
      double[] values =
          designs.stream().mapToDouble(x -> models.median(output.index(), x)).toArray();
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
      for (int j = 0; j < n && total > 0; j++) {
        indices[variables.get(j).index()][outputs.indexOf(output)] =
            Math.min(1, squares[j] / total);
      }
    }
  }

  /** Returns the free variables, by their largest index for any of the outputs, largest first. */
  public List<Attribute> ranked() {
    return view.variables().stream()
        .sorted(Comparator.comparingDouble(variable -> -StatUtils.max(indices[variable.index()])))
        .toList();
  }

  /** Returns an index, which lies between 0 and 1. */
  public double index(Attribute variable, Attribute output) {
    return indices[variable.index()][outputs.indexOf(output)];
  }

  /** Returns a sentence for each output that a descriptor of a variable's table accounts for. */
  public String descriptors(Attribute variable) {
    return outputs.stream()
        .filter(output -> index(variable, output) >= LEAST_INDEX)
        .flatMap(output -> LeadingDescriptor.of(view, variable, output).stream())
        .map(LeadingDescriptor::sentence)
        .collect(Collectors.joining(" "));
  }

  /** Returns what the descriptors account for, and a warning if a model cannot be trusted. */
  List<String> remarks() {
    Stream<String> warning = Stream.of(CrossValidation.warning(view, outputs));
    return Stream.concat(ranked().stream().map(this::descriptors), warning)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** Returns the bars of at most so many variables, with the most important at the top. */
  public static Sheet picture(ResultView view, int maxVariables) {
    Importance importance = new Importance(view, view.shownOutputs());
    List<Attribute> shown = importance.ranked().stream().limit(maxVariables).toList();
    List<Panel> panels = new ArrayList<>();
    for (Attribute output : importance.outputs) {
      Map<String, Double> bars = new LinkedHashMap<>();
      shown.forEach(variable -> bars.put(variable.name(), importance.index(variable, output)));
      Color colour = output.isObjective() ? Palette.BLUE : Palette.PURPLE;
      panels.add(Panel.bars(output.name(), "total Sobol index", 1, bars, colour));
    }
    boolean tied = !view.problem().rules().isEmpty();
    return Sheet.wrapped(panels, 5, 20 + 19 * Math.max(2, shown.size()))
        .heading("Importance of the variables")
        .say(
            "A bar is the share of the output's variance over the whole search space in which the variable takes part, alone or with others.")
        .sayIf(tied, "Variables that a rule ties together share their importance.")
        .say(String.join(" ", importance.remarks()))
        .sayLeftOut(maxVariables, view.variables().size(), "variables")
        .sayLeftOut(panels.size(), view.outputs().size(), "outputs");
  }

  /** Returns for each pair the designs a and b, and then a with each variable from b in turn. */
  private static List<double[]> samples(SearchSpace space, int n) {
    int predictions = space.hasRules() ? PREDICTIONS_WITH_RULES : PREDICTIONS;
    int pairs = Math.max(MIN_PAIRS, Integer.highestOneBit(predictions / (n + 2)));
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(2 * n);
    SplittableRandom random = new SplittableRandom(1);
    // The sequence starts at a corner and visits cell borders; a random shift avoids both.
    double[] shift = DoubleStream.generate(random::nextDouble).limit(2L * n).toArray();
    List<double[]> samples = new ArrayList<>();
    for (int i = 0; i < pairs; i++) {
      double[] unit = sequence.nextVector();
      Arrays.setAll(unit, k -> (unit[k] + shift[k]) % 1);
      double[] a = sample(space, Arrays.copyOf(unit, n), random);
      double[] b = sample(space, Arrays.copyOfRange(unit, n, 2 * n), random);
      samples.addAll(List.of(a, b));
      for (int j = 0; j < n; j++) {
        samples.add(a.clone());
        samples.get(samples.size() - 1)[j] = b[j];
      }
    }
    return samples.stream().map(space::decode).toList();
  }

  private static double[] sample(SearchSpace space, double[] unit, SplittableRandom random) {
    double[] even = space.bounds().fromUnit(unit);
    double[] point = space.hasRules() ? space.random(random) : even;
    // A swap can make a variable apply, which must then have a random value, not its placeholder.
    double[] design = space.decodeIgnoringRules(point);
    for (int j = 0; space.hasConditions() && j < point.length; j++) {
      point[j] =
          space.applies(space.domains().indexOf(space.domain(j)), design) ? point[j] : even[j];
    }
    return point;
  }
}
