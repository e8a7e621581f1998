package tpb.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.Candidate;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.DataWarnings;
import tpb.model.internal.Estimate;
import tpb.model.internal.Measurements;
import tpb.model.internal.OutputModels;

/**
 * Presents what the Gaussian processes of a history say in the problem's names. A result and its
 * trade-off model share one, and nothing is fitted until it is needed.
 */
final class Estimates {
  private final Problem problem;
  private final List<Evaluation> evaluations;
  private final List<Evaluation> successes;
  private @Nullable OutputModels models;

  /** Takes the models of these evaluations, if they have been fitted already. */
  Estimates(Problem problem, List<Evaluation> evaluations, @Nullable OutputModels models) {
    this.models = models;
    this.problem = problem;
    this.evaluations = evaluations;
    successes = evaluations.stream().filter(Evaluation::succeeded).toList();
  }

  List<TrialRecord> trials() {
    return evaluations.stream().map(Evaluation::trial).toList();
  }

  /** Returns the evaluations that are the rows of the models. */
  List<Evaluation> successes() {
    return successes;
  }

  synchronized OutputModels models() {
    if (models == null) {
      if (successes.isEmpty()) {
        throw new IllegalStateException("Nothing can be predicted, as no evaluation has succeeded");
      }
      models = new OutputModels(new Measurements(problem.definition(), trials()));
    }
    return models;
  }

  /** Returns a successful evaluation with the best knowledge of the true values at its design. */
  Evaluation estimate(Evaluation measured) {
    return withEstimates(measured, models().estimate(measured.x()));
  }

  /** Returns the first evaluation of each design that may be offered, with its estimates. */
  List<Evaluation> designs() {
    return successes.isEmpty() ? List.of() : present(Candidate.allEvaluated(models()));
  }

  /** An optimizer's own surrogate, if there is one, predicts the objectives that are not noisy. */
  Prediction predict(double[] x, @Nullable Surrogate own) {
    List<Estimate> outputs = new ArrayList<>();
    for (int k = 0; k < problem.outputCount(); k++) {
      Output output = problem.definition().outputs().get(k);
      int index = k;
      outputs.add(
          own == null || k >= problem.objectiveCount() || output.noisy()
              ? models().predict(k, x)
              : Estimate.of(deviations -> output.sign() * own.quantiles(x, deviations)[index]));
    }
    return new Prediction(problem, x, outputs, own == null ? caveat(false) : "");
  }

  /** Returns a candidate as an {@link Evaluation} or as a {@link Prediction}. */
  Design present(Candidate candidate) {
    if (!candidate.evaluated()) {
      return new Prediction(problem, candidate.x(), candidate.outputs(), caveat(false));
    }
    Measurements data = models().data();
    List<Integer> rows = data.rowsOf(candidate.x());
    int row = rows.stream().filter(data::isUsual).findFirst().orElse(rows.get(0));
    return withEstimates(successes.get(row), candidate.outputs());
  }

  /** Returns one evaluation per design on the front by estimate, leaving wild values aside. */
  List<Evaluation> front() {
    return successes.isEmpty()
        ? List.of()
        : present(Candidate.front(Candidate.allEvaluated(models()), problem.definition()));
  }

  /** Returns the warnings about wild values and conflicting replicates, which need no fit. */
  List<String> warnings() {
    return successes.isEmpty() ? List.of() : DataWarnings.of(models().data(), this::describe);
  }

  /** Returns sentences to follow a result's first one: on the learned noise, and the warnings. */
  String summary() {
    return describeNoise()
        + warnings().stream().map(text -> " " + text).collect(Collectors.joining());
  }

  private List<Evaluation> present(List<Candidate> evaluated) {
    return evaluated.stream().map(candidate -> (Evaluation) present(candidate)).toList();
  }

  private String describeNoise() {
    List<Output> outputs = problem.definition().outputs();
    List<String> levels = new ArrayList<>();
    for (int k = 0; k < outputs.size(); k++) {
      if (outputs.get(k).noisy() && !successes.isEmpty()) {
        levels.add(
            (Text.number(models().noise(k), 2) + " " + outputs.get(k).unit()).strip()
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
    return measured.withEstimates(outputs, exact ? "" : caveat(true));
  }

  /** Names the outputs whose models failed their check; of the noisy ones only, if so asked. */
  private String caveat(boolean onlyNoisy) {
    List<Output> outputs = models().data().outputs();
    List<String> doubtful =
        IntStream.range(0, outputs.size())
            .filter(k -> (!onlyNoisy || outputs.get(k).noisy()) && !models().accuracy(k).trusted())
            .mapToObj(k -> outputs.get(k).name())
            .toList();
    return doubtful.isEmpty()
        ? ""
        : "the model of " + String.join(", ", doubtful) + " cannot be trusted";
  }

  private String describe(int row) {
    Evaluation evaluation = successes.get(row);
    String name =
        evaluation.number() > 0
            ? "evaluation " + evaluation.number()
            : "earlier evaluation " + (evaluations.indexOf(evaluation) + 1);
    return name + " (" + evaluation.describeVariables() + ")";
  }
}
