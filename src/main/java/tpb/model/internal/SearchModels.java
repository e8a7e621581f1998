package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.Normal;

/**
 * The models of a search, which are trained a little at each step: one for each output that an
 * objective or a constraint needs, and one that predicts whether an evaluation fails. With other
 * sources, an output also has a model that follows them, and the better of the two is used.
 */
public final class SearchModels {
  /** A fit takes cubic time, so more rows than this are cut down to {@link #ROWS_AFTER_CUT}. */
  private static final int MOST_ROWS = 600;

  private static final int ROWS_AFTER_CUT = 500;

  /**
   * A trend also knows places that no true row has checked, so its log likelihood may be this much
   * lower.
   */
  private static final double BENEFIT_OF_DOUBT = 3;

  /**
   * A design that would surely fail at a cheap level keeps this chance of succeeding at the true
   * one.
   */
  private static final double CHANCE_AFTER_CHEAP_FAILURE = 0.5;

  /** A row may lack this share of its clearance, since that shifts a little with every fit. */
  private static final double CLEARANCE_SLACK = 0.2;

  private final TrainingTable table;
  private final ModelTrainer trainer;
  private final int maxPending;
  private final OutputModel[] models;
  private final List<SourceModels> sources;
  private final Map<Integer, OutputModel> informed = new TreeMap<>();

  /** The outputs whose informed model is the one in use. */
  private final Set<Integer> followsSources = new HashSet<>();

  private final SharedPredictions shared = new SharedPredictions(this::measured);

  /** The sources that no true evaluation contradicts. */
  private List<SourceModels> agreeing = List.of();

