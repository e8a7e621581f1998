package tpb.optimizers.comparison.internal.ednarmoea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tpb.optimizers.comparison.internal.shared.Solution;
import tpb.optimizers.internal.Sampling;

class DropoutNetworkTest {
  private static final double[] X = {0.3, -0.8, 0.5, 0.9, -0.1};
  private static final double[] TARGETS = {0.4, -0.6};

  @Test
  void aStepFollowsTheGradientByFiniteDifferences() {
    DropoutNetwork before = new DropoutNetwork(5, 2, new SplittableRandom(1));
    DropoutNetwork after = new DropoutNetwork(5, 2, new SplittableRandom(1));
    SplittableRandom masks = new SplittableRandom(2);
    for (int pass = 0; pass < 3; pass++) {
      after.learn(X, TARGETS, masks);
    }
    after.descend(3);
    for (int layer = 0; layer < 3; layer++) {
      double[][] rows = before.weights()[layer];
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < rows[i].length; j++) {
          double weight = rows[i][j];
          rows[i][j] = weight + 1e-6;
          double above = loss(before);
          rows[i][j] = weight - 1e-6;
          double gradient = (above - loss(before)) / 2e-6;
          rows[i][j] = weight;
          boolean bias = layer < 2 ? i == rows.length - 1 : j == rows[i].length - 1;
          assertThat((weight - after.weights()[layer][i][j]) * 3 / 0.01)
              .isCloseTo(gradient + (bias ? 0 : 1e-5 * weight), within(2e-7));
        }
      }
    }
  }

  @Test
  void dropoutHasItsRatesAndKeepsTheMean() {
    // One path from an input to an output, with a weight small enough for tanh to be linear.
    DropoutNetwork network = new DropoutNetwork(5, 1, new SplittableRandom(1));
    double[][][] weights = network.weights();
    Arrays.stream(weights).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
    weights[0][3][39] = 1;
    weights[1][39][7] = 1e-4;
    weights[2][0][7] = 1e4;
    SplittableRandom masks = new SplittableRandom(3);
    double[] outputs = new double[100_000];
    double[] output = new double[1];
    for (int pass = 0; pass < outputs.length; pass++) {
      network.forward(X, output, masks);
      outputs[pass] = output[0];
    }
    assertThat(Arrays.stream(outputs).filter(v -> v != 0).count() / 1e5)
        .isCloseTo(0.8 * 0.5, within(0.005));
    assertThat(Arrays.stream(outputs).sum() / 1e5).isCloseTo(X[3], within(0.012));
  }

  @Test
  void tanhIsTheJdks() {
    double[] x = new double[6000];
    Arrays.setAll(x, i -> i / 100.0 - 30);
    double[] expected = Arrays.stream(x).map(Math::tanh).toArray();
    DropoutNetwork.tanh(x);
    assertThat(x).containsExactly(expected, within(1e-8));
  }

  @Test
  void theModelLearnsInTheUnitsOfItsTargets() {
    SplittableRandom random = new SplittableRandom(1);
    List<Solution> training =
        Sampling.latinHypercube(60, 2, random).stream()
            .map(x -> new Solution(x, new double[] {1000 + 100 * x[0], -x[1]}))
            .toList();
    DropoutModel model = new DropoutModel(2, 2, random);
    model.train(training, 40_000);
    var guess = model.predict(new double[] {0.8, 0.3});
    assertThat(guess.values()[0]).isCloseTo(1080, within(10.0));
    assertThat(guess.values()[1]).isCloseTo(-0.3, within(0.1));
    assertThat(guess.deviation()).isBetween(1.0, 15.0);
  }

  private static double loss(DropoutNetwork network) {
    SplittableRandom masks = new SplittableRandom(2);
    double[] outputs = new double[2];
    double loss = 0;
    for (int pass = 0; pass < 3; pass++) {
      network.forward(X, outputs, masks);
      loss += (Math.pow(outputs[0] - TARGETS[0], 2) + Math.pow(outputs[1] - TARGETS[1], 2)) / 2;
    }
    return loss;
  }
}
