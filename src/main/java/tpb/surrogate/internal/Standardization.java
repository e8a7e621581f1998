package tpb.surrogate.internal;

/** The shift and scale that give a sample the mean 0 and the deviation 1. */
record Standardization(double mean, double deviation) {
  /** A sample without spread is only shifted. */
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
    double[] standard = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      standard[i] = (values[i] - mean) / deviation;
    }
    return standard;
  }

  double invert(double standard) {
    return mean + deviation * standard;
  }
}
