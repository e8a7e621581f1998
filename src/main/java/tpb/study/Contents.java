package tpb.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.internal.Text;
import tpb.core.internal.storage.Fields;
import tpb.core.internal.storage.Records;

/** What a journal's records add up to. */
final class Contents {
  private static final int MAX_EVALUATIONS = 100_000;

  /** Of variables and objectives, over all evaluations; a run holds several copies of each. */
  private static final int MAX_NUMBERS = 2_000_000;

  private final Problem problem;
  private final List<Evaluation> earlier = new ArrayList<>();
  private final List<Evaluation> paid = new ArrayList<>();
  private final Map<Integer, Trial> pending = new LinkedHashMap<>();
  private int lastId;
  private int inView;
  private @Nullable Plan plan;
  private String source = "";

  Contents(Problem problem) {
    this.problem = problem;
  }

  /** Returns how many evaluations of a problem, earlier ones included, a study may hold. */
  static int capacity(Problem problem) {
    return Math.min(
        MAX_EVALUATIONS, MAX_NUMBERS / (problem.dimension() + problem.objectiveCount()));
  }

  static void requireRoom(Problem problem, long evaluations) {
    if (evaluations > capacity(problem)) {
      throw new IllegalArgumentException(
          "%s evaluations are above the limit of %s for a study of %s"
              .formatted(
                  evaluations, capacity(problem), Text.count(problem.dimension(), "variable")));
    }
  }

  /** Takes in the next record, and returns it. */
  Fields apply(Fields record) {
    switch (record.kind()) {
      case "plan" -> plan = Plan.of(record);
      case "source" -> source = record.text(1);
      case "afresh" -> inView = record.whole(1);
      case "ask" -> ask(record);
      case "evaluation" -> add(Records.evaluation(record, problem), record.whole(Records.ASK_ID));
      default ->
          throw new IllegalArgumentException(
              "there is no record of the kind " + Text.quote(record.kind()));
    }
    requireRoom(problem, (long) earlier.size() + committed());
    return record;
  }

  Problem problem() {
    return problem;
  }

  List<Evaluation> earlier() {
    return Collections.unmodifiableList(earlier);
  }

  List<Evaluation> paid() {
    return Collections.unmodifiableList(paid);
  }

  List<Trial> pending() {
    return List.copyOf(pending.values());
  }

  /** Returns how much of the budget is spent or promised. */
  int committed() {
    return paid.size() + pending.size();
  }

  int lastId() {
    return lastId;
  }

  /** Returns how many paid evaluations the latest search had in view when it began. */
  int inView() {
    return inView;
  }

  @Nullable Plan plan() {
    return plan;
  }

  String source() {
    return source;
  }

  Trial requirePending(int id) {
    Trial trial = pending.get(id);
    if (trial == null) {
      throw new IllegalArgumentException(
          "The point %s %s; pending: %s"
              .formatted(
                  id,
                  id >= 1 && id <= lastId
                      ? "has already been told"
                      : "is unknown: it was never asked for",
                  pending.isEmpty() ? "none" : pending.keySet()));
    }
    return trial;
  }

  private void ask(Fields record) {
    requireNext("point", record.whole(1), lastId);
    double[] x = record.numbers(3, problem.dimension());
    pending.put(
        ++lastId, new Trial(lastId, record.text(2), Evaluation.failed(problem, x, "pending")));
  }

  private void add(Evaluation evaluation, int askId) {
    if (evaluation.number() == 0) {
      earlier.add(evaluation);
      return;
    }
    requireNext("evaluation", evaluation.number(), paid.size());
    if (askId > 0) {
      pending.remove(requirePending(askId).id());
    }
    paid.add(evaluation);
  }

  private static void requireNext(String what, int number, int last) {
    if (number != last + 1) {
      throw new IllegalArgumentException(
          "expected %s %s, not %s; a line is missing or repeated"
              .formatted(what, last + 1, number));
    }
  }
}
