package tpb.core;

import java.util.ArrayList;
import java.util.List;

/** The data of an optimizer's own trade-off model, kept until a user asks for the model. */
final class ModelProposal {
  private final List<Evaluation> evaluations = new ArrayList<>();
  private final List<double[]> parameters = new ArrayList<>();
  private final List<Evaluation> reported = new ArrayList<>();
  private final int solutionCount;
  private final int degree;

  ModelProposal(List<Observation> solutions, List<double[]> parameters, int degree) {
    if (solutions.isEmpty() || !solutions.stream().allMatch(Observation::succeeded)) {
      throw new IllegalArgumentException("A model needs solutions, and only successful ones");
    }
    this.solutionCount = solutions.size();
    this.degree = degree;
    addChecks(solutions, parameters);
  }

  void addChecks(List<Observation> observations, List<double[]> places) {
    if (observations.size() != places.size()) {
      throw new IllegalArgumentException(
          "%s observations need as many parameters, not %s"
              .formatted(observations.size(), places.size()));
    }
    for (int i = 0; i < places.size(); i++) {
      reported.add(observations.get(i).evaluation());
      if (observations.get(i).succeeded()) {
        evaluations.add(observations.get(i).evaluation());
        parameters.add(places.get(i).clone());
      }
    }
  }

  ModelFit fit() {
    return ModelFit.through(evaluations, parameters, solutionCount, degree);
  }

  /** Returns the evaluated points of the model, failed ones too. */
  List<Evaluation> checks() {
    return reported.subList(solutionCount, reported.size());
  }
}
