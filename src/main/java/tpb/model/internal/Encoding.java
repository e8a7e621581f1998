package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import tpb.space.internal.Domain;
import tpb.space.internal.SharedCatalogue;
import tpb.space.internal.VariableKind;
import tpb.surrogate.internal.FeatureKind;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * The features by which a model knows a design. Each variable gives a list of them; a fixed
 * variable gives none unless the data hold other values of it. Each {@link SharedCatalogue} adds
 * the sums of its descriptors. A feature runs from -1 to 1 over the bounds and the data, so that
 * evaluations outside today's space inform the models too.
 */
final class Encoding {
  /** A setting more than so many widths away from the rest would only distort the features. */
  private static final double FARTHEST = 20;

  /** Over a narrower ratio of the ends, a logarithm is nearly linear and not worth trying. */
  private static final double LEAST_RATIO = 1.5;

  /**
   * An amount that starts at 0 gets this share of its range added before its logarithm is taken.
   */
  private static final double ZERO_OFFSET = 0.2;

  /** A model fits so few values of a variable on any scale, so they alone are no reason to try. */
  private static final int MOST_FITTING_ANY_SCALE = 4;

  /** Levels lie at their ranks if their widest gap is more than so many times the narrowest. */
  private static final double MOST_UNEVEN = 8;

  /**
   * If the rules confine a variable to less than this share of its range, its feature spans only
   * that part. The model's priors would otherwise take the whole region for one small spot.
   */
  private static final double LARGEST_CONFINED = 0.6;

  /** With this standard deviation, nearly all values of a descriptor lie between -1 and 1. */
  private static final double DESCRIPTOR_SIZE = 0.4;

  /** The step of the finite difference that gives a feature's slope along its coordinate. */
  private static final double DIFFERENCE = 1e-6;

  private final ScaledSpace space;
  private final List<FeatureMap> features = new ArrayList<>();
  private final List<ToDoubleFunction<double[]>> sums = new ArrayList<>();
  private final boolean isIdentity;
  private boolean hasTriedLogarithm;

  /** The variables that are on log scales although none was declared. */
  enum Logarithms {
    NONE,
    POSITIVE,
    NON_NEGATIVE
  }

  /**
   * One number that a variable gives.
   *
   * @param axis the variable's coordinate in a point, or -1 if it is fixed
   * @param ofValue maps the variable's value to the feature; null if that is the coordinate itself
   */
  private record FeatureMap(int variable, int axis, @Nullable DoubleUnaryOperator ofValue) {}

  Encoding(ScaledSpace space, List<double[]> designs, Logarithms tried) {
    this.space = space;
    List<Domain> variables = space.unscaled().domains();
    int[] axes = new int[variables.size()];
    for (int j = 0, axis = 0; j < variables.size(); j++) {
      int variable = j;
      double[] settings = designs.stream().mapToDouble(design -> design[variable]).toArray();
      axes[j] = variables.get(j).isFixed() ? -1 : axis++;
      features.addAll(featuresOf(variable, axes[j], settings, tried));
    }
    for (SharedCatalogue shared : space.sharedCatalogues.get()) {
      for (int k : IntStream.range(0, shared.descriptorCount()).toArray()) {
        sums.add(point -> shared.sum(k, j -> space.label(axes[j], point[axes[j]])));
      }
    }
    if (features.isEmpty()) {
      // A Gaussian process needs at least one coordinate.
      features.add(new FeatureMap(0, -1, value -> 0));
    }
    isIdentity = features.stream().allMatch(feature -> feature.ofValue == null);
  }

  /** Returns whether some variable is on a log scale only because that was to be tried. */
  boolean hasTriedLogarithm() {
    return hasTriedLogarithm;
  }

  /** Returns what each feature stands for. */
  List<FeatureKind> kinds() {
    return Stream.concat(
            features.stream().map(this::kindOf),
            sums.stream().map(sum -> FeatureKind.DESCRIPTOR_SUM))
        .toList();
  }

  private FeatureKind kindOf(FeatureMap feature) {
    if (feature.axis < 0 || !space.isChoice(feature.axis)) {
      return FeatureKind.NUMBER;
    }
    return feature.ofValue == null ? FeatureKind.LABEL : FeatureKind.DESCRIPTOR;
  }