  private List<Predictor> predictors = List.of();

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
    trainer = new ModelTrainer(table, options, maxPending);
    this.maxPending = maxPending;
    models = new OutputModel[table.failureColumn() + 1];
    Arrays.setAll(models, column -> trainer.untrained(column, ModelForm.PLAIN));
    nextTrial = trainer.nextTrial(0);
    sources = SourceModels.of(table, maxPending);
  }

  /**
   * Trains the models, and returns whether every objective and constraint can now be predicted. If
   * not, nothing else may be asked.
   *
   * @param pending gives the points that are being evaluated for a table, this one or a source's
   */
  public boolean update(Function<TrainingTable, List<double[]>> pending) {
    sources.forEach(source -> source.models().update(pending));
    IntStream.range(seen, table.size()).filter(table::isOwn).forEach(rows::add);
    seen = table.size();
    if (rows.size() > MOST_ROWS) {
      rows = new ArrayList<>(TrainingRows.subset(table, ROWS_AFTER_CUT));
    }
    boolean trial = rows.size() >= nextTrial && table.encoding(true).hasTriedLogarithm();
    nextTrial = trial ? trainer.nextTrial(rows.size()) : nextTrial;
    agreeing = sources.stream().filter(source -> source.agreesWith(table)).toList();
    followsSources.clear();
    shared.forget();
    for (int k : table.needed()) {
      if (!usable(k).isEmpty()) {
        models[k] = trainer.train(models[k], k, usable(k), trial);
      }
      trainInformed(k);
      pending.apply(table).forEach(measured(k)::addPending);
    }
    trainFailures();
    if (table.needed().stream()
            .anyMatch(k -> measured(k).rows().isEmpty() && !followsSources.contains(k))
        || (rows.isEmpty() && followsSources.isEmpty())) {
      return false;
    }
    predictors = IntStream.range(0, table.criterionCount()).mapToObj(this::predictor).toList();
    Tolerances tolerances = new Tolerances(table.problem().space());
    boolean robust = tolerances.variables().length > 0;
    limits = findLimits(robust ? point -> tolerances.atPoint(table.space(), point) : null);
    // Tolerances may leave no room at all. Until some is found, every other step ignores them.
    if (robust
        && rows.size() % 2 == 1
        && rows.stream().noneMatch(row -> table.meetsConstraints(row) && hasClearance(row))) {
      limits = findLimits(null);
    }
    return true;
  }

  /** Returns whether a row is far enough inside the limits for its copies, if that is asked. */
  public boolean hasClearance(int row) {
    double[] point = table.point(row);
    return limits.stream()
        .filter(limit -> limit.tolerances() != null)
        .allMatch(limit -> limit.excess(point).value() <= CLEARANCE_SLACK * limit.clearance(point));
  }

  /** A constraint that is a rule needs a limit only for the sake of the copies. */
  private List<PredictedLimit> findLimits(@Nullable UnaryOperator<double[]> tolerances) {
    return IntStream.range(table.objectiveCount(), table.criterionCount())
        .filter(k -> tolerances != null || !table.problem().isRule(k))
        .boxed()
        .flatMap(k -> PredictedLimit.of(of(k), table.outputs().get(k), followsSources(k)).stream())
        .map(own -> new PredictedLimit(own.model(), own.side(), own.bound(), tolerances))
        .toList();
  }

  /** Returns whether a source is believed to say something of an objective or a constraint. */
  public boolean believes(SourceData source) {
    return followsSources.stream()
        .anyMatch(k -> measured(k).trend().orElseThrow().isCredible(source));
  }

  /** Returns whether the true evaluations contradict a cheap level at the same designs. */
  public boolean refutes(SourceData level) {
    return agreeing.stream().noneMatch(source -> source.data().equals(level));
  }

  /** Returns whether the models of all objectives and constraints follow other sources. */
  public boolean isInformed() {
    return !followsSources.isEmpty() && followsSources.containsAll(table.needed());
  }

  /**
   * Returns points without a true evaluation at which the models nevertheless know much: those of
   * the partial rows, and of the sources that they believe.
   */
  public List<double[]> hints() {
    Stream<double[]> partial =
        rows.stream()
            .filter(row -> table.trial(row).isPartial() && !table.avoided().contains(row))
            .map(table::point);
    Stream<double[]> others =
        sources.stream()
            .filter(source -> believes(source.data()))
            .flatMap(
                source ->
                    source.models().rows.stream()
                        .filter(row -> !source.data().table().trial(row).failed())
                        .map(source.data().table()::point));
    return Stream.concat(partial, others).toList();
  }

  /** Has the models doubt only what a cheap evaluation could reveal, or else everything again. */
  public void doubtOnlySources(boolean only) {
    table.needed().forEach(k -> measured(k).doubtOnlyTrend(only));
    shared.forget();
  }

  /** Returns the model of a measured output. It has no rows unless the output is needed. */
  OutputModel measured(int output) {
    return followsSources.contains(output)
        ? informed.getOrDefault(output, models[output])
        : models[output];
  }

  private boolean followsSources(int output) {
    return table.problem().formulas().sources(output).stream().anyMatch(followsSources::contains);
  }

  private Predictor predictor(int output) {
    return table.problem().isDerived(output)
        ? new FormulaModel(
            table,
            output,
            usable(output),
            shared,
            usable(output).size() > table.space().dimension() ? List.of() : hints())
        : measured(output);
  }

  private void trainInformed(int output) {
    List<SourceModels> knowing = knowing(output);
    if (knowing.isEmpty()) {
      return;
    }
    List<Integer> usable = usable(output);
    ModelForm form = ModelForm.beside(knowing, table, output, usable);
    OutputModel model = informed.get(output);
    if (model == null || !model.form().equals(form)) {
      model = OutputModel.informed(table, output, form, () -> knowing(output), maxPending);
      informed.put(output, model);
    }
    Fitting.train(model, usable);
    if (ModelForm.prefers(model, models[output], table.space().dimension(), BENEFIT_OF_DOUBT)) {
      followsSources.add(output);
    }
  }

  private List<SourceModels> knowing(int output) {
    return agreeing.stream().filter(source -> source.has(output)).toList();
  }

  private void trainFailures() {
    int column = table.failureColumn();
    failureLimit = null;
    if (usable(column).stream().anyMatch(row -> table.value(row, column) > 0)) {
      Fitting.train(models[column], usable(column));
      failureLimit = new PredictedLimit(models[column], 1, models[column].latentOf(0.5));
    }
  }

  /** Returns the model of an objective or a constraint. */
  public Predictor of(int output) {
    return predictors.get(output);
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
    double chance = failureLimit == null ? 1 : Normal.tail(failureLimit.standardExcess(point));
    for (SourceModels source : sources) {
      chance *=
          1 - (1 - CHANCE_AFTER_CHEAP_FAILURE) * (1 - source.models().successProbability(point));
    }
    return chance;
  }

  /** Writes all that the models have learned. Their data are in the table. */
  public void save(DoubleConsumer out) {
    DoubleStream.of(seen, nextTrial, rows.size()).forEachOrdered(out);
    rows.forEach(out::accept);
    Arrays.stream(models).forEachOrdered(model -> model.save(out));
    sources.forEach(source -> source.models().save(out));
    out.accept(informed.size());
    informed.forEach(
        (output, model) -> {
          out.accept(output);
          model.save(out);
        });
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
    Arrays.setAll(
        models, column -> OutputModel.restore(in, form -> trainer.untrained(column, form)));
    sources.forEach(source -> source.models().restore(in));
    for (int left = (int) in.getAsDouble(); left > 0; left--) {
      int output = (int) in.getAsDouble();
      informed.put(
          output,
          OutputModel.restore(
              in,
              form ->
                  OutputModel.informed(table, output, form, () -> knowing(output), maxPending)));
    }
  }

  private List<Integer> usable(int column) {
    return rows.stream().filter(row -> table.isUsable(row, column)).toList();
  }
}
