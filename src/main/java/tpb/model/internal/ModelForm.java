package tpb.model.internal;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Whether a model sees the logarithms of the positive variables, and of its output. They make the
 * power laws of engineering linear. The data decide between the forms.
 */
record ModelForm(boolean logInputs, boolean logOutput) {
  static final ModelForm PLAIN = new ModelForm(false, false);

  /** The forms are compared on at most this many rows. */
  static final int MOST_TRIAL_ROWS = 100;

  /**
   * A value below this share of a large one, such as cos(π/2), is 0 and has no useful logarithm.
   */
  private static final double ROUNDED_ZERO = 1e-12;

  /** A value is never taken to lie more standard deviations from its prediction than this. */
  private static final double LARGEST_SCORE = 12;

  /**
   * Returns the forms that are worth trying on some rows, from the fewest logarithms to the most.
   */
  static List<ModelForm> possible(TrainingTable table, int output, List<Integer> rows) {
    double sign = Math.signum(table.value(rows.get(0), output));
    double[] sizes =
        rows.stream().mapToDouble(row -> sign * table.value(row, output)).sorted().toArray();
    boolean logOutput = sizes[0] > 0 && sizes[0] > ROUNDED_ZERO * sizes[3 * sizes.length / 4];
    boolean logInputs = table.encoding(true).hasTriedLogarithm();
    return Stream.of(PLAIN, new ModelForm(false, logOutput), new ModelForm(logInputs, logOutput))
        .distinct()
        .toList();
  }

  /**
   * Returns the form for a model with a trend: that of its sources, as far as all of them and its
   * own rows allow.
   */
  static ModelForm beside(
      List<SourceModels> sources, TrainingTable table, int output, List<Integer> rows) {
    List<OutputModel> models =
        sources.stream().map(source -> source.models().measured(output)).toList();
    double sign = Math.signum(models.get(0).measured(0));
    boolean logOutput =
        models.stream().allMatch(model -> model.form().logOutput && sign * model.measured(0) > 0)
            && rows.stream().allMatch(row -> sign * table.value(row, output) > 0);
    return new ModelForm(models.get(0).form().logInputs, logOutput);
  }

  /**
   * Returns whether a model with a trend is to be used instead of a plain one of the same rows.
   * Once there are enough rows to tell, it must also predict them better.
   *
   * @param benefit by how much its log likelihood may be lower all the same
   */
  static boolean prefers(OutputModel informed, OutputModel plain, int dimension, double benefit) {
    return informed.trend().orElseThrow().isCredible()
        && (plain.rows().size() <= 2 * dimension + 2
            || evidence(informed) > evidence(plain) - benefit);
  }

  /**
   * Returns the one of some models of the same rows that predicts them best.
   *
   * @param price the gain in log likelihood that a logarithm must bring, so that luck does not
   *     choose it
   */
  static OutputModel best(List<OutputModel> models, double price) {
    return models.stream()
        .map(model -> Map.entry(model, evidence(model) - (model.form().equals(PLAIN) ? 0 : price)))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** Returns how many deviations from the median a value lies, by bisection. */
  static double standardScore(DoubleUnaryOperator quantiles, double value) {
    if (quantiles.applyAsDouble(0) == value) {
      return 0;
    }
    double score = 0;
    for (double step = LARGEST_SCORE / 2; step > 0.005; step /= 2) {
      score += quantiles.applyAsDouble(score) < value ? step : -step;
    }
    return score;
  }

  /**
   * Returns the log density of the left-out values. It uses Student's t with 4 degrees of freedom,
   * so that no single row decides.
   */
  private static double evidence(OutputModel model) {
    double sum = 0;

    for (int position = 0; position < model.rows().size(); position++) {
      DoubleUnaryOperator left = model.leftOut(position);
      double measured = model.measured(position);
      double score = standardScore(left, measured);
      double slope = left.applyAsDouble(score + 0.5) - left.applyAsDouble(score - 0.5);
      sum -= 2.5 * StrictMath.log1p(score * score / 4);
      sum -= StrictMath.log(Math.max(slope, Math.ulp(measured)));
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }
}
