package tpb.quality;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Problem;
import tpb.problems.BbobBiobj;
import tpb.problems.ConstrainedProblem;
import tpb.problems.TestProblem;

/** The test beds by name. Our optimizers and Optuna's get their problems and scores from here. */
final class TestBeds {
  static final String NAMES =
      "arylation, arylation-yield, mixed-tuning, mixed-held-out, constrained, constrained-told,"
          + " noise-LEVEL";

  private static final int EVALUATIONS_PER_VARIABLE = 20;
  private static final int NOISY_BUDGET = 40;
  private static final double WANTED_YIELD = 99;

  private TestBeds() {}

  /** Returns the tasks of a bed. Only the two arylation beds read the table. */
  static List<Task> named(String bed, Path table) {
    if (bed.startsWith("noise-")) {
      return noisy(Double.parseDouble(bed.substring("noise-".length())));
    }
    return switch (bed) {
      case "arylation" -> List.of(yieldAndCost(new Arylation(table)));
      case "arylation-yield" -> List.of(yieldAlone(new Arylation(table).yieldAlone()));
      case "mixed-tuning" -> mixed(MixedProblems.forTuning());
      case "mixed-held-out" -> mixed(MixedProblems.heldOut());
      case "constrained" -> constrained(ConstrainedProblem::problem);
      case "constrained-told" -> constrained(ConstrainedProblem::problemWithLimits);
      default ->
          throw new IllegalArgumentException("There is no bed '" + bed + "'; choose from " + NAMES);
    };
  }

  private static Task yieldAndCost(Arylation table) {
    Problem problem = table.yieldAndCost();
    return new Task("arylation", problem, 60, Scores.shareOfTable(problem, table.designs()));
  }

  private static Task yieldAlone(Problem problem) {
    var score = Scores.evaluationsToReach(problem, WANTED_YIELD);
    return new Task("arylation", problem, 100, score, List.of(), WANTED_YIELD);
  }

  private static List<Task> mixed(List<Problem> problems) {
    return problems.stream()
        .map(one -> new Task(one.name(), one, budget(one), new BestKnownFront(one).share()))
        .toList();
  }

  private static List<Task> constrained(Function<ConstrainedProblem, Problem> form) {
    return Stream.of(ConstrainedProblem.values())
        .map(
            known -> {
              Problem problem = form.apply(known);
              var score =
                  Scores.share(problem, known.referencePoint(), known.publishedHypervolume());
              return new Task(known.id(), problem, budget(problem), score);
            })
        .toList();
  }

  private static List<Task> noisy(double level) {
    return Stream.concat(
            Stream.of(TestProblem.RE21, TestProblem.RE24, TestProblem.RE34)
                .map(one -> noisy(one.id(), one.problem(), one.ideal(), one.nadir(), level)),
            Stream.of(BbobBiobj.of(1, 3, 6), BbobBiobj.of(2, 2, 6), BbobBiobj.of(4, 2, 6))
                .map(one -> noisy(one.toString(), one.problem(), one.ideal(), one.nadir(), level)))
        .toList();
  }

  private static Task noisy(
      String name, Problem problem, double[] ideal, double[] nadir, double level) {
    List<Double> ranges =
        IntStream.range(0, ideal.length).mapToObj(m -> nadir[m] - ideal[m]).toList();
    var score = Scores.share(problem, nadir, ranges.stream().reduce(1.0, (a, b) -> a * b));
    List<Double> noise = ranges.stream().map(range -> level * range).toList();
    return new Task(name, problem, NOISY_BUDGET, score, noise, Double.POSITIVE_INFINITY);
  }

  private static int budget(Problem problem) {
    return EVALUATIONS_PER_VARIABLE * problem.dimension();
  }
}
