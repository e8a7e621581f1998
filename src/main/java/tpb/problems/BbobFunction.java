package tpb.problems;

import static org.apache.commons.math3.util.MathArrays.ebeMultiply;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;
import static org.apache.commons.math3.util.MathArrays.scale;
import static tpb.problems.BbobRandom.dot;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * One instance of one of the ten single-objective BBOB functions that bbob-biobj pairs up, as
 * defined by Hansen, Finck, Ros and Auger (2009) and as COCO computes them. StrictMath makes every
 * value, and so every run, the same on all processors.
 */
final class BbobFunction {
  /** Schwefel's optimum as COCO records it; the function itself uses the constant below. */
  private static final double SCHWEFEL_OPTIMUM = 4.2096874633;

  private static final double SCHWEFEL_SHIFT = 4.2096874637;
  private static final int PEAKS = 101;

  private final int dimension;
  private final long seed;
  private final double[] optimum;
  final double minimum;
  private final ToDoubleFunction<double[]> aboveMinimum;
  private final double[][] outer;

  /** The inner rotation, followed by a stretch with condition number 10. */
  private final double[][] inner;

  private final double[] stretch;

  BbobFunction(BbobKind kind, int instance, int dimension) {
    this.dimension = dimension;
    this.seed = kind.number + 10000L * instance;
    this.optimum = optimumOf(kind);
    double ratio = BbobRandom.gaussian(1, seed)[0] / BbobRandom.gaussian(1, seed + 1)[0];
    this.minimum = Math.max(-1000, Math.min(1000, Math.floor(1e4 * ratio + 0.5) / 100));
    this.stretch = ramp(Math.sqrt(10), dimension);
    this.outer = BbobRandom.rotation(dimension, seed + 1_000_000);
    this.inner = BbobRandom.rotation(dimension, seed);
    Arrays.setAll(inner, r -> scale(stretch[r], inner[r]));
    this.aboveMinimum =
        switch (kind) {
          case SPHERE -> x -> dot(shifted(x), shifted(x));
          case ELLIPSOID -> ellipsoid();
          case ATTRACTIVE_SECTOR -> this::attractiveSector;
          case ROSENBROCK -> this::rosenbrock;
          case SHARP_RIDGE -> this::sharpRidge;
          case DIFFERENT_POWERS -> this::differentPowers;
          case RASTRIGIN -> this::rastrigin;
          case SCHAFFER -> this::schaffer;
          case SCHWEFEL -> this::schwefel;
          case GALLAGHER -> gallagher();
        };
  }

  double value(double[] x) {
    return aboveMinimum.applyAsDouble(x) + minimum;
  }

  double[] optimum() {
    return optimum.clone();
  }

  private double[] optimumOf(BbobKind kind) {
    return Arrays.stream(BbobRandom.uniform(dimension, seed))
        .map(
            u ->
                switch (kind) {
                  case SCHWEFEL -> (u < 0.5 ? -0.5 : 0.5) * SCHWEFEL_OPTIMUM;
                  case GALLAGHER -> 0.8 * (10 * u - 5);
                  case ROSENBROCK -> 0.75 * onGrid(u);
                  default -> onGrid(u);
                })
        .toArray();
  }

  private static double onGrid(double uniform) {
    double x = 8 * Math.floor(1e4 * uniform) / 1e4 - 4;
    return x == 0 ? -1e-5 : x;
  }

  private double[] shifted(double[] x) {
    return ebeSubtract(x, optimum);
  }

  private ToDoubleFunction<double[]> ellipsoid() {
    double[] weights = ramp(1e6, dimension);
    return x -> {
      double[] z = oscillate(shifted(x));
      return dot(ebeMultiply(weights, z), z);
    };
  }

  private double attractiveSector(double[] x) {
    double[] z = times(outer, times(inner, shifted(x)));
    double sum = 0;
    for (int j = 0; j < dimension; j++) {
      sum += (z[j] * optimum[j] > 0 ? 1e4 : 1) * z[j] * z[j];
    }
    return StrictMath.pow(oscillate(sum), 0.9);
  }

  private double rosenbrock(double[] x) {
    double[] d = shifted(x);
    double sum = 0;
    for (int j = 0; j + 1 < dimension; j++) {
      double offValley = (d[j] + 1) * (d[j] + 1) - (d[j + 1] + 1);
      sum += 100 * offValley * offValley + d[j] * d[j];
    }
    return sum;
  }

  private double sharpRidge(double[] x) {
    double[] z = times(outer, times(inner, shifted(x)));
    double along = z[0];
    z[0] = 0;
    return along * along + 100 * Math.sqrt(dot(z, z));
  }

  private double differentPowers(double[] x) {
    double[] z = times(outer, shifted(x));
    double sum = 0;
    for (int j = 0; j < dimension; j++) {
      sum += StrictMath.pow(Math.abs(z[j]), 2 + 4.0 * j / (dimension - 1));
    }
    return Math.sqrt(sum);
  }

