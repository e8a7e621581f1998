package tpb.quality;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Variable;

/**
 * Lets tools/space_peers.py use the beds of {@link Space}. It answers each line with one of JSON.
 *
 * <pre>
 * tasks BED                    the statement of each task
 * applies BED TASK x1,x2       whether each variable applies
 * evaluate BED TASK x1,x2      the objectives, all minimised
 * score BED TASK x1,x2 x1,x2   the score of these designs
 * </pre>
 */
public final class SpaceServer {
  private SpaceServer() {}

  /** The only argument is the folder of the published tables. A bed may end in "-held-out". */
  public static void main(String[] args) throws IOException {
    Map<String, List<Task>> beds = new HashMap<>();
    var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] words = line.strip().split(" ", -1);
      List<Task> tasks =
          beds.computeIfAbsent(
              words[1],
              bed ->
                  Space.tasks(
                      bed.replace("-held-out", ""), bed.endsWith("-held-out"), Path.of(args[0])));
      System.out.println(
          words[0].equals("tasks")
              ? tasks.stream().map(SpaceServer::statement).toList()
              : answer(
                  words,
                  tasks.stream()
                      .filter(one -> one.name().equals(words[2]))
                      .findAny()
                      .orElseThrow()));
    }
  }

  private static Object answer(String[] words, Task task) {
    List<double[]> designs =
        Stream.of(words)
            .skip(3)
            .map(text -> Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
    return switch (words[0]) {
      case "score" -> task.score().applyAsDouble(designs);
      case "applies" ->
          task.problem().variables().stream()
              .map(variable -> task.problem().inputs(designs.get(0)).applies(variable.name()))
              .toList();
      default -> Arrays.toString(Scores.minimised(task.problem().evaluate(designs.get(0))));
    };
  }

  private static String statement(Task task) {
    return "{\"name\": \"%s\", \"budget\": %s, \"objectives\": %s, \"variables\": %s}"
        .formatted(
            task.name(),
            task.budget(),
            task.problem().objectiveCount(),
            task.problem().variables().stream().map(SpaceServer::statement).toList());
  }

  private static String statement(Variable variable) {
    return """
        {"kind": "%s", "lower": %s, "upper": %s, "log": %s, "values": %s, "descriptors": %s}"""
        .formatted(
            variable.kind(),
            variable.lower(),
            variable.upper(),
            variable.logarithmic(),
            Arrays.toString(Rounding.values(variable)),
            IntStream.range(0, variable.labels().size())
                .mapToObj(label -> Arrays.toString(variable.domain().descriptors().row(label)))
                .toList());
  }
}