  double[] ofDesign(double[] design) {
    double[] point = space.pointOf(design);
    double[] centred = space.unscaled().centred(design);
    return isIdentity ? point : compute(point, feature -> centred[feature.variable]);
  }

  /** A point may lie between the values of a discrete variable. */
  double[] ofPoint(double[] point) {
    return isIdentity ? point : compute(point, feature -> valueAt(feature, point, 0));
  }

  /** Turns a gradient by the features of a point into one by its coordinates. */
  ValueAndGradient pullBack(double[] point, ValueAndGradient byFeatures) {
    if (isIdentity) {
      return byFeatures;
    }
    double[] gradient = new double[point.length];
    for (int i = 0; i < features.size(); i++) {
      FeatureMap feature = features.get(i);
      if (feature.axis >= 0 && !space.isChoice(feature.axis)) {
        gradient[feature.axis] += slope(feature, point) * byFeatures.gradient()[i];
      }
    }
    return new ValueAndGradient(byFeatures.value(), gradient);
  }

  /** Returns whether a design with these features is near enough to the rest to be modelled. */
  static boolean isWithinReach(double[] features) {
    return Arrays.stream(features).allMatch(feature -> Math.abs(feature) <= 1 + 2 * FARTHEST);
  }

  private List<FeatureMap> featuresOf(int variable, int axis, double[] settings, Logarithms tried) {
    Domain domain = space.unscaled().domains().get(variable);
    if (domain.isTable() && axis >= 0) {
      return describedLabel(variable, axis, domain.descriptors().scaled());
    }
    boolean levels = domain.kind() == VariableKind.LEVELS && axis >= 0;
    boolean logarithmic =
        domain.logarithmic()
            || (levels && unevenness(domain, FastMath::log) < unevenness(domain, value -> value));
    // Halving keeps the difference of two finite values finite.
    DoubleUnaryOperator scale = logarithmic ? FastMath::log : value -> value / 2;
    DoubleSummaryStatistics ends = ends(domain, settings, scale);
    boolean fromZero = tried == Logarithms.NON_NEGATIVE && domain.isReal() && ends.getMin() == 0;
    double offset = fromZero ? 2 * ZERO_OFFSET * ends.getMax() : 0;
    double least = ends.getMin() + offset / 2;
    if (tried != Logarithms.NONE
        && !logarithmic
        && !domain.isChoice()
        && least > 0
        && ends.getMax() > LEAST_RATIO * least) {
      hasTriedLogarithm |= domain.isReal() || domain.count() > MOST_FITTING_ANY_SCALE;
      // A built part may fall below the least value, so there the logarithm goes on as a line.
      double slope = domain.traits().tolerance() > 0 ? 1 / least : 0;
      DoubleUnaryOperator log =
          x -> FastMath.log(Math.max(x + offset, least)) + slope * Math.min(0, x + offset - least);
      return List.of(spanning(variable, axis, log, ends(domain, settings, log)));
    }
    double reach = axis < 0 ? 0 : Math.sqrt(3) * space.region(axis).getStandardDeviation();
    if (domain.isReal() && reach > 0 && reach < LARGEST_CONFINED) {
      double lower = scale.applyAsDouble(domain.lower());
      double half = (scale.applyAsDouble(domain.upper()) - lower) / 2;
      double middle = lower + half * (1 + space.region(axis).getMean());
      DoubleStream part = DoubleStream.of(middle - half * reach, middle + half * reach);
      return List.of(spanning(variable, axis, scale, part.summaryStatistics()));
    }
    boolean inside =
        Arrays.stream(settings).allMatch(x -> x >= domain.lower() && x <= domain.upper());
    if (axis >= 0 && (levels ? unevenness(domain, scale) > MOST_UNEVEN : inside)) {
      return List.of(new FeatureMap(variable, axis, null));
    }
    return ends.getMax() > ends.getMin()
        ? List.of(spanning(variable, axis, scale, ends))
        : List.of();
  }

  /** The label itself stays a feature, so that the model loses little to useless descriptors. */
  private static List<FeatureMap> describedLabel(int variable, int axis, double[][] descriptors) {
    List<FeatureMap> maps = new ArrayList<>(List.of(new FeatureMap(variable, axis, null)));
    for (double[] column : descriptors) {
      maps.add(new FeatureMap(variable, axis, label -> DESCRIPTOR_SIZE * column[(int) label]));
    }
    return maps;
  }

