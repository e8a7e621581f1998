package tpb.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.Candidate;
import tpb.choice.internal.ModelFit;
import tpb.choice.internal.ModelProposal;
import tpb.common.internal.Lazy;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.DataWarnings;
import tpb.model.internal.Estimate;
import tpb.model.internal.OutputModels;
import tpb.model.internal.TrainingTable;

/**
 * Presents what the Gaussian processes of a history say in the problem's names. A result and its
 * trade-off model share one, and nothing is fitted until it is needed.
 */
final class Estimates {
  final List<TrialRecord> trials;
  final Map<String, List<TrialRecord>> related;
  final List<Integer> incomplete;
  private final Problem problem;
  private final ProblemDefinition definition;
  private final Supplier<OutputModels> models;

  /** One evaluation per design on the front by estimate, leaving wild values aside. */
  final Supplier<List<Evaluation>> front;

  /**
   * Takes the numbers of the trials that will always lack an output, and the stored parameters of
   * each output's model, or none.
   */
  Estimates(
      Problem problem,
      List<TrialRecord> trials,
      Map<String, List<TrialRecord>> related,
      List<Integer> incomplete,
      List<double[]> stored) {
    this.problem = problem;
    this.trials = trials;
    this.related = related;
    this.incomplete = incomplete;
    definition = problem.definition();
    models =
        new Lazy<>(
            () -> {
              TrainingTable table = new TrainingTable(definition, trials, related);
              Set<Integer> numbers = Set.copyOf(incomplete);
              table.avoidIncomplete(trial -> numbers.contains(trial.number()));
              return new OutputModels(table, stored);
            });
    front = new Lazy<>(() -> evaluations(Candidate.front(candidates(), definition)));
  }

  long successCount() {
    return trials.stream().filter(TrialRecord::succeeded).count();
  }

  /** Returns whether there is a value that a model can learn from. */
  boolean hasData() {
    return models.get().data().hasData();
  }

  OutputModels models() {
    if (!hasData()) {
      throw new IllegalStateException("Nothing can be predicted, as no evaluation has succeeded");
    }
    return models.get();
  }

  /** Returns the learned noise of an output where it matters, at the designs of the front. */
  double noise(int output) {
    return models().noise(output, front.get().stream().map(Design::x).toList());
  }

  /** Returns a noisy success at the true level with its estimates, and any other as it is. */
  Evaluation estimate(Evaluation measured) {
    return measured.succeeded() && definition.isNoisy() && definition.isTruth(measured.x())
        ? ofMeasured(measured.trial(), models().estimate(measured.x()))
        : measured;
  }

  /** Returns the first evaluation of each design that may be offered, with its estimates. */
  List<Evaluation> designs() {
    return evaluations(candidates());
  }

  /** An optimizer's own surrogate, if there is one, predicts the objectives that are not noisy. */
  Prediction predict(double[] x, @Nullable Surrogate own) {
    List<Estimate> outputs = new ArrayList<>();
    for (Output output : definition.outputs()) {
      int k = outputs.size();
      outputs.add(
          own == null || k >= problem.objectiveCount() || output.noisy()
              ? models().predict(k, x)
              : Estimate.of(deviations -> output.sign() * own.quantiles(x, deviations)[k]));
    }
    String caveat =
        models().probablyFails(x)
            ? "an evaluation would probably fail, as those near it did"
            : own == null ? caveat(false) : "";
    return new Prediction(problem, x, outputs, caveat);
  }

  /** Returns a candidate as an {@link Evaluation} or as a {@link Prediction}. */
  Design present(Candidate candidate) {
    return candidate.evaluated()
        ? withEstimates(trial(candidate), candidate.outputs())
        : new Prediction(problem, candidate.x(), models().predict(candidate.x()), caveat(false));
  }

