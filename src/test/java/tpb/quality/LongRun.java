package tpb.quality;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.optimizers.Optimizers;
import tpb.problems.BbobBiobj;

/**
 * A run of 40N evaluations, whose later part shows what an outlook should have said earlier.
 *
 * @param group the line of the report in which it counts
 */
record LongRun(String group, Task task, String optimizer, int seed) {
  static final String SMOOTH = "smooth pairs";
  private static final int EVALUATIONS_PER_VARIABLE = 40;

  /** The pairs of sphere, ellipsoid and Rosenbrock's function. */
  private static final List<Integer> SMOOTH_PAIRS = List.of(1, 2, 4, 11, 13, 28);

  /** Returns the runs on which the outlook was fitted, or those that were held out. */
  static List<LongRun> bed(boolean heldOut) {
    List<LongRun> runs = new ArrayList<>();
    int first = heldOut ? 6 : 1;
    for (int f = 1; f <= BbobBiobj.FUNCTIONS; f++) {
      boolean smooth = SMOOTH_PAIRS.contains(f);
      for (int dimension : new int[] {2, 3, 5, 10}) {
        int instances = dimension == 10 ? (smooth || f % 6 == 0 ? 1 : 0) : smooth ? 3 : 1;
        for (int instance = first; instance < first + instances; instance++) {
          Problem problem = BbobBiobj.of(f, dimension, instance).problem();
          runs.add(new LongRun(smooth ? SMOOTH : "other pairs", task(problem), "tpb-gp", 1));
        }
      }
      Problem problem = BbobBiobj.of(f, 3, first + 1).problem();
      runs.add(new LongRun("other optimizers", task(problem), f % 2 == 0 ? "random" : "motpe", 1));
    }
    for (Problem problem : heldOut ? Choosing.heldOut() : Choosing.forTuning()) {
      for (int seed = 1; seed <= 2 && problem.dimension() <= 7; seed++) {
        runs.add(new LongRun("engineering", task(problem), "tpb-gp", seed));
        for (int m = 0; m < problem.objectiveCount() && !problem.constraints().isEmpty(); m++) {
          Task single = task(Restated.withOnlyObjective(problem, m));
          runs.add(new LongRun("one objective, constrained", single, "tpb-gp", seed));
        }
      }
    }
    for (String level : List.of("noise-0.02", "noise-0.05")) {
      List<Task> noisy = TestBeds.named(level, Path.of(""));
      for (int i = heldOut ? 1 : 0; i < noisy.size(); i += 2) {
        runs.add(new LongRun(level, noisy.get(i), "tpb-gp", 1));
      }
    }
    for (int f : List.of(1, 11, 20, 28, 35, 41, 46, 50, 53, 55)) {
      for (int dimension : new int[] {2, 5}) {
        runs.add(
            new LongRun("one objective", alone(BbobBiobj.of(f, dimension, first)), "tpb-gp", 1));
      }
    }
    return runs;
  }

  /**
   * Returns the run's evaluations. Its phases and designs are kept in a folder, and found there
   * again.
   */
  List<Evaluation> evaluations(Path folder) throws IOException {
    String name = String.join("-", group, task.name(), optimizer, String.valueOf(seed));
    Path file = Files.createDirectories(folder).resolve(name.replaceAll("\\W+", "-") + ".txt");
    if (!Files.exists(file)) {
      int budget = EVALUATIONS_PER_VARIABLE * task.problem().dimension();
      Files.write(
          file,
          Optimizers.named(optimizer).run(task.measured(seed), budget, seed).evaluations().stream()
              .map(e -> e.phase() + " " + Arrays.toString(e.x()))
              .toList());
    }
    Problem measured = task.measured(seed);
    List<Evaluation> made = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      String[] cells = line.split("[\\[\\], ]+");
      double[] x = Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
      made.add(measured.evaluate(x).withPlace(made.size() + 1, cells[0]));
    }
    return made;
  }

  private static Task alone(BbobBiobj pair) {
    Problem.Builder builder = Problem.builder().name(pair.toString()).minimize("f");
    pair.problem().variables().forEach(v -> builder.variable(v.name(), v.lower(), v.upper()));
    return task(builder.build(x -> new double[] {pair.values(x)[0]}));
  }

  private static Task task(Problem problem) {
    return new Task(problem.name(), problem, 0, designs -> 0);
  }
}
