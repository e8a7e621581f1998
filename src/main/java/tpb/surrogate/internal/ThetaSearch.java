package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * The pattern search with which DACE fits θ, the correlation parameters of {@link Kriging}. Its
 * steps multiply θ. It stops after at most four rounds, well before it converges, and the published
 * optimizers that use DACE behave differently if it is run further.
 */
final class ThetaSearch {
  private static final double LEAST_THETA = 1e-5;
  private static final int MAX_ROUNDS = 4;

  private final ToDoubleFunction<double[]> objective;
  private final double largest;
  private double[] theta;
  private double least;

  private ThetaSearch(ToDoubleFunction<double[]> objective, double[] start, double largest) {
    this.objective = objective;
    this.largest = largest;
    theta = start;
    least = objective.applyAsDouble(start);
  }

  /** Returns the best θ found, or the start if the objective is infinite there. */
  static double[] minimize(ToDoubleFunction<double[]> objective, double[] start, double largest) {
    ThetaSearch search = new ThetaSearch(objective, start, largest);
    int n = start.length;
    double[] steps = new double[n];
    Arrays.setAll(steps, j -> StrictMath.pow(2, (j + 1.0) / (n + 2)));
    int rounds = Double.isFinite(search.least) ? Math.max(2, Math.min(n, MAX_ROUNDS)) : 0;
    for (int round = 0; round < rounds; round++) {
      double[] before = search.theta;
      for (int j = 0; j < n; j++) {
        search.explore(j, steps[j]);
      }
      boolean moved = !Arrays.equals(before, search.theta);
      if (moved) {
        search.continueFrom(before);
      }
      double[] old = steps.clone();
      Arrays.setAll(steps, j -> StrictMath.pow(old[(j + 1) % n], moved ? 0.25 : 0.2));
    }
    return search.theta;
  }

  private void explore(int j, double step) {
    if (theta[j] == LEAST_THETA) {
      tryFactor(j, Math.sqrt(step));
    } else if (theta[j] == largest) {
      tryFactor(j, 1 / Math.sqrt(step));
    } else if (!tryFactor(j, step)) {
      tryFactor(j, 1 / step);
    }
  }

  private boolean tryFactor(int j, double factor) {
    double[] trial = theta.clone();
    trial[j] = clip(trial[j] * factor);
    return accept(trial);
  }

  /** The pattern move: repeats the last change, squared each time, while that helps. */
  private void continueFrom(double[] before) {
    double[] ratios = new double[theta.length];
    Arrays.setAll(ratios, j -> theta[j] / before[j]);
    double[] trial;
    do {
      trial = new double[theta.length];
      Arrays.setAll(trial, j -> clip(theta[j] * ratios[j]));
      Arrays.setAll(ratios, j -> ratios[j] * ratios[j]);
    } while (accept(trial) && Arrays.stream(trial).allMatch(t -> t > LEAST_THETA && t < largest));
  }

  private boolean accept(double[] trial) {
    double value = objective.applyAsDouble(trial);
    boolean better = value < least;
    if (better) {
      least = value;
      theta = trial;
    }
    return better;
  }

  private double clip(double value) {
    return Math.max(LEAST_THETA, Math.min(largest, value));
  }
}
