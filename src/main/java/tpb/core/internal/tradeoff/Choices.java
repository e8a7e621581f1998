package tpb.core.internal.tradeoff;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tpb.core.internal.Bounds;
import tpb.core.internal.PointKey;
import tpb.core.internal.Text;
import tpb.core.internal.definition.Output;

/** Picks designs from a trade-off model by the value of one objective; and finds a front's knee. */
public final class Choices {
  private static final int SAMPLES = 100;
  private static final int BISECTIONS = 52;

  private final ModelFit model;
  private final String name;
  private final int objective;

  /** Turns the user's values of the objective into ones to be minimised, and back. */
  private final double sign;

  private final List<double[]> parameters;
  private final Bounds range;

  /** Prepares questions about the objective with this name. */
  public Choices(ModelFit model, String name) {
    this.model = model;
    this.name = name;
    List<Output> objectives = model.problem().objectives();
    List<String> names = model.problem().objectiveNames();
    objective = names.indexOf(name);
    if (objective < 0) {
      throw new IllegalArgumentException(
          "There is no objective '%s'; choose from %s".formatted(name, names));
    }
    sign = objectives.get(objective).maximized() ? -1 : 1;
    parameters = ModelFit.spread(objectives.size(), SAMPLES);
    range = Bounds.around(parameters.stream().map(this::minimized).toList());
  }

  /**
   * The design that bulges most toward the ideal point, with each objective scaled to the range of
   * the designs. If the front bulges away from it, the one that is most evenly good.
   */
  public static <T> T knee(List<T> designs, Function<T, double[]> minimized) {
    Bounds range = Bounds.around(designs.stream().map(minimized).toList());
    ToDoubleFunction<T> sum = design -> Arrays.stream(range.toUnit(minimized.apply(design))).sum();
    T bulge = least(designs, sum);
    double bestEnd =
        IntStream.range(0, range.dimension())
            .mapToDouble(
                m -> sum.applyAsDouble(least(designs, design -> minimized.apply(design)[m])))
            .min()
            .orElseThrow();
    return sum.applyAsDouble(bulge) < bestEnd - 0.01
        ? bulge
        : least(
            designs,
            design -> Arrays.stream(range.toUnit(minimized.apply(design))).max().orElseThrow());
  }

  /** Returns the weights of the design that meets this value and is best in the others. */
  public double[] meeting(double value) {
    double target = sign * value;
    if (!(target >= range.lower()[objective])) {
      throw outOfReach(Text.number(value));
    }
    double[] best = least(parameters, this::value);
    List<double[]> candidates =
        target >= range.upper()[objective]
            ? parameters
            : parameters.stream()
                .filter(t -> value(t) > target)
                .map(t -> border(best, t, target))
                .toList();
    return least(candidates, this::others);
  }

  /**
   * Returns the weights of different designs between two values. They are ordered from coarse to
   * fine, so that any first few are spread over the interval.
   */
  public List<double[]> between(double first, double second, int count) {
    double low = Math.max(range.lower()[objective], Math.min(sign * first, sign * second));
    double high = Math.min(range.upper()[objective], Math.max(sign * first, sign * second));
    if (!(low <= high)) {
      throw outOfReach(Text.number(first) + " to " + Text.number(second));
    }

    Set<PointKey> seen = new HashSet<>();
    return IntStream.rangeClosed(1, count)
        .boxed()
        .sorted(Comparator.comparing(Integer::reverse, Integer::compareUnsigned))
        .map(k -> meeting(sign * (low + (high - low) * (k - 0.5) / count)))
        .filter(weights -> seen.add(new PointKey(model.designAt(weights))))
        .toList();
  }

  /**
   * The last parameter that meets the target, on the way from one that does to one that does not.
   */
  private double[] border(double[] meets, double[] misses, double target) {
    double[] inside = meets;
    double[] outside = misses;
    for (int step = 0; step < BISECTIONS; step++) {
      double[] middle = new double[inside.length];
      for (int m = 0; m < middle.length; m++) {
        middle[m] = (inside[m] + outside[m]) / 2;
      }
      if (value(middle) <= target) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  private double value(double[] parameter) {
    return minimized(parameter)[objective];
  }

  private double[] minimized(double[] weights) {
    return model.problem().flipMaximized(model.valuesAt(weights));
  }

  private double others(double[] weights) {
    double[] scaled = range.toUnit(minimized(weights));
    return Arrays.stream(scaled).sum() - scaled[objective];
  }

  private IllegalArgumentException outOfReach(String wanted) {
    return new IllegalArgumentException(
        "The model predicts no design with '%s' = %s; it reaches from %s to %s"
            .formatted(
                name,
                wanted,
                Text.number(sign * range.lower()[objective]),
                Text.number(sign * range.upper()[objective])));
  }

  private static <T> T least(List<T> items, ToDoubleFunction<T> score) {
    return items.stream().min(Comparator.comparingDouble(score)).orElseThrow();
  }
}
