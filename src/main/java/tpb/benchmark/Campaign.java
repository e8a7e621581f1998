package tpb.benchmark;

import java.util.List;
import tpb.benchmark.internal.runs.RunSet;
import tpb.benchmark.internal.workers.Execution;
import tpb.core.internal.Text;

/** The runs that an {@link Experiment} made or loaded, and those that failed. Immutable. */
public final class Campaign {
  private final List<Runs> runs;
  private final Execution.Outcome outcome;

  Campaign(List<RunSet> runs, Execution.Outcome outcome) {
    this.runs = runs.stream().map(Runs::new).toList();
    this.outcome = outcome;
  }

  /** Returns the finished runs, per optimizer in the order given. */
  public List<Runs> runs() {
    return runs;
  }

  /** Returns a line for each run that failed: its optimizer, its problem and the reason. */
  public List<String> failures() {
    return outcome.failures();
  }

  /** Returns how many of the runs were made now, rather than loaded. */
  public int made() {
    return outcome.made();
  }

  /** Returns whether an interrupt ended the experiment early. */
  public boolean interrupted() {
    return outcome.interrupted();
  }

  @Override
  public String toString() {
    int total = runs.stream().mapToInt(one -> one.data.byKey().size()).sum();
    List<String> failed = failures();
    return "%s of %s, %s of them made now"
            .formatted(Text.count(total, "run"), Text.count(runs.size(), "optimizer"), made())
        + (failed.isEmpty() ? "" : "; " + failed.size() + " failed, such as " + failed.get(0))
        + (interrupted() ? "; interrupted" : "");
  }
}
