package tpb.model.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Judges a cheap level by the designs that were evaluated both there and in truth. No model stands
 * between the two values, so one or two such designs already expose most useless levels.
 */
final class Twins {
  /** The least concordance (Lin, 1989), which is 1 for equal values and 0 for unrelated ones. */
  private static final double LEAST_CONCORDANCE = 0.7;

  /** A level in other units has no concordance, and needs this correlation over so many designs. */
  private static final double LEAST_CORRELATION = 0.85;

  private static final int LEAST_FOR_CORRELATION = 4;

  private final Concordance aboutMedian = new Concordance();
  private final Concordance aboutMeans = new Concordance();
  private double correlations;
  private int outputs;

  /** Pools the outputs, each in units of its standard deviation at the cheap level. */
  private static final class Concordance {
    private double products;
    private double squares;

    void add(double[] truth, double trueCentre, double[] cheap, double cheapCentre, double unit) {
      for (int i = 0; i < truth.length; i++) {
        double t = (truth[i] - trueCentre) / unit;
        double c = (cheap[i] - cheapCentre) / unit;
        products += 2 * t * c;
        squares += t * t + c * c;
      }
    }

    boolean suffices() {
      return products > LEAST_CONCORDANCE * squares;
    }
  }

  private Twins() {}

  /** Returns whether the designs at both levels, if there are any, speak for a cheap level. */
  static boolean agree(TrainingTable truth, TrainingTable level) {
    Twins twins = new Twins();
    // Noise can make a good level's few pairs disagree, so there the models judge alone.
    truth.needed().stream()
        .filter(output -> !truth.outputs().get(output).noisy())
        .forEach(output -> twins.add(truth, level, output));
    // A level that is only shifted agrees about the means, once there are two designs.
    return twins.outputs == 0
        || twins.aboutMedian.suffices()
        || twins.aboutMeans.suffices()
        || twins.correlations > LEAST_CORRELATION * twins.outputs;
  }

  private void add(TrainingTable table, TrainingTable level, int output) {
    List<Integer> usable = level.rows(row -> level.isUsable(row, output));
    double[] all = usable.stream().mapToDouble(row -> level.value(row, output)).toArray();
    double unit = Math.sqrt(StatUtils.variance(all));
    double[][] pairs =
        usable.stream()
            .flatMap(
                row ->
                    table.rowsOf(level.design(row)).stream()
                        .filter(twin -> table.isUsable(twin, output))
                        .limit(1)
                        .map(
                            twin ->
                                new double[] {table.value(twin, output), level.value(row, output)}))
            .toArray(double[][]::new);
    if (pairs.length == 0 || !(unit > 0)) {
      return;
    }
    double[] truth = Arrays.stream(pairs).mapToDouble(pair -> pair[0]).toArray();
    double[] cheap = Arrays.stream(pairs).mapToDouble(pair -> pair[1]).toArray();
    double median = StatUtils.percentile(all, 50);
    aboutMedian.add(truth, median, cheap, median, unit);
    aboutMeans.add(truth, StatUtils.mean(truth), cheap, StatUtils.mean(cheap), unit);
    if (pairs.length >= LEAST_FOR_CORRELATION) {
      double correlation = new PearsonsCorrelation().correlation(truth, cheap);
      correlations += Double.isNaN(correlation) ? 0 : correlation;
    }
    outputs++;
  }
}