  /** As in the cube, the first and the last value of a discrete variable lie half a cell inside. */
  private FeatureMap spanning(
      int variable, int axis, DoubleUnaryOperator scale, DoubleSummaryStatistics ends) {
    double size =
        axis >= 0 && space.isDiscrete(axis) ? 1 - 1.0 / space.unscaled().valueCount(axis) : 1;
    double width = ends.getMax() - ends.getMin();
    return new FeatureMap(
        variable, axis, x -> size * (2 * ((scale.applyAsDouble(x) - ends.getMin()) / width) - 1));
  }

  /** Returns the range of the bounds and of all settings but those that stand far from the rest. */
  private static DoubleSummaryStatistics ends(
      Domain domain, double[] settings, DoubleUnaryOperator scale) {
    double[] sorted =
        Arrays.stream(settings).map(scale).filter(Double::isFinite).sorted().toArray();
    DoubleSummaryStatistics ends =
        DoubleStream.of(domain.lower(), domain.upper()).map(scale).summaryStatistics();
    int tail = (sorted.length + 6) / 10;
    Arrays.stream(sorted, tail, sorted.length - tail).forEach(ends);
    double width = ends.getMax() - ends.getMin();
    double middle = ends.getMin() + width / 2;
    Arrays.stream(sorted)
        .filter(x -> width == 0 || Math.abs(x - middle) <= FARTHEST * width)
        .forEach(ends);
    return ends;
  }

  /** Returns the ratio of the widest gap between levels to the narrowest, or NaN if undefined. */
  private static double unevenness(Domain domain, DoubleUnaryOperator scale) {
    double[] places = domain.levels().stream().mapToDouble(scale::applyAsDouble).toArray();
    DoubleSummaryStatistics gaps =
        IntStream.range(1, places.length)
            .mapToDouble(i -> places[i] - places[i - 1])
            .summaryStatistics();
    return gaps.getMax() / gaps.getMin();
  }

  private double[] compute(double[] point, ToDoubleFunction<FeatureMap> value) {
    double[] numbers = new double[features.size() + sums.size()];
    for (int i = 0; i < sums.size(); i++) {
      numbers[features.size() + i] =
          ScaledSpace.toGrid(DESCRIPTOR_SIZE * sums.get(i).applyAsDouble(point));
    }
    for (int i = 0; i < features.size(); i++) {
      FeatureMap feature = features.get(i);
      numbers[i] =
          feature.ofValue == null
              ? point[feature.axis]
              : ScaledSpace.toGrid(feature.ofValue.applyAsDouble(value.applyAsDouble(feature)));
    }
    return numbers;
  }

  private double slope(FeatureMap feature, double[] point) {
    DoubleUnaryOperator ofValue = feature.ofValue;
    return ofValue == null
        ? 1
        : ScaledSpace.toGrid(
            (ofValue.applyAsDouble(valueAt(feature, point, DIFFERENCE))
                    - ofValue.applyAsDouble(valueAt(feature, point, -DIFFERENCE)))
                / (2 * DIFFERENCE));
  }

  /** Returns a variable's value at a shifted point, interpolating between discrete values. */
  private double valueAt(FeatureMap feature, double[] point, double shift) {
    Domain domain = space.unscaled().domains().get(feature.variable);
    if (feature.axis < 0) {
      return domain.lower();
    }
    if (domain.isChoice()) {
      return space.label(feature.axis, point[feature.axis]);
    }
    double share = (point[feature.axis] + shift + 1) / 2;
    if (domain.kind() == VariableKind.LEVELS) {
      double rank = share * domain.count() - 0.5;
      int below = (int) Math.max(0, Math.min(domain.count() - 2, rank));
      return domain.valueAt(below)
          + (rank - below) * (domain.valueAt(below + 1) - domain.valueAt(below));
    }
    double half = domain.isReal() ? 0 : (domain.step() > 0 ? domain.step() : 1) / 2;
    double from = domain.lower() - half;
    double to = domain.upper() + half;
    return domain.logarithmic()
        ? from * FastMath.pow(to / from, share)
        : (1 - share) * from + share * to;
  }
}
