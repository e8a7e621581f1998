package tpb.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  final Map<String, List<TrialRecord>> related;
  private final Problem problem;
  private final List<Evaluation> evaluations;
  private final Supplier<List<Evaluation>> front = new Lazy<>(this::findFront);

  private final Supplier<OutputModels> models;

  /** Takes the stored parameters of each output's model, or none. */
  Estimates(
      Problem problem,
      List<Evaluation> evaluations,
      Map<String, List<TrialRecord>> related,
      List<double[]> stored) {
    this.related = related;
    models =
        new Lazy<>(
            () ->
                new OutputModels(
                    new TrainingTable(problem.definition(), trials(), related), stored));
    this.problem = problem;
    this.evaluations = evaluations;
  }

  List<TrialRecord> trials() {
    return evaluations.stream().map(Evaluation::trial).toList();
  }

  long successCount() {
    return evaluations.stream().filter(Evaluation::succeeded).count();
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

  /** Returns a successful evaluation with the best knowledge of the true values at its design. */
  Evaluation estimate(Evaluation measured) {
    return withEstimates(measured, models().estimate(measured.x()));
  }

  /** Returns the first evaluation of each design that may be offered, with its estimates. */
  List<Evaluation> designs() {
    return hasData() ? present(Candidate.allEvaluated(models())) : List.of();
  }

  /** An optimizer's own surrogate, if there is one, predicts the objectives that are not noisy. */
  Prediction predict(double[] x, @Nullable Surrogate own) {
    List<Estimate> outputs = new ArrayList<>();
    for (int k = 0; k < problem.definition().outputCount(); k++) {
      Output output = problem.definition().outputs().get(k);
      int index = k;
      outputs.add(
          own == null || k >= problem.objectiveCount() || output.noisy()
              ? models().predict(k, x)
              : Estimate.of(deviations -> output.sign() * own.quantiles(x, deviations)[index]));
    }
    String failing =
        models().probablyFails(x) ? "an evaluation would probably fail, as those near it did" : "";
    return new Prediction(
        problem, x, outputs, failing.isEmpty() && own == null ? caveat(false) : failing);
  }

  /** Returns a candidate as an {@link Evaluation} or as a {@link Prediction}. */
  Design present(Candidate candidate) {
    if (!candidate.evaluated()) {
      return new Prediction(problem, candidate.x(), models().predict(candidate.x()), caveat(false));
    }
    return withEstimates(evaluations.get(candidate.row(models().data())), candidate.outputs());
  }

  /** Returns one evaluation per design on the front by estimate, leaving wild values aside. */
  List<Evaluation> front() {
    return front.get();
  }

  private List<Evaluation> findFront() {
    return hasData()
        ? present(Candidate.front(Candidate.allEvaluated(models()), problem.definition()))
        : List.of();
  }

  /**
   * Returns the evaluations of interpolated designs: those of a second phase and of refinements.
   */
  List<Evaluation> interpolated(@Nullable ModelProposal proposal) {
    return Stream.concat(
            proposal == null ? Stream.empty() : proposal.checks().stream(),
            trials().stream().filter(trial -> trial.phase().equals(ModelFit.REFINE_PHASE)))
        .map(trial -> Evaluation.of(problem, trial))
        .map(each -> each.succeeded() && problem.definition().isNoisy() ? estimate(each) : each)
        .toList();
  }

  List<Source> sources() {
    return related.isEmpty() && problem.definition().levelCosts().isEmpty()
        ? List.of()
        : IntStream.range(0, models.get().data().sources().size())
            .mapToObj(s -> Source.of(models.get(), s))
            .toList();
  }

  /** Returns the warnings about wild values and conflicting replicates, which need no fit. */
  List<String> warnings() {
    return DataWarnings.of(models.get().data(), this::describe);
  }

  /** Returns sentences to follow a result's first one: on the learned noise, and the warnings. */
  String summary() {
    return describeNoise()
        + sources().stream().map(source -> " " + source).collect(Collectors.joining())
        + warnings().stream().map(text -> " " + text).collect(Collectors.joining());
  }

  private List<Evaluation> present(List<Candidate> evaluated) {
    return evaluated.stream().map(candidate -> (Evaluation) present(candidate)).toList();
  }

  private String describeNoise() {
    List<Output> outputs = problem.definition().outputs();
    List<String> levels = new ArrayList<>();
    for (int k = 0; k < outputs.size(); k++) {
      if (outputs.get(k).noisy()
          && hasData()
          && models().data().canPredict(k)
          && !problem.definition().formulas().isComputed(k)) {
        levels.add(
            (Text.number(noise(k), 2) + " " + outputs.get(k).unit()).strip()
                + " in "
                + outputs.get(k).name());
      }
    }
    return levels.isEmpty()
        ? ""
        : " The noise has a standard deviation of about " + String.join(", and ", levels) + ".";
  }

  private Evaluation withEstimates(Evaluation measured, List<Estimate> outputs) {
    boolean exact = outputs.stream().allMatch(output -> output.low() == output.high());
    return new Evaluation(problem, measured.trial(), outputs, exact ? "" : caveat(true));
  }

  /** Names the outputs whose models failed their check; of the noisy ones only, if so asked. */
  private String caveat(boolean onlyNoisy) {
    List<Output> outputs = models().data().outputs();
    List<String> doubtful =
        IntStream.range(0, problem.definition().criterionCount())
            .filter(k -> (!onlyNoisy || outputs.get(k).noisy()) && !models().accuracy(k).trusted())
            .mapToObj(k -> outputs.get(k).name())
            .toList();
    return doubtful.isEmpty()
        ? ""
        : "the model of " + String.join(", ", doubtful) + " cannot be trusted";
  }

  private String describe(int row) {
    Evaluation evaluation = evaluations.get(row);
    String name =
        evaluation.number() > 0
            ? "evaluation " + evaluation.number()
            : "earlier evaluation " + (row + 1);
    return name + " (" + evaluation.describeVariables() + ")";
  }
}
