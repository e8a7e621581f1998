package tpb.quality;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.Lazy;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.optimizers.Optimizers;

/**
 * Lets tools/knowledge_peers.py use the beds of formulas and of cheap levels. It speaks as {@link
 * PeerServer} does.
 *
 * <pre>
 * tasks BED                    the statement of each task
 * evaluate BED TASK x1,x2      the outputs that have no formula
 * score BED TASK x1,x2 x1,x2   the share of the hypervolume that these true designs have
 * ours BED TASK                the mean share of tpb-gp over ten seeds
 * </pre>
 */
public final class KnowledgeServer {
  private KnowledgeServer() {}

  /** Serves until its input closes. */
  public static void main(String[] args) throws IOException {
    Map<String, List<Task>> beds =
        Map.of(
            "formulas",
                Stream.concat(
                        FormulaProblems.forTuning().stream(), FormulaProblems.heldOut().stream())
                    .map(each -> task(each.informed(), each.plain(), 5))
                    .toList(),
            "levels",
                Stream.concat(
                        FidelityProblems.forTuning().stream(), FidelityProblems.heldOut().stream())
                    .map(each -> task(each.withLevel(), each.plain(), 2))
                    .toList());
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      System.out.println(new Gson().toJson(answer(line.strip().split(" ", -1), beds)));
    }
  }

  private static Object answer(String[] words, Map<String, List<Task>> beds) {
    List<Task> tasks = beds.get(words[1]);
    if (words[0].equals("tasks")) {
      return tasks.stream().map(KnowledgeServer::statement).toList();
    }
    Task task = tasks.stream().filter(one -> one.name().equals(words[2])).findAny().orElseThrow();
    List<double[]> designs =
        Stream.of(words)
            .skip(3)
            .map(text -> Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
    return switch (words[0]) {
      case "score" -> task.score().applyAsDouble(designs);
      case "ours" ->
          Catching.over(
                  IntStream.rangeClosed(1, 10).toArray(),
                  seed ->
                      task.score()
                          .applyAsDouble(
                              Optimizers.tpbGp()
                                  .run(task.problem(), task.budget(), seed)
                                  .front()
                                  .stream()
                                  .map(Design::x)
                                  .toList()))
              .getMean();
      default -> {
        Evaluation made = task.problem().evaluate(designs.get(0));
        yield task.problem().definition().answered().stream()
            .map(output -> made.get(output.name()))
            .toList();
      }
    };
  }

  private static Task task(Problem problem, Problem plain, int perVariable) {
    Supplier<ToDoubleFunction<List<double[]>>> share =
        new Lazy<>(() -> new BestKnownFront(plain).share());
    return new Task(
        problem.name(),
        problem,
        perVariable * plain.dimension(),
        designs ->
            share
                .get()
                .applyAsDouble(
                    designs.stream().map(x -> Arrays.copyOf(x, plain.dimension())).toList()));
  }

  /** Each objective is stated as the formula of what is minimised. */
  private static Map<String, Object> statement(Task task) {
    ProblemDefinition problem = task.problem().definition();
    Map<String, double[]> variables = new LinkedHashMap<>();
    problem.space().domains().stream()
        .filter(v -> !v.isFixed())
        .forEach(v -> variables.put(v.name(), new double[] {v.lower(), v.upper()}));
    List<String> costs =
        problem.objectives().stream()
            .map(
                o -> {
                  String value = o.formula().isEmpty() ? o.name() : o.formula();
                  return o.hasTarget()
                      ? "abs(%s - %s)".formatted(value, o.target())
                      : "%s * (%s)".formatted(o.sign(), value);
                })
            .toList();
    return Map.of(
        "name",
        task.name(),
        "budget",
        task.budget(),
        "variables",
        variables,
        "measured",
        problem.answered().stream().map(Output::name).toList(),
        "costs",
        costs);
  }
}
