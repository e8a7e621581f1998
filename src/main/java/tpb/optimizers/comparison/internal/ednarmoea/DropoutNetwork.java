package tpb.optimizers.comparison.internal.ednarmoea;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import tpb.optimizers.internal.Sampling;
import tpb.surrogate.internal.Rows;

/**
 * EDN-ARMOEA's network: inputs, dropout 0.2, 40 ReLU units, dropout 0.5, 40 tanh units, linear
 * outputs. Every pass draws new masks, in prediction too, and skips the units that are off.
 */
final class DropoutNetwork {
  private static final int WIDTH = 40;
  private static final double INPUT_KEPT = 0.8;
  private static final int MASK_BITS = 16;
  private static final int MASK_RANGE = 1 << MASK_BITS;
  private static final int KEPT_BELOW = (int) Math.round(INPUT_KEPT * MASK_RANGE);
  private static final double RATE = 0.01;
  private static final double WEIGHT_DECAY = 1e-5;

  private final Layer first;
  private final Layer second;
  private final double[][] outputWeights;
  private final double[][] outputGradients;
  private final double[] errors;
  private final double[] firstDeltas = new double[WIDTH];
  private final double[] secondDeltas = new double[WIDTH];

  /** A row of weights per input and a last one of biases; and the inputs that are on in a pass. */
  private static final class Layer {
    final double[][] weights;
    final double[][] gradients;
    final double[] sums = new double[WIDTH];
    final int[] onInputs;
    final double[] onValues;
    final double[][] onRows;
    int onCount;

    Layer(int inputs, RandomGenerator random) {
      weights = new double[inputs + 1][];
      Arrays.setAll(weights, i -> gaussians(WIDTH, inputs, random));
      gradients = new double[inputs + 1][WIDTH];
      onInputs = new int[inputs + 1];
      onValues = new double[inputs + 1];
      onRows = new double[inputs + 1][];
    }

    void forward() {
      for (int k = 0; k < onCount; k++) {
        onRows[k] = weights[onInputs[k]];
      }
      System.arraycopy(weights[weights.length - 1], 0, sums, 0, WIDTH);
      Rows.addAll(sums, onValues, onRows, 0, onCount, 0, WIDTH);
    }

    void addGradients(double[] deltas) {
      for (int k = 0; k < onCount; k++) {
        Rows.add(gradients[onInputs[k]], onValues[k], deltas, 0, WIDTH);
      }
      Rows.add(gradients[weights.length - 1], 1, deltas, 0, WIDTH);
    }

    void descend(double rate) {
      for (int i = 0; i < weights.length; i++) {
        step(weights[i], gradients[i], rate, i < weights.length - 1 ? WEIGHT_DECAY : 0, 0, WIDTH);
      }
    }
  }

  DropoutNetwork(int inputs, int outputs, RandomGenerator random) {
    first = new Layer(inputs, random);
    Arrays.fill(first.weights[inputs], 0.1 / Math.sqrt(WIDTH));
    second = new Layer(WIDTH, random);
    outputWeights = new double[outputs][];
    for (int m = 0; m < outputs; m++) {
      outputWeights[m] = gaussians(WIDTH + 1, WIDTH, random);
      outputWeights[m][WIDTH] = Sampling.gaussian(random) / Math.sqrt(outputs);
    }
    outputGradients = new double[outputs][WIDTH + 1];
    errors = new double[outputs];
  }

  /** Makes one pass. */
  void forward(double[] x, double[] outputs, RandomGenerator random) {
    int count = 0;
    long bits = 0;
    for (int j = 0; j < x.length; j++) {
      bits = j % (Long.SIZE / MASK_BITS) == 0 ? random.nextLong() : bits >>> MASK_BITS;
      first.onInputs[count] = j;
      first.onValues[count] = x[j] * (1 / INPUT_KEPT);
      // Here and below a sign bit does the counting, since a branch would be mispredicted.
      count += (((int) bits & (MASK_RANGE - 1)) - KEPT_BELOW) >>> 31;
    }
    first.onCount = count;
    first.forward();
    count = 0;
    for (long kept = random.nextLong() >>> (Long.SIZE - WIDTH); kept != 0; kept &= kept - 1) {
      int unit = Long.numberOfTrailingZeros(kept);
      second.onInputs[count] = unit;
      second.onValues[count] = 2 * first.sums[unit];
      count += (int) (~Double.doubleToRawLongBits(first.sums[unit]) >>> 63);
    }
    second.onCount = count;
    second.forward();
    tanh(second.sums);
    for (int m = 0; m < outputs.length; m++) {
      outputs[m] = outputWeights[m][WIDTH] + Rows.dot(second.sums, outputWeights[m]);
    }
  }

  /** Makes one pass, and adds the gradient of half its squared error to those so far. */
  void learn(double[] x, double[] targets, RandomGenerator random) {
    forward(x, errors, random);
    Arrays.fill(secondDeltas, 0);
    for (int m = 0; m < errors.length; m++) {
      errors[m] -= targets[m];
      Rows.add(outputGradients[m], errors[m], second.sums, 0, WIDTH);
      outputGradients[m][WIDTH] += errors[m];
      Rows.add(secondDeltas, errors[m], outputWeights[m], 0, WIDTH);
    }
    for (int unit = 0; unit < WIDTH; unit++) {
      secondDeltas[unit] *= 1 - second.sums[unit] * second.sums[unit];
    }
    second.addGradients(secondDeltas);
    Arrays.fill(firstDeltas, 0);
    for (int k = 0; k < second.onCount; k++) {
      firstDeltas[second.onInputs[k]] = 2 * Rows.dot(secondDeltas, second.onRows[k]);
    }
    first.addGradients(firstDeltas);
  }

  /** Moves the weights against the gradients of a batch, and forgets these. */
  void descend(int batchSize) {
    double rate = RATE / batchSize;
    first.descend(rate);
    second.descend(rate);
    for (int m = 0; m < outputWeights.length; m++) {
      step(outputWeights[m], outputGradients[m], rate, WEIGHT_DECAY, 0, WIDTH);
      step(outputWeights[m], outputGradients[m], rate, 0, WIDTH, WIDTH + 1);
    }
  }

  /** Returns the live rows of weights, layer by layer. */
  double[][][] weights() {
    return new double[][][] {first.weights, second.weights, outputWeights};
  }

  /**
   * A Padé approximant of tanh(x/4), doubled twice: within 1e-8 for |x| below 30. The JDK's tanh
   * would take most of a run's time.
   */
  static void tanh(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double y = values[i] * 0.25;
      double s = y * y;
      values[i] =
          y * (135135 + s * (17325 + s * (378 + s))) / (135135 + s * (62370 + s * (3150 + s * 28)));
    }
    for (int i = 0; i < values.length; i++) {
      double t = values[i];
      double q = 1 + t * t;
      values[i] = 4 * t * q / (q * q + 4 * t * t);
    }
  }

  private static void step(
      double[] weights, double[] gradients, double rate, double decay, int from, int to) {
    double kept = 1 - rate * decay;
    for (int i = from; i < to; i++) {
      weights[i] = kept * weights[i] - rate * gradients[i];
      gradients[i] = 0;
    }
  }

  private static double[] gaussians(int count, int precision, RandomGenerator random) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> Sampling.gaussian(random) / Math.sqrt(precision));
    return values;
  }
}
