package tpb.core.internal.running;

import tpb.history.internal.TrialRecord;
import tpb.history.internal.TrialState;

/** An optimizer's handle on one trial. Its trial changes once, from pending to finished. */
public final class Request {
  volatile TrialRecord trial;

  /** Takes a pending trial, or a finished one whose answer is stored. */
  public Request(TrialRecord trial) {
    this.trial = trial;
  }

  /** Returns whether the trial has finished. */
  public boolean isAnswered() {
    return trial.state() != TrialState.PENDING;
  }

  /** Returns whether the user has withdrawn the design. */
  public boolean isAbandoned() {
    return trial.state() == TrialState.ABANDONED;
  }
}
