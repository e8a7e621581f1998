package tpb.choice.internal;

import java.util.ArrayList;
import java.util.List;
import tpb.common.internal.Text;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/** The data of an optimizer's own trade-off model, kept until a user asks for the model. */
public final class ModelProposal {
  private final List<TrialRecord> successes = new ArrayList<>();
  private final List<double[]> parameters = new ArrayList<>();
  private final List<TrialRecord> reported = new ArrayList<>();
  private final int solutionCount;
  private final int degree;

  /** Takes the solutions that the Bezier simplex passes through, and their places on it. */
  public ModelProposal(List<TrialRecord> solutions, List<double[]> parameters, int degree) {
    if (solutions.isEmpty() || !solutions.stream().allMatch(TrialRecord::succeeded)) {
      throw new IllegalArgumentException("A model needs solutions, and only successful ones");
    }
    this.solutionCount = solutions.size();
    this.degree = degree;
    addChecks(solutions, parameters);
  }

  /** Adds evaluations of points on the model, with their places on it. */
  public void addChecks(List<TrialRecord> trials, List<double[]> places) {
    if (trials.size() != places.size()) {
      throw Text.fault(
          "%s observations need as many parameters, not %s", trials.size(), places.size());
    }
    reported.addAll(trials);
    for (int i = 0; i < places.size(); i++) {
      if (trials.get(i).succeeded()) {
        successes.add(trials.get(i));
        parameters.add(places.get(i).clone());
      }
    }
  }

  /** Fits the model. */
  public ModelFit fit(ProblemDefinition problem) {
    return ModelFit.through(problem, successes, parameters, solutionCount, degree);
  }

  /** Returns the evaluated points of the model, failed ones too. */
  public List<TrialRecord> checks() {
    return reported.subList(solutionCount, reported.size());
  }
}
