package tpb.benchmark;

import java.util.List;
import tpb.common.internal.Text;

/** The runs that an {@link Experiment} made or loaded, and those that failed. Immutable. */
public final class Campaign {
  private final List<Runs> runs;
  private final List<String> failures;
  private final int made;
  private final boolean interrupted;

  Campaign(List<Runs> runs, List<String> failures, int made, boolean interrupted) {
    this.runs = List.copyOf(runs);
    this.failures = failures;
    this.made = made;
    this.interrupted = interrupted;
  }

  /** Returns the finished runs, per optimizer in the order given. */
  public List<Runs> runs() {
    return runs;
  }

  /** Returns a line for each run that failed: its optimizer, its problem and the reason. */
  public List<String> failures() {
    return failures;
  }

  /** Returns how many of the runs were made now, rather than loaded. */
  public int made() {
    return made;
  }

  /** Returns whether an interrupt ended the experiment early. */
  public boolean interrupted() {
    return interrupted;
  }

  @Override
  public String toString() {
    int total = runs.stream().mapToInt(one -> one.byKey.size()).sum();
    return "%s of %s, %s of them made now"
            .formatted(Text.count(total, "run"), Text.count(runs.size(), "optimizer"), made())
        + (failures.isEmpty() ? "" : "; " + failures.size() + " failed, such as " + failures.get(0))
        + (interrupted() ? "; interrupted" : "");
  }
}
