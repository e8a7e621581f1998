package tpb.quality;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.core.Constraint;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Objective;
import tpb.core.Problem;
import tpb.core.Result;

/**
 * Puts requests to the models of runs, and counts how the answers compare with the true function.
 * Tolerances are shares of an output's span over the middle half of the run's front.
 */
final class ChoiceAudit {
  static final String HEADER =
      String.format(
          "%-24s %8s %9s %7s %7s %7s %7s %8s %8s %7s",
          "problem",
          "requests",
          "predicted",
          "wrong",
          "missed",
          "beaten",
          "refused",
          "improved",
          "covered",
          "ms");

  private static final int REQUIREMENTS_PER_RUN = 6;

  /** The share of some cases in which something holds. */
  static final class Share {
    int hits;
    int cases;

    void count(boolean hit) {
      hits += hit ? 1 : 0;
      cases++;
    }

    double value() {
      return (double) hits / cases;
    }

    @Override
    public String toString() {
      return cases == 0 ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * value());
    }
  }

  final Share predicted = new Share();

  /** A printed value is off by more than 5% of the span and of the value, or the design fails. */
  final Share wrong = new Share();

  /** The true values miss a requirement or a constraint by more than 1%. */
  final Share missed = new Share();

  /** An evaluated design that meets the request is better by 1% in every other objective. */
  final Share beaten = new Share();

  final Share refused = new Share();

  /** With two objectives, the answer is truly better than each evaluated design that meets it. */
  final Share improved = new Share();

  /** An interval of a predicted design holds the truth. */
  final Share covered = new Share();

  private long nanos;

  /** A request and the design that it got, which is null if the request was refused. */
  record Answer(boolean isKnee, Map<String, Double> requirements, @Nullable Design design) {}

  /** Puts the requests to the model of a run, and counts its answers. */
  void add(Problem truth, Result result) {
    long start = cpuTime();
    for (Answer answer : ask(result)) {
      if (answer.design() != null) {
        judge(truth, result, answer.requirements(), answer.design());
      }
      if (!answer.requirements().isEmpty()) {
        refused.count(answer.design() == null && !rivals(result, answer.requirements()).isEmpty());
      }
    }
    nanos += cpuTime() - start;
  }

  /** Asks for the knee, for random weights, and for random requirements within the front. */
  static List<Answer> ask(Result result) {
    var random = new SplittableRandom(result.seed());
    List<Objective> objectives = result.problem().objectives();
    List<Answer> answers = new ArrayList<>();
    answers.add(new Answer(true, Map.of(), result.model().knee()));
    double[] weights = random.doubles(objectives.size()).toArray();
    answers.add(new Answer(false, Map.of(), result.model().at(weights)));
    for (int i = 0; i < REQUIREMENTS_PER_RUN; i++) {
      Map<String, Double> requirements = new LinkedHashMap<>();
      int count = objectives.size() > 2 && i % 3 == 2 ? 2 : 1;
      int first = random.nextInt(objectives.size());
      for (int k = 0; k < count; k++) {
        Objective objective = objectives.get((first + k) % objectives.size());
        double place = random.nextDouble(count == 1 ? 0.1 : 0.5, 0.9);
        requirements.put(
            objective.name(),
            quantile(result, objective.name(), objective.maximized() ? 1 - place : place));
      }
      try {
        answers.add(new Answer(false, requirements, result.model().meeting(requirements)));
      } catch (IllegalArgumentException refusal) {
        answers.add(new Answer(false, requirements, null));
      }
    }
    return answers;
  }

  String row(String name) {
    return String.format(
        Locale.ROOT,
        "%-24s %8d %9s %7s %7s %7s %7s %8s %8s %7.0f",
        name,
        predicted.cases,
        predicted,
        wrong,
        missed,
        beaten,
        refused,
        improved,
        covered,
        nanos / 1e6 / predicted.cases);
  }

  void include(ChoiceAudit other) {
    for (int i = 0; i < shares().size(); i++) {
      shares().get(i).hits += other.shares().get(i).hits;
      shares().get(i).cases += other.shares().get(i).cases;
    }
    nanos += other.nanos;
  }

  private List<Share> shares() {
    return List.of(predicted, wrong, missed, beaten, refused, improved, covered);
  }

  private void judge(
      Problem truth, Result result, Map<String, Double> requirements, Design answer) {
    Evaluation real = truth.evaluate(answer.x());
    predicted.count(!answer.evaluated());
    boolean off = !real.succeeded() || !truth.admits(answer.x());
    for (String name : outputNames(truth)) {
      double error = Math.abs(answer.get(name) - real.get(name));
      off |= error > 0.05 * Math.max(span(result, name), Math.abs(real.get(name)));
      if (!answer.evaluated()) {
        covered.count(answer.low(name) <= real.get(name) && real.get(name) <= answer.high(name));
      }
    }
    wrong.count(off);
    boolean misses = !real.succeeded();
    for (Constraint limit : truth.constraints()) {
      misses |= limit.violation(real.get(limit.name())) > 0.01 * span(result, limit.name());
    }
    List<Objective> others = new ArrayList<>();
    for (Objective objective : truth.objectives()) {
      Double wanted = requirements.get(objective.name());
      if (wanted == null) {
        others.add(objective);
      } else {
        misses |= excess(objective, real, wanted) > 0.01 * span(result, objective.name());
      }
    }
    missed.count(misses);
    List<Evaluation> rivals = rivals(result, requirements);
    beaten.count(
        rivals.stream()
            .anyMatch(
                rival ->
                    others.stream()
                        .allMatch(
                            o ->
                                excess(o, real, rival.get(o.name()))
                                    > 0.01 * span(result, o.name()))));
    if (truth.objectiveCount() == 2 && others.size() == 1) {
      Objective other = others.get(0);
      improved.count(
          !misses
              && rivals.stream()
                  .allMatch(rival -> excess(other, real, rival.get(other.name())) < 0));
    }
  }

  /** Returns the evaluated designs that meet the requirements. */
  static List<Evaluation> rivals(Result result, Map<String, Double> requirements) {
    List<Objective> bounded =
        result.problem().objectives().stream()
            .filter(o -> requirements.containsKey(o.name()))
            .toList();
    return result.evaluations().stream()
        .filter(Evaluation::feasible)
        .filter(e -> bounded.stream().allMatch(o -> excess(o, e, requirements.get(o.name())) <= 0))
        .toList();
  }

  /** Returns by how much a design is worse than a value of an objective. */
  static double excess(Objective objective, Design design, double other) {
    return (objective.maximized() ? -1 : 1) * (design.get(objective.name()) - other);
  }

  static List<String> outputNames(Problem problem) {
    return Stream.concat(
            problem.objectives().stream().map(Objective::name),
            problem.constraints().stream().map(Constraint::name))
        .toList();
  }

  private static double span(Result result, String name) {
    return quantile(result, name, 0.75) - quantile(result, name, 0.25);
  }

  /** Returns a quantile of an output over the front. */
  static double quantile(Result result, String name, double share) {
    double[] values = result.front().stream().mapToDouble(e -> e.get(name)).sorted().toArray();
    double place = share * (values.length - 1);
    int below = (int) place;
    return values[below]
        + (place - below) * (values[Math.min(below + 1, values.length - 1)] - values[below]);
  }

  private static long cpuTime() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
