package tpb.optimizers.comparison.internal.ednarmoea;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import tpb.core.Box;
import tpb.optimizers.comparison.internal.shared.Solution;

/** A {@link DropoutNetwork} with the maps of its latest training set onto [-1, 1]. */
final class DropoutModel {
  private static final int PASSES = 100;

  private final DropoutNetwork network;
  private final RandomGenerator random;
  private Box inputRange;
  private Box targetRange;

  /** A point with its predicted values and their deviation, averaged over the objectives. */
  @SuppressWarnings("ArrayRecordComponent")
  record UncertainSolution(double[] x, double[] values, double deviation) {}

  DropoutModel(int dimension, int objectiveCount, RandomGenerator random) {
    this.random = random;
    network = new DropoutNetwork(dimension, objectiveCount, random);
    inputRange = Box.unit(dimension);
    targetRange = Box.unit(objectiveCount);
  }

  /** Continues training from the present weights, on mini-batches of N rows. */
  void train(List<Solution> training, int steps) {
    inputRange = Box.around(Solution.points(training));
    targetRange = Box.around(Solution.values(training));
    double[][] inputs =
        training.stream().map(s -> centred(inputRange, s.x())).toArray(double[][]::new);
    double[][] targets =
        training.stream().map(s -> centred(targetRange, s.values())).toArray(double[][]::new);
    int batchSize = inputRange.dimension();
    for (int step = 0; step < steps; step++) {
      for (int k = 0; k < batchSize; k++) {
        int row = (int) (random.nextDouble() * (inputs.length - 1) + 0.5);
        network.learn(inputs[row], targets[row], random);
      }
      network.descend(batchSize);
    }
  }

  UncertainSolution predict(double[] x) {
    double[] input = centred(inputRange, x);
    int count = targetRange.dimension();
    double[] outputs = new double[count];
    double[] means = new double[count];
    double[] squares = new double[count];
    for (int pass = 0; pass < PASSES; pass++) {
      network.forward(input, outputs, random);
      for (int m = 0; m < count; m++) {
        means[m] += outputs[m] * (1.0 / PASSES);
        squares[m] += outputs[m] * outputs[m] * (1.0 / PASSES);
      }
    }
    double[] lower = targetRange.lower();
    double[] upper = targetRange.upper();
    double deviation = 0;
    for (int m = 0; m < count; m++) {
      double halfRange = (upper[m] - lower[m]) / 2;
      deviation += halfRange * Math.sqrt(Math.max(0, squares[m] - means[m] * means[m])) / count;
      means[m] = lower[m] + halfRange * (means[m] + 1);
    }
    return new UncertainSolution(x, means, deviation);
  }

  private static double[] centred(Box range, double[] vector) {
    double[] centred = range.toUnit(vector);
    Arrays.setAll(centred, j -> 2 * centred[j] - 1);
    return centred;
  }
}
