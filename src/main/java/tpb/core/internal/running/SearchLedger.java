package tpb.core.internal.running;

import java.util.List;
import tpb.history.internal.TrialRecord;

/** What the library's own optimizers need of a search's requests, beyond the public evaluator. */
public interface SearchLedger {
  /** Returns what is left of the budget, which is no whole number after cheap evaluations. */
  double unspent();

  /** Submits a point at a level of the fidelity. The level -1 stands for the truth. */
  void submit(double[] x, int level);

  /** Returns the submitted designs that are not in the history yet, at whichever level. */
  List<double[]> pendingDesigns();

  /** Returns whether someone elsewhere is still to tell the missing values of a partial trial. */
  boolean awaits(TrialRecord trial);

  /** Returns how many points the next batch has, if they must share variables; otherwise 0. */
  int batchSize();
}
