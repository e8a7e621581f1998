package tpb.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.util.Precision;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;

/** A study as it stood at one moment, also in the middle of a run. Immutable. */
public final class StudyStatus {
  private static final int MOST_LINES_OF_A_LIST = 20;

  private final Result result;
  private final boolean inUse;
  private final List<Trial> pending;
  private final List<Trial> underWay;
  private final List<String> changes;
  private final Optional<String> advice;
  private final int spent;
  private final double cost;
  private final double unspent;

  StudyStatus(StudySearch search) {
    Journal journal = search.journal;
    ProblemDefinition problem = journal.problem().definition();
    result = search.summary();
    inUse = StudyAccess.isInUse(journal.folder);
    pending = journal.pending();
    changes = List.copyOf(journal.changes);
    advice = MissingValues.advice(journal);
    List<TrialRecord> running =
        new RunFiles(journal, false)
            .designsUnderWay().stream()
                .filter(x -> inUse && search.canBeMade(x))
                .filter(
                    x -> pending.stream().noneMatch(t -> !t.isMade() && Arrays.equals(t.x(), x)))
                .map(x -> TrialRecord.pending(problem, x, ""))
                .toList();
    underWay = running.stream().map(trial -> new Trial(0, journal.problem(), trial)).toList();
    spent = journal.history.paid().size();
    cost = History.cost(problem, journal.history.paid());
    double reserved = journal.spent() + History.cost(problem, running);
    unspent = Math.max(0, Precision.round(result.budget() - reserved, 9));
  }

  /** Returns the evaluations so far, with their front, their failures and the budget. */
  public Result result() {
    return result;
  }

  /** Returns whether a process or cell was running the study, or writing to it. */
  public boolean inUse() {
    return inUse;
  }

  /** Returns how many evaluations the budget has paid for, failed ones included. */
  public int spent() {
    return spent;
  }

  /** Returns how many whole evaluations of the budget are neither spent, pending nor under way. */
  public int remaining() {
    return (int) unspent;
  }

  /** Returns the points that were asked for, and were neither told in full nor abandoned. */
  public List<Trial> pending() {
    return pending;
  }

  /** Returns the designs that a run was evaluating. Nobody tells their values, so their id is 0. */
  public List<Trial> underWay() {
    return underWay;
  }

  /** Returns a sentence for each amendment, abandoned point and change of the problem, in order. */
  public List<String> changes() {
    return changes;
  }

  /** Returns a report of several lines, with all but the designs of the front. */
  @Override
  public String toString() {
    int earlier = result.evaluations().size() - spent;
    String title =
        result.problem().name() + ", with " + result.optimizer() + " and seed " + result.seed();
    String done =
        result.problem().definition().levelCosts().isEmpty()
            ? "%s of %s done".formatted(spent, Text.count(result.budget(), "evaluation"))
            : "%s done for %s of the budget of %s"
                .formatted(Text.count(spent, "evaluation"), Text.number(cost), result.budget());
    List<String> lines = new ArrayList<>(List.of(title + (inUse ? ": running now" : "")));
    lines.add(
        "%s, %s failed, %s pending, %s left%s"
            .formatted(
                done,
                result.failures().stream().filter(e -> e.number() > 0).count(),
                pending.size() + underWay.size(),
                Text.number(unspent, 7),
                earlier == 0 ? "" : "; " + Text.count(earlier, "earlier evaluation")));
    advice.ifPresent(lines::add);
    addList(lines, "Under way", underWay, Trial::describeDesign);
    addList(lines, "Pending", pending, Trial::toString);
    addList(lines, "Failed", result.failures(), StudyStatus::describe);
    addList(lines, "Changes", changes, change -> change);
    return String.join("\n", lines);
  }

  private static String describe(Evaluation failure) {
    return (failure.number() > 0 ? "Evaluation " + failure.number() : "Earlier") + ": " + failure;
  }

  private static <T> void addList(
      List<String> lines, String heading, List<T> items, Function<T, String> text) {
    int skipped = Math.max(0, items.size() - MOST_LINES_OF_A_LIST);
    if (!items.isEmpty()) {
      String part = " (the last %s of %s)".formatted(MOST_LINES_OF_A_LIST, items.size());
      lines.add("\n" + heading + (skipped > 0 ? part : "") + ":");
    }
    // A program's output, quoted in a reason, may hold line breaks and terminal codes.
    for (T item : items.subList(skipped, items.size())) {
      lines.add("  " + text.apply(item).replaceAll("[\\s\\p{Cc}]+", " "));
    }
  }
}
