package tpb.model.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * Keeps the predictions of the measured outputs at the latest point, since the formulas of a search
 * ask for the same ones in turn. Nobody may change the arrays that it returns.
 */
final class SharedPredictions {
  private final IntFunction<OutputModel> models;
  private final Map<Integer, double[]> samples = new HashMap<>();
  private final Map<Integer, ValueAndGradient> slopes = new HashMap<>();
  private double[] latest = {};

  SharedPredictions(IntFunction<OutputModel> models) {
    this.models = models;
  }

  OutputModel model(int output) {
    return models.apply(output);
  }

  /** Must be called whenever a model has changed. */
  void forget() {
    samples.clear();
    slopes.clear();
  }

  /** Returns the values of an output at its {@link FormulaSamples#scores}. */
  double[] samples(int output, double[] point) {
    moveTo(point);
    return samples.computeIfAbsent(
        output,
        k -> {
          OutputModel model = model(k);
          PredictiveDistribution prediction = model.predictEstimate(point, 1);
          return FormulaSamples.scores(k, z -> model.unscaled(prediction.at(z)));
        });
  }

  ValueAndGradient medianWithGradient(int output, double[] point) {
    moveTo(point);
    return slopes.computeIfAbsent(output, k -> model(k).medianWithGradient(point));
  }

  private void moveTo(double[] point) {
    if (!Arrays.equals(point, latest)) {
      latest = point.clone();
      forget();
    }
  }
}
