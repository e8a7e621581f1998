package tpb.study;

import java.util.List;
import tpb.core.Evaluator;
import tpb.core.Feature;
import tpb.core.Optimizer;
import tpb.history.internal.TrialRecord;

/** Evaluates exactly the designs that a user gave, through the same gate as any search. */
@SuppressWarnings("serial")
record GivenDesigns(List<TrialRecord> trials) implements Optimizer {
  /** The phase of a design that a user gave. */
  static final String PHASE = "confirm";

  @Override
  public String name() {
    return PHASE;
  }

  @Override
  public boolean supports(Feature feature) {
    return true;
  }

  @Override
  public boolean paysForRepeats() {
    return true;
  }

  @Override
  public void search(Evaluator evaluator) {
    trials.forEach(evaluator::evaluateExactly);
  }
}
