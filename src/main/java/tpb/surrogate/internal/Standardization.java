package tpb.surrogate.internal;

import java.util.Arrays;

/** The shift and scale that give a sample the mean 0 and the deviation 1. */
record Standardization(double mean, double deviation) {
  /** If all values are equal, the deviation is taken to be 1. */
  static Standardization of(double[] sample) {
    double sum = 0;
    for (double value : sample) {
      sum += value - sample[0];
    }
    double mean = sample[0] + sum / sample.length;
    double squares = 0;
    for (double value : sample) {
      squares += (value - mean) * (value - mean);
    }
    return new Standardization(mean, squares > 0 ? Math.sqrt(squares / (sample.length - 1)) : 1);
  }

  double[] apply(double[] values) {
    return Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
  }

  double invert(double standard) {
    return mean + deviation * standard;
  }
}
