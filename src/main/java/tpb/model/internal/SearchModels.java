package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;
import tpb.surrogate.internal.Normal;

/**
 * The models of a search, which are trained a little at each step: one per output, and one that
 * predicts whether an evaluation fails.
 */
public final class SearchModels {
  /** A fit takes cubic time, so more rows than this are cut down to {@link #ROWS_AFTER_CUT}. */
  private static final int MOST_ROWS = 600;

  private static final int ROWS_AFTER_CUT = 500;

  /** Logarithms are tried whenever the rows have doubled, until a trial has had this many. */
  private static final int LAST_TRIAL = 20;

  /** On so few rows luck is large, so logarithms must raise the log likelihood by this much. */
  private static final double PRICE_OF_LOGARITHMS = 6;

  private final TrainingTable table;
  private final UnaryOperator<Options> options;
  private final int maxPending;
  private final OutputModel[] models;

  /** The rows in use, and how many of the table's rows have been considered for them. */
  private List<Integer> rows = new ArrayList<>();

  private int seen;

  /** How many rows there must be before logarithms are tried again. */
  private int nextTrial;

  private List<PredictedLimit> limits = List.of();
  private @Nullable PredictedLimit failureLimit;

  /** Makes models without data, whose usual options pass through a filter. */
  public SearchModels(TrainingTable table, UnaryOperator<Options> options, int maxPending) {
    this.table = table;
    this.options = options;
    this.maxPending = maxPending;
    models = new OutputModel[table.failureColumn() + 1];
    Arrays.setAll(models, column -> untrained(column, ModelForm.PLAIN));
    nextTrial = 2 * table.space().dimension() + 4;
  }

  /** Trains the models on a table that {@link TrainingTable#hasData has data}. */
  public void update(List<double[]> pending) {
    IntStream.range(seen, table.size()).forEach(rows::add);
    seen = table.size();
    if (rows.size() > MOST_ROWS) {
      rows = new ArrayList<>(TrainingRows.subset(table, ROWS_AFTER_CUT));
    }
    boolean trial = seen >= nextTrial && table.encoding(true).hasTriedLogarithm();
    if (trial) {
      nextTrial = seen >= LAST_TRIAL ? Integer.MAX_VALUE : 2 * seen;
    }
    List<PredictedLimit> found = new ArrayList<>();
    for (int k = 0; k < table.outputs().size(); k++) {
      train(k, trial);
      pending.forEach(models[k]::addPending);
      if (k >= table.objectiveCount()) {
        found.addAll(PredictedLimit.of(models[k], table.outputs().get(k)));
      }
    }
    limits = found;
    int column = table.failureColumn();
    failureLimit = null;
    if (usable(column).stream().anyMatch(row -> table.value(row, column) > 0)) {
      models[column].train(usable(column));
      failureLimit = new PredictedLimit(models[column], 1, models[column].latentOf(0.5));
    }
  }

  /** Returns the model of an output. */
  public OutputModel of(int output) {
    return models[output];
  }

  /** Returns the predicted objectives at a point, as scaled costs. */
  public double[] medians(double[] point) {
    return IntStream.range(0, table.objectiveCount())
        .mapToDouble(m -> of(m).median(point))
        .toArray();
  }

  /** Returns the limits of the constraints, without those whose value has never changed. */
  public List<PredictedLimit> limits() {
    return limits;
  }

  /** Returns the border of the designs that fail, once an evaluation has failed. */
  public Optional<PredictedLimit> failureLimit() {
    return Optional.ofNullable(failureLimit);
  }

  /** Returns whether the predictions at a point meet all constraints. */
  public boolean seemsFeasible(double[] point) {
    return limits.stream().allMatch(limit -> limit.excess(point).value() <= 0);
  }

  /** Returns the logarithm of the probability that a point meets all constraints. */
  public double logFeasibility(double[] point) {
    double sum = 0;
    for (PredictedLimit limit : limits) {
      sum += limit.logProbability(point);
    }
    return sum;
  }

  /** Returns the probability that an evaluation succeeds, which is 1 as long as none has failed. */
  public double successProbability(double[] point) {
    return failureLimit == null ? 1 : Normal.tail(failureLimit.standardExcess(point));
  }

  /** Writes all that the models have learned. Their data are in the table. */
  public void save(DoubleConsumer out) {
    DoubleStream.of(seen, nextTrial, rows.size()).forEachOrdered(out);
    rows.forEach(out::accept);
    Arrays.stream(models).forEachOrdered(model -> model.save(out));
  }

  /**
   * Reads what {@link #save} wrote.
   *
   * @throws IllegalArgumentException if it belongs to other data; the models must not be used then
   */
  public void restore(DoubleSupplier in) {
    seen = (int) in.getAsDouble();
    nextTrial = (int) in.getAsDouble();
    rows = new ArrayList<>(OutputModel.readRows(in));
    Arrays.setAll(models, column -> OutputModel.restore(in, form -> untrained(column, form)));
  }

  /** In a trial, the form with the most logarithms competes with the plain one. */
  private void train(int output, boolean trial) {
    List<Integer> usable = usable(output);
    ModelForm form = models[output].form();
    if (form.logOutput() && !ModelForm.possible(table, output, usable).contains(form)) {
      models[output] = untrained(output, ModelForm.PLAIN);
    }
    models[output].train(usable);
    if (trial) {
      List<ModelForm> forms = ModelForm.possible(table, output, usable);
      boolean plain = models[output].form().equals(ModelForm.PLAIN);
      OutputModel rival = untrained(output, plain ? forms.get(forms.size() - 1) : ModelForm.PLAIN);
      models[output] =
          ModelForm.best(List.of(models[output], rival.fit(usable)), PRICE_OF_LOGARITHMS);
    }
  }

  private List<Integer> usable(int column) {
    return rows.stream().filter(row -> table.isUsable(row, column)).toList();
  }

  /** An objective's small values matter most, so its transform starts by stretching them. */
  private OutputModel untrained(int column, ModelForm form) {
    Options usual = OutputModel.options(table, column);
    boolean stretches = column < table.objectiveCount() && !form.logOutput();
    Options own = stretches ? new Options(Transform.ONE_SIDED, true, true, usual.noisy()) : usual;
    return new OutputModel(table, column, form, options.apply(own), maxPending);
  }
}