  /** Returns the evaluations of interpolated designs: those of a second phase and refinements. */
  List<Evaluation> interpolated(@Nullable ModelProposal proposal) {
    return Stream.concat(
            proposal == null ? Stream.empty() : proposal.checks().stream(),
            trials.stream().filter(trial -> trial.phase().equals(ModelFit.REFINE_PHASE)))
        .map(trial -> estimate(Evaluation.of(problem, trial)))
        .toList();
  }

  List<Source> sources() {
    boolean none = related.isEmpty() && definition.levelCosts().isEmpty();
    int count = none ? 0 : models.get().data().sources().size();
    return IntStream.range(0, count).mapToObj(s -> Source.of(models.get(), s)).toList();
  }

  /** Returns the warnings about wild values and conflicting replicates, which need no fit. */
  List<String> warnings() {
    return DataWarnings.of(models.get().data(), this::describe);
  }

  /** Returns a sentence on what the evaluations lack, if some have values but none is complete. */
  Optional<String> describeGaps() {
    List<TrialRecord> partial = trials.stream().filter(TrialRecord::isPartial).toList();
    return partial.isEmpty() || successCount() > 0
        ? Optional.empty()
        : Optional.of(
            "No evaluation is complete; the latest has values, but %s."
                .formatted(partial.get(partial.size() - 1).failure()));
  }

  /** Returns a sentence on the learned noise, if there is any. */
  Optional<String> describeNoise() {
    List<String> levels = new ArrayList<>();
    for (int k : definition.answeredPositions().toArray()) {
      Output output = definition.outputs().get(k);
      if (output.noisy() && hasData() && models().data().canPredict(k)) {
        String amount = Text.number(noise(k), 2) + " " + output.unit();
        levels.add(amount.strip() + " in " + output.name());
      }
    }
    String all = String.join(", and ", levels);
    return levels.isEmpty()
        ? Optional.empty()
        : Optional.of("The noise has a standard deviation of about " + all + ".");
  }

  private List<Candidate> candidates() {
    return hasData() ? Candidate.allEvaluated(models()) : List.of();
  }

  private List<Evaluation> evaluations(List<Candidate> evaluated) {
    return evaluated.stream().map(each -> ofMeasured(trial(each), each.outputs())).toList();
  }

  private TrialRecord trial(Candidate evaluated) {
    return trials.get(evaluated.row(models().data()));
  }

  /** A prediction must not pass for an exact measurement that no replicate has made. */
  private Evaluation ofMeasured(TrialRecord trial, List<Estimate> outputs) {
    List<Integer> replicates = models().data().rowsOf(trial.x());
    List<Estimate> known = new ArrayList<>();
    for (Output output : definition.outputs()) {
      int k = known.size();
      boolean unmeasured =
          Double.isNaN(trial.values()[k])
              && replicates.stream().allMatch(row -> Double.isNaN(trials.get(row).values()[k]));
      known.add(unmeasured && !output.noisy() ? Estimate.exactly(Double.NaN) : outputs.get(k));
    }
    return withEstimates(trial, known);
  }

  private Evaluation withEstimates(TrialRecord trial, List<Estimate> outputs) {
    boolean exact = outputs.stream().allMatch(output -> output.low() == output.high());
    return new Evaluation(problem, trial, outputs, exact ? "" : caveat(true));
  }

  /** Names the outputs whose models failed their check; of the noisy ones only, if so asked. */
  private String caveat(boolean onlyNoisy) {
    List<Output> outputs = models().data().outputs();
    String doubtful =
        IntStream.range(0, definition.criterionCount())
            .filter(
                k ->
                    (!onlyNoisy || outputs.get(k).noisy())
                        && !models().check().accuracy(k).trusted())
            .mapToObj(k -> outputs.get(k).name())
            .collect(Collectors.joining(", "));
    return doubtful.isEmpty() ? "" : "the model of " + doubtful + " cannot be trusted";
  }

  private String describe(int row) {
    TrialRecord trial = trials.get(row);
    String name =
        trial.number() > 0 ? "evaluation " + trial.number() : "earlier evaluation " + (row + 1);
    return name + " (" + new Inputs(problem, trial.x()) + ")";
  }
}