  private double rastrigin(double[] x) {
    double[] z = times(outer, times(inner, skew(0.2, oscillate(times(outer, shifted(x))))));
    double ripples = 0;
    for (double coordinate : z) {
      ripples += StrictMath.cos(2 * Math.PI * coordinate);
    }
    return 10 * (dimension - ripples) + dot(z, z);
  }

  private double schaffer(double[] x) {
    double[] z = times(inner, skew(0.5, times(outer, shifted(x))));
    double sum = 0;
    for (int j = 0; j + 1 < dimension; j++) {
      double t = z[j] * z[j] + z[j + 1] * z[j + 1];
      double ripple = StrictMath.sin(50 * StrictMath.pow(t, 0.1));
      sum += Math.sqrt(Math.sqrt(t)) * (1 + ripple * ripple);
    }
    double mean = sum / (dimension - 1);
    return mean * mean + 10 * penalty(x);
  }

  private double schwefel(double[] x) {
    double outside = 0;
    double waves = 0;
    double previous = SCHWEFEL_SHIFT;
    for (int j = 0; j < dimension; j++) {
      double mirrored = 2 * Math.signum(optimum[j]) * x[j];
      double coupled = mirrored + 0.25 * (previous - SCHWEFEL_SHIFT);
      previous = mirrored;
      double z = 100 * (stretch[j] * (coupled - SCHWEFEL_SHIFT) + SCHWEFEL_SHIFT);
      double excess = Math.max(0, Math.abs(z) - 500);
      outside += excess * excess;
      waves += z * StrictMath.sin(Math.sqrt(Math.abs(z)));
    }
    return 0.01 * (outside + 418.9828872724339 - waves / dimension);
  }

  private ToDoubleFunction<double[]> gallagher() {
    double[][] rotation = BbobRandom.rotation(dimension, seed);
    double[] places = BbobRandom.uniform(PEAKS * dimension, seed);
    int[] conditionRanks = BbobRandom.order(PEAKS - 1, seed);
    double[][] centres = new double[PEAKS][];
    double[][] axisWeights = new double[PEAKS][];
    for (int p = 0; p < PEAKS; p++) {
      double[] centre =
          Arrays.stream(places, p * dimension, (p + 1) * dimension).map(u -> 10 * u - 5).toArray();
      centres[p] = times(rotation, p == 0 ? optimum : centre);
      double condition = StrictMath.pow(1000, p == 0 ? 0.5 : conditionRanks[p - 1] / 99.0);
      axisWeights[p] =
          Arrays.stream(BbobRandom.order(dimension, seed + 1000L * p))
              .mapToDouble(rank -> StrictMath.pow(condition, rank / (dimension - 1.0) - 0.5))
              .toArray();
    }
    return x -> {
      double[] z = times(rotation, x);
      double highest = 0;
      for (int p = 0; p < PEAKS; p++) {
        double distance = 0;
        for (int j = 0; j < dimension; j++) {
          double d = z[j] - centres[p][j];
          distance += axisWeights[p][j] * d * d;
        }
        double height = p == 0 ? 10 : 1.1 + 8 * (p - 1) / 99.0;
        highest = Math.max(highest, height * StrictMath.exp(-distance / (2 * dimension)));
      }
      double depth = oscillate(10 - highest);
      return depth * depth + penalty(x);
    };
  }

  /** T_osz: smooth irregularities around the identity. */
  private static double oscillate(double a) {
    if (a == 0) {
      return 0;
    }
    double h = StrictMath.log(Math.abs(a));
    double wiggle =
        a > 0
            ? StrictMath.sin(10 * h) + StrictMath.sin(7.9 * h)
            : StrictMath.sin(5.5 * h) + StrictMath.sin(3.1 * h);
    return Math.copySign(StrictMath.exp(h + 0.049 * wiggle), a);
  }

  private static double[] oscillate(double[] v) {
    return Arrays.stream(v).map(BbobFunction::oscillate).toArray();
  }

  /** T_asy: stretches positive coordinates, the later ones more. */
  private static double[] skew(double beta, double[] v) {
    double[] skewed = v.clone();
    for (int j = 0; j < v.length; j++) {
      if (v[j] > 0) {
        skewed[j] = StrictMath.pow(v[j], 1 + beta * j / (v.length - 1) * Math.sqrt(v[j]));
      }
    }
    return skewed;
  }

  /** Returns factors that rise geometrically from 1 to {@code last}. */
  private static double[] ramp(double last, int dimension) {
    double[] factors = new double[dimension];
    Arrays.setAll(factors, j -> StrictMath.pow(last, (double) j / (dimension - 1)));
    return factors;
  }

  /** The squared distance from [-5, 5]^N. */
  private static double penalty(double[] x) {
    double sum = 0;
    for (double coordinate : x) {
      double excess = Math.max(0, Math.abs(coordinate) - 5);
      sum += excess * excess;
    }
    return sum;
  }

  private static double[] times(double[][] matrix, double[] v) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, r -> dot(matrix[r], v));
    return product;
  }
}
