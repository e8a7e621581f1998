package tpb.quality;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.util.MathArrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.choice.internal.GainForecast;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.Outlook;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.history.internal.History;

/** Checks what the outlook says after N to 20N evaluations against what the runs then gained. */
@Command(name = "bin/benchmark Stopping", showDefaultValues = true)
public final class Stopping implements Callable<Integer> {
  private static final double LITTLE = 0.01;

  /** The summary rounds a share to this, so an interval holds a gain that is no farther from it. */
  private static final double ROUNDING = 5e-5;

  /** The exact hypervolume of a long run takes too long above so many objectives. */
  private static final int MOST_OBJECTIVES = 6;

  @Option(names = "--held-out", description = "Uses the runs on which nothing was fitted")
  private boolean heldOut;

  @Option(names = "--fit", description = "Also prints the coefficients that fit these runs")
  private boolean fit;

  @Option(names = "--runs", description = "A folder in which the runs are kept and found again")
  private Path folder = Path.of("runs/stopping");

  private final Means<Column> table = new Means<>(Column.class);
  private final List<double[]> features = new ArrayList<>();
  private final List<Double> targets = new ArrayList<>();

  enum Column {
    /** Whether the 80% interval for ten more evaluations holds the gain. */
    HOLDS_10,
    HOLDS_DOUBLING,
    /** Whether doubling gained more than the upper end of its interval. */
    ABOVE,
    /** Whether a run says within 20N that under 1% is left. */
    SAYS_SO,
    /** Whether that is true, whenever it is said. */
    TRUE,
    /** Whether it is true when a run first says it, which is where the run would stop. */
    TRUE_AT_STOP
  }

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Stopping()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<LongRun> runs = new ArrayList<>(LongRun.bed(heldOut));
    runs.removeIf(run -> run.task().problem().objectiveCount() > MOST_OBJECTIVES);
    runs.sort(Comparator.comparing(LongRun::group));
    table.printHeader();
    for (int i = 0; i < runs.size(); i++) {
      check(runs.get(i));
      if (i + 1 == runs.size() || !runs.get(i + 1).group().equals(runs.get(i).group())) {
        table.printRow(runs.get(i).group());
      }
    }
    table.printTotal();
    for (double quantile : fit ? new double[] {0.1, 0.5, 0.9} : new double[0]) {
      System.out.println(
          Arrays.stream(regress(quantile))
              .mapToObj(factor -> String.format(Locale.ROOT, "%.3f", factor))
              .toList());
    }
    return 0;
  }

  private void check(LongRun run) throws IOException {
    List<Evaluation> all = run.evaluations(folder);
    Problem truth = run.task().problem();
    boolean said = false;
    for (int n = truth.dimension(); 2 * n <= all.size(); n += truth.dimension()) {
      Result now = after(all, n);
      Optional<Outlook> outlook = now.outlook();
      List<double[]> values = trueValues(truth, now);
      if (outlook.isEmpty() || values.isEmpty()) {
        continue;
      }
      double[] reference = GainForecast.reference(values, truth.definition().objectives());
      double volume = Hypervolume.of(values, reference);
      double doubled = Hypervolume.of(trueValues(truth, after(all, 2 * n)), reference) / volume - 1;
      double next = Hypervolume.of(trueValues(truth, after(all, n + 10)), reference) / volume - 1;
      record(Column.HOLDS_10, outlook.get(), 10, next);
      record(Column.HOLDS_DOUBLING, outlook.get(), n, doubled);
      table.count(Column.ABOVE, doubled > outlook.get().doubling().high() + ROUNDING);
      if (outlook.get().isBelow(LITTLE)) {
        table.count(Column.TRUE, doubled < LITTLE);
        if (!said) {
          table.count(Column.TRUE_AT_STOP, doubled < LITTLE);
        }
        said = true;
      }
    }
    table.count(Column.SAYS_SO, said);
  }

  /** Under noise the reported front may become worse, which counts as no gain. */
  private void record(Column column, Outlook outlook, int more, double change) {
    double gain = Math.max(0, change);
    Outlook.Gain said = outlook.gain(more);
    table.count(column, said.low() - ROUNDING <= gain && gain <= said.high() + ROUNDING);
    features.add(outlook.forecast().features(more));
    targets.add(Math.log(gain + GainForecast.FLOOR));
  }

  private static Result after(List<Evaluation> all, int count) {
    Problem problem = all.get(0).problem();
    History history = new History();
    all.stream().limit(count).forEach(made -> history.addPaid(made.trialOf(problem), made.phase()));
    return Result.of(problem, "stored", RunSettings.budget(all.size()), history);
  }

  /** Under noise, what counts is the true value of the front that the run reports. */
  private static List<double[]> trueValues(Problem truth, Result result) {
    List<Evaluation> counted = result.isNoisy() ? result.front() : result.evaluations();
    return Scores.feasibleValues(truth, counted.stream().map(Evaluation::x).toList());
  }

  /** Fits a quantile by iteratively reweighted least squares. */
  private double[] regress(double quantile) {
    double[] factors = new double[features.get(0).length];
    for (int round = 0; round < 100; round++) {
      double[][] rows = new double[targets.size()][];
      double[] wanted = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        double error = targets.get(i) - MathArrays.linearCombination(factors, features.get(i));
        double side = error > 0 ? quantile : 1 - quantile;
        double weight = Math.sqrt(side / Math.max(1e-3, Math.abs(error)));
        rows[i] = MathArrays.scale(weight, features.get(i));
        wanted[i] = weight * targets.get(i);
      }
      OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
      regression.setNoIntercept(true);
      regression.newSampleData(wanted, rows);
      factors = regression.estimateRegressionParameters();
    }
    return factors;
  }
}
