package tpb.quality;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tpb.core.Constraint;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Variable;

/**
 * Lets tools/optuna_benchmark.py use the test beds, so that each function is defined only once. It
 * reads requests from standard input, and answers each with one line of JSON.
 *
 * <pre>
 * tasks BED                    the statement of each task
 * evaluate BED TASK x1,x2      the objectives, and the margins of the constraints' limits
 * score BED TASK x1,x2 x1,x2   the score of these designs
 * </pre>
 */
public final class PeerServer {
  private PeerServer() {}

  /** The only argument is the path of the arylation table. */
  public static void main(String[] args) throws IOException {
    Map<String, List<Task>> beds = new HashMap<>();
    var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] words = line.strip().split(" ", -1);
      var tasks = beds.computeIfAbsent(words[1], bed -> TestBeds.named(bed, Path.of(args[0])));
      if (words[0].equals("tasks")) {
        System.out.println(tasks.stream().map(PeerServer::statement).toList());
        continue;
      }
      Task task = tasks.stream().filter(one -> one.name().equals(words[2])).findAny().orElseThrow();
      List<double[]> designs = Stream.of(words).skip(3).map(PeerServer::numbers).toList();
      System.out.println(
          words[0].equals("score")
              ? String.valueOf(task.score().applyAsDouble(designs))
              : outputs(task.problem().evaluate(designs.get(0))));
    }
  }

  private static String statement(Task task) {
    Problem problem = task.problem();
    return """
        {"name": "%s", "budget": %s, "noise": %s, "target": %s, "maximized": %s, "variables": %s}"""
        .formatted(
            task.name(),
            task.budget(),
            task.noise(),
            Double.isFinite(task.target()) ? task.target() : "null",
            problem.objectives().stream().map(objective -> objective.maximized()).toList(),
            problem.variables().stream().map(PeerServer::statement).toList());
  }

  private static String statement(Variable variable) {
    return """
        {"kind": "%s", "lower": %s, "upper": %s, "log": %s, "values": %s}"""
        .formatted(
            variable.kind(),
            variable.lower(),
            variable.upper(),
            variable.logarithmic(),
            Arrays.toString(Rounding.values(variable)));
  }

  private static String outputs(Evaluation evaluation) {
    List<Double> margins = new ArrayList<>();
    for (Constraint constraint : evaluation.problem().constraints()) {
      double value = evaluation.get(constraint.name());
      constraint.atMost().ifPresent(limit -> margins.add(value - limit));
      constraint.atLeast().ifPresent(limit -> margins.add(limit - value));
    }
    return "[" + Arrays.toString(evaluation.values()) + ", " + margins + "]";
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
